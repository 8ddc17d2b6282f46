package syntax

import "slices"

// silentCopy returns a scanner that goes on from here, and reports nothing.
func (s *scanner) silentCopy() scanner {
	ahead := *s
	ahead.log = nil
	return ahead
}

// lookAhead runs look on a copy of the scanner. It only ever serves to explain an error, so
// once it has read the file several times over it gives up, to keep the time linear.
func (p *cursor) lookAhead(look func(ahead *scanner)) {
	if p.lookedAt > 4*len(p.text)+1<<16 {
		return
	}
	ahead := p.silentCopy()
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
		ahead := p.silentCopy()
		ahead.next()
		p.peeked.second = ahead.tok.kind
		ahead.next()
		p.peeked.third, p.peeked.from = ahead.tok.kind, p.pos
	}
	return p.peeked.second, p.peeked.third
}

func (p *cursor) followedBy(kinds ...kind) bool {
	second, _ := p.peek()
	return slices.Contains(kinds, second)
}

// surplus counts a closer in the whole file, less the openers that need it: -1 for `)` in `f(g(x)`. That tells
// a missing bracket from one that only comes later. For any other token, such as `function`, it is the plain count.
func (p *cursor) surplus(closer kind) int {
	if p.surpluses == nil {
		p.surpluses = p.countSurpluses()
	}
	return p.surpluses[closer]
}

func (p *cursor) countSurpluses() *[kindCount]int {
	var counts [kindCount]int
	all := scanner{dialect: p.dialect, text: p.text, mode: p.mode, respellings: p.respellings}
	for all.next(); all.tok.kind != tEOF; all.next() {
		counts[all.tok.kind]++
	}
	counts[tRParen] -= counts[tLParen]
	counts[tRBracket] -= counts[tLBracket]
	counts[tRBrace] -= counts[tLBrace]
	counts[tEnd] -= counts[tLet] + counts[tBegin]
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

// skipUntil skips tokens until stop is true. It skips a bracket or a `let` whole, without asking stop inside it,
// unless a token such as the wrong closer shows that it was never closed.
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
		outside := k.isCloser() || k == tMain || (k.isDeclarator() || k == tIn) && open[tEnd] == 0
		if (depth == 0 || outside) && stop() {
			return
		}
		if closer := s.dialect.closerOf(k); closer != tEOF {
			open[closer]++
			depth++
		}
	}
}
