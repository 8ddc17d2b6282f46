import std/strutils

proc countPrimes(limit: int): int =
  var composite = newSeq[int32](limit + 1)
  for n in 2 .. limit:
    if composite[n] == 0:
      inc result
      for multiple in countup(2 * n, limit, n): composite[multiple] = 1

let limit = stdin.readLine.parseInt
for round in 0 .. 9: echo countPrimes(limit + round)
