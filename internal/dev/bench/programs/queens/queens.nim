import std/strutils

proc solutions(n: int): int =
  var columns = newSeq[int32](n)
  var rising, falling = newSeq[int32](2 * n)
  var count = 0
  proc place(row: int) =
    if row == n:
      inc count
      return
    for c in 0 ..< n:
      if columns[c] == 0 and rising[row + c] == 0 and falling[row + n - c] == 0:
        columns[c] = 1; rising[row + c] = 1; falling[row + n - c] = 1
        place(row + 1)
        columns[c] = 0; rising[row + c] = 0; falling[row + n - c] = 0
  place(0)
  count

echo solutions(stdin.readLine.parseInt)
