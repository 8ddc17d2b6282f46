package ruling

import (
	"bobcat/internal/lang/ir"
	"bobcat/syntax"
)

// checked are Walter's operators, which fail outside 30 bits: less than any implementation's integers have.
var checked = map[ir.Op]ir.Op{ir.Add: ir.CheckedAdd, ir.Sub: ir.CheckedSub, ir.Mul: ir.CheckedMul, ir.Neg: ir.CheckedNeg}

// domains are the arguments for which the manuals define a library function.
var domains = map[ir.Builtin][][2]int32{
	ir.Abs: {{ir.MinInt30, ir.MaxInt30}}, ir.Sqr: {{-23170, 23170}}, ir.Expt: {{-20, 20}, {1, 6}},
	ir.Chr: {{' ', '~'}}, ir.StringChar: {{' ', '~'}}, ir.StringChr: {{' ', '~'}}, ir.WriteByte: {{'\t', '~'}},
}

type restrictor struct {
	*ir.Program
	lang syntax.Language
}

// restricted returns a copy of p in which every operation that leaves the manual's ground is a run-time error.
func restricted(p *ir.Program, lang syntax.Language) *ir.Program {
	r := restrictor{new(*p), lang}
	r.Body = r.expr(p.Body)
	return r.Program
}

func (r restrictor) expr(original ir.Expr) ir.Expr {
	copied := ir.Rebuilt(original, r.expr, r.expr)
	switch e := copied.(type) {
	case *ir.Unary:
		if op, found := checked[e.Op]; found {
			e.Op = op
		}
	case *ir.Binary:
		r.binary(e)
	case *ir.Logical:
		if r.lang == syntax.Walter { // the guide does not say that these short-circuit, so the right side always runs
			right := &ir.VarDecl{Range: e.Range, Var: r.NewVar("right", ir.Bool), Init: e.Y}
			e.Y = &ir.VarRef{Node: r.NewNode(e.Range, ir.Bool), Var: right.Var}
			return &ir.Let{Node: r.NewNode(e.Range, e.Type), Decls: []ir.Decl{right}, Body: []ir.Expr{e}}
		}
	case *ir.NewArray:
		e.Length = r.within(e.Length, 1, ir.MaxInt30)
	case *ir.LibraryCall:
		r.call(e)
	}
	return copied
}

func (r restrictor) binary(e *ir.Binary) {
	if op, found := checked[e.Op]; found {
		e.Op = op
	}
	switch e.Op {
	case ir.Div, ir.Rem, ir.FloorDiv, ir.FloorMod:
		e.X, e.Y = r.within(e.X, 0, ir.MaxInt30), r.within(e.Y, 1, ir.MaxInt30)
	case ir.CheckedPow:
		e.Y = r.within(e.Y, 1, ir.MaxInt30)
	}
}

func (r restrictor) call(e *ir.LibraryCall) {
	for i, domain := range domains[e.Func] {
		e.Args[i] = r.within(e.Args[i], domain[0], domain[1])
	}
	switch {
	case e.Func == ir.Substring:
		e.Args[2] = r.within(e.Args[2], 1, ir.MaxInt30)
	case e.Func == ir.StringOrd && r.lang == syntax.Hobbes: // taking the first byte fails on ""
		args := []ir.Expr{e.Args[0], r.constant(0, e.Node), r.constant(1, e.Node)}
		e.Args[0] = &ir.LibraryCall{Node: r.NewNode(e.Range, ir.String), Func: ir.Substring, Args: args}
	}
}

// constant returns n, with the place and the type of another node.
func (r restrictor) constant(n int32, like ir.Node) ir.Expr {
	return &ir.Const{Node: r.NewNode(like.Range, like.Type), Value: n}
}

// within gives x, by way of two sums that leave Int's range unless x is from lo to hi.
func (r restrictor) within(x ir.Expr, lo, hi int32) ir.Expr {
	up, down, like := ir.MaxInt30-hi, ir.MinInt30-lo, *x.Info()
	for _, step := range []int32{up, down - up, -down} {
		x = &ir.Binary{Node: r.NewNode(like.Range, like.Type), Op: ir.CheckedAdd, X: x, Y: r.constant(step, like)}
	}
	return x
}
