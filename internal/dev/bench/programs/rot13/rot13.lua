local function rotate(c)
  if c >= 97 and c <= 122 then return (c - 97 + 13) % 26 + 97 end
  return c
end

for line in io.lines() do
  local codes = { line:byte(1, -1) }
  for i = 1, #codes do codes[i] = rotate(codes[i]) end
  io.write(string.char(table.unpack(codes)), "\n")
end
