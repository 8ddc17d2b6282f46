local function add(t, word)
  if not t then return { word = word, count = 1 } end
  if word < t.word then t.left = add(t.left, word)
  elseif word > t.word then t.right = add(t.right, word)
  else t.count = t.count + 1 end
  return t
end

local function show(t)
  if t then
    show(t.left)
    io.write(t.word, " ", t.count, "\n")
    show(t.right)
  end
end

local words
for line in io.lines() do
  for word in line:gmatch("%S+") do words = add(words, word) end
end
show(words)
