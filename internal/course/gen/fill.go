package gen

import (
	"cmp"
	"slices"
	"strings"
)

// isGlobal reports whether a form declares functions, in a language that has only global ones.
func (g *generator) isGlobal(text string) bool {
	return g.globals && strings.HasPrefix(text, "let function")
}

// filledGlobals parts such a form into its declarations and its body. A variable at each end keeps them out of other groups.
func (g *generator) filledGlobals(text string) (decls string, body code) {
	const cut = "\x04"
	in := strings.LastIndex(text, "\nin ") // that of the outer let, if the form has several lines
	if in < 0 {
		in = strings.Index(text, " in ")
	}
	text = "var #before := 0\n" + text[len("let "):in] + "\nvar #after := 0" + cut + strings.TrimSuffix(text[in+len(" in "):], "end")
	decls, items, _ := strings.Cut(g.filled(text), cut)
	return decls, atom("(" + items + "; ())")
}

// filled returns a form with its holes filled.
func (g *generator) filled(text string) string {
	defer g.inAnyOrder()()
	g.depth, g.inLoop = min(g.depth, 2), false
	types := map[string]*valueType{"int": intType, "bool": boolType, "void": voidType, "string": stringType, "char": charType}
	types["A"], types["S"] = g.anyType(), pick(g.dice, g.scalars...)
	types["B"], types["T"] = g.otherType(types["A"], g.types), g.otherType(types["S"], g.scalars)
	types["U"], types["V"] = g.otherType(intType, g.scalars), g.otherType(boolType, g.scalars)
	return fill(text, g.formName, func(hole string) string {
		t := types[strings.TrimPrefix(hole[1:], "not")]
		switch {
		case t == nil:
			return g.word(hole)
		case hole[0] == '@':
			return g.typeName(t)
		case strings.HasPrefix(hole, "$not"):
			t = g.otherType(t, append(slices.Clip(g.types), slices.Repeat([]*valueType{voidType}, when(!g.manual, 2))...))
		}
		return g.operand(g.value(t)).atLeast(atomLevel).text
	})
}

// formName returns a name that hides no variable, function or type, and that nothing will hide.
func (g *generator) formName(string) string {
	name := g.freshName()
	for slices.ContainsFunc(g.types, func(t *valueType) bool { return slices.Contains(t.names, name) }) {
		name = g.freshName()
	}
	return g.reservedName(name)
}

// otherType returns one of the candidates that does not fit where t is wanted, or else no value.
func (g *generator) otherType(t *valueType, candidates []*valueType) *valueType {
	if t == boolType && !g.booleans {
		t = intType
	}
	others := slices.DeleteFunc(slices.Clone(candidates), func(other *valueType) bool { return other == t })
	if len(others) == 0 {
		return voidType
	}
	return pick(g.dice, others...)
}

func (g *generator) word(hole string) string {
	if word, found := randomWord(g.dice, g.lang, hole); found {
		return word
	}
	word, found := map[string]string{
		"$endif": g.endIf, "$done": g.done, "$new": strings.TrimSpace(g.newWord), "$then": g.declSeparator, "$show": g.showInt,
		"$chr": cmp.Or(g.chr, "chr"), "$charTest": pick(g.dice, "isDigit", "isLetter", "isLowercase", "isUppercase", "isWhitespace"),
		"$false": g.truth(false).text, "$print": strings.TrimSuffix(g.write(atom("")).text, "()"),
		"$equals": pick(g.dice, "=", "<>"), "$logic": pick(g.dice, "&", "|"),
		"$keyword": pick(g.dice, strings.Fields(sharedKeywords)...), "$letter": pick(g.dice, "q", "d", "e", "z", "N", "%", "("),
		"$cLetter": pick(g.dice, "a", "b", "f", "v"),
	}[hole]
	if !found {
		panic("a form has the unknown hole " + hole)
	}
	return word
}
