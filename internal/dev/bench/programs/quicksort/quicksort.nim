import std/strutils

proc sort(a: var seq[int32], low, high: int) =
  if low >= high: return
  let pivot = a[(low + high) div 2]
  var (i, j) = (low, high)
  while i <= j:
    while a[i] < pivot: inc i
    while a[j] > pivot: dec j
    if i <= j:
      swap a[i], a[j]
      inc i
      dec j
  sort(a, low, j)
  sort(a, i, high)

proc main() =
  var a = newSeq[int32](stdin.readLine.parseInt)
  var seed = 1'i32
  for entry in a.mitems:
    seed = (seed * 1021 + 7) mod 2000003
    entry = seed
  sort(a, 0, a.high)
  var checksum: int32
  for entry in a: checksum = (checksum * 31 + entry) mod 1000003
  echo checksum

main()
