package manual

import (
	"slices"
	"strings"
	"testing"

	"bobcat/conformance"
	"bobcat/internal/course/report"
)

// Every label of a built-in case needs a row in the table under "Labels" on its language's page; see
// internal/course/report/labels.go for the form. The text of each link there must be a quotation from the section
// that it leads to, and a ruling must lead to a section that has a †, so a rule cannot move away from its label.
func TestLabelsLeadToTheirRules(t *testing.T) {
	cases, err := conformance.Load()
	must(t, err)
	checked := map[string]bool{}
	for _, c := range cases {
		for _, label := range report.Labels(c) {
			if name := c.Language.String() + "'s `" + label + "`"; !checked[name] {
				checked[name] = true
				checkPlaces(t, name, report.Places(c.Language, label), strings.HasPrefix(label, "ruling:"))
			}
		}
	}
}

func checkPlaces(t *testing.T, label string, places []report.Place, isRuling bool) {
	t.Helper()
	if len(places) == 0 {
		t.Errorf("%s is not in the table of labels on that language's page", label)
		return
	}
	marked := false
	for _, place := range places {
		section := readPage(t, "docs/"+place.Page).section(place.Anchor)
		if !strings.Contains(plainWords(section), plainWords(place.Quotation)) {
			t.Errorf("%s leads to %s, which does not exist or does not say %q", label, place, place.Quotation)
		}
		marked = marked || strings.Contains(section, "†")
	}
	if isRuling && !marked {
		t.Errorf("%s leads to %s, where no ruling is marked with †", label, places)
	}
}

// section returns the heading with this anchor, and the prose below it with that of its subsections.
func (p page) section(anchor string) string {
	i := slices.Index(p.anchors(), anchor)
	if i < 0 {
		return ""
	}
	headings := heading.FindAllStringIndex(p.prose, -1)
	level := func(at []int) int { return strings.Index(p.prose[at[0]:], " ") }
	for _, next := range headings[i+1:] {
		if level(next) <= level(headings[i]) {
			return p.prose[headings[i][0]:next[0]]
		}
	}
	return p.prose[headings[i][0]:]
}

// plainWords drops what a quotation need not keep: capitals, line breaks and the marks around code.
func plainWords(text string) string {
	return strings.Join(strings.Fields(strings.ToLower(strings.ReplaceAll(text, "`", ""))), " ")
}
