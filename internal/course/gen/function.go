package gen

import (
	"slices"
	"strings"

	"bobcat/syntax"
)

const (
	maxCallWork    = 4000 // the most steps that one call site may add to its function
	recursionDepth = 3
	recursiveCalls = 2 // the most that one activation makes
)

// function is what a caller must know. Only ready functions are called, so
// there is no recursion but that which a group's depth parameter bounds.
type function struct {
	params []*valueType
	result *valueType
	ready  bool
	pure   bool
	work   int

	recursive bool // its first parameter is the depth that is left
	open      bool // its group is being written, so a call must pass on a smaller depth
	reentries int  // how many recursive calls into the open group one call of it makes
}

// recursion is the state of the recursive group that is being written.
type recursion struct {
	open  bool
	depth *symbol
	calls int // how many more this activation may make
}

// functionGroup declares functions that see each other.
func (g *generator) functionGroup(size int, newName func() string) []string {
	recursive := !g.recursion.open && g.chance(40)
	pure := g.calm || g.chance(25)
	var names []string
	group := repeat(size, func() *symbol {
		s := &symbol{name: distinctName(&names, newName), function: g.signature(recursive, pure)}
		g.declare(s)
		return s
	})
	var decls []string
	if recursive {
		decls = g.recursiveGroup(group)
	} else {
		for _, s := range group {
			decls = append(decls, g.functionDecl(s))
			s.function.ready = true
		}
	}
	shuffle(g.dice, decls) // so that some calls go forward
	return decls
}

func (g *generator) signature(recursive, pure bool) *function {
	f := &function{params: repeat(g.count(0, 3), g.anyType), result: g.anyType(), pure: pure}
	if !pure && g.chance(25) {
		f.result = voidType
	}
	if recursive {
		f.params = slices.Insert(f.params, 0, intType)
		f.recursive, f.open, f.ready, f.reentries = true, true, true, 1
	}
	return f
}

func (g *generator) recursiveGroup(group []*symbol) []string {
	g.recursion.open = true
	var decls []string
	work := 0
	for _, s := range group {
		decls = append(decls, g.functionDecl(s))
		work = max(work, s.function.work)
	}
	for _, s := range group {
		s.function.open, s.function.reentries, s.function.work = false, 0, work<<recursionDepth
	}
	g.recursion = recursion{}
	return decls
}

func (g *generator) functionDecl(s *symbol) string {
	defer g.enter()()
	f := s.function
	outerWork, outerCalls := g.work, g.recursion.calls
	g.work, g.passes, g.inLoop = 0, 1, false
	if f.pure {
		g.calm, g.floor = true, len(g.scope)
	}
	head := g.functionHead(s)
	var body code
	if f.recursive {
		body = g.recursiveBody(s, g.scope[len(g.scope)-len(f.params)])
	} else {
		body = g.functionBody(f.result)
		f.reentries = outerCalls - g.recursion.calls
	}
	f.work, g.work, g.recursion.calls = g.work, outerWork, outerCalls
	return g.commented(hang(head, body.text))
}

// functionHead declares the parameters. Those of a recursive function leave its name visible.
func (g *generator) functionHead(s *symbol) string {
	f := s.function
	var taken, params []string
	if f.recursive {
		taken = append(taken, s.name)
	}
	for _, t := range f.params {
		param := &symbol{name: distinctName(&taken, g.localName), typ: t}
		g.declare(param)
		params = append(params, param.name+": "+g.typeName(t))
	}
	head := "function " + s.name + "(" + strings.Join(params, ", ") + ")"
	if f.result != voidType || g.globals && g.chance(30) {
		head += ": " + g.typeName(f.result)
	}
	return head + " ="
}

