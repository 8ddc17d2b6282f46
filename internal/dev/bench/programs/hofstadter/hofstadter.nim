import std/strutils

proc male(n: int32): int32

proc female(n: int32): int32 =
  if n == 0: 1'i32 else: n - male(female(n - 1))

proc male(n: int32): int32 =
  if n == 0: 0'i32 else: n - female(male(n - 1))

echo female(stdin.readLine.parseInt.int32)
