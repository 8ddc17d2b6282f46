package model

import (
	"bobcat/internal/lang/ir"
	"bobcat/syntax"
)

// This file notes the traits of a program's tree and types.

var spellings = [...][2]string{ // in the other languages, and in Walter
	syntax.Plus: {"`+`"}, syntax.Minus: {"`-`"}, syntax.Times: {"`*`"}, syntax.Divide: {"`/`"},
	syntax.Remainder: {"`%`"}, syntax.Power: {"`^`"}, syntax.Equal: {"`=`", "`==`"}, syntax.NotEqual: {"`<>`", "`!=`"},
	syntax.Less: {"`<`"}, syntax.LessOrEqual: {"`<=`"}, syntax.Greater: {"`>`"}, syntax.GreaterOrEqual: {"`>=`"},
	syntax.And: {"`&`", "`&&`"}, syntax.Or: {"`|`", "`||`"}, syntax.Not: {"`!`"},
}

func (r *run) spelling(op syntax.Operator) string {
	if r.language == walter && spellings[op][1] != "" {
		return spellings[op][1]
	}
	return spellings[op][0]
}

// formOf names an expression's form.
func (r *run) formOf(e syntax.Expr) string {
	switch e := e.(type) {
	case *syntax.Literal, *syntax.String:
		return "a literal"
	case *syntax.Nil:
		return "`nil`"
	case *syntax.Name:
		return "a variable"
	case *syntax.Select:
		return "a field"
	case *syntax.Index:
		return "an array's element"
	case *syntax.Unary:
		if e.Op == syntax.Not {
			return "`!`"
		}
		return "unary `-`"
	case *syntax.Binary:
		return r.spelling(e.Op)
	case *syntax.Assign:
		return "an assignment"
	case *syntax.Call:
		return "a call"
	case *syntax.Sequence:
		return [...]string{"an empty sequence", "parentheses", "a sequence"}[min(len(e.Items), 2)]
	case *syntax.Let:
		return "a `let`"
	case *syntax.If:
		if e.Else == nil {
			return "an `if` with no `else`"
		}
		return "an `if` with an `else`"
	case *syntax.NewRecord:
		return "a new record"
	case *syntax.NewArray:
		return "a new array"
	case *syntax.While:
		return "a `while`"
	case *syntax.For:
		return "a `for`"
	case *syntax.Break:
		return "`break`"
	case *syntax.Row:
		return "an output row"
	case *syntax.Writes:
		return "`writes`"
	default:
		return "`error`"
	}
}

// noteForm notes an expression, and the form of each of its parts.
func (c *checker) noteForm(e syntax.Expr) {
	if !c.tracing() {
		return
	}
	c.noteIf(!is[*syntax.Name](e), Plain, "have %s", c.formOf(e))
	switch e := e.(type) {
	case *syntax.Unary:
		c.noteParts("the operand of "+c.formOf(e), e.X)
	case *syntax.Binary:
		c.noteParts("the left operand of "+c.formOf(e), e.X)
		c.noteParts("the right operand of "+c.formOf(e), e.Y)
		c.noteParts("an operand", e.X, e.Y)
		c.noteNeighbours(e)
	case *syntax.Assign:
		c.note(Plain, "assign to %s", c.formOf(e.Target))
		c.noteParts("an assigned value", e.Value)
		if element, ok := e.Target.(*syntax.Index); ok {
			c.noteParts("the index of an assignment's target", element.Index)
		}
	case *syntax.Call:
		c.noteParts("an argument", e.Args...)
	case *syntax.Sequence:
		c.noteAtLeast("have a sequence of %s or more expressions", len(e.Items), 3, 4, 8)
	case *syntax.Let:
		c.noteDeclarations(e.Decls)
		c.noteIf(len(e.Body) == 0, Detail, "have a `let` with no body")
		c.noteAtLeast("have a `let` whose body has %s or more expressions", len(e.Body), 2, 3)
	case *syntax.If:
		c.noteParts("the condition of an `if`", e.Cond)
		c.noteParts("a `then` branch", e.Then)
		c.noteParts("an `else` branch", e.Else)
	case *syntax.While:
		c.noteParts("the condition of a `while`", e.Cond)
		c.noteParts("the body of a `while`", e.Body)
	case *syntax.For:
		c.noteParts("the lower bound of a `for`", e.From)
		c.noteParts("the upper bound of a `for`", e.To)
		c.noteParts("the body of a `for`", e.Body)
	case *syntax.Select:
		c.noteParts("the record before a `.`", e.Record)
	case *syntax.Index:
		c.noteParts("the array before a `[`", e.Array)
		c.noteParts("an index", e.Index)
	case *syntax.NewRecord:
		c.noteAtLeast("make a record of %s or more fields", len(e.Fields), 2, 3, 5)
		for _, f := range e.Fields {
			c.noteParts("a field's initial value", f.Value)
		}
	case *syntax.NewArray:
		c.noteParts("an array's size", e.Length)
		c.noteParts("an array's initial value", e.Init)
	case *syntax.Row:
		c.noteAtLeast("have an output row of %s or more columns", len(e.Columns), 2, 3, 5)
	}
}

