import std/strutils

proc ackermann(m, n: int32): int32 =
  if m == 0: n + 1
  elif n == 0: ackermann(m - 1, 1)
  else: ackermann(m - 1, ackermann(m, n - 1))

echo ackermann(3, stdin.readLine.parseInt.int32)
