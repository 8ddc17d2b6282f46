import std/strutils

proc decimal(n: int): string =
  if n < 10: $chr(48 + n) else: decimal(n div 10) & chr(48 + n mod 10)

proc reversed(s: string): string =
  if s.len <= 1: s else: reversed(s.substr(1)) & s[0]

proc main() =
  var count = 0
  for n in 1 .. stdin.readLine.parseInt:
    let s = decimal(n)
    if s == reversed(s): inc count
  echo count

main()
