package syntax

import (
	"slices"

	"bobcat/internal/lang/diag"
)

// lookAhead runs look on a copy of the scanner. It only ever serves to explain an error, so
// once it has read the file several times over it gives up, to keep the time linear.
func (p *cursor) lookAhead(look func(ahead *scanner)) {
	if p.lookedAt > 4*len(p.text)+1<<16 {
		return
	}
	ahead := p.scanner
	ahead.log = nil
	look(&ahead)
	p.lookedAt += int(ahead.pos - p.pos)
}

// firstAhead returns the kind of the token at which skipUntil would stop.
func (p *cursor) firstAhead(stop func(k kind) bool) (found kind) {
	p.lookAhead(func(ahead *scanner) {
		ahead.skipUntil(func() bool { return stop(ahead.tok.kind) })
		found = ahead.tok.kind
	})
	return found
}

// peek returns the kinds of the two tokens after this one.
func (p *cursor) peek() (second, third kind) {
	if p.peeked.from != p.pos {
		ahead := p.scanner
		ahead.log = nil
		ahead.next()
		p.peeked.second = ahead.tok.kind
		ahead.next()
		p.peeked.third, p.peeked.from = ahead.tok.kind, p.pos
	}
	return p.peeked.second, p.peeked.third
}

// nextWord returns the text of the token after this one.
func (p *cursor) nextWord() string {
	ahead := p.scanner
	ahead.log = nil
	ahead.next()
	return ahead.word()
}

func (p *cursor) followedBy(kinds ...kind) bool {
	second, _ := p.peek()
	return slices.Contains(kinds, second)
}

// surplus returns how many more of a closing token the whole file has than it needs, which
// tells a bracket that is missing from one that only comes later.
func (p *cursor) surplus(closer kind) int {
	if p.surpluses == nil {
		p.surpluses = p.countSurpluses()
	}
	return p.surpluses[closer]
}

func (p *cursor) countSurpluses() *[kindCount]int {
	var counts [kindCount]int
	all := scanner{dialect: p.dialect, text: p.text, reading: p.reading, respellings: p.respellings}
	for all.next(); all.tok.kind != tEOF; all.next() {
		counts[all.tok.kind]++
	}
	counts[tRParen] -= counts[tLParen]
	counts[tRBracket] -= counts[tLBracket]
	counts[tRBrace] -= counts[tLBrace]
	counts[tEnd] -= counts[tLet]
	counts[tIn] -= counts[tLet]
	counts[tEndif] -= counts[tIf]
	counts[tDone] -= counts[tWhile] + counts[tFor]
	return &counts
}

func (p *cursor) lacks(closer kind) bool { return closer != tEOF && p.surplus(closer) < 0 }

// settle records that a repair has added closers, or taken some away.
func (p *cursor) settle(closer kind, added int) {
	surplus := p.surplus(closer)
	p.surpluses[closer] = surplus + added
}

// skipUntil skips tokens until stop is true of one that is not inside something skipped.
func (s *scanner) skipUntil(stop func() bool) {
	var open [kindCount]int
	depth := 0
	for ; s.tok.kind != tEOF; s.next() {
		k := s.tok.kind
		if open[k] > 0 {
			open[k]--
			depth--
			continue
		}
		escapes := k.isCloser() || k == tMain || (k.isDeclarator() || k == tIn) && open[tEnd] == 0
		if (depth == 0 || escapes) && stop() {
			return
		}
		if closer := s.dialect.closerOf(k); closer != tEOF {
			open[closer]++
			depth++
		}
	}
}

// An opening is a bracket or a keyword that waits for its closer.
type opening struct {
	token
	closer kind
}

func (p *cursor) open(closer kind) opening {
	o := p.await(p.tok, closer)
	p.next()
	return o
}

func (p *cursor) await(opener token, closer kind) opening {
	p.awaited[closer]++
	return opening{opener, closer}
}

// close parses the closer of something that holds one expression.
func (p *cursor) close(o opening) {
	if p.tok.kind != o.closer && !p.pastCloser(o.closer) && !p.lacks(o.closer) {
		p.fail(p.expected(p.dialect.quote(o.closer)))
		p.skipUntil(func() bool { return p.tok.kind == o.closer || p.pastCloser(o.closer) })
	}
	p.finish(o, true)
}

// finish takes the closer or reports that it is missing, which is a slip if its place is sure.
func (p *cursor) finish(o opening, sure bool) {
	p.awaited[o.closer]--
	if p.tok.kind != o.closer {
		p.reportUnclosed(o, sure)
		return
	}
	if p.tok.first && p.tok.indent < o.indent {
		p.suspect(o)
	}
	p.next()
}

func (p *cursor) suspect(o opening) {
	if o.Start > p.suspects[o.closer].Start {
		p.suspects[o.closer] = o.token
	}
}

// pastCloser reports whether the token belongs to a form around the one that closer would end.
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

// failStray fails at a token that nothing open can take, where what was expected.
func (p *cursor) failStray(what string) {
	switch k := p.tok.kind; {
	case k.isCloser():
		e := errorAt(diag.UnexpectedToken, p.tok.Range, "this %s has nothing to close", p.found()).help("%s", p.strayCloserHelp())
		if k == tRParen {
			e = p.blameOverrunBefore(e, tThen, tElse, tDo)
		}
		p.failOutOfStep(e)
		p.settle(k, -1)
	case k == tElse:
		e := errorAt(diag.UnexpectedToken, p.tok.Range, "this `else` belongs to no `if`").help("%s", p.strayElseHelp())
		p.failOutOfStep(p.blameOverrunBefore(e, tThen))
	case k == tOf && p.prevKind == tRBracket && p.dialect.bareCreation:
		p.fail(errorAt(diag.UnexpectedToken, p.tok.Range, "`of` can only follow the name of a type and one size").
			help("an array is `row [10] of 0`; for a table, declare an array of rows and make each row in a loop"))
	case k == tThen:
		p.failOutOfStep(errorAt(diag.UnexpectedToken, p.tok.Range, "this `then` belongs to no `if`").
			help("the form is `if c then a else b`"))
	case k == tIn || k == tDo || k == tTo || k == tComma || k.isDeclarator():
		p.failOutOfStep(p.expected(what))
	default:
		p.fail(p.expected(what))
	}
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
