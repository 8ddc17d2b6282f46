package model

import (
	"fmt"

	"bobcat/internal/lang/ir"
	"bobcat/syntax"
)

var (
	implicitVariables = Checking.mistake("an undeclared variable is an integer", all...)
	untypedUnknowns   = Checking.mistake("an undeclared variable is noticed only where its type matters", bobcat, hobbes, tiger, walter)
	implicitFunctions = Checking.mistake("a call of an undeclared function is not checked", bobcat, hobbes, tiger)
	functionsAsValues = Checking.mistake("a function's name may be used as a variable", bobcat, hobbes, tiger)
	calledVariables   = Checking.mistake("a variable may be called", bobcat, hobbes, tiger)
	separateFunctions = Checking.mistake("a variable does not hide a function", bobcat, hobbes, tiger)
	extraArguments    = Checking.mistake("extra arguments are allowed", family...)
	missingArguments  = Checking.mistake("missing arguments are allowed", family...)
	anyArguments      = Checking.mistake("the types of arguments are not checked", family...)
	anyLaterArguments = Checking.mistake("only the first argument's type is checked", bobcat, hobbes, tiger)
	anyLeftOperand    = Checking.mistake("arithmetic's left operand is not checked", all...)
	anyRightOperand   = Checking.mistake("arithmetic's right operand is not checked", all...)
	alikeOperands     = Checking.mistake("arithmetic takes any two operands of one type", bobcat, hobbes, tiger, walter)
	stringSums        = Checking.mistake("+ takes two strings", hobbes, tiger)
	anyNegated        = Checking.mistake("the operand of unary minus is not checked", all...)
	anyInverted       = Checking.mistake("the operand of ! is not checked", walter)
	anyLeftLogic      = Checking.mistake("the left operand of and and or is not checked", all...)
	anyRightLogic     = Checking.mistake("the right operand of and and or is not checked", all...)
	alikeLogic        = Checking.mistake("the logical operators take any two operands of one type", bobcat, hobbes, tiger, walter)
	mixedEquality     = Checking.mistake("equality takes two different types", bobcat, hobbes, tiger, walter)
	mixedOrdering     = Checking.mistake("ordering takes two different types", bobcat, hobbes, tiger)
	voidComparisons   = Checking.mistake("two things with no value may be compared", family...)
	anyOrdering       = Checking.mistake("whatever has equality has an order", hobbes, tiger, walter)
	integerOrdering   = Checking.mistake("only integers have an order", bobcat, hobbes, tiger)
	nilEqualsNil      = Checking.mistake("nil = nil is allowed", hobbes, tiger)
	nilOnlyOnRight    = Checking.mistake("nil cannot be a left operand or a then branch", hobbes, tiger)
	anyAssigned       = Checking.mistake("an assigned value is not checked", all...)
	valuedAssignment  = Checking.mistake("an assignment has a value", family...)
	fixedLoopVariable = Checking.mistake("the loop variable cannot be assigned", bobcat, kitty, hobbes)
	freeLoopVariable  = Checking.mistake("the loop variable may be assigned", tiger)
	innermostIsFixed  = Checking.mistake("the loop variable may be assigned in an inner loop or function", tiger)
	fixedByName       = Checking.mistake("a variable that hides the loop variable cannot be assigned", tiger)
	noNilPrograms     = Checking.mistake("the program's value cannot be nil", tiger)
	valuedPrograms    = Checking.mistake("the program may have a value", bobcat)
	voidPrograms      = Checking.mistake("the program must have no value", kitty, hobbes, tiger)
	errorIsVoid       = Checking.mistake("error has no value, whatever its type", bobcat)
)

// A symbol is what a name stands for: a variable, or a function with a result.
type symbol struct {
	typ                   *ir.Type
	params                []*ir.Type
	isFunction, isCounter bool
}

type checker struct {
	*run
	names   *scope[symbol]
	types   *scope[*ir.Type]
	inLoop  bool
	counter string       // the variable of the innermost for in the current function
	rows    [][]*ir.Type // that the current Walter function sends
	variant int          // of the mistakes that it makes
	failed  *Mistake     // the latest check that the program has failed
}

func (r *run) check(file *syntax.File) { (&checker{run: r}).file(file) }

func (c *checker) file(file *syntax.File) {
	c.predeclare()
	if file.Stream != nil {
		c.stream(file.Stream)
		return
	}
	body := file.Body
	if file.TopLet {
		let := *body.(*syntax.Let)
		let.Decls = c.globals(let.Decls)
		body = &let
	}
	t := c.expr(body)
	hasValue := t != ir.Void
	c.refuse(t == ir.NilType, noNilPrograms)
	c.require(!hasValue || !c.in(bobcat), valuedPrograms)
	c.refuse(hasValue, voidPrograms)
}

// truth returns the type of a condition.
func (c *checker) truth() *ir.Type {
	if c.in(bobcat, walter) {
		return ir.Bool
	}
	return ir.Int
}

func (c *checker) expr(e syntax.Expr) *ir.Type {
	c.noteForm(e)
	t := c.typeOf(e)
	c.noteType(e, t)
	return t
}

