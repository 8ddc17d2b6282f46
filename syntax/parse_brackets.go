package syntax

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
		e := p.expected(p.dialect.quote(o.closer))
		if p.tok.kind == tThen {
			e.help(strayThenHelp)
		}
		p.fail(e)
		p.skipUntil(func() bool { return p.tok.kind == o.closer || p.pastCloser(o.closer) })
	}
	p.finish(o, true)
}

// finish takes the closer, or reports that it is missing. If the caller is sure that it belongs just here,
// the parser goes on as if it were there. Otherwise the parser is lost.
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
