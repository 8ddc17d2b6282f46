package checker

import (
	"fmt"
	"strings"

	"bobcat/internal/lang/diag"
	"bobcat/internal/lang/ir"
	"bobcat/syntax"
)

func (c *checker) expr(e syntax.Expr) ir.Expr {
	return c.distrustIfDamaged(c.dispatch(e))
}

func (c *checker) dispatch(e syntax.Expr) ir.Expr {
	switch e := e.(type) {
	case *syntax.Literal:
		return c.literal(e)
	case *syntax.String:
		return c.text(e)
	case *syntax.Nil:
		return &ir.Nil{Node: c.node(e.Range, ir.NilType)}
	case *syntax.Name:
		return c.variable(e, false)
	case *syntax.Unary:
		return c.unary(e)
	case *syntax.Binary:
		return c.chain(e)
	case *syntax.Assign:
		return c.assign(e)
	case *syntax.Select:
		return c.selection(e)
	case *syntax.Index:
		return c.index(e)
	case *syntax.Call:
		return c.call(e)
	case *syntax.Writes:
		return c.libraryCall(e.Range, ir.WriteText, []ir.Expr{c.text(&e.Text)})
	case *syntax.Error:
		return c.errorExpr(e)
	case *syntax.Sequence:
		return c.sequence(e)
	case *syntax.Let:
		return c.let(e, false)
	case *syntax.If:
		return c.ladder(e)
	case *syntax.While:
		return c.while(e)
	case *syntax.For:
		return c.forLoop(e)
	case *syntax.Break:
		return c.breakLoop(e)
	case *syntax.NewRecord:
		return c.newRecord(e)
	case *syntax.NewArray:
		return c.newArray(e)
	case *syntax.Row:
		return c.row(e)
	}
	c.noteUnparsed(e)
	return c.invalid(e.Span())
}

func (c *checker) exprs(list []syntax.Expr) []ir.Expr {
	checked := c.slabs.lists.Take(len(list))
	for i, e := range list {
		checked[i] = c.expr(e)
	}
	return checked
}

// exprOf checks an expression whose type is fixed by the grammar, such as an index.
func (c *checker) exprOf(e syntax.Expr, want *ir.Type, demand string) ir.Expr {
	x := c.expr(e)
	if !fits(x, want) {
		c.mismatch(x, want, diag.TypeMismatch, demand)
	}
	return x
}

func (c *checker) literal(e *syntax.Literal) *ir.Const {
	t, spelling := c.integer, ir.AsNumber // [intLit]
	switch e.Kind {
	case syntax.CharLiteral: // [charLit]
		t, spelling = c.character, ir.AsCharacter
	case syntax.TruthLiteral: // [trueConst] [falseConst]
		t, spelling = c.truth, ir.AsTruth
	case syntax.LimitLiteral: // [maxintConst] [minintConst]
		spelling = ir.AsLimit
	}
	return c.slabs.consts.Of(ir.Const{Node: c.node(e.Range, t), Spelling: spelling, Value: int32(e.Value)})
}

func (c *checker) text(e *syntax.String) ir.Expr {
	return &ir.Text{Node: c.node(e.Range, ir.String), Value: e.Value}
}

// variable checks a name that is read or assigned. [varRef]
func (c *checker) variable(name *syntax.Name, assigning bool) ir.Expr {
	c.noteValue(name)
	s := c.values.lookup(name.Text)
	switch {
	case s == nil:
		c.unknownVariable(name)
		return c.invalid(name.Range)
	case s.kind == doubtful:
		return c.invalid(name.Range)
	case !isVariable(s):
		c.notAVariable(name, s, assigning)
		return c.invalid(name.Range)
	case s.pending:
		c.warnBoundSeesVariable(name, s)
	case assigning && s.kind == loopVariable && c.readOnlyCounter:
		c.errorf(name.Range, diag.ReadOnlyVariable, "%s is the variable of a `for` loop, so it cannot be assigned", quote(name.Text)).
			note(s.at, "the loop declares it here").
			help("the loop counts by itself; leave it early with `break`, or take other steps with `while` and a `var`")
		return c.invalid(name.Range)
	}
	s.used, s.assigned = s.used || !assigning, s.assigned || assigning
	if s.variable.Type == ir.Void {
		return c.voidUse(name, s)
	}
	return c.slabs.varRefs.Of(ir.VarRef{Node: c.node(name.Range, s.variable.Type), Var: s.variable})
}

