package reduce

import (
	"slices"

	"bobcat/internal/course/nodes"
	"bobcat/syntax"
)

func spans[N syntax.Node](items []N) []syntax.Range {
	ranges := make([]syntax.Range, len(items))
	for i, item := range items {
		ranges[i] = item.Span()
	}
	return ranges
}

func typedSpans(items []syntax.TypedName) []syntax.Range {
	ranges := make([]syntax.Range, len(items))
	for i, item := range items {
		ranges[i] = syntax.Range{Start: item.Name.Range.Start, End: item.Type.Range.End}
	}
	return ranges
}

// all returns the program's nodes of one type, outermost first.
// It leaves out those in an array's length, where an edit could ask for gigabytes.
func all[N syntax.Node](p *program) []N {
	roots, inLength := nodes.Children(p.tree), map[syntax.Node]bool{}
	for _, array := range nodes.Within[*syntax.NewArray](roots...) {
		for _, n := range nodes.Within[syntax.Node](array.Length) {
			inLength[n] = true
		}
	}
	return slices.DeleteFunc(nodes.Within[N](roots...), func(n N) bool { return inLength[n] })
}
