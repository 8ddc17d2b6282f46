package assist

import (
	"errors"
	"fmt"
	"slices"

	"bobcat/internal/lang/diag"
	"bobcat/internal/lang/names"
	"bobcat/syntax"
)

// Renamable returns the range of the name at pos, or why it cannot be renamed.
func (s *Snapshot) Renamable(pos syntax.Pos) (syntax.Range, error) {
	w, symbol := s.symbolAt(pos)
	switch {
	case w == nil:
		return syntax.Range{}, errors.New("there is no name here")
	case symbol == nil:
		return syntax.Range{}, fmt.Errorf("`%s` is not declared", w.text)
	case symbol.Predeclared():
		return syntax.Range{}, fmt.Errorf("`%s` is the language's own, so it cannot be renamed", w.text)
	}
	if doubt := s.doubtfulUse(symbol); doubt != nil {
		return syntax.Range{}, fmt.Errorf("an error hides what the `%s` on line %d stands for; mend that first", doubt.text, s.line(doubt))
	}
	return w.Range, nil
}

func (s *Snapshot) line(w *word) int { return s.File.Source.Line(w.Range.Start) }

// doubtfulUse returns a name that may or may not stand for the symbol, because of an error near it, or nil.
// A guessed meaning is trusted if no other declaration has that name.
func (s *Snapshot) doubtfulUse(symbol *names.Symbol) *word {
	ws, broken := s.words(), s.File.Diagnostics.HasErrors()
	var guess *word
	shared := false
	for i := range ws {
		w := &ws[i]
		switch {
		case w.text != symbol.Name || w.mention == nil:
		case w.symbol() == nil:
			// An unknown name could be the symbol only after a syntax error, or as a field of a record whose type is unknown.
			if isField := w.mention.Role == names.AsField; isField == (symbol.Kind == names.Field) && (broken || isField) {
				return w
			}
		case rivals(w.symbol().Kind, symbol.Kind):
			if shared = shared || w.symbol() != symbol; w.guessed && guess == nil {
				guess = w
			}
		}
	}
	if !shared {
		return nil
	}
	return guess
}

// rivals reports whether names of two kinds can stand in the same place.
func rivals(a, b names.Kind) bool { return a == b || isValue(a) && isValue(b) }

func isValue(k names.Kind) bool { return k != names.Type && k != names.Field }

// Rename returns the edits that rename what is named at pos. It tries them out, and refuses if any name
// would then stand for something else, or if the program would have a new error.
func (s *Snapshot) Rename(pos syntax.Pos, name string) ([]syntax.Edit, error) {
	if _, err := s.Renamable(pos); err != nil {
		return nil, err
	}
	if err := checkName(name, s.File.Language); err != nil {
		return nil, err
	}
	var edits []syntax.Edit
	for _, r := range s.References(pos) {
		edits = append(edits, syntax.Edit{Range: r.Range, Text: name})
	}
	trial := New(s.File.Source.Name, apply(s.Text(), edits), s.File.Language)
	d, fails := newError(s.Diagnostics, trial.Diagnostics)
	explainsItself := d.Code == diag.DuplicateName || d.Code == diag.BadNameCase // these say more than the capture that they cause
	if w := captured(s.words(), trial.words()); w != nil && !explainsItself {
		return nil, fmt.Errorf("the `%s` on line %d would then stand for a different `%s`", w.text, s.line(w), name)
	}
	if fails {
		return nil, fmt.Errorf("that would be an error: %s", d.Message)
	}
	return edits, nil
}

func checkName(name string, lang syntax.Language) error {
	if slices.Contains(lang.Keywords(), name) {
		return fmt.Errorf("`%s` is a keyword", name)
	}
	for token := range syntax.Parse("", []byte(name), lang).Tokens() {
		if token.Class == syntax.NameToken && token.Range == (syntax.Range{End: syntax.Pos(len(name))}) {
			return nil
		}
	}
	return fmt.Errorf("%q is not a name: one starts with a letter, and has only letters, digits and `_`", name)
}

// captured returns the first word that stands for another declaration after a renaming, or nil.
func captured(before, after words) *word {
	for i := range min(len(before), len(after)) {
		if before.declaration(i) != after.declaration(i) {
			return &before[i]
		}
	}
	return nil
}

// declaration returns the index of the word that declares word i. Unlike offsets, indexes survive a renaming.
func (ws words) declaration(i int) int {
	const unknown, predeclared = -1, -2
	switch symbol := ws[i].symbol(); {
	case symbol == nil:
		return unknown
	case symbol.Predeclared():
		return predeclared
	default:
		return ws.before(symbol.At.Start)
	}
}

// newError returns an error whose code is more frequent after a change than before it.
func newError(before, after syntax.Diagnostics) (syntax.Diagnostic, bool) {
	known := map[syntax.Code]int{}
	for _, d := range before {
		known[d.Code]++
	}
	for _, d := range after {
		if known[d.Code]--; known[d.Code] < 0 && d.Severity == syntax.SeverityError {
			return d, true
		}
	}
	return syntax.Diagnostic{}, false
}
