import std/strutils

type
  Kind = enum Number, Variable, Binary, Choice, Binding, Sum
  Expr = ref object
    case kind: Kind
    of Number: number: int32
    of Variable: name: int32
    of Binary:
      operator: int32
      left, right: Expr
    of Choice: test, even, odd: Expr
    of Binding:
      bound: int32
      value, body: Expr
    of Sum:
      counter, last: int32
      term: Expr
  Scope = ref object
    name, value: int32
    outer: Scope

var seed = 1'i32

proc below(n: int32): int32 =
  seed = (seed * 1021 + 7) mod 2000003
  seed mod n

proc generate(depth, names: int32): Expr =
  case (if depth == 0: below(2) else: 2 + below(10))
  of 0: Expr(kind: Number, number: below(100))
  of 1: Expr(kind: Variable, name: below(names))
  of 2 .. 7: Expr(kind: Binary, operator: below(3), left: generate(depth - 1, names), right: generate(depth - 1, names))
  of 8, 9:
    Expr(kind: Choice, test: generate(depth - 1, names), even: generate(depth - 1, names), odd: generate(depth - 1, names))
  of 10: Expr(kind: Binding, bound: names, value: generate(depth - 1, names), body: generate(depth - 1, names + 1))
  else: Expr(kind: Sum, counter: names, last: 2 + below(3), term: generate(depth - 1, names + 1))

proc lookUp(name: int32, s: Scope): int32 =
  if s.name == name: s.value else: lookUp(name, s.outer)

proc apply(operator, a, b: int32): int32 =
  (if operator == 0: a + b elif operator == 1: a - b + 10007 else: a * b) mod 10007

proc evaluate(e: Expr, s: Scope): int32 =
  case e.kind
  of Number: e.number
  of Variable: lookUp(e.name, s)
  of Binary: apply(e.operator, evaluate(e.left, s), evaluate(e.right, s))
  of Choice:
    if evaluate(e.test, s) mod 2 == 0: evaluate(e.even, s) else: evaluate(e.odd, s)
  of Binding: evaluate(e.body, Scope(name: e.bound, value: evaluate(e.value, s), outer: s))
  of Sum:
    var total: int32
    for i in 1'i32 .. e.last: total += evaluate(e.term, Scope(name: e.counter, value: i, outer: s))
    total mod 10007

proc main() =
  var checksum: int32
  for round in 1 .. stdin.readLine.parseInt:
    let e = generate(10, 1)
    for x in 1'i32 .. 20'i32: checksum = (checksum * 31 + evaluate(e, Scope(name: 0, value: x))) mod 1000003
  echo checksum

main()
