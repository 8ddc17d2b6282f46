package model

import (
	"slices"
	"strings"

	"bobcat/syntax"
)

var (
	nulEndsStrings     = Evaluation.mistake("a NUL ends a string", family...)
	valueBeforeTarget  = Evaluation.mistake("an assigned value is evaluated before its target", hobbes, tiger)
	checkedBeforeValue = Evaluation.mistake("a target is checked before the value is evaluated", hobbes, tiger)
	indexBeforeArray   = Evaluation.mistake("an index is evaluated before its array", hobbes, tiger)
	assignmentCopies   = Evaluation.mistake("assignment copies a record or an array", hobbes, tiger)
	nilHasFields       = Evaluation.mistake("a field of nil is no error", hobbes, tiger)
	negativeIndices    = Evaluation.mistake("a negative index counts from the end", hobbes, tiger)
	indexAtSize        = Evaluation.mistake("an index may equal the size", hobbes, tiger)
	uncheckedStores    = Evaluation.mistake("only reading checks an index", hobbes, tiger)
	negativeSizes      = Evaluation.mistake("a negative size gives an empty array", hobbes, tiger)
	noEmptyArrays      = Evaluation.mistake("a size of 0 is an error", hobbes, tiger)
	initialValueFirst  = Evaluation.mistake("an array's initial value is evaluated before its size", hobbes, tiger)
	sizeCheckedEarly   = Evaluation.mistake("an array's size is checked before its initial value is evaluated", hobbes, tiger)
	initialValueEach   = Evaluation.mistake("an array's initial value is evaluated for each element", hobbes, tiger)
	zeroedArrays       = Evaluation.mistake("an array of integers starts as zeros", hobbes, tiger)
	fieldsBackwards    = Evaluation.mistake("fields are evaluated right to left", hobbes, tiger)
	oneEmptyRecord     = Evaluation.mistake("an empty record is nil", hobbes, tiger)
	oneEmptyArray      = Evaluation.mistake("empty arrays are all one", hobbes, tiger)
)

type object struct {
	isText bool
	text   string
	cells  []value
	fields []syntax.FieldValue // that name a record's cells
}

var emptyArray = &object{}

func (o *object) hasCellsOf(other *object) bool { return slices.Equal(o.cells, other.cells) }

func (v value) text() string {
	if v.object == nil {
		return ""
	}
	return v.object.text
}

func (m *machine) text(s string) value {
	m.spend(len(s) / 16)
	if before, _, found := strings.Cut(s, "\x00"); found && m.makes(nulEndsStrings) {
		s = before
	}
	return value{object: &object{isText: true, text: s}}
}

// place evaluates the operands of an l-value. What it returns checks them and gives the cell.
func (m *machine) place(e syntax.Expr) func() *value {
	switch e := e.(type) {
	case *syntax.Select:
		record := m.eval(e.Record).object
		return func() *value { return m.field(record, e.Field) }
	case *syntax.Index:
		array, index := m.subscript(e)
		return func() *value { return m.element(array, index) }
	default:
		cell := m.variable(e.(*syntax.Name).Text)
		return func() *value { return cell }
	}
}

func (m *machine) subscript(e *syntax.Index) (array *object, index int64) {
	if m.makes(indexBeforeArray) {
		index = m.eval(e.Index).number
		return m.eval(e.Array).object, index
	}
	return m.eval(e.Array).object, m.eval(e.Index).number
}

func (m *machine) field(record *object, name syntax.Name) *value {
	if m.guard(record != nil, nilHasFields) {
		if i := slices.IndexFunc(record.fields, func(f syntax.FieldValue) bool { return f.Name == name }); i >= 0 {
			return &record.cells[m.offset(i)]
		}
	}
	return &value{}
}

func (m *machine) element(array *object, index int64) *value {
	failIf(array == nil)
	size := int64(len(array.cells))
	m.noteIndex(index, size)
	if index < 0 && m.makes(negativeIndices) {
		index += size
	}
	if 0 <= index && index < size {
		return &array.cells[index]
	}
	failIf((index != size || !m.makes(indexAtSize)) && (!m.storing || !m.makes(uncheckedStores)))
	return &value{}
}

func (m *machine) assign(e *syntax.Assign) value {
	var v value
	var target func() *value
	if m.in(hobbes, tiger) && m.makes(valueBeforeTarget) {
		v, target = m.eval(e.Value), m.place(e.Target)
	} else {
		if target = m.place(e.Target); m.in(hobbes, tiger) && m.makes(checkedBeforeValue) {
			target()
		}
		v = m.eval(e.Value)
	}
	if o := v.object; o != nil && !o.isText && m.makes(assignmentCopies) {
		m.spend(len(o.cells))
		v.object = &object{cells: slices.Clone(o.cells), fields: o.fields}
	}
	m.noteOperand("assign to %s a value that is %s", m.formOf(e.Target), v)
	m.storing = true
	*target(), m.storing = v, false
	return v
}

func (m *machine) newRecord(e *syntax.NewRecord) value {
	if len(e.Fields) == 0 && m.makes(oneEmptyRecord) {
		return value{}
	}
	values := make([]syntax.Expr, len(e.Fields))
	for i, f := range e.Fields {
		values[i] = f.Value
	}
	return value{object: &object{cells: m.evalAll(values, m.makes(fieldsBackwards)), fields: e.Fields}}
}

func (m *machine) newArray(e *syntax.NewArray) value {
	size, initial := m.arrayOperands(e)
	m.noteOperand("make an array whose size is %s", "", value{number: size})
	m.noteOperand("make an array whose initial value is %s", "", initial)
	failIf(size == 0 && m.makes(noEmptyArrays))
	if !m.guard(size >= 0, negativeSizes) || size == 0 && m.makes(oneEmptyArray) {
		return value{object: emptyArray}
	}
	if initial.number != 0 && m.makes(zeroedArrays) {
		initial.number = 0
	}
	m.spend(int(size))
	cells := slices.Repeat([]value{initial}, int(size))
	for i := 1; i < len(cells) && m.makes(initialValueEach); i++ {
		cells[i] = m.eval(e.Init)
	}
	return value{object: &object{cells: cells}}
}

func (m *machine) arrayOperands(e *syntax.NewArray) (size int64, initial value) {
	if m.makes(initialValueFirst) {
		initial = m.eval(e.Init)
		return m.eval(e.Length).number, initial
	}
	size = m.eval(e.Length).number
	failIf(size < 0 && m.makes(sizeCheckedEarly))
	return size, m.eval(e.Init)
}
