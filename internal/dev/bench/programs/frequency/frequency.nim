import std/strutils

type Tree = ref object
  word: string
  count: int
  left, right: Tree

proc add(t: var Tree, word: string) =
  if t == nil:
    t = Tree(word: word, count: 1)
    return
  let order = cmp(word, t.word)
  if order < 0: t.left.add word
  elif order > 0: t.right.add word
  else: inc t.count

proc show(t: Tree) =
  if t != nil:
    show t.left
    stdout.writeLine t.word, " ", t.count
    show t.right

proc main() =
  var words: Tree
  for line in stdin.lines:
    for word in line.splitWhitespace: words.add word
  show words

main()
