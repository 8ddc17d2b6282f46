// Package nodes lists the nodes of a syntax tree by depth, outermost first.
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

// Children returns the expressions and declarations directly inside a node. Text that did not parse has none.
func Children(node syntax.Node) (children []syntax.Node) {
	syntax.Walk(node, func(n syntax.Node) bool {
		if n != node {
			children = append(children, n)
		}
		_, unparsed := n.(*syntax.Bad)
		return n == node && !unparsed
	})
	return children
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
