package model

import (
	"fmt"

	"bobcat/internal/lang/ir"
	"bobcat/syntax"
)

var (
	implicitVariables  = checking.mistake("an undeclared variable is an integer", all...)
	implicitFunctions  = checking.mistake("a call of an undeclared function is not checked", bobcat, hobbes, tiger)
	functionsAsValues  = checking.mistake("a function's name may be used as a variable", bobcat, hobbes, tiger)
	separateFunctions  = checking.mistake("a variable does not hide a function", bobcat, hobbes, tiger)
	extraArguments     = checking.mistake("extra arguments are allowed", family...)
	missingArguments   = checking.mistake("missing arguments are allowed", family...)
	anyArguments       = checking.mistake("the types of arguments are not checked", family...)
	anyLaterArguments  = checking.mistake("only the first argument's type is checked", bobcat, hobbes, tiger)
	anyLeftOperand     = checking.mistake("arithmetic's left operand is not checked", all...)
	anyRightOperand    = checking.mistake("arithmetic's right operand is not checked", all...)
	stringSums         = checking.mistake("+ takes two strings", hobbes, tiger)
	anyNegated         = checking.mistake("the operand of unary minus is not checked", all...)
	anyInverted        = checking.mistake("the operand of ! is not checked", walter)
	anyLeftLogic       = checking.mistake("the left operand of and and or is not checked", all...)
	anyRightLogic      = checking.mistake("the right operand of and and or is not checked", all...)
	mixedEquality      = checking.mistake("equality takes two different types", bobcat, hobbes, tiger, walter)
	mixedOrdering      = checking.mistake("ordering takes two different types", bobcat, hobbes, tiger)
	voidComparisons    = checking.mistake("two things with no value may be compared", family...)
	anyOrdering        = checking.mistake("whatever has equality has an order", hobbes, tiger, walter)
	integerOrdering    = checking.mistake("only integers have an order", bobcat, hobbes, tiger)
	nilEqualsNil       = checking.mistake("nil = nil is allowed", hobbes, tiger)
	nilOnlyOnRight     = checking.mistake("nil cannot be a left operand or a then branch", hobbes, tiger)
	anyAssigned        = checking.mistake("an assigned value is not checked", all...)
	valuedAssignment   = checking.mistake("an assignment has a value", family...)
	anyIfCondition     = checking.mistake("the condition of if is not checked", all...)
	anyWhileCondition  = checking.mistake("the condition of while is not checked", family...)
	anyBranches        = checking.mistake("the branches of if need not agree", family...)
	valuedLoneThen     = checking.mistake("a lone then branch may have a value", family...)
	uncheckedElse      = checking.mistake("an else block is not checked", walter)
	valuedWhileBody    = checking.mistake("the body of while may have a value", bobcat, hobbes, tiger)
	valuedForBody      = checking.mistake("the body of for may have a value", hobbes, tiger)
	voidWhileBody      = checking.mistake("the body of while must have no value", kitty)
	voidForBody        = checking.mistake("the body of for must have no value", cats...)
	anyLowerBound      = checking.mistake("the lower bound is not checked", family...)
	anyUpperBound      = checking.mistake("the upper bound is not checked", family...)
	fixedLoopVariable  = checking.mistake("the loop variable cannot be assigned", bobcat, kitty, hobbes)
	freeLoopVariable   = checking.mistake("the loop variable may be assigned", tiger)
	innermostIsFixed   = checking.mistake("the loop variable may be assigned in an inner loop or function", tiger)
	fixedByName        = checking.mistake("a variable that hides the loop variable cannot be assigned", tiger)
	noNilPrograms      = checking.mistake("the program's value cannot be nil", tiger)
	loopVariableLeaks  = checking.mistake("the loop variable outlives its loop", family...)
	breakAnywhere      = checking.mistake("break needs no loop", hobbes, tiger)
	breakAfterLoop     = checking.mistake("break is allowed after a loop has ended", hobbes, tiger)
	innerLoopEndsOuter = checking.mistake("break is refused after an inner loop has ended", hobbes, tiger)
	voidBeforeLast     = checking.mistake("only the last of a sequence may have a value", family...)
	valuedPrograms     = checking.mistake("the program may have a value", bobcat)
	voidPrograms       = checking.mistake("the program must have no value", kitty, hobbes, tiger)
	errorIsVoid        = checking.mistake("error has no value, whatever its type", bobcat)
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
}

func (r *run) check(file *syntax.File) {
	c := &checker{run: r}
	c.predeclare()
	if file.Stream != nil {
		c.stream(file.Stream)
		return
	}
	if file.TopLet {
		c.globals(file.Body.(*syntax.Let).Decls)
	}
	t := c.expr(file.Body)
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

// expect checks that e fits a place of the wanted type.
func (c *checker) expect(e syntax.Expr, want *ir.Type, forgotten *Mistake) {
	c.require(c.fits(c.expr(e), want), forgotten)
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
		c.statement(e)
	}
	return ir.Void
}

