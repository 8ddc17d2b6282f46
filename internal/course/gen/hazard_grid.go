package gen

const (
	rowsDecl = intsDecl + "type rows = array of ints\n"
	// gridDecl makes n rows of length n.
	gridDecl = `type $ints = array of int
type $rows = array of $ints
function $grid(n: int): $rows =
  let var g := new $rows [n] of new $ints [0] of 0 in
    for i := 0 to n - 1 do g[i] := new $ints [n] of i done; g
  end
var $n := ?3
var $g := $grid($n)
`
	// keptDecl has a row that keepRow makes in one pass or call, and reads in the next.
	keptDecl = `type $ints = array of int
type $box = {row: $ints}
var $kept: $box := nil
var $last := 0
`
	keepRow = `
let var n := past{?3, ?2 + pass} in
  if $kept <> nil & n > 0 then $last := $kept.row[n - 1] endif;
  $kept := new $box {row = new $ints [n] of 7}
end`
)

// gridEdges are for rows that all have one length, and for the placeholder that a loop replaces in an array of rows.
var gridEdges = []edge{
	{name: "rows-of-one-length", atTop: true, decls: gridDecl, text: `
for i := 0 to $n - 1 do for j := 0 to $n - past{1, 0} do show{$g[i][j]} done done`},
	{name: "one-short-row", atTop: true, decls: gridDecl, text: `
if $n > 0 then $g[?1] := new $ints [$n - past{0, 1}] of 7 endif;
for i := 0 to $n - 1 do for j := 0 to $n - 1 do show{$g[i][j]} done done`},
	{name: "rows-of-another-length", atTop: true, decls: gridDecl + "var $m := ?past{3, 4}", text: `
for j := 0 to $m do if j < $m then show{$g[0][j]} endif done`},
	{
		name: "length-from-each-pass", atTop: true,
		decls: keptDecl + "var $read := (for pass := 1 to 2 do" + keepRow + " done; $last)", text: `show{$read}`,
	},
	{name: "length-from-each-call", decls: keptDecl + "function $keep(pass: int) =" + keepRow, text: `$keep(1); $keep(2); show{$last}`},

	{name: "first-row-left", decls: rowsDecl, text: filled(`for i := past{0, 1} to 2 do g[i] := new ints [1] of 7 done; show{g[?0][0]}`)},
	{name: "last-row-left", decls: rowsDecl, text: filled(`for i := 0 to past{2, 1} do g[i] := new ints [1] of 7 done; show{g[?2][0]}`)},
	{name: "filling-cut-short", decls: rowsDecl, text: filled(`
for i := 0 to 2 do (g[i] := new ints [1] of 7; if i = ?past{2, 1} then break endif) done; show{g[?2][0]}`)},
	{name: "filling-skips", needs: assignableIndex, decls: rowsDecl, text: filled(`
for i := 0 to 2 do (g[i] := new ints [1] of 7; if i = 0 then i := past{0, 1} endif) done; show{g[?1][0]}`)},
	{name: "filling-reads-itself", decls: rowsDecl, text: filled(`
for i := 0 to 2 do g[i] := new ints [1] of past{7, g[i][0]} done; show{g[?1][0]}`)},
	{name: "filling-reads-ahead", decls: rowsDecl, text: filled(`
for i := 0 to 2 do (g[i] := new ints [1] of 7; show{g[past{i, 2}][0]}) done`)},
	{name: "filling-calls-a-reader", decls: rowsDecl, text: `
let var g := new rows [3] of new ints [0] of 0
    function $peek() = show{g[past{0, 2}][0]}
in for i := 0 to 2 do (g[i] := new ints [1] of 7; $peek()) done end`},
}

// filled puts text in the scope of g, whose three rows are each a placeholder with no elements.
func filled(text string) string {
	return "let var g := new rows [3] of new ints [0] of 0 in " + text + " end"
}
