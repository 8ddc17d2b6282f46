import std/strutils

proc tak(x, y, z: int32): int32 =
  if y < x: tak(tak(x - 1, y, z), tak(y - 1, z, x), tak(z - 1, x, y)) else: z

let n = stdin.readLine.parseInt.int32
echo tak(3 * n, 2 * n, n)
