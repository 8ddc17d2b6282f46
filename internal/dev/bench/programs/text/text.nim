import std/strutils

var seed = 1'i32

proc below(n: int32): int32 =
  seed = (seed * 1021 + 7) mod 2000003
  seed mod n

proc decimal(n: int32): string =
  if n < 10: $chr(48 + n) else: decimal(n div 10) & chr(48 + n mod 10)

proc field(): string =
  case below(4)
  of 0: "pending"
  of 1: "item-" & decimal(below(1000))
  of 2: decimal(below(100)) & " in stock"
  else: decimal(below(100000))

proc build(count: int32): string =
  result = field()
  for i in 2 .. count: result.add "," & field()

proc row(fields: seq[string]): string =
  result = "<tr>"
  for text in fields:
    if text != "pending": result.add "<td>" & text & "</td>"
  result.add "</tr>\n"

proc main() =
  for i in 1 .. stdin.readLine.parseInt: stdout.write row(build(4 + below(12)).split(','))

main()
