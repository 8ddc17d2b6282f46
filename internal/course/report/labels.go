package report

import (
	_ "embed"
	"encoding/json"
	"slices"
	"strings"
	"sync"

	"bobcat/internal/course/casefile"
)

// placesJSON holds the tables under "Labels" on the languages' pages.
// "go test ./internal/dev/manual -run Labels -update" makes it from those.
//
//go:embed places.json
var placesJSON []byte

// A labelTable says where the labels of one language's cases are explained.
type labelTable struct {
	Places map[string][]string // by label, such as docs/kitty.md#scope
	Base   string              // the language whose table serves for the other labels, if there is one
}

var labelTables = sync.OnceValue(func() (byLanguage map[string]labelTable) {
	_ = json.Unmarshal(placesJSON, &byLanguage) // the tests read the same file
	return byLanguage
})

// find gives a part of a manual's section the section's places, unless it has its own:
// "manual: Bobcat 5 abs" takes those of "manual: Bobcat 5".
func (t labelTable) find(label string) []string {
	if t.Places[label] == nil && strings.HasPrefix(label, "manual: ") {
		return t.find(label[:strings.LastIndex(label, " ")])
	}
	return t.Places[label]
}

// labelsOf returns what c's rule rests on, such as "manual: Kitty 2.1" and "ruling: Integers".
func labelsOf(c casefile.Case) (labels []string) {
	for _, section := range c.Manual {
		labels = append(labels, "manual: "+section)
	}
	for _, topic := range c.Rulings {
		labels = append(labels, "ruling: "+topic)
	}
	return labels
}

// placesToRead returns the sections that explain c's labels, each once. A user's own label has none.
func placesToRead(c casefile.Case) []string {
	all, table := []string{}, labelTables()[c.Language.String()]
	for _, label := range labelsOf(c) {
		places := table.find(label)
		if places == nil {
			places = labelTables()[table.Base].find(label)
		}
		for _, place := range places {
			if !slices.Contains(all, place) {
				all = append(all, place)
			}
		}
	}
	return all
}
