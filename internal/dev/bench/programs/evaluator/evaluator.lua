local NUMBER <const>, VARIABLE <const>, BINARY <const> = 0, 1, 2
local CHOICE <const>, BINDING <const>, SUM <const> = 3, 4, 5
local seed = 1

local function below(n)
  seed = (seed * 1021 + 7) % 2000003
  return seed % n
end

local function generate(depth, names)
  local pick = depth == 0 and below(2) or 2 + below(10)
  if pick == 0 then return { kind = NUMBER, value = below(100) }
  elseif pick == 1 then return { kind = VARIABLE, name = below(names) }
  elseif pick < 8 then
    return { kind = BINARY, operator = below(3), left = generate(depth - 1, names), right = generate(depth - 1, names) }
  elseif pick < 10 then
    return { kind = CHOICE, test = generate(depth - 1, names), even = generate(depth - 1, names),
             odd = generate(depth - 1, names) }
  elseif pick == 10 then
    return { kind = BINDING, name = names, value = generate(depth - 1, names), body = generate(depth - 1, names + 1) }
  end
  return { kind = SUM, name = names, last = 2 + below(3), term = generate(depth - 1, names + 1) }
end

local function lookUp(name, s)
  while s.name ~= name do s = s.outer end
  return s.value
end

local function apply(operator, a, b)
  return (operator == 0 and a + b or operator == 1 and a - b + 10007 or a * b) % 10007
end

local function evaluate(e, s)
  local kind = e.kind
  if kind == NUMBER then return e.value
  elseif kind == VARIABLE then return lookUp(e.name, s)
  elseif kind == BINARY then return apply(e.operator, evaluate(e.left, s), evaluate(e.right, s))
  elseif kind == CHOICE then return evaluate(evaluate(e.test, s) % 2 == 0 and e.even or e.odd, s)
  elseif kind == BINDING then return evaluate(e.body, { name = e.name, value = evaluate(e.value, s), outer = s })
  end
  local total = 0
  for i = 1, e.last do total = total + evaluate(e.term, { name = e.name, value = i, outer = s }) end
  return total % 10007
end

local checksum = 0
for _ = 1, io.read("n") do
  local e = generate(10, 1)
  for x = 1, 20 do checksum = (checksum * 31 + evaluate(e, { name = 0, value = x })) % 1000003 end
end
print(checksum)
