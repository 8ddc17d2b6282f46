local function escape_time(cx, cy)
  local x, y, time = 0, 0, 0
  while time < 200 and x * x + y * y <= 4 * 4096 * 4096 do
    -- Lua's // rounds down, and the twins round toward zero.
    local real, imaginary = x * x - y * y, x * y
    x = (real < 0 and real + 4095 or real) // 4096 + cx
    y = (imaginary < 0 and imaginary + 2047 or imaginary) // 2048 + cy
    time = time + 1
  end
  return time
end

local side, total = io.read("n"), 0
for row = 0, side - 1 do
  for column = 0, side - 1 do
    total = total + escape_time(column * 12288 // side - 8192, row * 8192 // side - 4096)
  end
end
print(total)
