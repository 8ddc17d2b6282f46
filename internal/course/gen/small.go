package gen

import (
	"slices"
	"strings"
)

// smallProgram uses only what its size allows, so that an unfinished compiler passes it or fails on little.
func (g *generator) smallProgram() string {
	g.depth = 1 + int(g.size+1)/2
	var decls []string
	if g.heap {
		decls = g.heapPrelude()
	}
	// An interpreter that lets an error through shows that by printing, whatever follows.
	start := []code{g.write(atom(`"start"`))}[:when(g.flaw != nil, 1)]
	if g.size >= withVariables && g.flaw != nil {
		decls, start = append(decls, "var "+g.reservedName("started")+" := "+g.sequence(start[0], number(0)).text), nil
	}
	if g.size >= withVariables {
		for _, t := range slices.Concat([]*valueType{intType, g.anyType()}, g.heapTypes()) {
			decls = append(decls, g.variable(g.freshName(), t))
		}
	}
	decls = append(decls, g.plantedGlobals()...)
	if g.size >= withFunctions && g.functions {
		decls = append(decls, g.functionGroup(g.count(1, 2), g.freshName)...)
	}
	decls = append(decls, g.drills(true)...)
	g.depth++
	globals := g.scope[len(g.library):]
	body := slices.Concat(start, g.exercise(globals), g.statements(min(int(g.size), 2), min(int(g.size), 3)), g.drilled)
	if g.size == oneLine {
		body = append(body, g.showValue(pick(g.dice, g.scalars...)))
	}
	body = append(append(body, g.showVariables(globals)...), g.write(atom(`"\n"`)))
	body = append(body, g.ending()...)
	if g.size == oneLine && !strings.Contains(g.sequence(body...).text, g.showInt+"(") {
		decls = slices.DeleteFunc(decls, func(decl string) bool { return strings.HasPrefix(decl, "function "+g.showInt+"(") })
	}
	if len(decls) == 0 {
		return g.sequence(body...).text
	}
	return g.let(decls, body...).text
}
