import std/strutils

proc main() =
  var sum = 0
  var largest = int.low
  for line in stdin.lines:
    for word in line.splitWhitespace:
      let n = word.parseInt
      sum += n
      if n > largest: largest = n
  echo sum, " ", largest

main()
