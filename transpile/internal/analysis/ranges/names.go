package ranges

import (
	"bobcat/internal/lang/ir"
	"bobcat/transpile/internal/analysis/usage"
)

// A name identifies a value by how it is computed, so that computing it again gives the same symbol.
type name struct {
	kind  nameKind
	op    ir.Op
	field *ir.Field
	x, y  term
}

type nameKind uint8

const (
	resultName nameKind = iota
	fieldName
	elementName
	firstByteName
)

// names lists each name under the later of its two symbols, which is several times quicker than a map.
type names struct {
	latest []int32 // by symbol, in all; 0 if there is none
	all    []named
}

type named struct {
	name
	binding
	next int32
}

// maxNames is how many of a symbol's names a search looks at.
const maxNames = 64

func (s *names) reset() { s.latest, s.all = s.latest[:0], append(s.all[:0], named{}) }

// find returns the binding of a name, which is empty at first.
func (s *names) find(n name) *binding {
	owner := int(max(n.x.symbol, n.y.symbol))
	s.latest = append(s.latest, make([]int32, max(0, owner+1-len(s.latest)))...)
	for i, left := s.latest[owner], maxNames; i != 0 && left > 0; i, left = s.all[i].next, left-1 {
		if s.all[i].name == n {
			return &s.all[i].binding
		}
	}
	s.all = append(s.all, named{name: n, next: s.latest[owner]})
	s.latest[owner] = int32(len(s.all) - 1)
	return &s.all[len(s.all)-1].binding
}

// valueNamed returns the value with this name, which is read from place and is among these values.
func (w *walker) valueNamed(n name, place usage.Places, values Interval) term {
	known := w.names.find(n)
	if !w.isCurrent(*known, place) {
		// The name outlasts the branch that it is first met in, so the symbol itself must claim nothing.
		w.symbols = append(w.symbols, symbol{values: AnyInt})
		*known = binding{term{symbol: symbolID(len(w.symbols) - 1)}, w.clock}
	}
	w.narrow(known.term, values)
	return known.term
}

// computed returns the result of arithmetic. It is named only where it might be an index, since naming takes time.
func (w *walker) computed(op ir.Op, x, y term, values Interval) term {
	if !w.usage.HasArrays {
		return w.fresh(values)
	}
	return w.valueNamed(name{kind: resultName, op: op, x: x, y: y}, 0, values)
}
