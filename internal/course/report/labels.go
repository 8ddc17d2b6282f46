package report

import (
	"cmp"
	"io/fs"
	"regexp"
	"slices"
	"strings"

	"bobcat/docs"
	"bobcat/internal/course/casefile"
	"bobcat/syntax"
)

// Each language's page has a table under the heading "Labels". A row names labels, and links to the sections
// that explain them. A language that builds on another sends the labels that it does not list to that one's table.
//
//	| `manual: Kitty 3`, `ruling: var` | [its initialiser](#scope), [`for` loops](bobcat.md#for-loops) |
//	| Any other | [As in Hobbes](hobbes.md#labels) |
const (
	labelsHeading = "\n## Labels\n"
	anyOtherLabel = "Any other"
)

var sectionLink = regexp.MustCompile(`\[(.+?)\]\(([\w.-]*)#([\w-]+)\)`)

// Place is a section of a page in docs/.
type Place struct {
	Page, Anchor string
	Quotation    string // words of the section, which are the text of the link to it
}

func (p Place) String() string { return "docs/" + p.Page + "#" + p.Anchor }

// Labels returns what c's rule rests on, such as "manual: Kitty 2.1" and "ruling: Integers".
func Labels(c casefile.Case) (labels []string) {
	for _, section := range c.Manual {
		labels = append(labels, "manual: "+section)
	}
	for _, topic := range c.Rulings {
		labels = append(labels, "ruling: "+topic)
	}
	return labels
}

// Places returns the sections that explain a label of one of the language's cases. A user's own label has none.
func Places(language syntax.Language, label string) []Place {
	return placesOn(docs.Pages, language.String()+".md", label)
}

func placesOn(pages fs.FS, page, label string) []Place {
	if places := listedPlaces(pages, page, label); places != nil {
		return places
	}
	for _, other := range linksInRow(pages, page, anyOtherLabel) {
		if places := listedPlaces(pages, other.Page, label); places != nil {
			return places
		}
	}
	return nil
}

// listedPlaces looks label up on one page. A part of a manual's section that has no row takes the
// section's row: "manual: Bobcat 5 abs" takes that of "manual: Bobcat 5".
func listedPlaces(pages fs.FS, page, label string) []Place {
	places := linksInRow(pages, page, "`"+label+"`")
	if places == nil && strings.HasPrefix(label, "manual: ") {
		return listedPlaces(pages, page, label[:strings.LastIndex(label, " ")])
	}
	return places
}

// linksInRow returns the links of the row, in page's table of labels, whose first cell holds key.
func linksInRow(pages fs.FS, page, key string) (places []Place) {
	text, _ := fs.ReadFile(pages, page) // a language with no page has no table
	_, table, _ := strings.Cut(string(text), labelsHeading)
	for line := range strings.Lines(table) {
		first, links, _ := strings.Cut(line, " | ")
		if strings.HasPrefix(first, "|") && strings.Contains(strings.ReplaceAll(first, `\|`, "|"), key) {
			for _, link := range sectionLink.FindAllStringSubmatch(links, -1) {
				places = append(places, Place{Page: cmp.Or(link[2], page), Anchor: link[3], Quotation: link[1]})
			}
			break
		}
	}
	return places
}

// placesToRead returns the places for all of c's labels, each once.
func placesToRead(c casefile.Case) []string {
	all := []string{}
	for _, label := range Labels(c) {
		for _, place := range Places(c.Language, label) {
			if !slices.Contains(all, place.String()) {
				all = append(all, place.String())
			}
		}
	}
	return all
}
