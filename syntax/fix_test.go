package syntax_test

import (
	"slices"
	"testing"

	"bobcat/syntax"
)

// TestFixesMend applies each fix that a slip is offered, and expects the parser to have less to say.
func TestFixesMend(t *testing.T) {
	for _, lang := range syntax.Languages() {
		applied := 0
		programs := slips(t, lang)
		for _, h := range habits(t) {
			if h.lang == lang {
				programs = append(programs, slip{name: h.line, text: unmarked(h.programs[0])})
			}
		}
		for _, s := range programs {
			file := syntax.Parse(s.name, []byte(s.text), lang)
			for _, d := range file.Diagnostics {
				if len(d.Fix) == 0 {
					continue
				}
				text := file.Source.Text
				for _, edit := range slices.Backward(d.Fix) {
					text = text[:edit.Range.Start] + edit.Text + text[edit.Range.End:]
				}
				if left := syntax.Parse(s.name, []byte(text), lang).Diagnostics; len(left) >= len(file.Diagnostics) {
					t.Errorf("%s, %s: the fix for %q leaves %q in:\n%s", lang, s.name, d.Message, left[0].Message, text)
				}
				applied++
			}
		}
		if applied == 0 {
			t.Errorf("no slip in %s has a fix", lang)
		}
	}
}
