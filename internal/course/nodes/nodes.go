// Package nodes finds the nodes of a syntax tree.
package nodes

import (
	"math"
	"slices"

	"bobcat/syntax"
)

// Of returns the items that are not nil.
func Of[N syntax.Node](items ...N) []syntax.Node {
	nodes := make([]syntax.Node, len(items))
	for i, item := range items {
		nodes[i] = item
	}
	return slices.DeleteFunc(nodes, func(n syntax.Node) bool { return n == nil })
}

// Children returns the expressions and declarations directly inside a node.
func Children(node syntax.Node) []syntax.Node {
	switch n := node.(type) {
	case *syntax.Unary:
		return Of(n.X)
	case *syntax.Binary:
		return Of(n.X, n.Y)
	case *syntax.Assign:
		return Of(n.Target, n.Value)
	case *syntax.Select:
		return Of(n.Record)
	case *syntax.Index:
		return Of(n.Array, n.Index)
	case *syntax.Call:
		return Of(n.Args...)
	case *syntax.Sequence:
		return Of(n.Items...)
	case *syntax.If:
		return Of(n.Cond, n.Then, n.Else)
	case *syntax.While:
		return Of(n.Cond, n.Body)
	case *syntax.For:
		return Of(n.From, n.To, n.Body)
	case *syntax.Let:
		return append(Of(n.Decls...), Of(n.Body...)...)
	case *syntax.NewRecord:
		var values []syntax.Node
		for _, f := range n.Fields {
			values = append(values, f.Value)
		}
		return values
	case *syntax.NewArray:
		return Of(n.Length, n.Init)
	case *syntax.Row:
		return Of(n.Columns...)
	case *syntax.VarDecl:
		return Of(n.Init)
	case *syntax.FuncDecl:
		return Of(n.Body)
	case *syntax.Stage:
		return append(Of(n.Vars...), n.Body)
	}
	return nil
}

// Below returns the nodes of one type among roots and down to the given depth under them.
func Below[N syntax.Node](roots []syntax.Node, depth int) []N {
	var found []N
	for ; depth >= 0 && len(roots) > 0; depth-- {
		var next []syntax.Node
		for _, node := range roots {
			if n, ok := node.(N); ok {
				found = append(found, n)
			}
			next = append(next, Children(node)...)
		}
		roots = next
	}
	return found
}

// Within returns the nodes of one type among roots and anywhere under them, outermost first.
func Within[N syntax.Node](roots ...syntax.Node) []N { return Below[N](roots, math.MaxInt) }

// Roots returns a program's outermost nodes.
func Roots(file *syntax.File) []syntax.Node {
	if file.Stream != nil {
		return Of(file.Stream.Stages...)
	}
	return append(Of(file.Decls...), Of(file.Body)...)
}
