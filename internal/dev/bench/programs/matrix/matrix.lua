local function filled(n, step)
  local m = {}
  for i = 1, n do
    m[i] = {}
    for j = 1, n do m[i][j] = (i - 1 + 2 * (j - 1)) * step % 100 end
  end
  return m
end

local n, checksum = io.read("n"), 0
local a, b, product = filled(n, 3), filled(n, 7), filled(n, 0)
for i = 1, n do
  for j = 1, n do
    local sum = 0
    for k = 1, n do sum = sum + a[i][k] * b[k][j] end
    product[i][j] = sum
  end
end
for i = 1, n do
  for j = 1, n do checksum = (checksum * 31 + product[i][j]) % 1000003 end
end
print(checksum)
