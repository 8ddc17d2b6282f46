local seed = 1

local function below(n)
  seed = (seed * 1021 + 7) % 2000003
  return seed % n
end

local function newOrder()
  local items
  for _ = 0, below(8) do items = { price = below(500), quantity = 1 + below(9), next = items } end
  return { customer = below(10000), items = items }
end

local function worth(o)
  local total, i = 0, o.items
  while i do
    total = total + i.price * i.quantity
    i = i.next
  end
  return total
end

local count, orders, checksum = io.read("n"), {}, 0
for slot = 1, count do orders[slot] = newOrder() end
for _ = 1, 5 * count do
  local slot = 1 + below(count)
  checksum = (checksum * 31 + orders[slot].customer + worth(orders[slot])) % 1000003
  orders[slot] = newOrder()
end
print(checksum)
