package reduce

import (
	"slices"

	"bobcat/syntax"
)

func nodesOf[N syntax.Node](items ...N) []syntax.Node {
	nodes := make([]syntax.Node, len(items))
	for i, item := range items {
		nodes[i] = item
	}
	return slices.DeleteFunc(nodes, func(n syntax.Node) bool { return n == nil })
}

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

// children returns the expressions and declarations directly inside a node.
func children(node syntax.Node) []syntax.Node {
	switch n := node.(type) {
	case *syntax.Unary:
		return nodesOf(n.X)
	case *syntax.Binary:
		return nodesOf(n.X, n.Y)
	case *syntax.Assign:
		return nodesOf(n.Target, n.Value)
	case *syntax.Select:
		return nodesOf(n.Record)
	case *syntax.Index:
		return nodesOf(n.Array, n.Index)
	case *syntax.Call:
		return nodesOf(n.Args...)
	case *syntax.Sequence:
		return nodesOf(n.Items...)
	case *syntax.If:
		return nodesOf(n.Cond, n.Then, n.Else)
	case *syntax.While:
		return nodesOf(n.Cond, n.Body)
	case *syntax.For:
		return nodesOf(n.From, n.To, n.Body)
	case *syntax.Let:
		return append(nodesOf(n.Decls...), nodesOf(n.Body...)...)
	case *syntax.NewRecord:
		var values []syntax.Node
		for _, f := range n.Fields {
			values = append(values, f.Value)
		}
		return values
	case *syntax.NewArray:
		return nodesOf(n.Init) // an edit inside the length could ask for gigabytes
	case *syntax.Row:
		return nodesOf(n.Columns...)
	case *syntax.VarDecl:
		return nodesOf(n.Init)
	case *syntax.FuncDecl:
		return nodesOf(n.Body)
	case *syntax.Stage:
		return append(nodesOf(n.Vars...), n.Body)
	}
	return nil
}

// below returns the nodes of one type among roots and down to the given depth under them.
func below[N syntax.Node](roots []syntax.Node, depth int) []N {
	var found []N
	for ; depth >= 0 && len(roots) > 0; depth-- {
		var next []syntax.Node
		for _, node := range roots {
			if n, ok := node.(N); ok {
				found = append(found, n)
			}
			next = append(next, children(node)...)
		}
		roots = next
	}
	return found
}

const anyDepth = 1 << 30

func (p *program) roots() []syntax.Node {
	if p.tree.Stream != nil {
		return nodesOf(p.tree.Stream.Stages...)
	}
	return append(nodesOf(p.tree.Decls...), nodesOf(p.tree.Body)...)
}

// all returns the program's nodes of one type, outermost first.
func all[N syntax.Node](p *program) []N { return below[N](p.roots(), anyDepth) }
