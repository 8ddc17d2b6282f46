proc main() =
  var lines, words, bytes: int
  for line in stdin.lines:
    inc lines
    bytes += line.len + 1
    var inWord = false
    for c in line:
      if c == ' ':
        inWord = false
      elif not inWord:
        inWord = true
        inc words
  echo lines, " ", words, " ", bytes

main()
