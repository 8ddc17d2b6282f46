package ranges

import "slices"

// A symbol stands for one value that the function has computed. A value never changes, so an assignment
// outdates no fact: it binds the variable to another term.
type symbol struct {
	values   Interval
	ceilings int32 // the latest, in facts.ceilings; 0 if there is none
	check    int32 // the last check that any of this rests on
	// smallerThan is a symbol that is further than this one from 0 or, for a record, from the end of its list.
	smallerThan symbolID
	isNonzero   bool
}

type symbolID int32

// The symbols that every walk starts with.
const (
	zeroSymbol symbolID = iota
	noSymbol
)

// A term is a symbol plus a constant. The sum does not wrap.
type term struct {
	symbol symbolID
	offset int64
}

var (
	zero    = term{symbol: zeroSymbol}
	nothing = term{symbol: noSymbol}
)

func (t term) plus(n int64) term { return term{t.symbol, t.offset + n} }

// A ceiling says that a symbol is at most some term.
type ceiling struct {
	term
	next int32
}

// binding is the value of a variable.
type binding struct {
	term
	since int32 // on the walker's clock; 0 if the value is unknown
}

// change is what it takes to undo or redo learning about a symbol, or binding a variable.
type change struct {
	isBinding bool
	id        int32
	symbol    symbol
	binding   binding
}

// facts is what is known at one point of a function.
type facts struct {
	symbols  []symbol
	ceilings []ceiling
	bindings []binding // by Var ID
	trail    []change
	// reliedOn is the last check behind any fact that the current expression has used.
	reliedOn int32
}

func (f *facts) reset() {
	f.undo(0)
	f.symbols = append(f.symbols[:0], symbol{values: Exactly(0)}, symbol{values: none})
	f.ceilings = append(f.ceilings[:0], ceiling{})
	f.reliedOn = 0
}

func (f *facts) fresh(values Interval) term {
	if values.isEmpty() {
		return nothing
	}
	f.symbols = append(f.symbols, symbol{values: values, check: f.reliedOn})
	return term{symbol: symbolID(len(f.symbols) - 1)}
}

func (f *facts) bounds(t term) Interval {
	s := &f.symbols[t.symbol]
	f.reliedOn = max(f.reliedOn, s.check)
	return s.values.shifted(t.offset)
}

// revise returns a symbol to add a fact to, until undo.
func (f *facts) revise(id symbolID) *symbol {
	s := &f.symbols[id]
	f.trail = append(f.trail, change{id: int32(id), symbol: *s})
	s.check = max(s.check, f.reliedOn)
	return s
}

func (f *facts) bind(variable int32, to binding) {
	f.trail = append(f.trail, change{isBinding: true, id: variable, binding: f.bindings[variable]})
	f.bindings[variable] = to
}

// undo forgets all that was learnt since the trail had this length.
func (f *facts) undo(mark int) {
	for i := len(f.trail) - 1; i >= mark; i-- {
		f.exchange(&f.trail[i])
	}
	f.trail = f.trail[:mark]
}

// suspend is undo, and returns what redo takes to learn it all again.
func (f *facts) suspend(mark int) []change {
	undone := f.trail[mark:]
	f.undo(mark)
	return slices.Clone(undone)
}

func (f *facts) redo(undone []change) {
	for i := range undone {
		f.exchange(&undone[i])
	}
	f.trail = append(f.trail, undone...)
}

func (f *facts) exchange(c *change) {
	if c.isBinding {
		f.bindings[c.id], c.binding = c.binding, f.bindings[c.id]
	} else {
		f.symbols[c.id], c.symbol = c.symbol, f.symbols[c.id]
	}
}

// narrow learns that t is among these values.
func (f *facts) narrow(t term, values Interval) {
	known := f.symbols[t.symbol].values
	if both := known.clip(values.shifted(-t.offset)); both != known && t.symbol != zeroSymbol {
		f.revise(t.symbol).values = both
	}
}

// order learns that x <= y.
func (f *facts) order(x, y term) {
	f.narrow(x, Interval{-far, f.bounds(y).Hi})
	f.narrow(y, Interval{f.bounds(x).Lo, far})
	if x.symbol != y.symbol && x.symbol > noSymbol && y.symbol > noSymbol && f.bounds(x).Hi > f.bounds(y).Lo {
		s := f.revise(x.symbol)
		f.ceilings = append(f.ceilings, ceiling{y.plus(-x.offset), s.ceilings})
		s.ceilings = int32(len(f.ceilings) - 1)
	}
}

// A question follows chains of at most maxChain ceilings, and looks at no more than maxCeilings.
const (
	maxChain    = 3
	maxCeilings = 48
)

// excess returns the most that x - y may be.
func (f *facts) excess(x, y term) int64 {
	allowance := maxCeilings
	return f.excessThrough(x, y, maxChain, &allowance)
}

func (f *facts) excessThrough(x, y term, chain int, allowance *int) int64 {
	if x.symbol == y.symbol {
		return x.offset - y.offset
	}
	most := f.bounds(x).Hi - f.bounds(y).Lo
	if y.symbol <= noSymbol || chain == 0 {
		return most
	}
	// Direct ceilings come first, so that a long detour cannot use up the allowance.
	for _, rest := range [...]int{0, chain - 1} {
		for i := f.symbols[x.symbol].ceilings; i != 0 && *allowance > 0; i = f.ceilings[i].next {
			*allowance--
			most = min(most, f.excessThrough(f.ceilings[i].plus(x.offset), y, rest, allowance))
		}
		if chain == 1 {
			break
		}
	}
	return most
}

func (f *facts) isNonzero(t term) bool {
	return !f.bounds(t).Holds(0) || t.offset == 0 && f.symbols[t.symbol].isNonzero
}

// smaller learns that t is nearer to 0, or to the end of its list, than from. It returns t.
func (f *facts) smaller(t, from term) term {
	if t.symbol > noSymbol && from.symbol > noSymbol && from.offset == 0 {
		f.revise(t.symbol).smallerThan = from.symbol
	}
	return t
}
