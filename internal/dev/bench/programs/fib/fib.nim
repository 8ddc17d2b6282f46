import std/strutils

proc fib(n: int32): int32 =
  if n < 2: n else: fib(n - 1) + fib(n - 2)

echo fib(stdin.readLine.parseInt.int32)
