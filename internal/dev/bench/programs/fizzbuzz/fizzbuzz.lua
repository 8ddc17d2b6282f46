local write = io.write
for n = 1, io.read("n") do
  if n % 15 == 0 then write("FizzBuzz\n")
  elseif n % 3 == 0 then write("Fizz\n")
  elseif n % 5 == 0 then write("Buzz\n")
  else write(n, "\n") end
end
