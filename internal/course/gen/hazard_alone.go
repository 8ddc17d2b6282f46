package gen

import (
	"strings"

	"bobcat/syntax"
)

// Hazard is a small program that holds just one of the hazards that generated programs draw from.
type Hazard struct {
	Program
	Name     string
	Language syntax.Language
	Fails    bool // it must end in a run-time error
}

// Hazards returns every hazard that a language can say. One that can fail is there twice: on its edge, and past it.
func Hazards(lang syntax.Language) []Hazard {
	if lang == syntax.Walter {
		return walterHazards()
	}
	var all []Hazard
	for _, e := range edges {
		for _, fails := range []bool{false, true} {
			g := newGenerator(newDice(0, uint64(lang)), &plan{lang: lang, size: fullSize})
			g.reads = true
			if g.canSay(e, g.functions) && (!fails || e.canFail()) {
				all = append(all, Hazard{Program{Source: []byte(g.edgeAlone(e, fails)), Input: []byte("\xff")}, e.name, lang, fails})
			}
		}
	}
	return all
}

func (g *generator) edgeAlone(e edge, fails bool) string {
	var decls []string
	if g.has("printi") {
		g.showInt = "printi"
	} else if g.heap {
		g.showInt, decls = "show", []string{hobbesShowInt}
	}
	decls = append(decls, g.unknownDecl())
	body := g.placed(e, fails, g.functions, &decls)
	return g.let(decls, body).text + "\n"
}

func walterHazards() (all []Hazard) {
	for _, e := range walterEdges {
		for _, fails := range []bool{false, true} {
			s := &stage{dice: newDice(0, uint64(syntax.Walter)), plan: &plan{lang: syntax.Walter, size: fullSize}}
			body := append(countRows(), s.edge(e, fails), "[spare];")
			source := "Edge: {" + strings.Join(trapState, " ") + "}\n[column : Int] ->\n" + indent(strings.Join(body, "\n")) +
				"\n\nMain:\n  stdin >> Edge >> stdout\n"
			all = append(all, Hazard{Program{Source: []byte(source), Input: []byte("1\n")}, e.name, syntax.Walter, fails})
		}
	}
	return all
}
