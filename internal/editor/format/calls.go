package format

import "bobcat/syntax"

// A run is three or more calls of one function, each broken over lines and each an argument of the one before.
// It is how these languages write a long list, so all of its lines share one column:
//
//	concat("a",
//	       concat("b",
//	       concat("c",
//	       "d")))
type run struct {
	next   *syntax.Call // the call that continues the run
	column int
}

func (p *printer) call(e *syntax.Call, base int) {
	outer := p.run
	p.token(base)
	p.tight = true
	b := p.open(base)
	base = b.base
	next, continues := p.nextInRun(e), outer.next == e
	if continues && !b.hangs {
		b.inner = outer.column
	}
	if continues || next != nil && p.nextInRun(next) != nil {
		p.run = run{next, b.inner}
	}
	for _, arg := range e.Args {
		p.item(&b, arg.Span().Start, arg)
	}
	p.run = outer
	p.close(b, base)
}

// nextInRun returns the first or last argument, if it calls the same function and is broken over lines.
// If another argument does so too, the calls are a tree and not a list, and it returns nil.
func (p *printer) nextInRun(e *syntax.Call) (next *syntax.Call) {
	for i, arg := range e.Args {
		inner, isCall := arg.(*syntax.Call)
		if !isCall || inner.Func.Text != e.Func.Text || p.source.Line(inner.Range.Start) == p.source.Line(inner.Range.End) {
			continue
		}
		if next != nil || 0 < i && i < len(e.Args)-1 {
			return nil
		}
		next = inner
	}
	return next
}
