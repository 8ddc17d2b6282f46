package gen

import (
	"slices"

	"bobcat/internal/lang/ir"
	"bobcat/syntax"
)

// generator writes one program in Bobcat, Kitty, Hobbes or Tiger.
type generator struct {
	dice
	*dialect
	*plan
	context

	separator string
	reads     bool         // the program may read input
	types     []*valueType // those that variables may have
	reserved  []string     // names that are never shadowed, because any code may need them
	showInt   string       // the procedure that prints an integer
	cell      *cell        // nil without functions
	unknown   string       // a variable that holds 0, though no compiler can tell; or ""
	drilled   []code       // statements for the main body

	work      int // an estimate of the steps that the current function takes
	recursion recursion
}

// context is what depends on the place in the program.
type context struct {
	scope  []*symbol // outermost first
	depth  int       // how much deeper code may nest
	passes int       // how often the loops of this function may run this place
	inLoop bool
	calm   bool // code here does no I/O, and assigns nothing but scope[floor:]
	floor  int
}

// valueType is a type. Where a language has no Booleans, boolType stands for an integer used as a condition.
type valueType struct {
	names   []string // its own name, then its aliases
	record  bool
	fields  []field
	element *valueType // of an array
	length  int64      // every array of the type has at least this many elements
	printer string     // the procedure that prints a record or an array
}

type field struct {
	name string
	typ  *valueType
}

var (
	voidType   = &valueType{names: []string{"void"}}
	intType    = &valueType{names: []string{"int"}}
	boolType   = &valueType{names: []string{"bool"}}
	charType   = &valueType{names: []string{"char"}}
	stringType = &valueType{names: []string{"string"}}
)

// symbol is a variable or a function.
type symbol struct {
	name     string
	typ      *valueType // of a variable
	function *function
	library  bool

	locked bool      // random code must not assign it
	solid  bool      // it never holds nil
	bounds *interval // of a locked integer, if they are known
}

func (s *symbol) code() code { return atom(s.name) }

func newGenerator(d dice, p *plan) *generator {
	lang := p.dialect()
	g := &generator{dice: d, dialect: lang, plan: p, context: context{passes: 1}}
	g.separator = pick(d, lang.separators...)
	g.types = slices.Clone(lang.scalars)
	g.showInt = "writei"
	g.reserved = []string{"writei", "print"}
	for _, builtin := range lang.library {
		s := librarySymbol(ir.Library[builtin])
		if builtin == ir.StringOrd && p.manualIn(syntax.Hobbes) || builtin == ir.IntNot && p.manualIn(syntax.Kitty) {
			s.function.ready = false // ord(""), and the number that not gives, rest on rulings
		}
		g.declare(s)
	}
	return g
}

// librarySymbol lets random calls reach a function that is pure and total. The others have code of their own.
func librarySymbol(f ir.LibraryFunc) *symbol {
	types := map[*ir.Type]*valueType{ir.Int: intType, ir.Bool: boolType, ir.Char: charType, ir.String: stringType}
	callee := &function{result: types[f.Result], pure: true, ready: f.Traits == 0}
	for _, param := range f.Params {
		callee.params = append(callee.params, types[param])
	}
	return &symbol{name: f.Name, function: callee, library: true}
}

// enter starts a nested context, and returns the function that ends it.
func (g *generator) enter() (leave func()) {
	saved := g.context
	return func() { g.context = saved }
}

func (g *generator) declare(s *symbol) { g.scope = append(g.scope, s) }

// visible returns the symbols that are not shadowed and pass the test, innermost first.
func (g *generator) visible(test func(*symbol) bool) []*symbol {
	var found []*symbol
	for _, s := range slices.Backward(g.scope) {
		if test(s) && g.lookup(s.name) == s {
			found = append(found, s)
		}
	}
	return found
}

func (g *generator) lookup(name string) *symbol {
	for _, s := range slices.Backward(g.scope) {
		if s.name == name {
			return s
		}
	}
	return nil
}

// has reports whether the library has all these functions, and none is shadowed.
func (g *generator) has(names ...string) bool {
	return !slices.ContainsFunc(names, func(name string) bool {
		s := g.lookup(name)
		return s == nil || !s.library
	})
}

func (g *generator) variables(t *valueType) []*symbol {
	return g.visible(func(s *symbol) bool { return s.typ == t })
}

func (g *generator) assignable() []*symbol {
	return g.visible(func(s *symbol) bool {
		return s.typ != nil && !s.locked && slices.Contains(g.scope[g.floor:], s)
	})
}

// nearby picks a symbol, favouring inner ones so that reads and writes meet.
func (g *generator) nearby(symbols []*symbol) *symbol {
	return symbols[min(g.count(0, len(symbols)-1), g.count(0, len(symbols)-1))]
}

func (g *generator) anyType() *valueType { return pick(g.dice, g.types...) }

func (g *generator) typeName(t *valueType) string { return pick(g.dice, t.names...) }
