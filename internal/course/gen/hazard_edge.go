package gen

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"bobcat/internal/lang/ir"
)

// An edge is a hazard for one proof by which a compiler may drop a check or a wrapping operation.
// It is written once, in Hobbes with the additions below, and spelled in each language that can say it.
// Most edges overflow on purpose, so a program that must keep clear of the rulings has none.
//
//	?7            7, though a compiler must allow for any integer
//	7~2           7, though a compiler must allow for anything from 2 to 7
//	MAX, MIN      the largest and smallest integers
//	top{x, 7}     x reaches 7: prints something else if a compiler took x to be below 7
//	bottom{x, 7}  the same, if it took x to be above 7
//	past{2, 3}    2, the last safe value; or 3, where the edge is to end the program with an error
//	rem{x, y}     the remainder of two variables or numbers
//	show{x}       prints an integer
//	holds{x}      prints a truth value
//	$name         a name that nothing else in the program has
type edge struct {
	name  string
	needs features // those that the text does not show
	decls string   // variables, types and functions
	text  string
	// atTop puts decls among the program's own, where they run only once. Each of their names needs a $.
	atTop bool
}

type features uint8

const (
	integerTruth features = 1 << iota
	assignableIndex
	innerFunctions
)

var edges = slices.Concat(arithmeticEdges, libraryEdges, flowEdges, loopEdges, callEdges, heapEdges, gridEdges, stringEdges, orderEdges)

func (e edge) canFail() bool { return strings.Contains(e.decls+e.text, "past{") }

// edgeCode is what runs a program's edges.
type edgeCode struct {
	unknown string // a variable that holds 0
	safe    []code
	fatal   *code // nil unless the program fails at an edge
}

const (
	edgesPerProgram = 2
	// fatalEdgePercent is the share of programs that end in an error at an edge.
	fatalEdgePercent = 5
)

// edgeDecls chooses the program's edges. It must run before anything shadows the library.
func (g *generator) edgeDecls(withFunctions bool) []string {
	decls := []string{g.unknownDecl()}
	possible := slices.DeleteFunc(slices.Clone(edges), func(e edge) bool { return !g.canSay(e, withFunctions) })
	for range edgesPerProgram {
		g.edges.safe = append(g.edges.safe, g.placed(pick(g.dice, possible...), false, withFunctions, &decls))
	}
	if possible = slices.DeleteFunc(possible, func(e edge) bool { return !e.canFail() }); g.chance(fatalEdgePercent) {
		fatal := g.placed(pick(g.dice, possible...), true, withFunctions, &decls)
		g.edges.fatal = &fatal
	}
	return decls
}

// unknownDecl computes 0 by a loop too long for a compiler to run: the powers of 3 take 256 steps to come round modulo 257.
func (g *generator) unknownDecl() string {
	g.edges.unknown = g.reservedName("unknown")
	return hang("var "+g.edges.unknown+" :=", g.spelled(`let var power := 3 var steps := 1 in
  while power <> 1 do (power := power * 3; power := rem{power, 257}; steps := steps + 1) done;
  steps - 256
end`, false))
}

// unknown returns n in a form that tells a compiler nothing of its value.
func (g *generator) unknown(n int64) code {
	return g.binary(atom(g.edges.unknown), "+", g.integer(n))
}

var (
	calledName = regexp.MustCompile(`\$?\w+\(`)
	heapForm   = regexp.MustCompile(`\btype |"|\bchar\(`)
)

func (g *generator) canSay(e edge, withFunctions bool) bool {
	text := e.decls + " " + e.text
	for _, called := range calledName.FindAllString(text, -1) {
		if name := strings.TrimSuffix(called, "("); name[0] != '$' && name != "char" && !g.has(name) {
			return false
		}
	}
	reads := strings.Contains(text, ir.Library[ir.ReadByte].Name) || strings.Contains(text, ir.Library[ir.GetChar].Name)
	return (g.reads || !reads) &&
		(g.heap || !heapForm.MatchString(text)) &&
		(g.breaks || !strings.Contains(text, "break")) &&
		(withFunctions || e.decls == "") &&
		(e.needs&integerTruth == 0 || !g.booleans) &&
		(e.needs&assignableIndex == 0 || !g.readOnlyIndex) &&
		(e.needs&innerFunctions == 0 || g.nestedFunctions)
}

var ownName = regexp.MustCompile(`\$\w+`)

