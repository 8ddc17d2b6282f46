package syntax

import (
	"slices"

	"bobcat/internal/lang/diag"
)

// A rung is one `if` of a ladder.
type rung struct {
	*If
	opener token
	// open is whether an `endif` is due, which it is not after braces or `elif`.
	open bool
}

// ifLadder parses a run of `else if`s in a loop, as it may be very long.
//
//	"if" Exp "then" Exp ["else" Exp] ["endif"]
func (p *parser) ifLadder() Expr {
	defer p.endChain(p.startChain())
	var few [4]rung
	rungs := few[:0]
	var rest Expr
	var outdented outdentedElse
	form := p.column()
	for {
		r := p.rung(form)
		rungs = append(rungs, r)
		p.limitChain(len(rungs))
		if p.tok.kind == tElseIf {
			continue
		}
		if p.tok.kind != tElse {
			p.checkDanglingElse(r.opener.Range, form)
			break
		}
		if p.tok.first && form.rightOf(p.column()) {
			outdented = outdentedElse{at: p.tok.Range, owner: r.opener.Range, column: p.column()}
		}
		if p.next(); p.tok.kind != tIf {
			rest = p.body(r.open, tEndif, form)
			break
		}
	}
	if outdented != (outdentedElse{}) {
		p.outdented, p.outdented.end = outdented, p.prevEnd
	}
	return p.closeLadder(rungs, rest)
}

func (p *parser) rung(form column) rung {
	r := rung{If: p.slabs.ifs.New(), opener: p.tok}
	p.next()
	r.Cond = p.header(tThen, "after the condition")
	if r.open = p.dialect.closedForms && r.opener.kind == tIf && p.tok.kind != tLBrace; r.open {
		p.await(r.opener, tEndif)
	}
	p.awaited[tElse]++
	r.Then = p.body(r.open, tEndif, form)
	p.awaited[tElse]--
	p.skipSemicolonBeforeElse("remove it: `if ... then ... else ...` is one expression")
	return r
}

// closeLadder builds the ladder from its last rung up. In Hobbes each rung has its own `endif`, and operators may
// follow that: in `if a then 1 else if b then 2 else 3 endif + 4 endif`, the outer `else` branch is a sum.
func (p *parser) closeLadder(rungs []rung, rest Expr) Expr {
	reported := false // a missing `endif` has been reported, and one is enough for the ladder
	for i, r := range slices.Backward(rungs) {
		switch {
		case !r.open:
			p.skipSpareEnd()
		case reported && p.tok.kind != tEndif:
			p.awaited[tEndif]--
			p.settle(tEndif, 1)
		default:
			reported = p.tok.kind != tEndif
			p.closeForm(opening{r.opener, tEndif})
		}
		p.link()
		r.Else, r.Extent = rest, p.from(r.opener.Start)
		if rest = r.If; r.open && i > 0 {
			rest = p.operators(rest, orLevel)
		}
	}
	return rest
}

// while parses
//
//	"while" Exp "do" Exp ["done"]
func (p *parser) while() Expr {
	opener, form := p.tok, p.column()
	p.next()
	cond := p.header(tDo, "after the condition")
	body := p.loopBody(opener, form)
	return &While{Extent: p.from(opener.Start), Cond: cond, Body: body}
}

// forLoop parses
//
//	"for" id ":=" Exp "to" Exp "do" Exp ["done"]
func (p *parser) forLoop() Expr {
	opener, form := p.tok, p.column()
	p.next()
	node := &For{Var: p.name("the loop variable's name", tAssign)}
	p.expectSign(opener.Start, tAssign, "after the loop variable")
	node.From = p.header(tTo, "after the lower bound")
	node.To = p.header(tDo, "after the upper bound")
	node.Body = p.loopBody(opener, form)
	node.Extent = p.from(opener.Start)
	return node
}

func (p *parser) loopBody(opener token, form column) Expr {
	if !p.dialect.closedForms || p.tok.kind == tLBrace {
		body := p.openBody(form)
		p.skipSpareEnd()
		return body
	}
	o := p.await(opener, tDone)
	body := p.body(true, tDone, form)
	p.closeForm(o)
	return body
}

// header parses a condition or a bound, and the keyword after it.
func (p *parser) header(keyword kind, context string) Expr {
	p.awaited[keyword]++
	x := p.expr()
	p.awaited[keyword]--
	if !p.accept(keyword) {
		p.repairKeyword(keyword, context)
	}
	return x
}

// body parses a branch or a loop's body. Where a keyword closes it, people write `a; b` there with no parentheses,
// so that slip is looked for.
func (p *parser) body(closed bool, closer kind, form column) Expr {
	if !closed {
		return p.openBody(form)
	}
	x := p.expr()
	if p.tok.kind == tSemicolon && !p.lost && !p.lacks(closer) && !p.followedBy(tElse) {
		return p.repairBareSequence(x, closer)
	}
	return x
}

// let parses
//
//	"let" {Decl} "in" [Exp {";" Exp}] "end"
func (p *parser) let(functions bool) Expr {
	o := p.open(tEnd)
	defer func(outer int32) { p.letIndent = outer }(p.letIndent)
	p.letIndent = o.indent
	if p.dialect.needsVariable && p.tok.kind == tIn {
		p.slip(p.expected("`var`").help("a `let` in Kitty declares at least one variable; `(a; b)` is a plain sequence"))
	}
	return p.letFrom(o, p.declarations(functions, tIn))
}

// letFrom parses the rest of a `let`, from its `in`.
func (p *parser) letFrom(o opening, decls []Decl) Expr {
	if !p.accept(tIn) {
		e := errorAt(diag.UnexpectedToken, p.gap(), "missing `in` before %s", p.found()).
			note(o.Range, "this `let` needs one").help("the form is `let` declarations `in` expressions `end`")
		if p.tok.kind.startsExpr() && !p.lacks(tEnd) && !p.shaken {
			p.slip(e)
		} else {
			p.failOutOfStep(e)
		}
	}
	body := p.exprs(o, sequenceForm, func() Expr {
		x := p.expr()
		p.skipSpareEnd()
		return x
	})
	return &Let{Extent: p.from(o.Start), Decls: decls, Body: body}
}
