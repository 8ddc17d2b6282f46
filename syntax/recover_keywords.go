package syntax

import (
	"maps"
	"slices"
	"strings"

	"bobcat/internal/lang/diag"
)

// Each guess at a misspelt keyword costs a whole parse, so there are few, and none in a huge file.
const maxGuessedErrors, maxGuessedText = 6, 1 << 20

// mendKeywords looks beside each error for a name such as `whlie`, and parses the file again
// with the keyword in its place. It keeps the guesses only if they explain errors away.
func mendKeywords(best mending) *File {
	current, after := best, Pos(-1)
	for range maxGuessedErrors {
		errors := current.unexplained()
		i := slices.IndexFunc(errors, func(d Diagnostic) bool {
			return d.Range.Start > after && (d.Code == diag.UnexpectedToken || d.Code == diag.BadSeparator)
		})
		if i < 0 || len(best.Source.Text) > maxGuessedText {
			break
		}
		after = errors[i].Range.Start
		if current = current.past(after, i); len(current.unexplained()) < len(best.unexplained()) {
			best = current
		}
	}
	return best.File
}

// past tries reading each name beside the error at pos as a keyword. It returns the first guess with which the
// parser gets past that error, or m if there is none. earlier is how many unexplained errors come before it.
func (m mending) past(pos Pos, earlier int) mending {
	d := dialects[m.Language]
	for _, name := range namesBeside(m.Source.Text, d, pos) {
		if m.claimed(name) {
			continue
		}
		for _, keyword := range d.keywordsNear(m.Source.Slice(name)) {
			respelt := maps.Clone(m.respellings)
			respelt[name.Start] = respelling{kind: keyword, end: name.End, typo: true}
			guess := m.with(guesses{respelt, m.claims})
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
	for k := range kindCount {
		if keyword := d.texts[k]; d.isKeyword(k) && (name == keyword || len(name) > 1 && diag.EditDistance(name, keyword) == 1) {
			near = append(near, k)
		}
	}
	return near
}

// reportTypo reports the token, which is a name that stands for its kind of keyword.
func (s *scanner) reportTypo() {
	keyword := s.dialect.texts[s.tok.kind]
	e := errorAt(diag.UnexpectedToken, s.tok.Range, "%s is not a keyword", quoted(s.word())).
		help("did you mean %s?", quoted(keyword)).replace(keyword)
	if !strings.EqualFold(s.word(), keyword) || keyword == "Main" {
		s.report(e)
		return
	}
	s.log.reportIn(construct{slip: "capitals"}, e.help("did you mean %s? Keywords are in lower case", quoted(keyword)))
}
