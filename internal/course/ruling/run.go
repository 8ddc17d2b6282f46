package ruling

import (
	"bytes"
	"context"
	"io"
	"regexp"

	"bobcat/internal/course/casefile"
	"bobcat/internal/lang/ir"
	"bobcat/internal/run/interp"
	"bobcat/syntax"
)

// plainInput is lines of small numbers.
var plainInput = regexp.MustCompile(`\A((0|-?[1-9]\d{0,7})[ \n])*\z`)

func inInput(c casefile.Case) string {
	return reason(!plainInput.Match(c.Input), "the form of the input")
}

// inRun changes the program, so that it fails where the manual's ground ends, and runs it.
func inRun(ctx context.Context, program *ir.Program, c casefile.Case) string {
	readsIntegers := false
	for _, e := range expressions(program.Body) {
		restrict(e, c.Language)
		call, isCall := e.(*ir.LibraryCall)
		readsIntegers = readsIntegers || isCall && call.Func == ir.ReadInt
	}
	input := bytes.NewReader(c.Input)
	status, err := interp.Run(ctx, program, byteByByte{input}, io.Discard, io.Discard)
	if err != nil || status != 0 {
		return "a run-time error, or a value that the manual leaves open"
	}
	return reason(readsIntegers && input.Len() == 0, "readi at the end of the input")
}

// byteByByte keeps the interpreter from reading ahead.
type byteByByte struct{ io.Reader }

func (b byteByByte) Read(p []byte) (int, error) { return b.Reader.Read(p[:min(len(p), 1)]) }

// checked are Walter's operators, which fail outside 30 bits: less than any implementation's integers have.
var checked = map[ir.Op]ir.Op{ir.Add: ir.CheckedAdd, ir.Sub: ir.CheckedSub, ir.Mul: ir.CheckedMul, ir.Neg: ir.CheckedNeg}

// domains are the arguments for which the manuals define a library function.
var domains = map[ir.Builtin][][2]int32{
	ir.Abs: {{ir.MinInt30, ir.MaxInt30}}, ir.Sqr: {{-23170, 23170}}, ir.Expt: {{-20, 20}, {1, 6}},
	ir.Chr: {{' ', '~'}}, ir.StringChar: {{' ', '~'}}, ir.StringChr: {{' ', '~'}}, ir.WriteByte: {{'\t', '~'}},
}

func restrict(e ir.Expr, lang syntax.Language) {
	switch e := e.(type) {
	case *ir.Unary:
		if op, found := checked[e.Op]; found {
			e.Op = op
		}
	case *ir.Binary:
		restrictBinary(e)
	case *ir.Logical:
		if lang == syntax.Walter { // the guide does not say that these short-circuit
			e.X = &ir.Let{Node: *e.X.Info(), Body: []ir.Expr{e.Y, e.X}}
		}
	case *ir.NewArray:
		e.Length = within(e.Length, 1, ir.MaxInt30)
	case *ir.LibraryCall:
		restrictCall(e, lang)
	}
}

func restrictBinary(e *ir.Binary) {
	if op, found := checked[e.Op]; found {
		e.Op = op
	}
	switch e.Op {
	case ir.Div, ir.Rem, ir.FloorDiv, ir.FloorMod:
		e.X, e.Y = within(e.X, 0, ir.MaxInt30), within(e.Y, 1, ir.MaxInt30)
	case ir.CheckedPow:
		e.Y = within(e.Y, 1, ir.MaxInt30)
	}
}

func restrictCall(e *ir.LibraryCall, lang syntax.Language) {
	for i, domain := range domains[e.Func] {
		e.Args[i] = within(e.Args[i], domain[0], domain[1])
	}
	switch {
	case e.Func == ir.Substring:
		e.Args[2] = within(e.Args[2], 1, ir.MaxInt30)
	case e.Func == ir.StringOrd && lang == syntax.Hobbes: // it fails on ""
		e.Args[0] = &ir.LibraryCall{Node: *e.Args[0].Info(), Func: ir.Substring, Args: []ir.Expr{e.Args[0], constant(0), constant(1)}}
	}
}

func constant(n int32) ir.Expr { return &ir.Const{Node: ir.Node{Type: ir.Int}, Value: n} }

// within gives x, by way of two sums that leave Int's range unless x is from lo to hi.
func within(x ir.Expr, lo, hi int32) ir.Expr {
	up, down := ir.MaxInt30-hi, ir.MinInt30-lo
	for _, step := range []int32{up, down - up, -down} {
		x = &ir.Binary{Node: *x.Info(), Op: ir.CheckedAdd, X: x, Y: constant(step)}
	}
	return x
}
