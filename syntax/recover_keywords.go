package syntax

import (
	"maps"
	"slices"
	"strings"

	"bobcat/internal/lang/diag"
)

// respellings gives, by where they start, the names that are to be read as keywords.
type respellings map[Pos]kind

// Each guess at a misspelt keyword costs a whole parse, so there are few, and none in a huge file.
const (
	maxGuessedErrors = 6
	maxGuessedText   = 1 << 20
)

// A mending is a file that was parsed with some respellings.
type mending struct {
	*File
	respellings
}

// mendKeywords looks beside each error for a name such as `whlie`, and parses the file again
// with the keyword in its place. It keeps the guesses only if they explain errors away.
func mendKeywords(file *File) *File {
	if len(file.Source.Text) > maxGuessedText {
		return file
	}
	best := mending{file, respellings{}}
	current, after := best, Pos(-1)
	for range maxGuessedErrors {
		errors := current.unexplained()
		i := slices.IndexFunc(errors, func(d Diagnostic) bool {
			return d.Range.Start > after && (d.Code == diag.UnexpectedToken || d.Code == diag.BadSeparator)
		})
		if i < 0 {
			break
		}
		after = errors[i].Range.Start
		if current = current.past(after, i); len(current.unexplained()) < len(best.unexplained()) {
			best = current
		}
	}
	return best.File
}

// unexplained returns the errors other than the respellings.
func (m mending) unexplained() Diagnostics {
	var errors Diagnostics
	last := Pos(-1) // a respelling explains only the first error at its place
	for _, d := range m.Diagnostics {
		if _, respelt := m.respellings[d.Range.Start]; d.Severity == diag.Error && (!respelt || d.Range.Start == last) {
			errors = append(errors, d)
		}
		last = d.Range.Start
	}
	return errors
}

// past tries keywords for the names beside the error at pos, and returns the first guess with which
// the parser gets further, or else m. The file has the given number of unexplained errors before that one.
func (m mending) past(pos Pos, earlier int) mending {
	d := dialects[m.Language]
	for _, name := range namesBeside(m.Source.Text, d, pos) {
		for _, keyword := range d.keywordsNear(m.Source.Slice(name)) {
			guess := mending{respellings: maps.Clone(m.respellings)}
			guess.respellings[name.Start] = keyword
			guess.File, _ = parseAs(m.Source, m.Language, 0, guess.respellings)
			if rest := guess.unexplained(); len(rest) <= earlier || rest[earlier].Range.Start > max(pos, name.End+1) {
				return guess
			}
		}
	}
	return m
}

// namesBeside returns the tokens on either side of pos that are names.
func namesBeside(text string, d *dialect, pos Pos) []Range {
	s := scanner{dialect: d, text: text}
	var before token
	for s.next(); s.tok.kind != tEOF && s.tok.Start < pos; s.next() {
		before = s.tok
	}
	var names []Range
	for _, t := range []token{before, s.tok} {
		if t.kind == tName && !t.reported {
			names = append(names, t.Range)
		}
	}
	return names
}

// keywordsNear returns the keywords that differ from name in case, or by one slip of the fingers.
func (d *dialect) keywordsNear(name string) []kind {
	var near []kind
	name = strings.ToLower(name)
	for k := tArray; k < kindCount; k++ {
		if keyword := d.texts[k]; name == keyword || keyword != "" && len(name) > 1 && diag.EditDistance(name, keyword) == 1 {
			near = append(near, k)
		}
	}
	return near
}

// respell reports the name that is being scanned, and returns the keyword that it stands for.
func (s *scanner) respell(keyword kind) kind {
	s.report(errorAt(diag.UnexpectedToken, s.scanned(), "%s is not a keyword", quoted(s.text[s.tok.Start:s.pos])).
		help("did you mean %s?", s.dialect.quote(keyword)).replace(s.dialect.texts[keyword]))
	return keyword
}
