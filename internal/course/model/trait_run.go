package model

import (
	"strings"

	"bobcat/internal/lang/ir"
	"bobcat/syntax"
)

// This file notes the traits of a program's run.

func (m *machine) noteStart(e syntax.Expr) {
	if !m.tracing() {
		return
	}
	switch e := e.(type) {
	case *syntax.Literal, *syntax.String, *syntax.Call:
	case *syntax.Name, *syntax.Select, *syntax.Index:
		m.note(Plain, "read %s", m.formOf(e))
	case *syntax.Assign:
		if name, ok := e.Target.(*syntax.Name); ok {
			b := m.names.find(name.Text)
			m.noteIf(b != nil && b.role == parameter, Detail, "assign to a parameter")
			m.noteIf(b != nil && b.home != nil && b.home != m.frame, Detail, "assign to a variable from outside the running function")
		}
	default:
		m.note(Plain, "evaluate %s", m.formOf(e))
		m.noteIf(m.evaluated[e], Detail, "evaluate %s more than once", m.formOf(e))
		m.evaluated[e] = true
	}
}

func (m *machine) noteValue(e syntax.Expr, v value) {
	if !m.tracing() {
		return
	}
	switch e := e.(type) {
	case *syntax.Binary, *syntax.Unary, *syntax.Select, *syntax.Index:
		m.noteOperand("get from %s a result that is %s", m.formOf(e), v)
	case *syntax.Call:
		if m.names.find(e.Func.Text) == nil {
			m.noteOperand("get from `%s` a result that is %s", e.Func.Text, v)
		}
	}
}

// noteOperand notes each class that v is in. The phrase takes the subject, if there is one, and then the class.
func (m *machine) noteOperand(phrase, subject string, v value) {
	if !m.tracing() {
		return
	}
	is := func(has bool, class string) { m.noteIf(has, Detail, phrase, subject, class) }
	switch n, text := v.number, v.text(); {
	case v.object == nil:
		is(n < 0, "negative")
		is(n == 0, "0")
		is(n == 1, "1")
		is(n != 0, "not 0")
		is(n != 0 && n != 1, "neither 0 nor 1")
		is(n > 9, "above 9")
		is(n > 127, "above 127")
		is(n > 0xffff || n < -0xffff, "wider than 16 bits")
		is(n == m.maxInteger(), "the largest integer")
		is(n == -m.maxInteger()-1, "the smallest integer")
	case v.object.isText:
		is(text == "", "the empty string")
		is(len(text) == 1, "a string of one byte")
		is(len(text) > 1, "a string of several bytes")
		is(len(text) > 255, "a string of over 255 bytes")
		is(strings.ContainsFunc(text[:min(len(text), 300)], func(c rune) bool { return c > 127 }), "a string with a byte above 127")
		is(strings.Contains(text[:min(len(text), 300)], "\x00"), "a string with a NUL")
	default:
		is(true, "a record or an array")
	}
}

func (m *machine) noteOperands(op syntax.Operator, x, y value) {
	if !m.tracing() {
		return
	}
	name := m.spelling(op)
	m.noteOperand("evaluate %s with a left operand that is %s", name, x)
	m.noteOperand("evaluate %s with a right operand that is %s", name, y)
	m.noteOperand("evaluate %s with an operand that is %s", name, x)
	m.noteOperand("evaluate %s with an operand that is %s", name, y)
	if isComparison(op) {
		order := m.compare(x, y, isEquality(op))
		m.noteIf(order == 0, Detail, "evaluate %s on equal operands", name)
		m.noteIf(order != 0, Detail, "evaluate %s on unequal operands", name)
		m.noteIf(len(x.text()) != len(y.text()), Detail, "compare strings of different lengths")
		return
	}
	exact := map[syntax.Operator]int64{syntax.Plus: x.number + y.number, syntax.Minus: x.number - y.number, syntax.Times: x.number * y.number}[op]
	overflows := exact > m.maxInteger() || exact < -m.maxInteger()-1
	m.noteIf(overflows, Plain, "overflow")
	m.noteIf(overflows, Detail, "overflow in %s", name)
	divides := (op == syntax.Divide || op == syntax.Remainder) && y.number != 0
	m.noteIf(divides && x.number%y.number != 0, Detail, "evaluate %s where the division leaves a remainder", name)
}

func (m *machine) noteLibraryCall(f ir.Builtin, args []value) {
	if !m.tracing() {
		return
	}
	name := ir.Library[f].Name
	m.note(Plain, "call `%s`", name)
	for i, arg := range args {
		phrase := "call `%s` with an argument that is %s"
		if len(args) > 1 {
			phrase = "call `%s` with a " + [...]string{"first", "second", "third"}[i] + " argument that is %s"
		}
		m.noteOperand(phrase, name, arg)
	}
	m.noteIf(f == ir.Substring && len(args) == 3 && args[1].number+args[2].number == int64(len(args[0].text())),
		Detail, "take a `substring` that reaches the end of its string")
}

// noteCall notes the call that has just started.
func (m *machine) noteCall() {
	if !m.tracing() {
		return
	}
	m.note(Plain, "call a function of their own")
	m.noteAtLeast("call a function with %s or more arguments", len(m.arguments), 1, 2, 3, 4, 5, 7, 9)
	m.noteIf(m.frame.level > 1, Detail, "call a nested function")
	depth, recurs := 0, false
	for f := m.frame.caller; f != nil && depth < 1000; f = f.caller {
		depth, recurs = depth+1, recurs || f.function == m.frame.function
	}
	m.noteIf(recurs, Plain, "call a function recursively")
	m.noteAtLeast("nest calls %s or more deep", depth, 2, 3, 10, 100, 1000)
}

func (m *machine) noteReach(b *binding) {
	m.note(Plain, "use a variable from outside the running function")
	m.noteIf(b.role == parameter, Detail, "use a parameter of an enclosing function")
	m.noteAtLeast("use a variable from %s or more functions out", m.frame.level-b.home.level, 2, 3)
}

func (m *machine) noteIndex(index, size int64) {
	m.noteOperand("use an index that is %s", "", value{number: index})
	m.noteIf(index == size-1, Detail, "use the last element of an array")
}

func (m *machine) noteBounds(from int64, bound func() int64) {
	if !m.tracing() {
		return
	}
	to := bound()
	m.noteOperand("start a `for` whose lower bound is %s", "", value{number: from})
	m.noteOperand("start a `for` whose upper bound is %s", "", value{number: to})
	m.noteIf(from > to, Detail, "start a `for` whose range is empty")
	m.noteIf(from == to, Detail, "start a `for` whose bounds are equal")
	m.noteIf(from < to, Plain, "repeat the body of a `for`")
}
