package checker

import (
	"iter"

	"bobcat/internal/lang/ir"
	"bobcat/internal/lang/names"
	"bobcat/syntax"
)

type symbolKind uint8

const (
	variable symbolKind = iota
	parameter
	loopVariable
	function
	libraryFunction
	declaredType
	predeclaredType
	doubtful // declared twice or with a syntax error, so nothing is said about its uses
)

// A symbol is one declaration of a name.
type symbol struct {
	kind     symbolKind
	builtin  ir.Builtin
	used     bool // read, or called from outside itself
	assigned bool
	pending  bool // the checker is inside this function, this loop variable's bound, or this alias
	index    int  // in its namespace's stack
	at       syntax.Range
	typ      *ir.Type // of a type name
	variable *ir.Var
	function *ir.Func
	entry    *names.Symbol // only for Resolve

	slot     *slot
	shadowed *symbol
}

func isVariable(s *symbol) bool    { return s.variable != nil }
func isOwnFunction(s *symbol) bool { return s.kind == function }
func isFunction(s *symbol) bool    { return s.kind == function || s.kind == libraryFunction }
func isType(s *symbol) bool        { return s.kind == declaredType || s.kind == predeclaredType }

// A slot holds what a name means now. Each symbol points to its slot, so leaving a scope looks nothing up.
type slot struct {
	name    string
	current *symbol
	expired *symbol // the last one whose scope ended
}

// A namespace is one table for all scopes, with a stack that undoes declarations.
type namespace struct {
	slots   map[string]*slot
	stack   []*symbol
	unknown map[string]syntax.Pos // where each name was reported as unknown
}

func newNamespace() namespace {
	return namespace{slots: map[string]*slot{}, unknown: map[string]syntax.Pos{}}
}

func (n *namespace) lookup(name string) *symbol {
	if s := n.slots[name]; s != nil {
		return s.current
	}
	return nil
}

func (n *namespace) declare(name string, s symbol) *symbol {
	s.slot = n.slots[name]
	if s.slot == nil {
		s.slot = &slot{name: name}
		n.slots[name] = s.slot
	}
	s.index, s.shadowed = len(n.stack), s.slot.current
	s.slot.current = &s
	n.stack = append(n.stack, &s)
	return &s
}

// undo removes every declaration from the mark on.
func (n *namespace) undo(mark int) {
	for i := len(n.stack) - 1; i >= mark; i-- {
		s := n.stack[i]
		s.slot.current, s.slot.expired = s.shadowed, s
	}
	n.stack = n.stack[:mark]
}

// loseTrack notes that a syntax error may have hidden a declaration, so that no name is reported as unknown in the
// rest of the scope. The note is a declaration of the empty name. The parser gives that name for a missing one,
// so such a declaration has the same effect.
func (n *namespace) loseTrack() { n.declare("", symbol{kind: doubtful}) }

func (n *namespace) lostTrack() bool { return n.lookup("") != nil }

// names yields the names in scope whose symbols are wanted, innermost first.
func (n *namespace) names(wanted func(*symbol) bool) iter.Seq[string] {
	return func(yield func(string) bool) {
		for i := len(n.stack) - 1; i >= 0; i-- {
			s := n.stack[i]
			if s.slot.current == s && wanted(s) && !yield(s.slot.name) {
				return
			}
		}
	}
}

// A scope is the height of each namespace's stack at its start.
type scope struct{ values, types int }

func (c *checker) openScope() scope { return scope{len(c.values.stack), len(c.types.stack)} }

func (c *checker) closeScope(s scope) {
	for _, declared := range c.values.stack[s.values:] {
		if !declared.used {
			c.warnUnused(declared)
		}
	}
	c.values.undo(s.values)
	c.types.undo(s.types)
}