func (c *checker) noteParts(place string, parts ...syntax.Expr) {
	for _, part := range parts {
		c.noteIf(familyOf(part) != "", Detail, "have %s as %s", familyOf(part), place)
	}
}

// familyOf names the forms that are apt to share a bug.
func familyOf(e syntax.Expr) string {
	switch e := e.(type) {
	case *syntax.Binary:
		if isComparison(e.Op) {
			return "a comparison"
		}
		return "a computed value"
	case *syntax.Nil:
		return "`nil`"
	case *syntax.Call:
		return "a call"
	case *syntax.Let:
		return "a `let`"
	case *syntax.If:
		return "an `if`"
	case *syntax.Sequence:
		if len(e.Items) > 1 {
			return "a sequence"
		}
		if len(e.Items) == 1 {
			return familyOf(e.Items[0])
		}
	}
	return ""
}

// noteNeighbours notes the operators whose grouping rests on precedence and associativity.
func (c *checker) noteNeighbours(e *syntax.Binary) {
	for _, operand := range []syntax.Expr{e.X, e.Y} {
		if inner, ok := operand.(*syntax.Binary); ok && inner.Op == e.Op {
			c.note(Detail, "chain %s with no parentheses", c.spelling(e.Op))
		} else if ok {
			one, other := c.spelling(e.Op), c.spelling(inner.Op)
			c.note(Detail, "mix %s and %s with no parentheses", min(one, other), max(one, other))
		}
	}
}

func (c *checker) noteDeclarations(decls []syntax.Decl) {
	c.noteAtLeast("have a `let` with %s or more declarations", len(decls), 2, 3, 8)
	for i, d := range decls {
		switch d := d.(type) {
		case *syntax.VarDecl:
			c.noteIf(d.Type != nil, Plain, "declare a variable with its type")
			c.noteParts("a variable's initialiser", d.Init)
		case *syntax.FuncDecl:
			c.noteIf(d.Result == nil, Plain, "declare a function with no result")
			c.noteIf(d.Result != nil, Plain, "declare a function with a result")
			c.noteIf(len(d.Params) == 0, Detail, "declare a function with no parameters")
			c.noteAtLeast("declare %s or more functions in a row", len(leading[*syntax.FuncDecl](decls[i:])), 2, 3)
			c.noteParts("a function's body", d.Body)
		case *syntax.TypeDecl:
			c.note(Plain, "declare %s", [...]string{"an alias of a type", "an array type", "a record type"}[d.Form])
			c.noteIf(c.types.find(d.Name.Text) != nil, Detail, "declare a type that hides another")
			c.noteAtLeast("declare %s or more types in a row", len(leading[*syntax.TypeDecl](decls[i:])), 2, 3)
			for _, f := range d.Fields {
				c.noteIf(f.Type.Text == d.Name.Text, Detail, "declare a record type that refers to itself")
			}
			c.noteIf(d.Form == syntax.RecordForm && len(d.Fields) == 0, Detail, "declare a record type with no fields")
		}
	}
}

func (c *checker) noteName(kind, name string) {
	if c.tracing() {
		hides := c.names.find(name) != nil
		c.note(Plain, "declare a %s", kind)
		c.noteIf(hides, Plain, "declare a name that hides another")
		c.noteIf(hides, Detail, "declare a %s that hides another name", kind)
	}
}

func (c *checker) noteType(e syntax.Expr, t *ir.Type) {
	if c.tracing() && !is[*syntax.Binary](e) && c.formOf(e) != "a literal" {
		c.note(Detail, "have %s that gives %s", c.formOf(e), describeType(t))
	}
}

func (c *checker) noteComparison(op syntax.Operator, x, y *ir.Type) {
	for _, t := range []*ir.Type{x, y} {
		c.note(Plain, "compare %s", describeType(t))
		c.note(Detail, "apply %s to %s", c.spelling(op), describeType(t))
		c.noteIf(!isEquality(op), Detail, "apply `<`, `<=`, `>` or `>=` to %s", describeType(t))
	}
}

func describeType(t *ir.Type) string {
	switch {
	case t.Kind == ir.KindRecord:
		return "a record"
	case t.Kind == ir.KindArray:
		return "an array"
	case t == ir.NilType:
		return "`nil`"
	case t == ir.Void:
		return "no value"
	case t == ir.String:
		return "a string"
	case t == ir.Bool:
		return "a truth value"
	case t == ir.Char:
		return "a character"
	default:
		return "an integer"
	}
}
