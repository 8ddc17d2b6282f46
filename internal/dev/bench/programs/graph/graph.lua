local seed = 1

local function below(n)
  seed = (seed * 1021 + 7) % 2000003
  return seed % n
end

local function put(q, place)
  local w = { place = place, next = false }
  if q.first then q.last.next = w else q.first = w end
  q.last = w
end

local function take(q)
  local w = q.first
  q.first = w.next
  return w.place
end

local function search(g, start)
  local distance, q, total = {}, {}, 0
  for place = 1, #g do distance[place] = -1 end
  distance[start] = 0
  put(q, start)
  while q.first do
    local place = take(q)
    local e = g[place]
    total = total + distance[place]
    while e do
      if distance[e.target] < 0 then
        distance[e.target] = distance[place] + 1
        put(q, e.target)
      end
      e = e.next
    end
  end
  return total
end

local places, g, checksum = io.read("n"), {}, 0
for place = 1, places do
  for _ = 1, 2 + below(5) do g[place] = { target = 1 + below(places), next = g[place] } end
end
for _ = 1, 100 do checksum = (checksum * 31 + search(g, 1 + below(places))) % 1000003 end
print(checksum)
