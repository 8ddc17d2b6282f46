package interp

import "bobcat/internal/lang/ir"

func (c *compiler) newRecord(e *ir.NewRecord) eval {
	m, inits := c.m, c.operands(e.Fields)
	size := max(len(inits), 1) // an empty record needs an address of its own too
	return func() value {
		fields := allocate[value](m, size)
		for i := range inits {
			fields[i] = inits[i].get()
		}
		return record(fields)
	}
}

func (c *compiler) selectField(e *ir.Select) eval {
	m, base, index := c.m, c.operand(e.Record), e.Field.Index
	return func() value {
		r := base.get()
		m.checkRecord(e, r)
		return *r.field(index)
	}
}

func (c *compiler) assignField(e *ir.Select, source ir.Expr) eval {
	m, base, index, rhs := c.m, c.operand(e.Record), e.Field.Index, c.operand(source)
	return func() value {
		r, v := base.get(), rhs.get()
		m.checkRecord(e, r)
		*r.field(index) = v
		return void
	}
}

func (m *machine) checkRecord(e *ir.Select, r value) {
	if r.ref == nil {
		panic(m.errorAt(e.At, "the record is nil"))
	}
}

func (c *compiler) newArray(e *ir.NewArray) eval {
	m, length, init := c.m, c.operand(e.Length), c.operand(e.Init)
	ofReferences := e.Type.Elem.IsReference()
	return func() value {
		n, v := length.get().num, init.get()
		if n < 0 {
			panic(m.errorAt(e.At, "the array size %d is negative", n))
		}
		if ofReferences {
			return filledArray(m, n, v.ref)
		}
		return filledArray(m, n, v.num)
	}
}

func filledArray[E element](m *machine, length int32, init E) value {
	elements := allocate[E](m, int(length))
	if init != *new(E) { // new memory is zero already, and pages that are never written cost nothing
		for i := range elements {
			elements[i] = init
		}
	}
	return array(elements)
}

func (c *compiler) index(e *ir.Index) eval {
	m, base, index := c.m, c.operand(e.Array), c.operand(e.Index)
	if e.Type.IsReference() {
		return func() value {
			elements, i := base.get().references(), index.get().num
			m.checkIndex(e, i, len(elements))
			return value{ref: elements[i]}
		}
	}
	return func() value {
		elements, i := base.get().numbers(), index.get().num
		m.checkIndex(e, i, len(elements))
		return number(elements[i])
	}
}

func (c *compiler) assignElement(e *ir.Index, source ir.Expr) eval {
	m, base, index, rhs := c.m, c.operand(e.Array), c.operand(e.Index), c.operand(source)
	if e.Type.IsReference() {
		return func() value {
			elements, i, v := base.get().references(), index.get().num, rhs.get()
			m.checkIndex(e, i, len(elements))
			elements[i] = v.ref
			return void
		}
	}
	return func() value {
		elements, i, v := base.get().numbers(), index.get().num, rhs.get()
		m.checkIndex(e, i, len(elements))
		elements[i] = v.num
		return void
	}
}

func (m *machine) checkIndex(e *ir.Index, index int32, length int) {
	if uint(index) >= uint(length) {
		m.failIndex(e, index, length)
	}
}

// failIndex stands apart so that checkIndex is small enough to be inlined.
//
//go:noinline
func (m *machine) failIndex(e *ir.Index, index int32, length int) {
	panic(m.errorAt(e.At, "index %d is outside an array of size %d", index, length))
}
