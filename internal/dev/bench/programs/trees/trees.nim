import std/strutils

type Tree = ref object
  left, right: Tree

proc build(depth: int): Tree =
  if depth == 0: Tree() else: Tree(left: build(depth - 1), right: build(depth - 1))

proc count(t: Tree): int =
  if t.left == nil: 1 else: 1 + count(t.left) + count(t.right)

proc main() =
  let kept = build(16)
  var total = 0
  for round in 1 .. stdin.readLine.parseInt: total += count(build(12))
  echo total + count(kept)

main()
