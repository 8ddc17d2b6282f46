package syntax

import "bobcat/internal/lang/diag"

const strayThenHelp = "the form is `if c then a else b`, and a further test follows `else if`"

// suspect notes that, going by the indentation, o should have been closed earlier than it is. If a closer of that
// kind turns out to be missing later, the error blames o.
func (p *cursor) suspect(o opening) {
	if o.Start > p.suspects[o.closer].Start {
		p.suspects[o.closer] = o.token
	}
}

// pastCloser reports whether the parser has run past the place of a missing closer: the current token belongs to
// something further out.
func (p *cursor) pastCloser(closer kind) bool {
	switch k := p.tok.kind; {
	case k == tEOF || p.grammar.atDeclaration():
		return true
	case p.awaited[k] == 0:
		return false
	case k.isCloser():
		return p.lacks(closer) || p.surplus(k) <= 0
	default:
		return k == tIn || p.lacks(closer)
	}
}

func (p *cursor) reportUnclosed(o opening, sure bool) {
	closer := p.dialect.quote(o.closer)
	culprit := o.token
	if suspect := p.suspects[o.closer]; suspect.Start > o.Start {
		culprit, sure = suspect, false
		p.suspects[o.closer] = token{}
	}
	e := errorAt(diag.Unclosed, culprit.Range, "this %s has no matching %s", quoted(p.text[culprit.Start:culprit.End]), closer)
	if culprit == o.token {
		e.note(between(p.prevEnd, p.prevEnd), "expected %s by here, before %s", closer, p.found())
	} else {
		e.note(o.Range, "going by the indentation, it took the %s that was meant for this", closer)
	}
	if o.closer == tEndif {
		e.help("every `if` in Hobbes ends with its own `endif`, one that follows `else` too")
	} else {
		e.help("add the missing %s", closer)
	}
	p.settle(o.closer, 1)
	if sure && !p.shaken {
		p.slip(e)
	} else {
		p.failOutOfStep(e)
	}
}

// failStray fails at a token that nothing open is waiting for. The argument names what should stand there.
func (p *cursor) failStray(what string) {
	switch k := p.tok.kind; {
	case k.isCloser():
		p.failStrayCloser()
	case k == tElse:
		e := errorAt(diag.UnexpectedToken, p.tok.Range, "this `else` belongs to no `if`").help("%s", p.strayElseHelp())
		p.failOutOfStep(p.blameOverrunBefore(e, tThen))
	case k == tThen:
		p.failOutOfStep(errorAt(diag.UnexpectedToken, p.tok.Range, "this `then` belongs to no `if`").
			help(strayThenHelp))
	case k == tIn || k == tDo || k == tTo || k == tComma || k.isDeclarator():
		p.failOutOfStep(p.expected(what))
	default:
		p.fail(p.expected(what))
	}
}

func (p *cursor) failStrayCloser() {
	k := p.tok.kind
	e := errorAt(diag.UnexpectedToken, p.tok.Range, "this %s has nothing to close", p.found()).help("%s", p.strayCloserHelp())
	if k == tRParen {
		e = p.blameOverrunBefore(e, tThen, tElse, tDo)
	}
	p.failOutOfStep(e)
	p.settle(k, -1)
}

func (p *cursor) strayCloserHelp() string {
	if p.tok.kind == tEnd && !p.dialect.closedForms {
		return "remove it: only `let` takes an `end`, and `if`, loops and functions need none"
	}
	return "remove it, or add what it was meant to close"
}

func (p *cursor) strayElseHelp() string {
	if p.dialect.has(tThen) {
		return "a branch is one expression, so several go in parentheses: `if c then (a; b) else d`"
	}
	return "`else` comes straight after the `}` of an `if`"
}
