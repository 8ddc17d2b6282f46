import std/strutils

proc gcd(a, b: int32): int32 =
  if b == 0: a else: gcd(b, a mod b)

proc main() =
  let limit = stdin.readLine.parseInt.int32
  var count = 0
  for a in 1'i32 .. limit:
    for b in 1'i32 .. limit:
      if gcd(a, b) == 1: inc count
  echo count

main()
