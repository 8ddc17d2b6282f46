package ranges

import (
	"bobcat/internal/lang/ir"
)

// record is the summary of a record type.
type record struct {
	fields    []variable
	relations relations
}

func (w *walker) record(t *ir.Type) *record {
	if w.records[t] == nil {
		r := &record{fields: make([]variable, len(t.Fields))}
		for i := range r.fields {
			r.fields[i] = unstored
		}
		w.records[t] = r
	}
	return w.records[t]
}

func (w *walker) elementsOf(t *ir.Type) *summary {
	if w.elements[t] == nil {
		w.elements[t] = w.summaries.Of(unstored.summary)
	}
	return w.elements[t]
}

func (w *walker) heapValue(e ir.Expr) term {
	switch e := e.(type) {
	case *ir.Text:
		return zero.plus(int64(len(e.Value)))
	case *ir.Select:
		return w.selection(e)
	case *ir.Index:
		array, index := w.expr(e.Array), w.index(e)
		w.checkIndex(e, array, index)
		t := e.Array.Info().Type
		return w.element(t, array, index, w.read(w.elementsOf(t), t.Elem))
	case *ir.NewRecord:
		return w.newRecord(e)
	case *ir.NewArray:
		return w.newArray(e)
	case *ir.Runs:
		ir.EachChild(e, func(part ir.Expr) { w.expr(part) })
		return w.fresh(ZeroOrOne)
	}
	return zero // nil
}

func (w *walker) selection(e *ir.Select) term {
	from, t := w.expr(e.Record), e.Record.Info().Type
	w.checkNil(e, from)
	read := func(i int) term {
		return w.field(t.Fields[i], from, w.read(&w.record(t).fields[i].summary, t.Fields[i].Type))
	}
	value := read(e.Field.Index)
	for _, r := range w.holding(&w.record(t).relations) {
		if r.x == e.Field.Index || r.y == e.Field.Index {
			if x, y := read(r.x), read(r.y).plus(r.excess); w.excess(x, y) > 0 {
				w.order(x, y)
			}
		}
	}
	if w.usage.LeadsDown(e) {
		w.smaller(value, from)
	}
	return value
}

func (w *walker) field(f *ir.Field, of term, values Interval) term {
	return w.valueNamed(name{kind: fieldName, field: f, x: of}, w.usage.FieldPlace(f), values)
}

func (w *walker) element(t *ir.Type, array, index term, values Interval) term {
	return w.valueNamed(name{kind: elementName, x: array, y: index}, w.usage.ElementPlace(t), values)
}

func (w *walker) checkNil(e *ir.Select, record term) {
	if w.bounds(record).Within(notNil) {
		w.prove(e, Plain, true)
		return
	}
	w.passes(e)
	w.narrow(record, notNil)
}

// index evaluates an element's index. If that is known to be in range, its arithmetic may not need to wrap.
func (w *walker) index(e *ir.Index) term {
	index := w.expr(e.Index)
	if e.IsInRange {
		w.narrow(index, anyIndex)
	}
	if values := w.bounds(index); values.Within(anyIndex) && w.Proof(e.Index) != Plain || e.IsInRange {
		w.unwrap(e.Index, values)
	}
	return index
}

func (w *walker) checkIndex(e *ir.Index, array, index term) {
	if w.bounds(index).Lo >= 0 && w.excess(index, array) < 0 {
		w.prove(e, Plain, true)
		return
	}
	if w.prove(e, Plain, e.IsInRange); !e.IsInRange {
		w.passes(e)
	}
	w.order(zero, index)
	w.order(index, array.plus(-1))
}

func (w *walker) newRecord(e *ir.NewRecord) term {
	r, values := w.record(e.Type), w.list(e.Fields)
	for i, f := range e.Type.Fields {
		w.keep(&r.fields[i].summary, f.Type, values[i], r.fields[i].limits)
	}
	w.relate(&r.relations, values, func(i int) *ir.Type {
		if f := e.Type.Fields[i]; w.usage.FieldPlace(f) == 0 {
			return f.Type
		}
		return nil
	})
	return w.fresh(notNil)
}

func (w *walker) newArray(e *ir.NewArray) term {
	length, initial := w.expr(e.Length), w.expr(e.Init)
	filling := w.fillings[e]
	if filling == nil {
		w.keep(w.elementsOf(e.Type), e.Type.Elem, initial, none)
	}
	if w.bounds(length).Within(anyLength) {
		w.prove(e, CannotFail, true)
	} else {
		w.passes(e)
		w.narrow(length, anyLength)
	}
	array := w.fresh(w.bounds(length).clip(anyLength))
	w.order(length, array)
	w.order(array, length)
	if filling != nil {
		w.placeholders[filling] = append(w.placeholders[filling], placeholder{e.Type, array, initial})
	}
	return array
}

// storeInHeap evaluates an assignment to a field or an element, whose check comes after the value.
func (w *walker) storeInHeap(e *ir.Assign) {
	switch target := e.Target.(type) {
	case *ir.Select:
		record, value := w.expr(target.Record), w.expr(e.Value)
		f := &w.record(target.Record.Info().Type).fields[target.Field.Index]
		if w.loopDepth > 0 && isStep(e) {
			f.growths = patience
		}
		w.keep(&f.summary, target.Type, value, f.limits)
		outer := w.begin(target)
		w.checkNil(target, record)
		w.end(target, nothing, outer)
		w.overwrite(w.usage.FieldPlace(target.Field))
		w.field(target.Field, record, w.bounds(value))
	case *ir.Index:
		t := target.Array.Info().Type
		array, index, value := w.expr(target.Array), w.index(target), w.expr(e.Value)
		w.keep(w.elementsOf(t), t.Elem, value, none)
		outer := w.begin(target)
		w.checkIndex(target, array, index)
		w.end(target, nothing, outer)
		w.overwrite(w.usage.ElementPlace(t))
		w.element(t, array, index, w.bounds(value))
	}
}
