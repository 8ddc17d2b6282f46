package checker

import (
	"strings"

	"bobcat/internal/lang/diag"
	"bobcat/internal/lang/ir"
)

// a names a type as a sentence does: "an int", "a record of type `point`".
func (c *checker) a(t *ir.Type) string {
	switch t.Kind {
	case ir.KindVoid:
		return "no value"
	case ir.KindNil:
		return "nil"
	case ir.KindRecord:
		return "a record of type " + quote(t.Name)
	case ir.KindArray:
		return "an array of type " + quote(t.Name)
	}
	if noun, ok := c.nouns[t]; ok {
		return noun
	}
	return "a value"
}

// is says what an expression of type t is: "is an int", "has no value".
func (c *checker) is(t *ir.Type) string {
	if t == ir.Void {
		return "has no value"
	}
	return "is " + c.a(t)
}

// mismatch reports that e does not fit. The demand is the start of the sentence: "the index must be".
func (c *checker) mismatch(e ir.Expr, want *ir.Type, code diag.Code, demand string) *finding {
	got := typeOf(e)
	if got == ir.Void {
		code = diag.MissingValue
	}
	f := c.errorf(e.Info().Range, code, "%s %s, but this %s", demand, c.a(want), c.is(got))
	return c.suggestCure(f, e, want)
}

// suggestCure says how to make e into the wanted type.
func (c *checker) suggestCure(f *finding, e ir.Expr, want *ir.Type) *finding {
	got := typeOf(e)
	switch {
	case !f.kept():
	case got == ir.Void:
		c.explainNoValue(f, e, want)
	case got == ir.NilType:
		f.help("only a record can be nil")
	case got.Kind == ir.KindArray && got.Elem == want:
		f.help("choose one element, as in `%s[0]`", c.excerpt(e.Info().Range))
	case got.Kind == want.Kind:
		f.note(c.typeAt[got], "one type is declared here").note(c.typeAt[want], "and the other here").
			help("each declaration of a record or an array makes a new type, even if it looks like another")
	case want.Kind == ir.KindRecord && isConstant(e, 0):
		f.help("write `nil` for no record")
	case want == ir.Bool && isConstant(e, 0):
		f.help("write `false`")
	case want == ir.Bool && isConstant(e, 1):
		f.help("write `true`")
	default:
		if template, ok := c.conversions[conversion{got, want}]; ok {
			f.help("%s", fill(template, c.excerpt(e.Info().Range)))
		}
	}
	return f
}

// explainNoValue says why e has no value.
func (c *checker) explainNoValue(f *finding, e ir.Expr, want *ir.Type) {
	switch e := tail(e).(type) {
	case *ir.Let:
		c.blameVoidVariable(f, e)
	case *ir.Assign:
		f.help("an assignment has no value; assign first, and then use the variable; to compare, write `=`")
	case *ir.If:
		if e.Else == nil {
			f.help("an `if` has a value only when it has an `else`, and both branches have one")
		} else {
			f.help("an `if` has the value of its branches, and these have none")
		}
	case *ir.While, *ir.For:
		f.help("a loop has no value; keep the result in a variable, and put that after the loop")
	case *ir.LibraryCall:
		f.help("%s gives no value; call it as a step of its own", quote(ir.Library[e.Func].Name))
	case *ir.Call:
		c.blameMissingResult(f, e.Func, want)
	}
}

func (c *checker) blameMissingResult(f *finding, callee *ir.Func, want *ir.Type) {
	h := &c.headings[callee.ID]
	if h.Result != nil {
		f.note(h.Result.Range, "%s is declared to give no value", quote(callee.Name))
		return
	}
	f.note(h.Name.Range, "%s is declared with no result type, so it gives no value", quote(callee.Name))
	if isValue(want) {
		f.help("if it should give one, write %s", c.withResult(callee, want))
	}
	if f.kept() {
		h.usesOfResult = append(h.usesOfResult, f)
	}
}

// unwantedValue reports that the subject, whose expression is e, must have no value.
func (c *checker) unwantedValue(e ir.Expr, subject string) *finding {
	last := tail(e)
	f := c.errorf(last.Info().Range, diag.UnwantedValue, "%s must have no value, but this is %s", subject, c.a(typeOf(e)))
	text := c.excerpt(last.Info().Range)
	if cure := c.assignmentCure(last); cure != "" {
		return f.help("%s", cure)
	}
	if printer, ok := c.printers[typeOf(e)]; ok {
		return f.help("to print it, write `%s`; to drop it, write `(%s; ())`", fill(printer, text), text)
	}
	return f.help("to drop the value, write `(%s; ())`", text)
}

// assignmentCure returns the cure for x = 1 in the place of x := 1, or "" if e is nothing like it.
func (c *checker) assignmentCure(e ir.Expr) string {
	for logic, ok := e.(*ir.Logical); ok; logic, ok = e.(*ir.Logical) { // found = a | b
		e = logic.X
	}
	comparison, ok := e.(*ir.Binary)
	if !ok {
		return ""
	}
	sign := "`=` compares"
	if strings.HasPrefix(c.source.Text[comparison.At:], "<-") {
		sign = "`<-` is `<` and a minus"
	} else if comparison.Op != ir.Eq {
		return ""
	}
	switch comparison.X.(type) {
	case *ir.VarRef, *ir.Select, *ir.Index:
		return sign + "; to assign, write `" + c.excerpt(comparison.X.Info().Range) + " := ...`"
	}
	return ""
}

// inFunction returns " in function `F`" for Walter, whose guide wants each message to name the function.
func (c *checker) inFunction() string {
	if c.stage == nil {
		return ""
	}
	if c.stage.Name.Text == "" { // a syntax error left it out
		return " in this function"
	}
	return " in function " + quote(c.stage.Name.Text)
}
