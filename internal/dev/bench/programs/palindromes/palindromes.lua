local char, sub = string.char, string.sub

local function decimal(n)
  if n < 10 then return char(48 + n) end
  return decimal(n // 10) .. char(48 + n % 10)
end

local function reversed(s)
  if #s <= 1 then return s end
  return reversed(sub(s, 2)) .. sub(s, 1, 1)
end

local count = 0
for n = 1, io.read("n") do
  local s = decimal(n)
  if s == reversed(s) then count = count + 1 end
end
print(count)
