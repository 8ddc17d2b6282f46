package model

import (
	"bobcat/internal/lang/ir"
	"bobcat/syntax"
)

var (
	anyIfCondition     = Checking.mistake("the condition of if is not checked", all...)
	anyWhileCondition  = Checking.mistake("the condition of while is not checked", family...)
	anyBranches        = Checking.mistake("the branches of if need not agree", family...)
	valuedLoneThen     = Checking.mistake("a lone then branch may have a value", family...)
	uncheckedElse      = Checking.mistake("an else block is not checked", walter)
	valuedWhileBody    = Checking.mistake("the body of while may have a value", bobcat, hobbes, tiger)
	valuedForBody      = Checking.mistake("the body of for may have a value", hobbes, tiger)
	voidWhileBody      = Checking.mistake("the body of while must have no value", kitty)
	voidForBody        = Checking.mistake("the body of for must have no value", cats...)
	anyLowerBound      = Checking.mistake("the lower bound is not checked", family...)
	anyUpperBound      = Checking.mistake("the upper bound is not checked", family...)
	alikeBounds        = Checking.mistake("the bounds of for may have any one type", bobcat, hobbes, tiger)
	loopVariableLeaks  = Checking.mistake("the loop variable outlives its loop", family...)
	breakAnywhere      = Checking.mistake("break needs no loop", hobbes, tiger)
	breakAfterLoop     = Checking.mistake("break is allowed after a loop has ended", hobbes, tiger)
	innerLoopEndsOuter = Checking.mistake("break is refused after an inner loop has ended", hobbes, tiger)
	voidBeforeLast     = Checking.mistake("only the last of a sequence may have a value", family...)
)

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
		return c.expect(e.Then, ir.Void, valuedLoneThen)
	}
	t, agree := c.common(c.expr(e.Then), c.expr(e.Else))
	c.require(agree, anyBranches)
	return t
}

func (c *checker) while(e *syntax.While) *ir.Type {
	defer c.enterLoop()()
	c.expect(e.Cond, c.truth(), anyWhileCondition)
	if c.in(kitty) {
		c.refuse(c.expr(e.Body) != ir.Void, voidWhileBody)
		return ir.Void
	}
	return c.expect(e.Body, ir.Void, valuedWhileBody)
}

func (c *checker) count(e *syntax.For) *ir.Type {
	c.noteName("`for` variable", e.Var.Text)
	outer := c.names
	inner := outer.with(e.Var.Text, symbol{typ: ir.Int, isCounter: true})
	from := c.expr(e.From)
	if c.boundSeesVariable() {
		c.names = inner
	}
	inner.meaning.typ = c.expectBoth(from, c.expr(e.To), ir.Int, pairCheck{anyLowerBound, anyUpperBound, alikeBounds})
	defer c.enterLoop()()
	counter := c.counter
	c.names, c.counter = inner, e.Var.Text
	body := c.expr(e.Body)
	c.counter = counter
	if !c.makes(loopVariableLeaks) {
		c.names = outer
	}
	if c.in(cats...) {
		c.refuse(body != ir.Void, voidForBody)
		return ir.Void
	}
	return c.match(body, ir.Void, valuedForBody)
}

func (c *checker) enterLoop() (leave func()) {
	outer := c.inLoop
	c.inLoop = true
	return func() { c.inLoop = outer && !c.makes(innerLoopEndsOuter) || c.makes(breakAfterLoop) }
}
