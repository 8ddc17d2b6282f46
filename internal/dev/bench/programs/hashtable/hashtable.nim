import std/strutils

type
  Entry = ref object
    key: string
    hash, count: int32
    next: Entry
  Table = object
    buckets: seq[Entry]
    entries: int

proc hashOf(key: string): int32 =
  for c in key: result = (result * 31 + int32(c)) mod 16777213

proc link(t: var Table, e: Entry) =
  let slot = e.hash mod t.buckets.len
  e.next = t.buckets[slot]
  t.buckets[slot] = e

proc grow(t: var Table) =
  let old = move t.buckets
  t.buckets = newSeq[Entry](2 * old.len + 1)
  for first in old:
    var e = first
    while e != nil:
      let next = e.next
      t.link e
      e = next

proc find(t: var Table, key: string): Entry =
  let hash = hashOf(key)
  result = t.buckets[hash mod t.buckets.len]
  while result != nil and (result.hash != hash or result.key != key): result = result.next
  if result == nil:
    if t.entries == t.buckets.len: t.grow
    result = Entry(key: key, hash: hash)
    t.link result
    inc t.entries

proc main() =
  var pairs = Table(buckets: newSeq[Entry](7))
  var commonest: Entry
  var previous = ""
  for line in stdin.lines:
    for word in line.splitWhitespace:
      if previous != "":
        let e = pairs.find(previous & " " & word)
        inc e.count
        if commonest == nil or e.count > commonest.count: commonest = e
      previous = word
  echo pairs.entries, " ", commonest.key, " ", commonest.count

main()
