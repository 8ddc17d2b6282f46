local function count_primes(limit)
  local composite, count = {}, 0
  for n = 1, limit do composite[n] = 0 end
  for n = 2, limit do
    if composite[n] == 0 then
      count = count + 1
      for multiple = 2 * n, limit, n do composite[multiple] = 1 end
    end
  end
  return count
end

local limit = io.read("n")
for round = 0, 9 do print(count_primes(limit + round)) end