func (c *checker) typeOf(e syntax.Expr) *ir.Type {
	switch e := e.(type) {
	case *syntax.Literal:
		return c.literal(e)
	case *syntax.String:
		return ir.String
	case *syntax.Nil:
		return ir.NilType
	case *syntax.Name:
		return c.variable(e.Text).typ
	case *syntax.Unary:
		return c.unary(e)
	case *syntax.Binary:
		return c.binary(e)
	case *syntax.Assign:
		return c.assign(e)
	case *syntax.Call:
		return c.call(e)
	case *syntax.Sequence:
		return c.sequence(e.Items)
	case *syntax.Let:
		return c.let(e)
	case *syntax.If:
		return c.conditional(e)
	case *syntax.Select:
		return c.field(e)
	case *syntax.Index:
		return c.element(e)
	case *syntax.NewRecord:
		return c.newRecord(e)
	case *syntax.NewArray:
		return c.newArray(e)
	case *syntax.Error:
		if !c.makes(errorIsVoid) {
			return c.typeNamed(e.Type)
		}
	default:
		return c.statement(e)
	}
	return ir.Void
}

func (c *checker) statement(e syntax.Expr) *ir.Type {
	switch e := e.(type) {
	case *syntax.While:
		return c.while(e)
	case *syntax.For:
		return c.count(e)
	case *syntax.Break:
		c.require(c.inLoop, breakAnywhere)
	case *syntax.Row:
		c.row(e)
	case *syntax.Writes:
	default:
		panic(fmt.Sprintf("the model does not check %T", e))
	}
	return ir.Void
}

func (c *checker) literal(e *syntax.Literal) *ir.Type {
	switch {
	case e.Kind == syntax.TruthLiteral:
		return c.truth()
	case e.Kind == syntax.CharLiteral && c.in(bobcat):
		return ir.Char
	default:
		return ir.Int
	}
}

func (c *checker) variable(name string) symbol {
	found := c.names.find(name)
	if found == nil && c.makes(untypedUnknowns) {
		return symbol{typ: unknownType}
	}
	if found == nil {
		c.require(false, implicitVariables)
		return symbol{typ: ir.Int}
	}
	c.require(!found.isFunction, functionsAsValues)
	return *found
}

func (c *checker) unary(e *syntax.Unary) *ir.Type {
	if e.Op == syntax.Not {
		return c.expect(e.X, ir.Bool, anyInverted)
	}
	return c.expect(e.X, ir.Int, anyNegated)
}

func (c *checker) binary(e *syntax.Binary) *ir.Type {
	switch x, y := c.expr(e.X), c.expr(e.Y); {
	case isLogical(e.Op):
		return c.expectBoth(x, y, c.truth(), pairCheck{anyLeftLogic, anyRightLogic, alikeLogic})
	case isComparison(e.Op):
		c.comparison(e.Op, x, y)
		return c.truth()
	case e.Op == syntax.Plus && x == ir.String && y == ir.String && c.makes(stringSums):
		return ir.String
	default:
		return c.expectBoth(x, y, ir.Int, pairCheck{anyLeftOperand, anyRightOperand, alikeOperands})
	}
}

func (c *checker) comparison(op syntax.Operator, x, y *ir.Type) {
	c.noteComparison(op, x, y)
	t, agree := c.common(x, y)
	c.require(t != ir.Void, voidComparisons)
	c.require(t != ir.NilType || !agree, nilEqualsNil)
	if isEquality(op) {
		c.require(agree, mixedEquality)
		return
	}
	c.require(agree, mixedOrdering)
	c.require(t.Kind != ir.KindRecord && t.Kind != ir.KindArray && t.Kind != ir.KindNil && (t == ir.Int || !c.in(walter)), anyOrdering)
	c.refuse(t != ir.Int, integerOrdering)
}

// common returns the type of two operands or branches, and whether they agree on it.
func (c *checker) common(x, y *ir.Type) (*ir.Type, bool) {
	if x == ir.NilType && c.fits(x, y) && !c.makes(nilOnlyOnRight) {
		return y, true
	}
	if c.fits(y, x) {
		return x, true
	}
	return c.either(x, y), false
}

func (c *checker) assign(e *syntax.Assign) *ir.Type {
	var target *symbol
	if name, ok := e.Target.(*syntax.Name); ok {
		c.writable(name)
		target = c.names.find(name.Text)
	}
	t := c.expect(e.Value, c.expr(e.Target), anyAssigned)
	if target != nil {
		target.typ = t
	}
	if c.makes(valuedAssignment) {
		return t
	}
	return ir.Void
}

func (c *checker) isCounter(e syntax.Expr) bool {
	name, ok := e.(*syntax.Name)
	return ok && c.variable(name.Text).isCounter
}

func (c *checker) writable(name *syntax.Name) {
	c.refuse(c.isCounter(name), fixedLoopVariable)
	c.refuse(name.Text == c.counter, fixedByName)
	if c.in(tiger) && c.isCounter(name) {
		c.require(name.Text != c.counter && c.makes(innermostIsFixed), freeLoopVariable)
	}
}

func (c *checker) call(e *syntax.Call) *ir.Type {
	f := c.callee(e.Func.Text)
	if f == nil {
		c.require(false, implicitFunctions)
		return c.either(ir.Void, ir.Int, unknownType)
	}
	if !f.isFunction {
		c.require(false, calledVariables)
		return c.either(f.typ, ir.Void, ir.Int)
	}
	c.require(len(e.Args) <= len(f.params), extraArguments)
	c.require(len(e.Args) >= len(f.params), missingArguments)
	for i, arg := range e.Args {
		t := c.expr(arg)
		c.require(i >= len(f.params) || c.fits(t, f.params[i]) || i > 0 && c.makes(anyLaterArguments), anyArguments)
	}
	return f.typ
}

func (c *checker) callee(name string) *symbol {
	found := c.names.find(name)
	if found == nil || found.isFunction || !c.makes(separateFunctions) {
		return found
	}
	for s := c.names; s != nil; s = s.outer {
		if s.name == name && s.meaning.isFunction {
			return &s.meaning
		}
	}
	return found
}
