local older, old, previous = 0, 0, 0
for a, b in io.lines(nil, "n", "n") do
  local distance = a > b and a - b or b - a
  local average = (older + old + distance) // 3
  io.write(average, " ", average > previous and 1 or 0, "\n")
  older, old, previous = old, distance, average
end
