import std/strutils

proc isPrime(n: int32): bool =
  var d = 2'i32
  while d * d <= n and n mod d != 0: inc d
  d * d > n

proc main() =
  var count = 0
  for n in 2'i32 .. stdin.readLine.parseInt.int32:
    if isPrime(n): inc count
  echo count

main()
