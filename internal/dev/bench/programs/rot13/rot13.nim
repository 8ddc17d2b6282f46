proc rotate(c: char): char =
  if c in 'a' .. 'z': chr((ord(c) - ord('a') + 13) mod 26 + ord('a')) else: c

proc main() =
  var line: string
  while stdin.readLine(line):
    for c in line.mitems: c = rotate(c)
    stdout.writeLine line

main()
