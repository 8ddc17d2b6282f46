local function zeros(n)
  local flags = {}
  for i = 1, n do flags[i] = 0 end
  return flags
end

local n, count = io.read("n"), 0
local columns, rising, falling = zeros(n), zeros(2 * n), zeros(2 * n)

local function place(row)
  if row > n then
    count = count + 1
    return
  end
  for c = 1, n do
    if columns[c] == 0 and rising[row + c] == 0 and falling[row + n - c] == 0 then
      columns[c], rising[row + c], falling[row + n - c] = 1, 1, 1
      place(row + 1)
      columns[c], rising[row + c], falling[row + n - c] = 0, 0, 0
    end
  end
end

place(1)
print(count)
