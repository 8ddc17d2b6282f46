package format

import "bobcat/syntax"

// A bracket is an open one. Its items line up behind it, or hang below it if it ends its line:
//
//	f(a,        f(
//	  b)          a
//	            )
type bracket struct {
	column int
	inner  int // of the items
	base   int // of the line that it is on
	hangs  bool
}

func (p *printer) open(base int) bracket {
	column, first := p.place(base + p.step)
	if first {
		base = column
	}
	spaced := p.walter && p.at("{")
	p.token(base)
	b := bracket{column: column, inner: column + 1, base: base}
	if spaced {
		b.inner++
	}
	// A comment behind a bracket is its first item only if the bracket starts the line.
	leads := first && !p.walter && !p.breaksBefore(p.tokens[0])
	if b.hangs = !leads && p.breaksBefore(p.peek()); b.hangs {
		b.inner = base + p.step
	}
	p.tight = leads
	return b
}

// close writes whatever is left of the items, and the closing bracket.
func (p *printer) close(b bracket, indent int) {
	p.untilAny(b.inner, ")", "]", "}")
	p.closer(indent, b.inner)
}

// item writes an argument, a column or a field, which starts at start and ends with value.
// An item on the bracket's own line takes that line's base, so a line that ends in `f(g(` indents the next only once.
func (p *printer) item(b *bracket, start syntax.Pos, value syntax.Expr) {
	p.until(start, b.inner)
	if column, first := p.place(b.inner); first {
		b.base = column
	}
	if start < value.Span().Start {
		p.expr(value, b.inner+p.step, b.base)
	} else {
		p.expr(value, b.inner, b.base)
	}
}

// arguments writes a list in any brackets. Parameters and the like have no expressions to pass.
func (p *printer) arguments(base int, items ...syntax.Expr) {
	b := p.open(base)
	base = b.base
	for _, item := range items {
		p.item(&b, item.Span().Start, item)
	}
	p.close(b, base)
}

func (p *printer) record(e *syntax.NewRecord, base int) {
	p.untilAny(base+p.step, "{")
	b := p.open(base)
	base = b.base
	for _, field := range e.Fields {
		p.item(&b, field.Name.Range.Start, field.Value)
	}
	p.close(b, base)
}

func (p *printer) sequence(e *syntax.Sequence, base int) {
	b := p.open(base)
	p.steps(e.Items, b.inner)
	if b.hangs {
		p.close(b, b.base)
	} else {
		p.close(b, b.column)
	}
}
