package assist

import (
	"slices"
	"sort"
	"strings"

	"bobcat/internal/lang/ir"
	"bobcat/internal/lang/names"
	"bobcat/syntax"
)

// Description tells what a name is.
type Description struct {
	Heading string   // its declaration without the value or the body, as code
	Params  []string // of a function, as they stand in the Heading
	Comment string   // the author's, as plain text
	Manual  string   // for a library function, as Markdown
}

// Hover describes the name at pos, and returns its range.
func (s *Snapshot) Hover(pos syntax.Pos) (Description, syntax.Range, bool) {
	w, symbol := s.symbolAt(pos)
	if symbol == nil {
		return Description{}, syntax.Range{}, false
	}
	return s.describe(symbol), w.Range, true
}

// describe reads the declaration's words, because after a syntax error it may have no node in the tree.
func (s *Snapshot) describe(symbol *names.Symbol) Description {
	if symbol.Library != nil {
		return describeLibrary(s.File.Language, symbol.Name)
	}
	if symbol.Predeclared() {
		return Description{Heading: "type " + symbol.Name}
	}
	ws, colon := s.words(), ": "
	if s.File.Language == syntax.Walter {
		colon = " : "
	}
	i := ws.before(symbol.At.Start)
	d := Description{Heading: symbol.Name, Comment: s.commentOn(i)}
	switch {
	case symbol.Kind == names.Type:
		d.Heading = "type " + d.Heading + ws.definition(i+2)
	case symbol.Kind == names.Function && s.File.Language == syntax.Walter:
		pattern := i + 1 + slices.IndexFunc(ws[i:], func(w word) bool { return w.text == "[" })
		d.Heading += ": [" + strings.Join(ws.typedNames(pattern, colon), ", ") + "]"
	case symbol.Kind == names.Function:
		d.Params = ws.typedNames(i+2, colon)
		closer := i + 2 + max(4*len(d.Params)-1, 0) // a parameter is three words and a comma
		d.Heading = "function " + d.Heading + "(" + strings.Join(d.Params, ", ") + ")" + ws.annotation(closer+1, colon)
	case ws.text(i+1) == ":":
		d.Heading += ws.annotation(i+1, colon)
	case symbol.Type != nil && symbol.Type != ir.Invalid:
		d.Heading += colon + symbol.Type.Name
	}
	if symbol.Kind == names.Variable && s.File.Language != syntax.Walter {
		d.Heading = "var " + d.Heading
	}
	return d
}

// annotation returns the `: type` that starts at word i, or "".
func (ws words) annotation(i int, colon string) string {
	if ws.text(i) != ":" || i+1 == len(ws) || ws[i+1].mention == nil {
		return ""
	}
	return colon + ws[i+1].text
}

// typedNames reads `a: int, b: int` from word i on.
func (ws words) typedNames(i int, colon string) (list []string) {
	for ; ws.annotation(i+1, colon) != "" && ws[i].Class == syntax.NameToken; i += 4 {
		if list = append(list, ws[i].text+ws.annotation(i+1, colon)); ws.text(i+3) != "," {
			break
		}
	}
	return list
}

// definition reads what a type is declared as, from word i on.
func (ws words) definition(i int) string {
	switch {
	case ws.text(i) == "{":
		return " = {" + strings.Join(ws.typedNames(i+1, ": "), ", ") + "}"
	case ws.text(i) == "array":
		return " = array of " + ws.text(i+2)
	case i < len(ws) && ws[i].Class == syntax.NameToken:
		return " = " + ws[i].text
	}
	return ""
}

// commentOn returns the comments straight above the declaration whose name is word i.
// If there are none, and the declaration starts its line, it returns the next comment on that line.
func (s *Snapshot) commentOn(i int) string {
	ws, source := s.words(), s.File.Source
	if _, declares := declarers[ws.text(i-1)]; declares && ws[i-1].Class == syntax.KeywordToken {
		i--
	}
	start := ws[i].Range.Start
	var previous syntax.Pos // the end of the word before
	if i > 0 {
		previous = ws[i-1].Range.End
	}
	standsApart := func(pos syntax.Pos) bool { // from the code before it
		return i == 0 || ws[i-1].text == "let" || source.Line(pos) > source.Line(previous)
	}
	comments := s.File.Comments
	next := sort.Search(len(comments), func(n int) bool { return comments[n].Range.Start > start })
	first := next
	for below := start; first > 0; first-- {
		c := comments[first-1].Range
		if c.Start < previous || source.Line(below)-source.Line(c.End) > 1 || !standsApart(c.Start) {
			break
		}
		below = c.Start
	}
	if first == next && next < len(comments) && standsApart(start) && ws[i].text != "for" && source.Line(comments[next].Range.Start) == source.Line(start) {
		next++
	}
	return prose(comments[first:next])
}

// prose joins comments, without the indentation of their lines or a column of stars.
func prose(comments []syntax.Comment) string {
	var lines []string
	for _, c := range comments {
		for line := range strings.SplitSeq(c.Text, "\n") {
			if line = strings.TrimSpace(line); line == "*" || strings.HasPrefix(line, "* ") {
				line = strings.TrimSpace(line[1:])
			}
			lines = append(lines, line)
		}
	}
	return strings.TrimSpace(strings.Join(lines, "\n"))
}
