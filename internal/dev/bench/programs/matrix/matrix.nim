import std/strutils

proc filled(n, step: int): seq[seq[int32]] =
  result.setLen n
  for i in 0 ..< n:
    result[i].setLen n
    for j in 0 ..< n: result[i][j] = int32((i + 2 * j) * step mod 100)

proc main() =
  let n = stdin.readLine.parseInt
  let a = filled(n, 3)
  let b = filled(n, 7)
  var product = filled(n, 0)
  for i in 0 ..< n:
    for j in 0 ..< n:
      var sum: int32
      for k in 0 ..< n: sum += a[i][k] * b[k][j]
      product[i][j] = sum
  var checksum: int32
  for row in product:
    for entry in row: checksum = (checksum * 31 + entry) mod 1000003
  echo checksum

main()
