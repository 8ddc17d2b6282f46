package c

import (
	"slices"
	"strconv"
	"strings"

	"bobcat/transpile/internal/reserved"
)

// chooseNames makes every name valid and distinct from all others in scope, so that nothing shadows.
// A name of the user's changes only if C owns it or an earlier one has it, and never to make room for ours.
func chooseNames(u *Unit) {
	nameTypes(u.Types)

	globals := u.globals()
	qualifyNested(u.Functions, globals)
	fileScope := newScope(reserved.Global, len(globals))
	for _, global := range globals {
		if global.IsPublic {
			fileScope.taken[global.Name] = global
		}
	}
	fileScope.nameAll(globals)

	locals := localNamer{scope: newScope(reserved.Local, 0), globals: fileScope.taken, seen: map[*Symbol]bool{}}
	for _, s := range u.Declarations {
		switch s := s.(type) {
		case *Decl:
			locals.seen[s.Symbol] = true
		case *Function:
			locals.function(s)
		}
	}
}

// helperNames are what people call a function whose meaning is plain only inside another.
var helperNames = strings.Fields("aux go help helper inner iter loop rec recur recurse")

// qualifyNested puts its owner's name before that of a nested function, if at file scope it would say too little or clash.
func qualifyNested(functions []*Function, globals []*Symbol) {
	var uses map[string]int
	for _, f := range functions {
		if f.Owner == "" {
			continue
		}
		if uses == nil {
			uses = map[string]int{}
			for _, global := range globals {
				uses[global.Name]++
			}
		}
		if name := f.Symbol.Name; len(name) == 1 || uses[name] > 1 || slices.Contains(helperNames, name) || reserved.Has(name, reserved.Global) {
			f.Symbol.Name, f.Symbol.Generated = f.Owner+"_"+name, true
		}
	}
}

// NameParameters names those of a prototype that stands apart from any unit.
func NameParameters(params []*Symbol) { newScope(reserved.Local, len(params)).nameAll(params) }

func nameTypes(types []Stmt) {
	var tags []*Symbol
	for _, s := range types {
		if structure, ok := s.(*Struct); ok {
			tags = append(tags, structure.Tag)
			var fields []*Symbol
			for _, member := range structure.Fields {
				if field := declaredBy(member); field != nil {
					fields = append(fields, field)
				}
			}
			newScope(reserved.Field, len(fields)).nameAll(fields)
		}
	}
	newScope(reserved.Tag, len(tags)).nameAll(tags)
}

// scope is the names that are in use in one of C's namespaces.
type scope struct {
	role  reserved.Role
	taken map[string]*Symbol
	// suffixes holds the last number tried after each name, so that many clashes take linear time.
	suffixes map[string]int
}

func newScope(role reserved.Role, size int) *scope {
	return &scope{role, make(map[string]*Symbol, size), map[string]int{}}
}

func (s *scope) isFree(name string) bool { return s.taken[name] == nil && !reserved.Has(name, s.role) }

// nameAll names symbols that are all in scope together.
func (s *scope) nameAll(symbols []*Symbol) {
	for _, symbol := range symbols {
		if !symbol.Generated && s.isFree(symbol.Name) {
			s.taken[symbol.Name] = symbol
		}
	}
	for _, symbol := range symbols {
		if s.taken[symbol.Name] != symbol {
			symbol.Name = s.variant(symbol.Name, s.isFree)
			s.taken[symbol.Name] = symbol
		}
	}
}

// variant returns the first that is free of: name; name_ if C owns name; name_2, name_3 and so on.
func (s *scope) variant(name string, isFree func(string) bool) string {
	if reserved.HasRuntimePrefix(name+"_") && !isFree(name) {
		name = "my_" + name
	}
	if isFree(name) {
		return name
	}
	if reserved.Has(name, s.role) && isFree(name+"_") {
		return name + "_"
	}
	for {
		s.suffixes[name] = max(s.suffixes[name], 1) + 1
		if numbered := name + "_" + strconv.Itoa(s.suffixes[name]); isFree(numbered) {
			return numbered
		}
	}
}

