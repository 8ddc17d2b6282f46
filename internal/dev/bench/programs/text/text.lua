local char = string.char
local seed = 1

local function below(n)
  seed = (seed * 1021 + 7) % 2000003
  return seed % n
end

local function decimal(n)
  if n < 10 then return char(48 + n) end
  return decimal(n // 10) .. char(48 + n % 10)
end

local function field()
  local pick = below(4)
  if pick == 0 then return "pending"
  elseif pick == 1 then return "item-" .. decimal(below(1000))
  elseif pick == 2 then return decimal(below(100)) .. " in stock"
  end
  return decimal(below(100000))
end

local function build(count)
  local line = field()
  for _ = 2, count do line = line .. "," .. field() end
  return line
end

local function split(line)
  local fields = {}
  for text in line:gmatch("[^,]+") do fields[#fields + 1] = text end
  return fields
end

local function row(fields)
  local html = "<tr>"
  for _, text in ipairs(fields) do
    if text ~= "pending" then html = html .. "<td>" .. text .. "</td>" end
  end
  return html .. "</tr>\n"
end

for _ = 1, io.read("n") do io.write(row(split(build(4 + below(12))))) end
