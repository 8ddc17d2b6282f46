local function merge(a, b)
  local head = { next = nil }
  local last = head
  while a and b do
    if a.key <= b.key then
      last.next = a; last = a; a = a.next
    else
      last.next = b; last = b; b = b.next
    end
  end
  last.next = a or b
  return head.next
end

local function sort(l, length)
  if length == 1 then return l end
  local middle = l
  for _ = 2, length // 2 do middle = middle.next end
  local rest = middle.next
  middle.next = nil
  return merge(sort(l, length // 2), sort(rest, length - length // 2))
end

local seed, checksum = 1, 0
for _ = 1, io.read("n") do
  local l
  for _ = 1, 10000 do
    seed = (seed * 1021 + 7) % 2000003
    l = { key = seed, next = l }
  end
  l = sort(l, 10000)
  while l do
    checksum = (checksum * 31 + l.key) % 1000003
    l = l.next
  end
end
print(checksum)
