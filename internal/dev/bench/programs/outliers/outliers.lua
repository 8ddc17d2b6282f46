local row = 0
for x, y in io.lines(nil, "n", "n") do
  row = row + 1
  if x * x + y * y > 150000000 then io.write(row, " ", x, " ", y, "\n") end
end
