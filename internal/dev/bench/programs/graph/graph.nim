import std/[sequtils, strutils]

type
  Edge = ref object
    target: int32
    next: Edge
  Waiting = ref object
    place: int32
    next: Waiting
  Queue = object
    first, last: Waiting

var seed = 1'i32

proc below(n: int32): int32 =
  seed = (seed * 1021 + 7) mod 2000003
  seed mod n

proc put(q: var Queue, place: int32) =
  let w = Waiting(place: place)
  if q.first == nil: q.first = w else: q.last.next = w
  q.last = w

proc take(q: var Queue): int32 =
  result = q.first.place
  q.first = q.first.next

proc search(g: seq[Edge], start: int32): int32 =
  var distance = newSeqWith(g.len, -1'i32)
  var q: Queue
  distance[start] = 0
  q.put start
  while q.first != nil:
    let place = q.take
    result += distance[place]
    var e = g[place]
    while e != nil:
      if distance[e.target] < 0:
        distance[e.target] = distance[place] + 1
        q.put e.target
      e = e.next

proc main() =
  let places = int32(stdin.readLine.parseInt)
  var g = newSeq[Edge](places)
  var checksum: int32
  for place in 0 ..< places:
    for i in 1 .. 2 + below(5): g[place] = Edge(target: below(places), next: g[place])
  for round in 1 .. 100: checksum = (checksum * 31 + search(g, below(places))) mod 1000003
  echo checksum

main()
