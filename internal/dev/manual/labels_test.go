package manual

import (
	"bytes"
	"cmp"
	"encoding/json"
	"flag"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"bobcat/syntax"
)

var update = flag.Bool("update", false, "rewrite the harness's copy of the tables of labels")

// Each language's page has a table under the heading "Labels". A row names labels, and links to the sections
// that explain them. A language that builds on another sends the labels that it does not list to that one's table.
//
//	| `manual: Kitty 3`, `ruling: var` | [its initialiser](#scope), [`for` loops](bobcat.md#for-loops) |
//	| Any other | [As in Hobbes](hobbes.md#labels) |
var (
	quotedLabel = regexp.MustCompile("`([^`]+)`")
	sectionLink = regexp.MustCompile(`\[(.+?)\]\(([\w.-]*)#([\w-]+)\)`)
)

type labelTable struct {
	Places map[string][]string
	Base   string
}

// The text of each link must be a quotation from the section that it leads to, and a ruling must
// lead to a section that has a †, so a rule cannot move away from its label.
func TestLabelsLeadToTheirRules(t *testing.T) {
	tables := map[string]labelTable{}
	for _, language := range syntax.Languages() {
		tables[language.String()] = readLabels(t, language.String()+".md")
	}
	want, err := json.MarshalIndent(tables, "", "\t")
	must(t, err)
	want = append(want, '\n')
	const path = "../../course/report/places.json"
	if *update {
		must(t, os.WriteFile(path, want, 0o666))
	}
	if got, err := os.ReadFile(path); err != nil || !bytes.Equal(got, want) {
		t.Errorf("%s is out of date; run go test ./internal/dev/manual -run Labels -update", path)
	}
}

func readLabels(t *testing.T, name string) labelTable {
	table := labelTable{Places: map[string][]string{}}
	for line := range strings.Lines(readPage(t, "docs/"+name).section("labels")) {
		first, rest, _ := strings.Cut(line, " | ")
		links := sectionLink.FindAllStringSubmatch(rest, -1)
		if first == "| Any other" {
			table.Base = strings.TrimSuffix(links[0][2], ".md")
		}
		for _, quoted := range quotedLabel.FindAllStringSubmatch(first, -1) {
			label, marked := strings.ReplaceAll(quoted[1], `\|`, "|"), false
			for _, link := range links {
				quotation, page, anchor := link[1], "docs/"+cmp.Or(link[2], name), link[3]
				section := readPage(t, page).section(anchor)
				if !strings.Contains(plainWords(section), plainWords(quotation)) {
					t.Errorf("%s: `%s` leads to %s#%s, which does not exist or does not say %q", name, label, page, anchor, quotation)
				}
				marked = marked || strings.Contains(section, "†")
				table.Places[label] = append(table.Places[label], page+"#"+anchor)
			}
			if strings.HasPrefix(label, "ruling:") && !marked {
				t.Errorf("%s: `%s` leads to no section in which a ruling is marked with †", name, label)
			}
		}
	}
	return table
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
