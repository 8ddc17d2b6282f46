package report

import (
	"html/template"
	"regexp"
	"strings"
	"sync"

	"github.com/russross/blackfriday/v2"

	"bobcat/docs"
	"bobcat/internal/course/casefile"
)

// A section is a part of a language's page. A report carries those that it refers to, since its reader may have no others.
type section struct {
	ID, Title string
	markdown  string
	level     int
}

// HTML returns the text without its links, which would lead nowhere.
func (s *section) HTML() template.HTML {
	text := regexp.MustCompile(`(?s)\[([^\[\]]*)\]\([\w./#-]*(?:#|\.md|/)[\w./#-]*\)`).ReplaceAllString(s.markdown, "$1")
	text = regexp.MustCompile(`(?m)^\|.*`).ReplaceAllStringFunc(text, func(row string) string { return strings.ReplaceAll(row, `\|`, pipe) })
	html := blackfriday.Run([]byte(text), blackfriday.WithExtensions(blackfriday.Tables|blackfriday.FencedCode|blackfriday.NoIntraEmphasis),
		blackfriday.WithRenderer(blackfriday.NewHTMLRenderer(blackfriday.HTMLRendererParameters{HeadingLevelOffset: 1})))
	return template.HTML(strings.ReplaceAll(string(html), pipe, "|")) // the pages are our own
}

// pipe stands in for a table's \|, whose backslash the library would leave in a piece of code.
const pipe = "\uE000"

// sections holds every section by its place, such as docs/kitty.md#scope. Each includes its subsections.
var sections = sync.OnceValue(func() map[string]*section {
	all := map[string]*section{}
	heading, notInAnchor := regexp.MustCompile(`^(#+) (.*)`), regexp.MustCompile(`[^\w -]`)
	pages, _ := docs.Languages.ReadDir(".") // they are built in
	for _, page := range pages {
		text, _ := docs.Languages.ReadFile(page.Name())
		language := strings.TrimSuffix(page.Name(), ".md")
		var open []*section
		inCode := false
		for line := range strings.Lines(strings.ReplaceAll(string(text), "\r\n", "\n")) {
			inCode = inCode != strings.HasPrefix(line, "```")
			m := heading.FindStringSubmatch(line)
			for m != nil && !inCode && len(open) > 0 && open[len(open)-1].level >= len(m[1]) {
				open = open[:len(open)-1]
			}
			for _, s := range open {
				s.markdown += line
			}
			if m != nil && !inCode && len(m[1]) > 1 {
				anchor := strings.ReplaceAll(notInAnchor.ReplaceAllString(strings.ToLower(m[2]), ""), " ", "-")
				title := strings.ToUpper(language[:1]) + language[1:] + ": " + strings.ReplaceAll(m[2], "`", "")
				open = append(open, &section{ID: "rule-" + language + "-" + anchor, Title: title, level: len(m[1])})
				all["docs/"+page.Name()+"#"+anchor] = open[len(open)-1]
			}
		}
	}
	return all
})

func sectionsOf(c casefile.Case) (found []*section) {
	for _, place := range placesToRead(c) {
		if s := sections()[place]; s != nil {
			found = append(found, s)
		}
	}
	return found
}
