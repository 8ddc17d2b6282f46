package gen

import (
	"slices"
	"strings"
)

// How deeply code nests in each part of a program.
const (
	initializerDepth = 2
	functionDepth    = 4
	bodyDepth        = 5
)

// hobbesShowInt prints an integer, which Hobbes's library cannot do.
const hobbesShowInt = `function show(n: int) =
  if n < -2147483647 then print("-2147483648")
  else if n < 0 then (print("-"); show(-n))
  else (if n > 9 then show(n / 10) endif; print(char(48 + n - n / 10 * 10)))
  endif endif`

func (g *generator) program() string {
	if g.size < fullSize {
		return g.smallProgram()
	}
	form := g.topLet
	if g.globals {
		form = pick(g.dice, g.topLet, g.topLet, g.declarationList, g.declarationList, g.declarationList, g.loneExpression)
	}
	return g.commented(form())
}

func (g *generator) topLet() string {
	decls := g.topDecls(g.functions)
	return g.let(decls, g.mainBody()...).text
}

func (g *generator) declarationList() string {
	g.reservedName("main")
	decls := g.topDecls(true)
	return strings.Join(append(decls, hang("function main() =", g.sequence(g.mainBody()...).text)), "\n\n")
}

// loneExpression starts with a parenthesis, since a first let would be the top-level one.
func (g *generator) loneExpression() string {
	decls := g.topDecls(false)
	return g.let(decls, g.mainBody()...).parenthesized().text
}

// topDecls puts a variable before each group of functions, which would otherwise join the group before.
func (g *generator) topDecls(withFunctions bool) []string {
	var decls []string
	if g.heap {
		decls = g.heapPrelude()
	}
	if !g.tame() {
		decls = append(decls, g.unknownDecl())
	}
	if withFunctions {
		decls = append(decls, g.cellDecls()...)
	}
	g.depth = initializerDepth
	for _, t := range slices.Concat([]*valueType{intType, intType}, g.heapTypes()) {
		decls = append(decls, g.variable(g.freshName(), t))
	}
	newName := g.localName
	if g.globals {
		newName = g.freshName
	}
	for range g.count(1, 3-when(g.heap, 1)) {
		g.depth = initializerDepth
		decls = append(decls, g.variable(newName(), g.anyType()))
		if withFunctions {
			g.depth = functionDepth
			decls = append(decls, g.functionGroup(g.count(1, 2), newName)...)
		}
	}
	return append(decls, g.drills(withFunctions)...)
}

func (g *generator) heapPrelude() []string {
	var decls []string
	if g.size >= withTypes {
		decls = g.typeDecls()
	}
	if g.has("printi", "print_int") {
		g.showInt = pick(g.dice, "printi", "print_int")
		g.reserved = append(g.reserved, g.showInt)
	} else {
		g.showInt = g.reservedName("show")
		decls = append(decls, g.showIntDecl())
	}
	for _, t := range g.heapTypes() {
		decls = append(decls, g.printerDecl(t))
	}
	return decls
}

func (g *generator) showIntDecl() string {
	if !g.manual {
		return hobbesShowInt
	}
	return strings.NewReplacer(" $endif", strings.TrimRight(" "+g.endIf, " "), "$chr", g.chr).Replace(manualShowInt)
}

func (g *generator) cellDecls() []string {
	g.cell = &cell{g.reservedName("cell"), g.reservedName("setCell")}
	return []string{"var cell := 0", "function setCell(n: int) = cell := n"}
}

// mainBody does the program's work, a line of output at a time, and then shows every global.
func (g *generator) mainBody() []code {
	g.depth = bodyDepth
	globals := g.scope[len(g.library):]
	body := append(g.exercise(globals), g.statements(4-when(g.heap, 2), 7-when(g.heap, 3)+when(!g.functions, 4))...)
	if !g.tame() {
		body = append(body, g.probe(), g.show(intType, g.quotient()))
	}
	body = slices.Concat(body, g.drilled)
	shuffle(g.dice, body)
	newline := g.write(atom(`"\n"`))
	var lines []code
	for _, statement := range body {
		lines = append(lines, statement, newline)
	}
	lines = append(append(lines, g.showVariables(globals)...), newline)
	return append(lines, g.ending()...)
}

// ending sometimes stops the program in another way than at its end.
func (g *generator) ending() []code {
	if !g.mayFail() {
		return nil
	}
	switch trap := g.dealtTrap(); {
	case trap != nil:
		return trap
	case g.varied && !g.globals && g.chance(10): // the program's value, which is dropped
		return []code{pick(g.dice, []code{g.intLiteral(), g.leaf(g.anyType()), atom("nil")}[:2+when(g.voidVariables, 1)]...)}
	case g.chance(failingPercent):
		return []code{g.trap()}
	case g.chance(10) && g.has("exit"):
		return []code{call("exit", number(pick[int64](g.dice, 0, 0, 256, 3))), g.write(atom(`"\n"`))}
	}
	return nil
}
