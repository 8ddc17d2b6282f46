import std/strutils

proc escapeTime(cx, cy: int32): int32 =
  var x, y: int32
  while result < 200 and x * x + y * y <= 4 * 4096 * 4096:
    let next = (x * x - y * y) div 4096 + cx
    y = x * y div 2048 + cy
    x = next
    inc result

proc main() =
  let side = stdin.readLine.parseInt.int32
  var total: int32
  for row in 0'i32 ..< side:
    for column in 0'i32 ..< side:
      total += escapeTime(column * 12288 div side - 8192, row * 8192 div side - 4096)
  echo total

main()
