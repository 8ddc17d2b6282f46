package c

// The signs that chooseBools looks for.
const (
	holdsZero signs = 1 << iota
	holdsOne
	isNumber // it is given some other value, or is used as more than a truth
)

// chooseBools gives the type bool to the integers that are only ever given a truth, and only ever tested.
// It goes by the form of the C alone, so no value changes. The finder must already have seen every function.
func chooseBools(u *Unit, finder *truthFinder) {
	u.rewriteGlobals(finder.visit)
	bools := finder.chosen(func(seen signs) bool { return seen == holdsZero|holdsOne })
	if len(bools) == 0 {
		return
	}
	for place := range bools {
		place.Type = &Type{Name: Bool.Name, Pointers: place.Type.Pointers}
	}
	var spell rewriter
	spell = func(e Expr, to *Symbol) Expr {
		e = rewriteOperands(e, to, spell)
		if subject, holds := flagTest(e); subject != nil && bools[placeOf(subject)] {
			return truthIf(subject, holds)
		}
		switch e := e.(type) {
		case *Int:
			if bools[to] {
				return &Int{Value: e.Value, Notation: Boolean}
			}
		case *Conditional:
			then, isLiteral := e.Then.(*Int)
			if _, areLiterals := e.Else.(*Int); isLiteral && areLiterals && bools[to] && IsBoolean(e.Cond) && !Same(e.Then, e.Else) {
				return truthIf(e.Cond, then.Value == 1)
			}
		}
		return e
	}
	u.rewrite(spell)
}

func truthIf(cond Expr, holds bool) Expr {
	if holds {
		return cond
	}
	return Negation(cond)
}

// flagTest returns x if e compares x for equality with 0 or 1, and whether e holds when x is 1.
func flagTest(e Expr) (subject Expr, holds bool) {
	if test, ok := e.(*Binary); ok && (test.Op == Eq || test.Op == Ne) {
		if n, ok := test.Y.(*Int); ok && IsBoolean(n) {
			return test.X, (n.Value == 1) == (test.Op == Eq)
		}
	}
	return nil, false
}

type truthFinder struct {
	classes
	visit rewriter
}

func newTruthFinder() *truthFinder {
	finder := &truthFinder{}
	finder.visit = finder.note
	return finder
}

func mayBeBool(place *Symbol) bool {
	return place != nil && place.Type.Name == Int32.Name && !place.IsEnumerator && !place.IsItems && !place.IsPublic
}

func (f *truthFinder) note(e Expr, to *Symbol) Expr {
	from, isStored := placeOf(e), mayBeBool(to)
	switch {
	case isStored && mayBeBool(from):
		f.merge(from, to)
	case isStored:
		f.of(to).signs |= signsOfStoring(e)
	case mayBeBool(from) && to != tested && to != ignored:
		f.of(from).signs |= isNumber
	}
	if subject, _ := flagTest(e); subject != nil && (isStored || to == tested) && placeOf(subject) != nil {
		f.note(subject, tested)
	} else if call, ok := e.(*Call); ok && call.Func == writeInt {
		f.noteWritten(call.Args[0])
	} else {
		rewriteOperands(e, to, f.visit)
	}
	return e
}

// noteWritten does not count printing a function's result as using a number, so that a predicate can still give a bool.
func (f *truthFinder) noteWritten(number Expr) {
	if place := placeOf(number); place != nil && place.function != nil {
		f.note(number, ignored)
	} else {
		f.note(number, nil)
	}
}

func signsOfStoring(e Expr) signs {
	switch e := e.(type) {
	case *Conditional:
		return 0 // each branch is stored in its turn
	case *Int:
		if !IsBoolean(e) || e.Notation == Character {
			return isNumber
		}
		return holdsZero << e.Value
	}
	if IsBoolean(e) || CalleeOf(e) == StringEquality {
		return holdsZero | holdsOne
	}
	return isNumber
}
