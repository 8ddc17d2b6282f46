package syntax

import (
	"slices"

	"bobcat/internal/lang/diag"
)

// guesses are what is assumed about a file's slips when it is parsed again.
type guesses struct {
	respellings respellings
	claims      []claim
}

// respellings gives, by where they start, the pieces of text that are to be read as something else.
type respellings map[Pos]respelling

type respelling struct {
	kind kind
	end  Pos
	typo bool // it is a misspelt keyword, and no claim reports it
}

func (g *guesses) claimed(at Range) bool {
	return slices.ContainsFunc(g.claims, func(c claim) bool { return c.covers(at) })
}

func (g *guesses) isFree(r Range) bool {
	return !slices.ContainsFunc(g.claims, func(c claim) bool { return c.Start < r.End && r.Start < c.End })
}

// A mending is a file that was parsed with some guesses.
type mending struct {
	*File
	guesses
}

// mend explains the errors that come from the habits of other languages, and from misspelt keywords.
func mend(file *File) *File {
	if file.Source.Text == "" {
		return file
	}
	return mendKeywords(mendHabits(mending{file, guesses{respellings: respellings{}}}))
}

func (m mending) with(g guesses) mending {
	file, _ := parseAs(m.Source, m.Language, m.mode, g)
	return mending{file, g}
}

// unexplained returns the errors that no guess accounts for.
func (m mending) unexplained() Diagnostics {
	var errors Diagnostics
	last := Pos(-1) // a typo explains only the first error at its place
	for _, d := range m.Diagnostics {
		at := d.Range.Start
		if d.Severity == diag.Error && !m.claimed(d.Range) && (!m.respellings[at].typo || at == last) {
			errors = append(errors, d)
		}
		last = at
	}
	return errors
}

// scanRespelt applies the respellings that start here, and reports whether one of them gave a token.
func (s *scanner) scanRespelt() bool {
	for s.respellings[s.pos].kind == tSkipped {
		s.pos = s.respellings[s.pos].end
		s.skipBlanks()
	}
	r, found := s.respellings[s.pos]
	if found {
		s.tok.Range, s.tok.kind, s.pos = between(s.pos, r.end), r.kind, r.end
	}
	if r.typo {
		s.reportTypo()
	} else if r.kind == tRefused && s.log != nil {
		s.log.abandoned = true
	}
	return found
}
