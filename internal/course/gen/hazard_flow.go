package gen

// flowEdges are for what a condition tells, and for how long.
var flowEdges = []edge{
	{name: "comparisons", text: `
let var x := ?7 in
  if x < 8 then top{x, 7} endif;
  if x <= 7 then top{x, 7} endif;
  if x > 6 then bottom{x, 7} endif;
  if x >= 7 then bottom{x, 7} endif
end`},
	{name: "failed-comparisons", text: `
let var x := ?7 in
  if x < 7 then () else bottom{x, 7} endif;
  if x > 7 then () else top{x, 7} endif;
  if not(x >= 8) then top{x, 7} endif
end`},
	{name: "equality", text: `
let var x := ?7 var y := 7~2 in
  if x = 7 then top{x, 7} endif;
  if y <> 6 then top{y, 7} endif;
  if x <= 8 & x <> 8 then top{x, 7} endif
end`},
	{name: "connectives", text: `
let var x := ?7 in
  if x < 9 & ?0 > 0 then () else bottom{x, 7} endif;
  if x < 5 | ?1 > 0 then top{x, 7} endif;
  holds{x < 5 & ?1 > 0};
  top{x, 7}
end`},
	{name: "chain-of-orderings", text: `
let var x := ?5 var y := ?6 var z := ?7 in
  if x >= 0 & x < y & y < z then top{x - z, -2} endif
end`},
	{name: "shifted-ordering", text: `
let var x := 5~90 var y := 7~90 in
  if x - 1 < y - 2 then top{x - y, -2} endif
end`},
	{name: "after-a-branch", text: `
let var x := ?7 var y := 3~1 in
  if x < 5 then show{0} endif;
  top{x, 7};
  if x > 5 then y := 9 endif;
  top{y, 9}
end`},
	{name: "assignment-in-a-condition", text: `
let var x := 1 in
  if ?1 > 0 & (x := 9; ?0 > 0) then () else top{x, 9} endif
end`},
	{name: "step-in-a-branch", text: `
let var n := 7~2 var up := n var down := n in
  if ?1 > 0 then (up := up + 1; down := down - 1) endif;
  top{up - n, 1};
  bottom{down - n, -1}
end`},
	{name: "branch-that-leaves", text: `
let var x := ?7 in
  for pass := 1 to 2 do
    (if x > 7 then break endif;
     if x < 9 then () else break endif;
     top{x, 7})
  done
end`},
}

// loopEdges are for what is known in and after a loop, and for the forms that a for may take.
var loopEdges = []edge{
	{name: "after-a-while", text: `
let var x := ?3 var y := ?9 in
  while x < 7 do x := x + 1 done;
  bottom{x, 7};
  while y < 7 do y := y + 1 done;
  top{y, 9}
end`},
	{name: "after-a-break", text: `
let var x := ?3 in
  while x < 7 do (if ?1 > 0 then break endif; x := x + 1) done;
  bottom{x, 3}
end`},
	{name: "second-pass", text: `
let var x := 1 in
  for pass := 1 to ?2 do (top{x, 9}; x := 9) done
end`},
	{name: "one-way-counters", text: `
let var n := 7~0 var up := n var down := n in
  while up < 9 & down > 0 do
    (top{down - n, 0};
     bottom{up - n, 0};
     up := up + 1; down := down - 1)
  done
end`},
	{name: "sum-that-falls", text: `
let var n := ?7 var x := n in
  for pass := 1 to 2 do
    if n > 0 & x > 0 & x < 99 then (bottom{x - n, -1}; x := x + -1~1) endif
  done
end`},
	{name: "counter-that-wraps", text: `
let var x := MAX~0 in
  for pass := 1 to ?2 do (bottom{x, -2147483648}; x := x + 1) done
end`},
	{name: "for-bounds", text: `
for i := 3~5 to 5~4 do
  (top{i, 5};
   bottom{i, 3})
done`},
	{name: "empty-for", text: `
let var n := ?0 in
  for i := 1 to n do show{i} done;
  bottom{n, 0}
end`},
	{name: "for-to-the-end", text: `
for i := MAX - 1 to MAX~5 do show{i} done;
for i := MAX - 2 to 2147483646~5 do show{i} done`},
	{name: "counted-passes", text: `
for i := 1 to ?3 do show{0} done;
for i := 0 to ?3 do show{1} done;
for i := 1 to ?3 do show{i} done`},
	{name: "for-below-a-limit", text: `
let var n := 3~0 in
  for i := 0 to n - 1 do show{i} done;
  for i := 0 to n - 2 do show{i} done
end`},
	{name: "limit-that-wraps", text: `for i := MAX - 1 to MIN~0 - 1 do show{i} done`},
	{name: "moving-bound", text: `
let var n := 3~1 in
  for i := 1 to n do (show{i}; n := n - 1) done
end`},
	{name: "counter-set-to-the-end", needs: assignableIndex, text: `for i := 1 to 3~2 do (show{i}; i := MAX~1) done`},
	{name: "counter-set-back", needs: assignableIndex, text: `
let var again := ?1 in
  for i := 1 to 2 do
    (bottom{i, -1};
     if again > 0 then (again := 0; i := -2) endif)
  done
end`},
}

// callEdges are for what flows into and out of functions, and for what a call may change.
var callEdges = []edge{
	{name: "parameter", decls: `function $look(x: int) = top{x, 9}`, text: `$look(1); $look(9~2); $look(3)`},
	{name: "result", decls: `function $twice(x: int): int = x * 2`, text: `show{$twice(1)}; top{$twice(9~2), 18}`},
	{
		name: "recursion",
		decls: `
function $climb(n: int): int =
  (top{n, 7};
   if n < 7 then $climb(n + 1) + 1 else 0 endif)`,
		text: `top{$climb(0), 7}`,
	},
	{
		name: "assigned-by-a-callee",
		decls: `
var $shared := 1
function $spoil() = $shared := 9
function $relay() = $spoil()`,
		text: `if $shared < 5 then ($relay(); top{$shared, 9}) endif`,
	},
	{
		name: "assigned-by-a-callee-in-a-loop",
		decls: `
var $shared := 1
function $spoil() = $shared := 9`,
		text: `if $shared < 5 then for pass := 1 to 2 do (top{$shared, 9}; $spoil()) done endif`,
	},
	{
		name: "assigned-by-recursion",
		decls: `
var $shared := 1
function $descend(n: int) =
  if n = 0 then $shared := 9 else ($shared := 1; $descend(n - 1); top{$shared, 9}) endif`,
		text: `$descend(?1)`,
	},
	{name: "captured-counter", needs: innerFunctions, text: `
for i := 3~5 to 5~4 do
  let function $look() = top{i, 5} in $look() end
done`},
}
