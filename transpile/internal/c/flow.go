package c

import "slices"

// Several passes ask where each value goes: to a variable, a parameter, a field, a result or an array's items.
// Each of those is a place, and has a Symbol. A pointer to a variable counts as the variable.

// The destinations that are no places. Any other use of a value has nil.
var (
	tested  = &Symbol{Type: Void} // only whether it is 0 matters
	ignored = &Symbol{Type: Void}
)

// A rewriter returns what is to stand for e, whose value goes to a destination. It must not change e,
// which may stand in several statements.
type rewriter func(e Expr, to *Symbol) Expr

// resolve leads each function's and each array type's name to its definition.
func (u *Unit) resolve() {
	for _, f := range u.Functions {
		f.Symbol.function = f
	}
	for _, s := range u.Types {
		if structure, ok := s.(*Struct); ok {
			if last, ok := LastCode(structure.Fields).(*Decl); ok && last.IsArray {
				structure.Tag.items = last.Symbol
			}
		}
	}
}

// placeOf returns the place that e reads, or nil.
func placeOf(e Expr) *Symbol {
	switch e := e.(type) {
	case *Symbol:
		if e.Type != nil && e.function == nil {
			return e
		}
	case *Unary:
		if e.Op == Deref || e.Op == AddressOf {
			return placeOf(e.X)
		}
	case *Member:
		field, _ := e.Field.(*Symbol)
		return field
	case *Subscript:
		if items, ok := e.X.(*Member); ok {
			return itemsOf(items.X)
		}
	case *Call:
		if function, ok := e.Func.(*Symbol); ok {
			return function
		} else if e.Func == CheckedElement {
			return itemsOf(e.Args[0])
		}
	}
	return nil
}

func itemsOf(array Expr) *Symbol {
	if choice, ok := array.(*Conditional); ok {
		return itemsOf(choice.Then)
	}
	if place := placeOf(array); place != nil && place.Type.Struct != nil {
		return place.Type.Struct.items
	}
	return nil
}

// rewrite replaces each expression that the unit's statements evaluate. Of a target, it replaces the operands.
func (u *Unit) rewrite(with rewriter) {
	u.rewriteGlobals(with)
	for _, f := range u.Functions {
		f.rewrite(with)
	}
}

func (u *Unit) rewriteGlobals(with rewriter) {
	for _, s := range u.Declarations {
		rewriteStatement(s, nil, with)
	}
}

func (f *Function) rewrite(with rewriter) {
	Walk(f.Body, func(s Stmt) { rewriteStatement(s, f.Symbol, with) })
}

func rewriteStatement(s Stmt, result *Symbol, with rewriter) {
	switch s := s.(type) {
	case *Decl:
		if s.Init != nil {
			s.Init = with(s.Init, s.Symbol)
		}
	case *Do:
		s.X = with(s.X, ignored)
	case *Assign:
		s.Target, s.Value = rewriteOperands(s.Target, nil, with), with(s.Value, placeOf(s.Target))
	case *Step:
		s.Target = with(s.Target, nil)
	case *Return:
		s.X = with(s.X, result)
	case *If:
		s.Cond = with(s.Cond, tested)
	case *While:
		s.Cond = with(s.Cond, tested)
	case *For:
		with(s.Var, nil) // the loop steps it
		s.Init, s.Bound = with(s.Init, nil), with(s.Bound, nil)
	}
}

// rewriteOperands returns e, whose value goes to a destination, or a copy if any operand is replaced.
func rewriteOperands(e Expr, to *Symbol, with rewriter) Expr {
	switch e := e.(type) {
	case *Unary:
		if x := rewriteOperandOf(e, with); x != e.X {
			return &Unary{e.Op, x}
		}
	case *Binary:
		var left, right *Symbol
		switch e.Op {
		case And, Or:
			left, right = tested, tested
		case Comma:
			left, right = ignored, to
		}
		if x, y := with(e.X, left), with(e.Y, right); x != e.X || y != e.Y {
			return &Binary{e.Op, x, y}
		}
	case *Conditional:
		if choice := (Conditional{with(e.Cond, tested), with(e.Then, to), with(e.Else, to)}); choice != *e {
			return new(choice)
		}
	case *Call:
		if args := rewriteList(e.Args, e, with); args != nil {
			call := *e
			call.Args = args
			return &call
		}
	case *List:
		if items := rewriteList(e.Items, nil, with); items != nil {
			return &List{e.Type, items}
		}
	default:
		return rewriteAccess(e, with)
	}
	return e
}

func rewriteOperandOf(e *Unary, with rewriter) Expr {
	switch e.Op {
	case Deref, AddressOf:
		return rewriteOperands(e.X, nil, with)
	case Not:
		return with(e.X, tested)
	}
	return with(e.X, nil)
}

func rewriteAccess(e Expr, with rewriter) Expr {
	switch e := e.(type) {
	case *Member:
		if x := with(e.X, ignored); x != e.X {
			return &Member{x, e.Field, e.IsDirect}
		}
	case *Subscript:
		if x, index := with(e.X, ignored), with(e.Index, nil); x != e.X || index != e.Index {
			return &Subscript{x, index}
		}
	case *Cast:
		var to *Symbol
		if e.Type == Void {
			to = ignored
		}
		if x := with(e.X, to); x != e.X {
			return &Cast{e.Type, x}
		}
	case *Designated:
		if x := with(e.X, e.Field); x != e.X {
			return &Designated{e.Field, x}
		}
	}
	return e
}

// rewriteList returns nil if it replaces nothing. The list is the arguments of the call, if there is one.
func rewriteList(list []Expr, call *Call, with rewriter) (changed []Expr) {
	for i, item := range list {
		if replaced := with(item, call.destination(i)); replaced != item {
			if changed == nil {
				changed = slices.Clone(list)
			}
			changed[i] = replaced
		}
	}
	return changed
}

func (e *Call) destination(argument int) *Symbol {
	if e == nil {
		return nil
	}
	if callee, ok := e.Func.(*Symbol); ok {
		return callee.function.Params[argument]
	}
	switch {
	case e.Array != nil && argument == 1:
		return e.Array.items
	case argument == 0 && (e.Func == CheckedElement || e.Func == NilCheck || e.Func == RunOfIndexes || e.Func == ColumnOfIndexes):
		return ignored
	}
	return nil
}

// signs are what a pass has seen of a class of places.
type signs uint8

// A class is the places that are copied to one another, and so must have one type.
type class struct {
	merged *class // into which, if it has been
	signs  signs
}

// classes sorts places into classes, for one pass at a time.
type classes struct {
	members []*Symbol
}

func (k *classes) of(place *Symbol) *class {
	if place.class == nil {
		place.class, k.members = &class{}, append(k.members, place)
	}
	found := place.class
	for ; found.merged != nil; found = found.merged {
		if next := found.merged.merged; next != nil {
			found.merged = next
		}
	}
	return found
}

func (k *classes) merge(a, b *Symbol) {
	if x, y := k.of(a), k.of(b); x != y {
		x.merged, y.signs = y, x.signs|y.signs
	}
}

// chosen ends the sorting, and returns the places whose class has passed the test.
func (k *classes) chosen(test func(signs) bool) map[*Symbol]bool {
	chosen := map[*Symbol]bool{}
	for _, place := range k.members {
		if test(k.of(place).signs) {
			chosen[place] = true
		}
		place.class = nil
	}
	return chosen
}