func (g *generator) functionBody(result *valueType) code {
	return g.choose([]option{
		{3, func() code { return g.value(result) }},
		{when(!g.calm, 4), func() code { return g.sequence(g.effect(), g.value(result)) }},
		{2, func() code { return g.sequence(g.statement(), g.value(result)) }},
		{when(g.depth >= 2, 2), func() code {
			g.depth--
			return g.block(result)
		}},
		{when(g.depth >= 2 && g.nestedFunctions, 7), func() code { return g.enclosure(result) }},
	})
}

// enclosure is a body that leaves its work to inner functions, and then shows what they did to its variable.
func (g *generator) enclosure(result *valueType) code {
	defer g.enter()()
	outer, depth := len(g.scope), g.depth
	g.depth = 1
	decls := []string{g.variable(g.localName(), g.anyType())}
	g.depth = depth - 1
	decls = append(decls, g.functionGroup(1+when(g.chance(30), 1), g.localName)...)
	body := g.exercise(g.scope[outer:])
	if !g.calm {
		body = append(body, g.showVariables(g.scope[outer:])...)
	}
	return g.let(decls, append(body, g.value(result))...)
}

func (g *generator) recursiveBody(s, depth *symbol) code {
	depth.locked = true
	g.depth--
	g.recursion.depth, g.recursion.calls = depth, 0
	base := g.value(s.function.result)

	g.recursion.calls = recursiveCalls
	peer := pick(g.dice, g.visible(func(peer *symbol) bool { return peer.function != nil && peer.function.open })...)
	step := g.invoke(peer)
	switch result := s.function.result; {
	case peer.function.result == result && result == intType && g.chance(70) && (g.calm || !g.manual):
		step = g.binary(step, pick(g.dice, "+", "-", "*"), g.int())
	case peer.function.result != result || g.chance(70):
		step = g.sequence(g.use(peer.function.result, step), g.functionBody(result))
	}
	return g.ifElse(g.binary(depth.code(), "<=", number(0)), base, step)
}

func (g *generator) callable(s *symbol) bool {
	f := s.function
	if f == nil || !f.ready || g.calm && !f.pure || f.work*g.passes > maxCallWork {
		return false
	}
	if f.reentries*g.passes > g.recursion.calls {
		return false
	}
	return !f.open || g.lookup(g.recursion.depth.name) == g.recursion.depth
}

// callOption offers a call of one of the library's functions, or of one of the program's.
func (g *generator) callOption(result *valueType, library bool, weight int) option {
	callees := g.visible(func(s *symbol) bool {
		return s.library == library && g.callable(s) && s.function.result == result
	})
	return option{when(len(callees) > 0 && g.depth >= 0, weight), func() code { return g.invoke(pick(g.dice, callees...)) }}
}

func (g *generator) invoke(s *symbol) code {
	f := s.function
	g.work += f.work * g.passes
	g.recursion.calls -= f.reentries * g.passes
	if g.lang == syntax.Hobbes && len(f.params) > 1 { // the other manuals state the order of arguments
		defer g.inAnyOrder()()
	}
	args := make([]code, len(f.params))
	for i, t := range f.params {
		switch {
		case i == 0 && f.open:
			args[i] = g.offset(g.recursion.depth.code(), -1)
		case i == 0 && f.recursive:
			args[i] = g.within(1, recursionDepth)
		default:
			args[i] = g.valueOrNil(t)
		}
	}
	return call(s.name, args...)
}

// use prints a value, or drops it where nothing may be printed.
func (g *generator) use(t *valueType, x code) code {
	if g.calm {
		return x
	}
	return g.show(t, x)
}

// exercise calls most of the functions among symbols, so that few are dead code.
func (g *generator) exercise(symbols []*symbol) []code {
	defer g.enter()()
	g.depth = min(g.depth, 2)
	var calls []code
	for _, s := range symbols {
		if g.callable(s) && g.lookup(s.name) == s && g.chance(90) && (!g.calm || s.function.result == voidType) {
			calls = append(calls, g.show(s.function.result, g.invoke(s)))
		}
	}
	return calls
}
