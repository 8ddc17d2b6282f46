package reduce

import (
	"regexp"
	"slices"
	"strings"

	"bobcat/internal/course/nodes"
	"bobcat/syntax"
)

// hoists put a part of an expression in the place of the whole.
func (p *program) hoists() []edit {
	var edits []edit
	if p.tree.Decls != nil {
		for _, f := range all[*syntax.FuncDecl](p) {
			edits = append(edits, replace(p.whole(), p.moved(f.Body.Span(), p.whole())))
		}
	}
	for _, outer := range all[syntax.Expr](p) {
		for _, inner := range nodes.Below[syntax.Expr](nodes.Children(outer), 1) {
			edits = append(edits, replace(outer.Span(), p.moved(inner.Span(), outer.Span())))
		}
		edits = append(edits, p.unwrappings(outer)...)
	}
	return edits
}

// printers show an integer, which lets go of the code that it took to see a wrong one.
var printers = map[syntax.Language][2]string{
	syntax.Bobcat: {"writei(", ")"},
	syntax.Kitty:  {"writei(", ")"},
	syntax.Hobbes: {"print(char(64 + (", ")))"},
	syntax.Tiger:  {"printi(", ")"},
	syntax.Walter: {"[", "];"},
}

// unwrappings replace a statement by the list inside it, or by one that prints an operation inside it.
func (p *program) unwrappings(outer syntax.Expr) []edit {
	var lists [][]syntax.Expr
	switch n := outer.(type) {
	case *syntax.Let:
		lists = append(lists, n.Body)
	case *syntax.If:
		for _, block := range nodes.Below[*syntax.Sequence](nodes.Of(n.Then, n.Else), 0) {
			lists = append(lists, block.Items)
		}
	case *syntax.Assign, *syntax.For, *syntax.While:
	default:
		return nil
	}
	var edits []edit
	for _, items := range lists {
		if len(items) > 1 {
			edits = append(edits, replace(outer.Span(), "("+p.moved(cut(spans(items), 0, len(items)).Range, outer.Span())+")"))
		}
	}
	printer := printers[p.Language]
	for _, operation := range nodes.Below[*syntax.Binary](nodes.Children(outer), 3) {
		edits = append(edits, replace(outer.Span(), printer[0]+p.text(operation.Range)+printer[1]))
	}
	return edits
}

// inlinings remove a variable or a function, and put its initialiser or body wherever its name stands.
func (p *program) inlinings() []edit {
	uses := map[string][]syntax.Range{}
	for _, name := range all[*syntax.Name](p) {
		uses[name.Text] = append(uses[name.Text], name.Range)
	}
	for _, call := range all[*syntax.Call](p) {
		uses[call.Func.Text] = append(uses[call.Func.Text], call.Range)
	}
	var edits []edit
	inline := func(decl syntax.Decl, removal ...splice) {
		if name, value := definition(decl); value != nil {
			for _, use := range uses[name] {
				removal = append(removal, splice{use, p.operand(value)})
			}
			edits = append(edits, edit{splices: removal})
		}
	}
	for i, decl := range p.tree.Decls {
		inline(decl, cut(spans(p.tree.Decls), i, i+1))
	}
	for _, let := range all[*syntax.Let](p) {
		for i, decl := range let.Decls {
			inline(decl, cut(spans(let.Decls), i, i+1))
		}
		if len(let.Decls) == 1 && len(let.Body) > 0 {
			body := cut(spans(let.Body), 0, len(let.Body))
			inline(let.Decls[0],
				splice{syntax.Range{Start: let.Range.Start, End: body.Start}, "("},
				splice{syntax.Range{Start: body.End, End: let.Range.End}, ")"})
		}
	}
	return edits
}

// operand returns an expression's text, in a form that can stand anywhere.
func (p *program) operand(x syntax.Expr) string {
	if len(nodes.Children(x)) == 0 {
		return p.text(x.Span())
	}
	return "(" + p.text(x.Span()) + ")"
}

func definition(decl syntax.Decl) (name string, value syntax.Expr) {
	switch d := decl.(type) {
	case *syntax.VarDecl:
		return d.Name.Text, d.Init
	case *syntax.FuncDecl:
		return d.Name.Text, d.Body
	}
	return "", nil
}

// simpleValues are offered everywhere, and the checker keeps those of the right type.
var simpleValues = map[syntax.Language][]string{
	syntax.Bobcat: {"()", "0", "1", "-1", "2", "true", "false", "'a'"},
	syntax.Kitty:  {"()", "0", "1", "-1", "2"},
	syntax.Hobbes: {"()", "0", "1", "-1", "2", `""`, `"a"`, "nil"},
	syntax.Tiger:  {"()", "0", "1", "-1", "2", `""`, `"a"`, "nil"},
	syntax.Walter: {"0", "1", "(-1)", "2", "true", "false"},
}

// constants put a simple value in the place of an expression.
func (p *program) constants() []edit {
	var edits []edit
	for _, x := range all[syntax.Expr](p) {
		if len(p.text(x.Span())) <= len("64") { // as simple as any
			continue
		}
		for _, value := range simpleValues[p.Language] {
			edits = append(edits, replace(x.Span(), value))
		}
	}
	for _, array := range all[*syntax.NewArray](p) {
		edits = append(edits, replace(array.Length.Span(), "1"), replace(array.Length.Span(), "6"))
	}
	for _, writes := range all[*syntax.Writes](p) {
		edits = append(edits, replace(writes.Text.Range, `"a"`))
	}
	return edits
}

// lineWidth is the longest text that tidying puts on one line.
const lineWidth = 64

var (
	identifier = regexp.MustCompile(`[A-Za-z]\w*`)
	// Blank lines, spaces that end a line, and Walter's empty statements.
	litter = regexp.MustCompile(`(?m)^[ ;]*\n| +$|;([ \n]*;)+`)
)

// tidyings shorten names, and join what fits on a line.
func (p *program) tidyings() []edit {
	edits := append(p.renamings(), replace(p.whole(), litter.ReplaceAllStringFunc(p.text(p.whole()), func(match string) string {
		return match[:len(match)-len(strings.TrimPrefix(match, ";"))]
	})))
	for _, node := range all[syntax.Node](p) {
		if line := strings.Join(strings.Fields(p.text(node.Span())), " "); len(line) <= lineWidth {
			edits = append(edits, replace(node.Span(), line))
		}
	}
	return edits
}

// renamings offer each word the first letter that is free. The checker turns down those that are keywords.
func (p *program) renamings() []edit {
	var words []string
	places := map[string][]syntax.Range{}
	for _, match := range identifier.FindAllStringIndex(p.tree.Source.Text, -1) {
		place := syntax.Range{Start: syntax.Pos(match[0]), End: syntax.Pos(match[1])}
		word := p.text(place)
		if places[word] = append(places[word], place); len(places[word]) == 1 {
			words = append(words, word)
		}
	}
	var edits []edit
	for _, word := range words {
		letters := strings.Split("abcdefghijklmnopqrstuvwxyz", "")
		if word[0] < 'a' {
			letters = strings.Split("FGHIJKLMNOPQRSTUVWXYZ", "")
		}
		if free := slices.IndexFunc(letters, func(letter string) bool { return places[letter] == nil }); free >= 0 {
			var e edit
			for _, place := range places[word] {
				e.splices = append(e.splices, splice{place, letters[free]})
			}
			edits = append(edits, e)
		}
	}
	return edits
}
