package reduce

import (
	"bytes"
	"slices"
	"strings"

	"bobcat/internal/course/nodes"
	"bobcat/syntax"
)

// deletions remove runs of items from every list, and lines from the input.
func (p *program) deletions() []edit {
	edits := []edit{{plain: true}}
	if smallest := smallestPrograms[p.Language]; len(smallest) < len(p.Source) {
		edits = append(edits, edit{splices: []splice{{p.whole(), smallest}}, input: func() []byte { return nil }, plain: true})
	}
	for _, list := range p.lists() {
		chunks(len(list), func(i, j int) { edits = append(edits, edit{splices: []splice{cut(list, i, j)}}) })
	}
	lines := p.inputLines()
	chunks(len(lines), func(i, j int) {
		edits = append(edits, edit{input: func() []byte { return bytes.Join(slices.Concat(lines[:i], lines[j:]), nil) }})
	})
	return slices.Concat(edits, p.commentDeletions(), p.elseDeletions(), p.parameterDeletions(), p.fieldDeletions(), p.pipelineEdits())
}

// smallestPrograms settle in one test the case of an implementation that fails on everything.
var smallestPrograms = map[syntax.Language]string{
	syntax.Bobcat: "()",
	syntax.Kitty:  "()",
	syntax.Hobbes: "()",
	syntax.Tiger:  "()",
	syntax.Walter: "F: {} [] -> []\nMain: stdin >> F >> stdout",
}

func (p *program) lists() [][]syntax.Range {
	lists := [][]syntax.Range{spans(nodes.Children(p.tree))}
	for _, node := range all[syntax.Node](p) {
		switch n := node.(type) {
		case *syntax.Sequence:
			lists = append(lists, spans(n.Items))
		case *syntax.Let:
			lists = append(lists, spans(n.Decls), spans(n.Body))
		case *syntax.Row:
			lists = append(lists, spans(n.Columns))
		case *syntax.Stage:
			lists = append(lists, p.stateSpans(n))
		}
	}
	return lists
}

func (p *program) commentDeletions() []edit {
	var edits []edit
	chunks(len(p.tree.Comments), func(i, j int) {
		var e edit
		for _, comment := range p.tree.Comments[i:j] {
			e.splices = append(e.splices, splice{Range: p.including(comment.Range, " \n")})
		}
		edits = append(edits, e)
	})
	return edits
}

// including extends a range over any of these characters that follow it.
func (p *program) including(r syntax.Range, characters string) syntax.Range {
	rest := p.tree.Source.Text[r.End:max(r.End, p.whole().End)]
	r.End += syntax.Pos(len(rest) - len(strings.TrimLeft(rest, characters)))
	return r
}

func (p *program) elseDeletions() []edit {
	var edits []edit
	for _, n := range all[*syntax.If](p) {
		if n.Else != nil {
			edits = append(edits, replace(syntax.Range{Start: n.Then.Span().End, End: n.Else.Span().End}, ""))
		}
	}
	return edits
}

// parameterDeletions remove a parameter, with its argument in every call.
func (p *program) parameterDeletions() []edit {
	var edits []edit
	calls := all[*syntax.Call](p)
	for _, f := range all[*syntax.FuncDecl](p) {
		lists := [][]syntax.Range{typedSpans(f.Params)}
		for _, call := range calls {
			if call.Func.Text == f.Name.Text {
				lists = append(lists, spans(call.Args))
			}
		}
		edits = append(edits, columnDeletions(lists)...)
	}
	return edits
}

// fieldDeletions remove a field, with its value in every new record that has as many.
func (p *program) fieldDeletions() []edit {
	var edits []edit
	for _, t := range all[*syntax.TypeDecl](p) {
		lists := [][]syntax.Range{typedSpans(t.Fields)}
		for _, record := range all[*syntax.NewRecord](p) {
			var values []syntax.Range
			for i, f := range record.Fields {
				if i < len(t.Fields) && f.Name.Text == t.Fields[i].Name.Text {
					values = append(values, syntax.Range{Start: f.Name.Range.Start, End: f.Value.Span().End})
				}
			}
			lists = append(lists, values)
		}
		edits = append(edits, columnDeletions(lists)...)
	}
	return edits
}

// columnDeletions returns, for each item of the first list, the edit that removes it from all lists of that length.
func columnDeletions(lists [][]syntax.Range) []edit {
	edits := make([]edit, len(lists[0]))
	for i := range edits {
		for _, list := range lists {
			if len(list) == len(edits) {
				edits[i].splices = append(edits[i].splices, cut(list, i, i+1))
			}
		}
	}
	return edits
}
