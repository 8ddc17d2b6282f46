import std/strutils

proc steps(start: int32): int32 =
  var n = start
  while n != 1:
    if n mod 2 == 0: n = n div 2
    else: n = 3 * n + 1
    inc result

proc main() =
  var total: int32
  for i in 1'i32 .. stdin.readLine.parseInt.int32:
    total += steps(i mod 100000 + 1)
  echo total

main()
