local function build(depth)
  if depth == 0 then return {} end
  return { build(depth - 1), build(depth - 1) }
end

local function count(t)
  if t[1] == nil then return 1 end
  return 1 + count(t[1]) + count(t[2])
end

local kept, total = build(16), 0
for _ = 1, io.read("n") do total = total + count(build(12)) end
print(total + count(kept))
