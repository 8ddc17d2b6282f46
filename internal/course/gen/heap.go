package gen

import (
	"fmt"
	"slices"
	"strings"

	"bobcat/syntax"
)

// typeDecls invents one group of record types, array types and aliases.
func (g *generator) typeDecls() []string {
	taken := []string{"int", "string"}
	newType := func() *valueType {
		name := distinctName(&taken, g.freshName)
		return &valueType{names: []string{name}, printer: g.reservedName("show_" + name)}
	}
	records := repeat(g.count(1, 2), newType)
	g.types = append(g.types, records...)
	var decls []string
	for range g.count(1, 2) {
		array := newType()
		array.element, array.length = g.anyType(), g.between(1, 4)
		if g.manualIn(syntax.Hobbes) { // whether the elements share one object rests on a ruling
			array.element = pick(g.dice, g.scalars...)
		}
		g.types = append(g.types, array)
		decls = append(decls, "type "+array.names[0]+" = array of "+array.element.names[0])
	}
	for i, record := range records {
		decls = append(decls, g.recordDecl(record, i == 0))
	}
	for range g.count(0, 2) {
		t, alias := pick(g.dice, g.heapTypes()...), distinctName(&taken, g.freshName)
		decls = append(decls, "type "+alias+" = "+g.typeName(t))
		t.names = append(t.names, alias)
	}
	shuffle(g.dice, decls)
	return decls
}

func (g *generator) heapTypes() []*valueType { return g.types[len(g.scalars):] }

// recordDecl gives a record type its fields. A linked one has an integer, and a field of its own type.
func (g *generator) recordDecl(t *valueType, linked bool) string {
	t.record = true
	types := repeat(g.count(when(g.manual, 1), 2), g.anyType)
	if linked {
		types = append(types, intType, t)
		shuffle(g.dice, types)
	}
	var names, fields []string
	for _, fieldType := range types {
		name := distinctName(&names, g.freshName)
		t.fields = append(t.fields, field{name, fieldType})
		fields = append(fields, name+": "+fieldType.names[0])
	}
	return "type " + t.names[0] + " = {" + strings.Join(fields, ", ") + "}"
}

// printerDecl declares the procedure that prints a record or an array, to a given depth since it may hold itself.
func (g *generator) printerDecl(t *valueType) string {
	part := func(t *valueType, x string) code {
		if t.printer != "" {
			return call(t.printer, atom(x), atom("n - 1"))
		}
		return g.show(t, atom(x))
	}
	test, parts := "n > 0", []code{g.write(atom(`"#"`))}
	if t.record {
		test += " & x <> nil"
		for _, f := range t.fields {
			parts = append(parts, part(f.typ, "x."+f.name))
		}
	} else {
		parts = append(parts, g.forLoop(&symbol{name: "i"}, number(0), number(t.length-1), part(t.element, "x[i]")))
	}
	head := fmt.Sprintf("function %s(x: %s, n: int) =", t.printer, t.names[0])
	return hang(head, g.ifThen(atom(test), g.sequence(parts...)).text)
}

// valueOrNil is value, for the places where the type is known and so nil may stand.
func (g *generator) valueOrNil(t *valueType) code {
	if t.record && (g.chance(15) || g.depth < 0 && len(g.variables(t)) == 0) {
		return atom("nil")
	}
	return g.value(t)
}

func (g *generator) allocation(t *valueType) code {
	defer g.inAnyOrder()()
	if g.depth <= 0 {
		g.depth = -1
	}
	if !t.record {
		return g.newArray(t, g.within(t.length, t.length+2))
	}
	fields := make([]string, len(t.fields))
	for i, f := range t.fields {
		fields[i] = beside(f.name, " = ", g.valueOrNil(f.typ).text)
	}
	return atom(beside(g.newWord, g.typeName(t), " {", flow(",", fields...), "}"))
}

func (g *generator) newArray(t *valueType, length code) code {
	head := beside(g.newWord, g.typeName(t), " [", length.text, "] of")
	return code{text: hang(head, g.initialValue(g.valueOrNil(t.element)).text), open: true}
}

// path leads from a variable through fields and elements.
type path struct {
	root  *symbol
	steps []step
}

// step selects a field of a record, or else an element.
type step struct {
	from, to *valueType
	field    string
}

func (p path) end() *valueType {
	if len(p.steps) == 0 {
		return p.root.typ
	}
	return p.steps[len(p.steps)-1].to
}

// paths returns every path of one or two steps.
func (g *generator) paths() []path {
	var roots []path
	for _, v := range g.visible(func(s *symbol) bool { return s.typ != nil }) {
		roots = append(roots, path{root: v})
	}
	short := extended(roots)
	return append(extended(short), short...)
}

func extended(paths []path) []path {
	var longer []path
	for _, p := range paths {
		t := p.end()
		if t.element != nil {
			longer = append(longer, path{p.root, append(slices.Clip(p.steps), step{from: t, to: t.element})})
		}
		for _, f := range t.fields {
			longer = append(longer, path{p.root, append(slices.Clip(p.steps), step{t, f.typ, f.name})})
		}
	}
	return longer
}

// spell returns a path as an l-value, and the tests that keep it from going through nil.
func (g *generator) spell(p path) (place code, tests []code) {
	defer g.inAnyOrder()()
	place = p.root.code()
	for i, s := range p.steps {
		switch {
		case s.from.record:
			if i > 0 || !p.root.solid {
				tests = append(tests, g.binary(place, "<>", atom("nil")))
			}
			place = atom(place.text + "." + s.field)
		case s.to.record && i+1 < len(p.steps): // the test will repeat the index
			place = element(place, number(g.between(0, s.from.length-1)))
		default:
			place = element(place, g.within(0, s.from.length-1))
		}
	}
	return place, tests
}

func element(array, index code) code { return atom(beside(array.text, "[", index.text, "]")) }

func (g *generator) all(tests []code) code {
	result := tests[0]
	for _, test := range tests[1:] {
		result = g.binary(result, "&", test)
	}
	return result
}

// load reads a field or an element of type t.
func (g *generator) load(t *valueType) code {
	paths := slices.DeleteFunc(g.paths(), func(p path) bool { return p.end() != t })
	if len(paths) == 0 {
		return g.leaf(t)
	}
	place, tests := g.spell(pick(g.dice, paths...))
	if len(tests) == 0 {
		return place
	}
	return g.ifElse(g.all(tests), place, g.leaf(t))
}

// store assigns a field or an element. The right side may change the path, which has been followed by then.
func (g *generator) store() code {
	paths := g.paths()
	if len(paths) == 0 {
		return g.showValue(intType)
	}
	p := pick(g.dice, paths...)
	place, tests := g.spell(p)
	defer g.inAnyOrder()()
	value := g.value(p.end())
	if !p.root.locked && !g.manual && g.chance(15) {
		value = g.sequence(g.assignment(p.root), value)
	}
	if len(tests) == 0 {
		return assign(place, value)
	}
	return g.ifThen(g.all(tests), assign(place, value))
}
