package format

import "bobcat/syntax"

func (p *printer) stream(s *syntax.Stream) {
	for _, stage := range s.Stages {
		p.stage(stage)
	}
	p.heading()
	p.until(syntax.Pos(len(p.source.Text)), p.step)
}

// heading writes `Name:`, the one place where Walter has no space before a colon.
func (p *printer) heading() {
	p.token(0)
	p.tight = true
	p.token(0)
}

func (p *printer) stage(s *syntax.Stage) {
	p.heading()
	p.place(0)
	b := p.open(0)
	for _, v := range s.Vars {
		p.item(&b, v.Range.Start, v.Init)
	}
	p.close(b, 0)
	p.place(0)
	p.arguments(0)
	p.token(p.step) // ->
	if len(s.Body.Items) == 1 {
		p.expr(s.Body.Items[0], p.step, 0)
	} else {
		p.steps(s.Body.Items, p.step)
	}
	p.until(s.Range.End, p.step)
	p.commentsBetween(p.step)
}
