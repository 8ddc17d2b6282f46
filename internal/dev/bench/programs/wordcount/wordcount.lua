local byte = string.byte
local lines, words, bytes = 0, 0, 0
for line in io.lines() do
  lines = lines + 1
  bytes = bytes + #line + 1
  local in_word = false
  for i = 1, #line do
    if byte(line, i) == 32 then
      in_word = false
    elseif not in_word then
      in_word = true
      words = words + 1
    end
  end
end
io.write(lines, " ", words, " ", bytes, "\n")