// placed returns the code that runs an edge, and adds what that needs to the program's declarations.
func (g *generator) placed(e edge, fails, withFunctions bool, decls *[]string) code {
	names := map[string]string{}
	spell := func(text string) string {
		return g.spelled(ownName.ReplaceAllStringFunc(strings.TrimSpace(text), func(name string) string {
			if names[name] == "" {
				names[name] = g.reservedName(name[1:])
			}
			return names[name]
		}), fails)
	}
	own, body := spell(e.decls), atom(spell(e.text)).parenthesized()
	switch {
	case !withFunctions:
		return body
	case own != "" && g.nestedFunctions && !e.atTop:
		body = g.let([]string{own}, body)
	case own != "":
		*decls = append(*decls, own)
	}
	procedure := g.reservedName("edge")
	*decls = append(*decls, hang("function "+procedure+"() =", body.text))
	return call(procedure)
}

var (
	edgeWord     = regexp.MustCompile(`\b(if|while|for|char|MAX|MIN)\b|\s*\b(endif|done)\b|\bnew |(let)?\s+var `)
	edgeUnknown  = regexp.MustCompile(`\?(-?\w+)`)
	edgeInterval = regexp.MustCompile(`(-?\w+)~(-?\w+)`)
	edgeChoice   = regexp.MustCompile(`past\{([^{},]*), ([^{},]*)\}`)
	edgeMacro    = regexp.MustCompile(`(top|bottom|rem|show|holds)\{([^{}]*)\}`)
)

// spelled turns the text of an edge into the generator's language.
func (g *generator) spelled(text string, fails bool) string {
	text = edgeChoice.ReplaceAllString(text, "${"+strconv.Itoa(1+when(fails, 1))+"}")
	text = edgeInterval.ReplaceAllString(text, "if "+g.edges.unknown+" = 0 then $1 else $2 endif")
	text = edgeUnknown.ReplaceAllString(text, "("+g.edges.unknown+" + $1)")
	text = edgeWord.ReplaceAllStringFunc(text, g.spelledWord)
	for {
		at := edgeMacro.FindStringSubmatchIndex(text)
		if at == nil {
			return text
		}
		before := text[:at[0]]
		line := before[strings.LastIndexByte(before, '\n')+1:]
		expanded := g.expanded(text[at[2]:at[3]], text[at[4]:at[5]]).text
		text = before[:len(before)-len(line)] + beside(line, expanded) + text[at[1]:]
	}
}

// spelledWord puts an if or a loop in parentheses where the language has no word to close it.
func (g *generator) spelledWord(word string) string {
	switch strings.TrimSpace(word) {
	case "if", "while", "for":
		if g.endIf == "" {
			return "(" + word
		}
	case "endif", "done":
		if g.endIf == "" {
			return ")"
		}
	case "new":
		return g.newWord
	case "var":
		return g.declSeparator + word
	case "char":
		return g.chr
	case "MAX":
		return g.integer(maxInt).text
	case "MIN":
		return g.integer(minInt).text
	}
	return word
}

func (g *generator) expanded(macro, arguments string) code {
	switch macro {
	case "show":
		return g.show(intType, atom(arguments))
	case "holds":
		return g.show(boolType, atom(arguments))
	}
	comma := strings.LastIndex(arguments, ", ")
	x, y := arguments[:comma], arguments[comma+len(", "):]
	if macro == "rem" && g.remainder {
		return atom("(" + x + " % " + y + ")")
	} else if macro == "rem" {
		return atom("(" + x + " - " + x + " / " + y + " * " + y + ")")
	}
	value, _ := strconv.ParseInt(y, 10, 64)
	if macro == "top" {
		return g.reaches(atom(x), maxInt-value, 1)
	}
	return g.reaches(atom(x), value-minInt, -1)
}

// reaches moves x by the room that it has, to the end of the integers, and then one further. A compiler that gives x
// more room misses the overflow. A sanitizer sees that; so does the output, if the compiler goes on to settle the sign.
func (g *generator) reaches(x code, room, direction int64) code {
	moved := func(by int64) code {
		v := atom("reached")
		for ; by > 0; by -= maxInt {
			v = g.offset(v, direction*min(by, maxInt))
		}
		return v
	}
	const overHalf = maxInt/2 + 2
	sign := g.binary(g.binary(moved(room+1), "/", number(direction*overHalf)), ">=", number(0))
	return g.let([]string{"var reached := " + x.text}, g.show(intType, moved(room)), g.show(boolType, sign))
}