// localNamer names the parameters and variables of functions.
type localNamer struct {
	*scope
	globals map[string]*Symbol
	seen    map[*Symbol]bool // the global variables above the current function

	current *Function
	inScope []*Symbol
	wanted  map[string]bool  // by the user's own locals; nil until a name has to be made up
	called  map[*Symbol]bool // nil until a local has a function's name
}

func (n *localNamer) function(f *Function) {
	n.current, n.wanted, n.called = f, nil, nil
	n.block(f.Body, f.Params...)
}

// block names what a block declares, starting with these.
func (n *localNamer) block(block []Stmt, first ...*Symbol) {
	outer := len(n.inScope)
	for _, symbol := range first {
		n.declare(symbol)
	}
	for _, s := range block {
		switch s := s.(type) {
		case *Decl:
			n.declare(s.Symbol)
		case *If:
			n.block(s.Then)
			n.block(s.Else)
		case *While:
			n.block(s.Body)
		case *Switch:
			n.block(s.Cases)
		case *Case:
			n.block(s.Body)
		case *For:
			if s.Last != nil {
				n.block(s.Body, s.Var, s.Last)
			} else {
				n.block(s.Body, s.Var)
			}
		}
	}
	for _, symbol := range n.inScope[outer:] {
		delete(n.taken, symbol.Name)
		if stem, number, ok := splitSuffix(symbol.Name); ok && number <= n.suffixes[stem] {
			n.suffixes[stem] = number - 1
		}
	}
	n.inScope = n.inScope[:outer]
}

func splitSuffix(name string) (stem string, number int, ok bool) {
	if i := strings.LastIndexByte(name, '_'); i > 0 && i+1 < len(name) && name[i+1] <= '9' {
		number, err := strconv.Atoi(name[i+1:])
		return name[:i], number, err == nil
	}
	return "", 0, false
}

func (n *localNamer) declare(symbol *Symbol) {
	if symbol.Generated || !n.isFree(symbol.Name) || n.hidesGlobal(symbol.Name) {
		if symbol.Generated {
			symbol.Name = n.ordinal(symbol.Name)
		}
		symbol.Name = n.variant(symbol.Name, n.isUnclaimed)
	}
	n.taken[symbol.Name] = symbol
	n.inScope = append(n.inScope, symbol)
}

func (n *localNamer) isUnclaimed(name string) bool {
	return n.isFree(name) && n.globals[name] == nil && !n.isWanted(name)
}

// ordinal tells a temporary from others of its name as a person would, while there are only a few.
func (n *localNamer) ordinal(name string) string {
	prefixes := []string{"", "second_", "third_", "fourth_", "fifth_", "sixth_"}
	if other := n.taken[name]; other == nil || !other.Generated {
		prefixes[1] = "this_"
	}
	for _, prefix := range prefixes {
		if n.isUnclaimed(prefix + name) {
			return prefix + name
		}
	}
	return name
}

// hidesGlobal reports whether a local of this name would shadow a variable, or a function that is called here.
func (n *localNamer) hidesGlobal(name string) bool {
	global := n.globals[name]
	if global == nil || n.seen[global] {
		return global != nil
	}
	if n.called == nil {
		n.called = map[*Symbol]bool{}
		eachExpr(n.current.Body, func(e Expr) {
			if symbol, ok := e.(*Symbol); ok {
				n.called[symbol] = true
			}
		})
	}
	return n.called[global]
}

func (n *localNamer) isWanted(name string) bool {
	if n.wanted == nil {
		n.wanted = map[string]bool{}
		for _, param := range n.current.Params {
			n.wanted[param.Name] = n.wanted[param.Name] || !param.Generated
		}
		Walk(n.current.Body, func(s Stmt) {
			if loop, ok := s.(*For); ok {
				n.wanted[loop.Var.Name] = true
			} else if symbol := declaredBy(s); symbol != nil && !symbol.Generated {
				n.wanted[symbol.Name] = true
			}
		})
	}
	return n.wanted[name]
}