func (c *checker) statement(e syntax.Expr) {
	switch e := e.(type) {
	case *syntax.While:
		c.while(e)
	case *syntax.For:
		c.count(e)
	case *syntax.Break:
		c.require(c.inLoop, breakAnywhere)
	case *syntax.Row:
		c.row(e)
	case *syntax.Writes:
	default:
		panic(fmt.Sprintf("the model does not check %T", e))
	}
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
	if found == nil {
		c.require(false, implicitVariables)
		return symbol{typ: ir.Int}
	}
	c.require(!found.isFunction, functionsAsValues)
	return *found
}

func (c *checker) unary(e *syntax.Unary) *ir.Type {
	if e.Op == syntax.Not {
		c.expect(e.X, ir.Bool, anyInverted)
		return ir.Bool
	}
	c.expect(e.X, ir.Int, anyNegated)
	return ir.Int
}

func (c *checker) binary(e *syntax.Binary) *ir.Type {
	switch {
	case isLogical(e.Op):
		c.expect(e.X, c.truth(), anyLeftLogic)
		c.expect(e.Y, c.truth(), anyRightLogic)
	case isComparison(e.Op):
		c.comparison(e.Op, c.expr(e.X), c.expr(e.Y))
	default:
		return c.arithmetic(e.Op, c.expr(e.X), c.expr(e.Y))
	}
	return c.truth()
}

func (c *checker) arithmetic(op syntax.Operator, x, y *ir.Type) *ir.Type {
	if op == syntax.Plus && x == ir.String && y == ir.String && c.makes(stringSums) {
		return ir.String
	}
	c.require(c.fits(x, ir.Int), anyLeftOperand)
	c.require(c.fits(y, ir.Int), anyRightOperand)
	return ir.Int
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
	c.require(t.Kind <= ir.KindString && (t == ir.Int || !c.in(walter)), anyOrdering)
	c.refuse(t != ir.Int, integerOrdering)
}

// common returns the type of two operands or branches, and whether they agree on it.
func (c *checker) common(x, y *ir.Type) (*ir.Type, bool) {
	if x == ir.NilType && c.fits(x, y) && !c.makes(nilOnlyOnRight) {
		return y, true
	}
	return x, c.fits(y, x)
}

func (c *checker) assign(e *syntax.Assign) *ir.Type {
	if name, ok := e.Target.(*syntax.Name); ok {
		c.writable(name)
	}
	t := c.expr(e.Target)
	c.expect(e.Value, t, anyAssigned)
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
	f := c.function(e.Func.Text)
	if f == nil {
		c.require(false, implicitFunctions)
		return ir.Void
	}
	c.require(len(e.Args) <= len(f.params), extraArguments)
	c.require(len(e.Args) >= len(f.params), missingArguments)
	for i, arg := range e.Args {
		t := c.expr(arg)
		c.require(i >= len(f.params) || c.fits(t, f.params[i]) || i > 0 && c.makes(anyLaterArguments), anyArguments)
	}
	return f.typ
}

func (c *checker) function(name string) *symbol {
	for s := c.names; s != nil; s = s.outer {
		if s.name == name && s.meaning.isFunction {
			return &s.meaning
		}
		c.require(s.name != name, separateFunctions)
	}
	return nil
}

func (c *checker) sequence(items []syntax.Expr) *ir.Type {
	t := ir.Void
	for _, item := range items {
		c.refuse(t != ir.Void, voidBeforeLast)
		t = c.expr(item)
	}
	return t
}

func (c *checker) conditional(e *syntax.If) *ir.Type {
	c.expect(e.Cond, c.truth(), anyIfCondition)
	if e.Else == nil || c.makes(uncheckedElse) {
		c.expect(e.Then, ir.Void, valuedLoneThen)
		return ir.Void
	}
	t, agree := c.common(c.expr(e.Then), c.expr(e.Else))
	c.require(agree, anyBranches)
	return t
}

func (c *checker) while(e *syntax.While) {
	defer c.enterLoop()()
	c.expect(e.Cond, c.truth(), anyWhileCondition)
	hasValue := c.expr(e.Body) != ir.Void
	c.require(!hasValue || c.in(kitty), valuedWhileBody)
	c.refuse(hasValue, voidWhileBody)
}

func (c *checker) count(e *syntax.For) {
	c.noteName("`for` variable", e.Var.Text)
	outer := c.names
	inner := outer.with(e.Var.Text, symbol{typ: ir.Int, isCounter: true})
	c.expect(e.From, ir.Int, anyLowerBound)
	if c.boundSeesVariable() {
		c.names = inner
	}
	c.expect(e.To, ir.Int, anyUpperBound)
	defer c.enterLoop()()
	counter := c.counter
	c.names, c.counter = inner, e.Var.Text
	hasValue := c.expr(e.Body) != ir.Void
	c.counter = counter
	c.require(!hasValue || c.in(cats...), valuedForBody)
	c.refuse(hasValue, voidForBody)
	if !c.makes(loopVariableLeaks) {
		c.names = outer
	}
}

func (c *checker) enterLoop() (leave func()) {
	outer := c.inLoop
	c.inLoop = true
	return func() { c.inLoop = outer && !c.makes(innerLoopEndsOuter) || c.makes(breakAfterLoop) }
}
