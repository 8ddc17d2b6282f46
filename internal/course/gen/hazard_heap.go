package gen

const (
	intsDecl  = "type ints = array of int\n"
	threeDecl = intsDecl + "var a := new ints [3] of 0\n"
	nodeDecl  = "type node = {x: int, next: node}\n"
	aliasDecl = nodeDecl + "var p := new node {x = 1, next = nil}\nvar q := if ?0 = 0 then p else nil endif\n"
	// lastDecl reads the last element, if n is the length.
	lastDecl = intsDecl + "function $last(a: ints, n: int) = if n > 0 then show{a[n - 1]} endif"
)

// heapEdges are for dropped checks of indexes and records, and for what is known of fields and elements.
var heapEdges = []edge{
	{name: "last-index", decls: threeDecl, text: `show{a[past{2, 3}~0]}`},
	{name: "first-index", decls: threeDecl, text: `a[past{0, -1}~2] := 1; show{a[0]}`},
	{name: "below-the-length", decls: intsDecl, text: `
let var n := ?3 var a := new ints [n] of 0 in
  for i := 0 to n - past{1, 0} do show{a[i]} done
end`},
	{name: "after-an-index", decls: threeDecl, text: `
let var i := ?2 var j := ?0 in
  show{a[i] + a[j]};
  top{i, 2};
  bottom{j, 0}
end`},
	{name: "after-an-allocation", decls: intsDecl, text: `
let var n := ?0 var a := new ints [n] of 0 in bottom{n, 0} end`},
	{
		name: "smallest-length", decls: intsDecl + `function $second(a: ints, n: int): int = n`,
		text: `show{$second(new ints [past{0, -1}~3] of 0, (show{1}; 2))}`,
	},
	{name: "length-as-an-argument", decls: lastDecl, text: `
let var n := 3~1 var a := new ints [n] of 0 in
  $last(a, n - 1); $last(a, n + past{0, 1}); $last(a, n - 1)
end`},
	{name: "length-of-another-array", decls: lastDecl, text: `
let var n := ?3 var m := ?past{3, 2} in
  $last(new ints [n] of 0, n); $last(new ints [m] of 0, n)
end`},
	{name: "length-in-a-field", decls: intsDecl + `type vector = {n: int, items: ints}`, text: `
let var n := 3~1 var v := new vector {n = n + past{0, 1}, items = new ints [n] of 0} in
  for i := 0 to v.n - 1 do show{v.items[i]} done
end`},
	{name: "length-in-an-assigned-field", decls: intsDecl + `type vector = {n: int, items: ints}`, text: `
let var n := ?3 var v := new vector {n = n, items = new ints [n] of 0} in
  v.n := ?past{3, 4};
  for i := 0 to v.n - 1 do show{v.items[i]} done
end`},
	{
		name: "checked-by-a-callee",
		decls: threeDecl + `function $get(i: int): int = a[i]
function $peek(i: int): int = if i < 3 then a[i] else 0 endif`,
		text: `
let var i := ?2 var j := ?9 in
  show{$get(i) + $peek(j)};
  top{i, 2};
  top{j, 9}
end`,
	},
	{name: "unequal-arrays", decls: threeDecl, text: `
let var b := new ints [3~1] of 0 var i := ?2 in
  if b <> a then (show{b[i]}; top{i, 2}) endif
end`},
	{name: "stored-elements", decls: intsDecl, text: `
let var a := new ints [2] of 1 in
  a[?1] := 9;
  if a[0] < 5 then top{a[1], 9} endif;
  bottom{a[0], 1}
end`},
	{name: "aliased-element", decls: threeDecl, text: `
let var b := if ?0 = 0 then a else new ints [3] of 0 endif in
  if a[1] < 5 then (b[?1] := 9; top{a[1], 9}) endif
end`},
	{name: "aliased-field", decls: aliasDecl, text: `if p.x < 5 then (q.x := 9; top{p.x, 9}) endif`},
	{name: "field-in-a-loop", decls: aliasDecl, text: `if p.x < 5 then for pass := 1 to 2 do (top{p.x, 9}; q.x := 9) done endif`},
	{
		name: "field-in-a-callee", decls: aliasDecl + `function $spoil(r: node) = r.x := 9`,
		text: `if p.x < 5 then ($spoil(q); top{p.x, 9}) endif`,
	},
	{name: "field-of-another-record", decls: aliasDecl, text: `
q := new node {x = 9, next = p};
if p.x < 5 then top{q.x, 9} endif`},
	{name: "computed-again", decls: threeDecl, text: `
let var x := 9~1 var y := 3~2 in
  if x < 5 then show{x * y} endif;
  top{x * y, 27};
  if x - y < 7 then top{x + y, 12} endif
end`},
	{name: "maybe-nil", decls: aliasDecl, text: `q := if ?past{0, 1} = 0 then p else nil endif; show{q.x}`},
	{name: "link-cut", decls: aliasDecl, text: `
p.next := p;
if p.next <> nil then (q.next := past{p, nil}; show{p.next.x}) endif`},
}