func (c *checker) notAVariable(name *syntax.Name, s *symbol, assigning bool) {
	f := c.errorf(name.Range, diag.NotAVariable, "%s is a function, not a variable", quote(name.Text))
	c.noteDeclaration(f, s)
	switch {
	case !assigning:
		f.help("to call it, add the parentheses: `%s`", c.usage(s))
	case s.pending:
		f.help("a function's result is the value of its body, so end the body with that value")
	default:
		f.help("only a variable can be assigned; %s", fill(c.declaring, diag.Shortened(name.Text)))
	}
}

// assign checks Target := Value. [assign]
func (c *checker) assign(e *syntax.Assign) ir.Expr {
	var target ir.Expr
	if name, ok := e.Target.(*syntax.Name); ok {
		target = c.variable(name, true)
	} else {
		target = c.expr(e.Target)
	}
	value := c.expr(e.Value)
	if use, ok := target.(*ir.Let); ok && c.valueless[use] != nil {
		return c.voidAssignment(e, use, value)
	}
	if name, ok := e.Target.(*syntax.Name); ok && c.setsResult(name, target) {
		return c.invalid(e.Range) // otherwise there would be a second error, that the function has no value
	}
	if !fits(value, typeOf(target)) {
		c.wrongAssignment(target, value)
	}
	return c.slabs.assigns.Of(ir.Assign{Node: c.node(e.Range, ir.Void), Target: target, Value: value})
}

// setsResult recognises Pascal's way to give a result: an assignment to the function's name, or to `result`.
// The target's error has already been reported.
func (c *checker) setsResult(name *syntax.Name, target ir.Expr) bool {
	s := c.values.lookup(name.Text)
	return typeOf(target) == ir.Invalid && (s == nil && strings.EqualFold(name.Text, "result") || s != nil && isFunction(s))
}

func (c *checker) wrongAssignment(target, value ir.Expr) {
	demand := quote(c.excerpt(target.Info().Range)) + c.inFunction() + " holds"
	f := c.mismatch(value, typeOf(target), diag.AssignmentType, demand)
	switch target := target.(type) {
	case *ir.VarRef:
		f.note(c.values.lookup(target.Var.Name).at, "%s gets its type here, and keeps it", quote(target.Var.Name))
	case *ir.Select:
		f.note(target.Field.Range, "the field is declared here")
	case *ir.Index:
		f.note(c.typeAt[typeOf(target.Array)], "the array's type is declared here")
	}
}

// errorExpr checks error Type "Text". [error]
func (c *checker) errorExpr(e *syntax.Error) ir.Expr {
	return &ir.Fail{Node: c.node(e.Range, c.typeNamed(&e.Type)), At: e.Range.Start, Message: escapeControls(e.Text.Value)}
}

// escapeControls writes control characters as a Bobcat string would.
func escapeControls(text string) string {
	var b strings.Builder
	for _, char := range []byte(text) {
		switch {
		case char == '\n':
			b.WriteString(`\n`)
		case char == '\t':
			b.WriteString(`\t`)
		case char < ' ' || char == 127:
			fmt.Fprintf(&b, `\%03d`, char)
		default:
			b.WriteByte(char)
		}
	}
	return b.String()
}

// sequence checks a list in brackets. [nothing] [seq]
func (c *checker) sequence(e *syntax.Sequence) ir.Expr {
	if len(e.Items) == 1 { // [group]
		inner := c.expr(e.Items[0])
		if c.damaged(e.Range) {
			return c.invalid(e.Range)
		}
		return inner
	}
	return c.block(e.Range, nil, e.Items)
}

// let checks let Decls in Body end. [localLet] [globalLet]
func (c *checker) let(e *syntax.Let, global bool) ir.Expr {
	outer := c.openScope()
	let := c.block(e.Range, c.decls(e.Decls, global), e.Body)
	c.closeScope(outer)
	if c.voidVariables {
		c.eraseVoidVariables(let)
	}
	return let
}

func (c *checker) block(r syntax.Range, decls []ir.Decl, items []syntax.Expr) *ir.Let {
	body, t := c.exprs(items), ir.Void
	if last := len(body) - 1; last >= 0 {
		t = typeOf(body[last])
		for _, step := range body[:last] {
			c.dropValue(step)
		}
	}
	return &ir.Let{Node: c.node(r, t), Decls: decls, Body: body}
}
