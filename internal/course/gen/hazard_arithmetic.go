package gen

// arithmeticEdges are for the bounds of each operator's result, and for where 64 bits are enough.
var arithmeticEdges = []edge{
	{name: "sum", text: `
top{7~2 + 5~1, 12};
bottom{2~7 + -1~5, 1};
top{7~2 + 5, 12};
top{5 + 7~2, 12}`},
	{name: "difference", text: `
top{7~2 - 1~5, 6};
bottom{2~7 - 5~1, -3};
bottom{2~7 - 5, -3}`},
	{name: "negation", text: `
top{-(-7~2), 7};
bottom{-(7~2), -7}`},
	{name: "product", text: `
top{-7~2 * -5~1, 35};
top{7~2 * 5~1, 35};
bottom{-7~2 * 5~-1, -35};
bottom{7~-2 * -5~1, -35}`},
	{name: "square", text: `
let var x := -7~5 var y := 5~-7 var z := 0~-3 in
  top{x * x, 49};
  bottom{x * y, -35};
  bottom{z * z, 0}
end`},
	{name: "quotient", text: `
top{9~2 / 1~3, 9};
bottom{9~2 / -1~3, -9};
bottom{2~9 / 3~1, 0}`},
	{name: "remainder", text: `
let var x := ?6 var y := ?-6 var m := 7~2 in
  top{rem{x, m}, 6};
  bottom{rem{y, m}, -6}
end`},
	{name: "below-divisor", text: `
let var x := ?6 var m := ?7 var n := -7~9 in
  if x >= 0 & m > 0 then
    (top{rem{x, m} - m, -1};
     top{rem{x, n} - n, 13})
  endif
end`},
	{name: "below-dividend", text: `
let var x := 9~0 var y := -1~5 in
  top{x / 1~3 - x, 0};
  top{y / 3~2 - y, 1}
end`},
	{name: "above-factor", text: `
let var x := 5~1 in
  bottom{x * 1~4 - x, 0};
  bottom{1~4 * x - x, 0};
  bottom{x * 0~4 - x, -5}
end`},
	{name: "beyond-term", text: `
let var x := 5~90 in
  bottom{x + 2~9 - x, 2};
  top{x - 2~9 - x, -2}
end`},
	{name: "rounded-down", text: `
let var x := 12~1 var y := 7~1 var m := 4~2 in
  top{x / m * m, 12};
  bottom{y / m * m - y, -3}
end`},
	{name: "almost-remainder", text: `
let var x := ?14 var y := ?15 var m := ?4 var n := ?3 in
  show{x - y / m * m};
  show{x - x / m * n};
  show{x + y - x / m * m};
  show{n + x - x / m * m};
  show{(x := x + 1; x) - (x := x + 1; x) / m * m}
end`},
	{name: "divisor", text: `show{7 / past{1, 0}~3}`},
	{name: "nonzero", text: `let var x := ?past{1, 0} in if x <> past{0, 1} then show{7 / x} endif end`},
	{name: "nonzero-neighbour", text: `
let var x := ?-1 in
  if x > -9 & x < 9 & x <> 0 then show{7 / (x + past{0, 1})} endif
end`},
	{name: "smallest-over-minus-one", text: `
let var x := MIN~0 var m := -1~-5 in
  show{x / m};
  show{rem{x, m}};
  show{x / m * m}
end`},
	{name: "wrapped-result", text: `
let var x := MAX~0 var y := MIN~0 in
  bottom{x + 1, -2147483648};
  top{y - 1, 2147483647};
  x := x + 1; y := y - 1;
  show{x}; show{y}
end`},
	{name: "wide-sum", text: `
let var x := ?MIN var y := MIN~0 in
  show{x * x + x * x};
  show{x * x + (x * x - 1)};
  show{-(y * y) - y * y - 1}
end`},
	{name: "wide-product", text: `
let var x := ?MIN in
  show{x * x * 2};
  show{x * MAX * 2};
  show{x * x * x}
end`},
	{name: "widening", text: `
let var x := ?MIN var one := ?1 in
  show{x * 3 + 1};
  show{-x + 1};
  show{x / one + x};
  show{-(x / one)};
  show{(x + x + 7) / ?3}
end`},
	{name: "truth-values", needs: integerTruth, text: `
top{?1 > 0, 1};
top{not(?0), 1};
bottom{?0 & 5~2, 0};
top{?7 | 0~-3, 1};
top{7~0 | 0~-3, 7};
show{?1 & 2~0}`},
	{name: "settled-comparison", text: `
holds{4~0 / 2 <= 1};
holds{512~0 / 2 <= 255};
holds{2~0 / 2 = 1~5};
holds{14~0 / 2 = 7}`},
}

// libraryEdges are for the bounds of what the library returns, and for the arguments that it accepts.
var libraryEdges = []edge{
	{name: "magnitude", text: `
top{abs(-7~2), 7};
bottom{abs(0~-3), 0};
top{sqr(-7~2), 49}`},
	{name: "wrapped-magnitude", text: `
bottom{abs(MIN~0), -2147483648};
bottom{sqr(46341~0), -2147479015}`},
	{name: "power", text: `
top{expt(3~2, 4~1), 81};
bottom{expt(2~3, 1~4), 2};
bottom{expt(0~3, 1~2), 0}`},
	{name: "exponent", text: `show{expt(2, past{0, -1}~3) + (show{1}; 0)}`},
	{name: "digits", text: `
top{digitToInt(intToDigit(?9)), 9};
top{ord(intToDigit(?9)), 57};
top{boolToInt(?1 > 0), 1}`},
	{name: "largest-digit", text: `show{ord(intToDigit(past{9, 10}~0)) + (show{1}; 0)}`},
	{name: "largest-code", text: `top{ord(chr(past{255, 256}~0)), 255}`},
	{name: "smallest-code", text: `bottom{ord(chr(past{0, -1}~9)), 0}`},
	{name: "end-of-input", needs: integerTruth, text: `
top{readc(), 255};
while readc() >= 0 do () done;
bottom{readc(), -1}`},
}
