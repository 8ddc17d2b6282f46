local byte = string.byte

local function hashOf(key)
  local hash = 0
  for i = 1, #key do hash = (hash * 31 + byte(key, i)) % 16777213 end
  return hash
end

local function newBuckets(width)
  local buckets = {}
  for i = 1, width do buckets[i] = false end
  return buckets
end

local function link(t, e)
  local slot = e.hash % t.width + 1
  e.next = t.buckets[slot]
  t.buckets[slot] = e
end

local function grow(t)
  local old = t.buckets
  t.width = 2 * t.width + 1
  t.buckets = newBuckets(t.width)
  for i = 1, #old do
    local e = old[i]
    while e do
      local next = e.next
      link(t, e)
      e = next
    end
  end
end

local function find(t, key)
  local hash = hashOf(key)
  local e = t.buckets[hash % t.width + 1]
  while e and (e.hash ~= hash or e.key ~= key) do e = e.next end
  if not e then
    if t.entries == t.width then grow(t) end
    e = { key = key, hash = hash, count = 0, next = false }
    link(t, e)
    t.entries = t.entries + 1
  end
  return e
end

local t = { buckets = newBuckets(7), width = 7, entries = 0 }
local commonest, previous
for line in io.lines() do
  for word in line:gmatch("%S+") do
    if previous then
      local e = find(t, previous .. " " .. word)
      e.count = e.count + 1
      if not commonest or e.count > commonest.count then commonest = e end
    end
    previous = word
  end
end
print(t.entries .. " " .. commonest.key .. " " .. commonest.count)
