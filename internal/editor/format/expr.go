package format

import (
	"slices"

	"bobcat/syntax"
)

// expr writes an expression. If it starts a line, it goes at indent, and its later lines are indented from there.
// If not, they are indented from base, the column of the step or declaration around it.
func (p *printer) expr(e syntax.Expr, indent, base int) {
	p.until(e.Span().Start, indent)
	column, first := p.place(indent)
	if first {
		base = column
	}
	inner := base + p.step
	switch e := e.(type) {
	case *syntax.Unary:
		p.token(base)
		p.tight = true
		p.expr(e.X, inner, base)
	case *syntax.Binary:
		p.chain(e, column, base)
	case *syntax.Assign:
		p.expr(e.Target, indent, base)
		p.expr(e.Value, inner, base)
	case *syntax.Select:
		p.expr(e.Record, indent, base)
	case *syntax.Index:
		p.expr(e.Array, indent, base)
		p.tight = true
		p.arguments(base, e.Index)
	case *syntax.Call:
		p.call(e, base)
	case *syntax.Writes:
		p.token(base)
		p.tight = true
		p.arguments(base)
	case *syntax.Row:
		p.arguments(base, e.Columns...)
	case *syntax.NewRecord:
		p.record(e, base)
	case *syntax.NewArray:
		p.untilAny(inner, "[")
		p.arguments(base, e.Length)
		p.expr(e.Init, inner, base)
	case *syntax.Sequence:
		p.sequence(e, base)
	case *syntax.Let:
		p.let(e, column, base)
	case *syntax.If:
		if !p.walter { // whose braces show where the branches end
			base = column
		}
		p.ladder(e, base)
	case *syntax.While:
		p.expr(e.Cond, inner, base)
		p.loopBody(e.Body, e.Range.End, base)
	case *syntax.For:
		p.expr(e.From, inner, base)
		p.expr(e.To, inner, base)
		p.loopBody(e.Body, e.Range.End, base)
	}
	p.until(e.Span().End, inner)
}

// chain lines up the operands of a + b + c.
func (p *printer) chain(e *syntax.Binary, column, base int) {
	var later []syntax.Expr
	var first syntax.Expr = e
	for link, ok := e, true; ok; link, ok = first.(*syntax.Binary) {
		later, first = append(later, link.Y), link.X
	}
	p.expr(first, column, base)
	for _, operand := range slices.Backward(later) {
		p.expr(operand, column, base)
	}
}

// ladder writes if ... else if ... else ..., with every `else` and `endif` at base.
func (p *printer) ladder(e *syntax.If, base int) {
	inner, end := base+p.step, e.Range.End
	for e != nil {
		p.token(base)
		p.condition(e.Cond, base)
		p.branch(e.Then, base)
		if e.Else == nil {
			break
		}
		p.commentsBetween(inner)
		_, elseIsFirst := p.place(base)
		p.token(base)
		next, _ := e.Else.(*syntax.If)
		if next == nil || elseIsFirst && p.breaksBefore(p.peek()) { // an `if` below a lone `else` is nested in it
			p.branch(e.Else, base)
			break
		}
		e = next
	}
	p.enders(end, base)
}

func (p *printer) condition(e syntax.Expr, base int) {
	if p.walter {
		p.arguments(base, e)
		return
	}
	p.expr(e, base+p.step, base)
	p.token(base) // then
}

func (p *printer) branch(e syntax.Expr, base int) {
	if p.walter {
		p.expr(e, base, base)
	} else {
		p.expr(e, base+p.step, base)
	}
}

func (p *printer) loopBody(body syntax.Expr, end syntax.Pos, base int) {
	p.token(base) // do
	p.expr(body, base+p.step, base)
	p.enders(end, base)
}

// enders writes Hobbes's `done`, or its run of `endif`s.
func (p *printer) enders(end syntax.Pos, base int) {
	for p.peek().Range.Start < end {
		p.closer(base, base+p.step)
	}
}

// let writes either of these, or a mixture:
//
//	let var a := 1        let
//	    var b := 2          var a := 1
//	in f(a);              in
//	   g(b)                 f(a)
//	end                   end
func (p *printer) let(e *syntax.Let, column, base int) {
	line := p.sourceLine
	p.token(base)
	aligned := !p.breaksBefore(p.peek())
	inner := base + p.step
	if aligned {
		inner = column + len("let ")
	}
	p.decls(e.Decls, inner)
	p.untilAny(inner, "in")
	if aligned = aligned && p.source.Line(p.peek().Range.Start) > line; aligned {
		base = column
	}
	p.commentsBetween(inner)
	in := p.token(base)
	inner = base + p.step
	if !p.breaksBefore(p.peek()) || aligned && !p.breaksBefore(p.tokens[0]) {
		inner = in + len("in ")
	}
	p.steps(e.Body, inner)
	p.untilAny(inner, "end")
	p.closer(base, inner)
}

func (p *printer) steps(items []syntax.Expr, indent int) {
	for _, item := range items {
		p.expr(item, indent, indent)
	}
}

func (p *printer) decls(list []syntax.Decl, indent int) {
	inner := indent + p.step
	for _, d := range list {
		p.until(d.Span().Start, indent)
		p.token(indent)
		switch d := d.(type) {
		case *syntax.VarDecl:
			p.expr(d.Init, inner, indent)
		case *syntax.FuncDecl:
			p.token(inner)
			p.tight = true
			p.arguments(indent)
			p.expr(d.Body, inner, indent)
		case *syntax.TypeDecl:
			if d.Form == syntax.RecordForm {
				p.untilAny(inner, "{")
				p.arguments(indent)
			}
		}
		p.until(d.Span().End, inner)
	}
}
