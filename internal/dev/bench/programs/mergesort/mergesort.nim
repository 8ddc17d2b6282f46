import std/strutils

type List = ref object
  key: int32
  next: List

proc merge(left, right: List): List =
  let head = List()
  var (a, b, last) = (left, right, head)
  while a != nil and b != nil:
    if a.key <= b.key:
      last.next = a; last = a; a = a.next
    else:
      last.next = b; last = b; b = b.next
  last.next = if a != nil: a else: b
  head.next

proc sort(l: List, length: int): List =
  if length == 1: return l
  var middle = l
  for i in 2 .. length div 2: middle = middle.next
  let rest = middle.next
  middle.next = nil
  merge(sort(l, length div 2), sort(rest, length - length div 2))

proc main() =
  var seed = 1'i32
  var checksum: int32
  for round in 1 .. stdin.readLine.parseInt:
    var l: List
    for i in 1 .. 10000:
      seed = (seed * 1021 + 7) mod 2000003
      l = List(key: seed, next: l)
    l = sort(l, 10000)
    while l != nil:
      checksum = (checksum * 31 + l.key) mod 1000003
      l = l.next
  echo checksum

main()