const twoBytesDecl = `var s := if ?0 = 0 then "ab" else "" endif` + "\n"

// stringEdges are for the sizes and first bytes of strings, and for comparing short ones as characters.
var stringEdges = []edge{
	{name: "two-bytes", decls: twoBytesDecl + `var c := char(?97)`, text: `
holds{s = "a"}; holds{s > c}; holds{c < s}; holds{c = "ab"}; holds{"b" > c}`},
	{name: "first-byte", decls: twoBytesDecl, text: `
if s > "a" then bottom{ord(s), 97} endif;
if s >= "a" & s <> "a" then bottom{ord(s), 97} endif;
if "b" > s then top{ord(s), 97} endif`},
	{name: "no-first-byte", decls: `var s := if ?0 = 0 then "" else "a" endif`, text: `
bottom{ord(s), -1};
top{ord(char(?255)), 255};
holds{s <> ""}; holds{s < char(?0)}`},
	{name: "literals-of-one-size", decls: `var s := "a" var t := "z"`, text: `if s < "b" then top{ord(t), 122} endif`},
	{name: "sizes", decls: twoBytesDecl, text: `
top{size(concat(s, s)), 4};
top{size(substring(s, 0, ?2)), 2};
top{size(char(?97)), 1}`},
	{name: "size-of-input", text: `
top{size(getchar()), 1};
while getchar() <> "" do () done;
bottom{size(getchar()), 0}`},
	{name: "last-byte", decls: twoBytesDecl, text: `for i := 0 to size(s) - past{1, 0} do show{ord(substring(s, i, 1))} done`},
	{name: "byte-before-the-first", text: `show{ord(substring("ab", past{0, -1}~1, 1))}`},
	{name: "after-a-substring", decls: twoBytesDecl, text: `
let var i := ?1 in
  show{size(substring(s, i, 1~2))};
  top{i, 1}
end`},
	{name: "largest-character", text: `show{size(char(past{255, 256}~0))}`},
	{name: "order-of-strings", decls: twoBytesDecl, text: `
top{strcmp(s, "a"), 1};
bottom{strcmp(s, "b"), -1};
top{streq(s, s), 1}`},
}

// orderEdges are for an operand that is safe only because an earlier one has not failed. The later one
// declares a variable, so that in C it starts with a statement, which runs first unless the compiler prevents it.
var orderEdges = []edge{
	{name: "behind-an-index", decls: threeDecl, text: `
let var i := ?past{0, -1} in show{a[i] + let var k := 7 / (i + 1) in k end} end`},
	{name: "behind-a-field", decls: aliasDecl, text: `
q := if ?past{0, 1} = 0 then p else nil endif;
holds{?1 > 0 & q.x + let var k := q.x in k end > 0}`},
	{name: "behind-a-callee", decls: threeDecl + `function $get(i: int): int = a[i]`, text: `
let var i := ?past{0, -1} in show{$get(i) + let var k := 7 / (i + 1) in k end} end`},
	{name: "behind-a-copy", decls: threeDecl, text: `
let var i := ?past{0, -1} in
  show{a[i] + let var k := i function $clear() = if ?1 = 0 then k := 0 endif in
                $clear(); let var m := 7 / (k + 1) in m end
              end}
end`},
	{name: "behind-a-stop", decls: `function $stop(): int = (show{1 / ?0}; $stop())`, text: `
let var x := ?past{1, 0} in show{if x = 0 then $stop() else 1 endif + let var k := 7 / x in k end} end`},
	{name: "behind-a-sure-failure", text: `
let var x := 0~9 var zero := past{1, 0} in show{x / zero + let var k := 7 / (x + zero) in k end} end`},
	{name: "two-failures", text: `show{7 / ?past{1, 0} + let var k := 8 / ?past{1, 0} in k end}`},
	{name: "two-lifted-checks", decls: threeDecl, text: `
let var i := ?past{2, 3} var j := ?past{0, -1} in show{a[a[i] + j] + (show{1}; 0)} end`},
	{name: "check-that-is-not-reached", decls: threeDecl, text: `
let var i := ?9 var j := ?0 in show{(j > 0 & a[i] > 0) + (show{1}; 0)} end`},
}
