local function gcd(a, b)
  if b == 0 then return a end
  return gcd(b, a % b)
end

local limit, count = io.read("n"), 0
for a = 1, limit do
  for b = 1, limit do
    if gcd(a, b) == 1 then count = count + 1 end
  end
end
print(count)
