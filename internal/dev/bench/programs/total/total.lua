local sum, largest = 0, math.mininteger
for n in io.lines(nil, "n") do
  sum = sum + n
  if n > largest then largest = n end
end
io.write(sum, " ", largest, "\n")
