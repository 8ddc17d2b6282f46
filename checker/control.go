package checker

import (
	"bobcat/internal/lang/diag"
	"bobcat/internal/lang/ir"
	"bobcat/syntax"
)

// ladder checks if ... else if ... else ... in a loop, since it may have any number of rungs. [if]
func (c *checker) ladder(e *syntax.If) ir.Expr {
	top := c.rung(e)
	for last := top; e.Else != nil; {
		next, ok := e.Else.(*syntax.If)
		if !ok {
			last.Else = c.expr(e.Else)
			break
		}
		rung := c.rung(next)
		last.Else = rung
		e, last = next, rung
	}
	t := ir.Invalid
	if !c.damaged(top.Range) {
		t = c.branchType(top, e)
	}
	for rung := top; rung != nil; rung = nextRung(rung) {
		rung.Type = t
	}
	return top
}

// rung checks the condition and the first branch. The type stays unset until the whole ladder is known.
func (c *checker) rung(e *syntax.If) *ir.If {
	return &ir.If{Node: c.node(e.Range, nil), Cond: c.condition(e.Cond, "if"), Then: c.expr(e.Then)}
}

// nextRung returns the `if` that directly follows rung's `else`, or nil. An `if` in parentheses is a ladder of its
// own, and is told apart by already having a type.
func nextRung(rung *ir.If) *ir.If {
	if next, ok := rung.Else.(*ir.If); ok && next.Type == nil {
		return next
	}
	return nil
}

// branchType returns the type that all the branches of a ladder share.
func (c *checker) branchType(top *ir.If, last *syntax.If) *ir.Type {
	branches := appendBranches(c.branches[:0], top)
	c.branches = branches
	if lone := branches[len(branches)-1]; last.Else == nil && hasValue(lone) {
		c.valueWithoutElse(lone)
		return ir.Invalid
	}
	model := branches[0]
	for _, branch := range branches {
		switch t := typeOf(branch); {
		case t == ir.Invalid:
			return ir.Invalid
		case typeOf(model) == ir.NilType && t.Kind == ir.KindRecord:
			model = branch
		}
	}
	for _, branch := range branches {
		if !fits(branch, typeOf(model)) {
			c.branchesDiffer(model, branch)
			return ir.Invalid
		}
	}
	return typeOf(model)
}

func appendBranches(branches []ir.Expr, rung *ir.If) []ir.Expr {
	for ; rung != nil; rung = nextRung(rung) {
		branches = append(branches, rung.Then)
		if rung.Else != nil && nextRung(rung) == nil {
			branches = append(branches, rung.Else)
		}
	}
	return branches
}

func (c *checker) valueWithoutElse(branch ir.Expr) {
	f := c.unwantedValue(branch, "an `if` with no `else`")
	if c.assignmentCure(tail(branch)) == "" {
		f.help("add an `else` that gives %s too; or, if the value is not needed, write `(%s; ())`",
			c.a(typeOf(branch)), c.excerpt(tail(branch).Info().Range))
	}
}

func (c *checker) branchesDiffer(model, branch ir.Expr) {
	want, got := typeOf(model), typeOf(branch)
	f := c.errorf(branch.Info().Range, diag.BranchMismatch,
		"the branches of an `if` must agree, but this one %s and another %s", c.is(got), c.is(want))
	f.note(tail(model).Info().Range, "this branch %s", c.is(want))
	if want == ir.Void || want == ir.NilType {
		model, branch = branch, model
	}
	if cure := c.assignmentCure(tail(model)); cure != "" && typeOf(branch) == ir.Void {
		f.help("%s", cure)
		return
	}
	c.suggestCure(f, tail(branch), typeOf(model))
	c.blameIndentation(f, "else")
}

func (c *checker) condition(e syntax.Expr, keyword string) ir.Expr {
	cond := c.expr(e)
	if !fits(cond, c.truth) {
		c.wrongCondition(cond, keyword)
	}
	return cond
}

func (c *checker) wrongCondition(cond ir.Expr, keyword string) {
	text, subject := c.excerpt(cond.Info().Range), "the condition of "+quote(keyword)
	if c.stage != nil {
		subject = "the condition " + quote(text) + c.inFunction()
	}
	f := c.mismatch(cond, c.truth, diag.ConditionType, subject+" must be")
	switch typeOf(cond).Kind {
	case ir.KindRecord:
		f.help("compare it, as in `%s <> nil`", text)
	case ir.KindString:
		f.help("compare it, as in `%s <> \"\"`", text)
	}
	if _, ok := tail(cond).(*ir.Assign); ok && c.stage == nil {
		f.help("`:=` assigns, and has no value; to compare, write `=`")
	}
}

// while checks while Cond do Body. [while]
func (c *checker) while(e *syntax.While) ir.Expr {
	outer := c.inLoop
	c.inLoop = true
	cond := c.condition(e.Cond, "while")
	c.inLoop = outer
	return &ir.While{Node: c.node(e.Range, ir.Void), Cond: cond, Body: c.loopBody(e.Body, c.voidWhileBody)}
}

func (c *checker) forLoop(e *syntax.For) ir.Expr {
	const demand = "a bound of `for` must be"
	loop := &ir.For{Node: c.node(e.Range, ir.Void), From: c.exprOf(e.From, c.integer, demand)}
	if !c.boundSeesVariable {
		loop.To = c.exprOf(e.To, c.integer, demand)
	}
	outer := c.openScope()
	loop.Var = c.newVar(e.Var.Text, c.integer)
	if !fits(loop.From, c.integer) {
		loop.Var.Type = ir.Invalid // in for c := 'a' to 'z', the body will use c as a char
	}
	counter := c.declareVar(&e.Var, loopVariable, loop.Var)
	if c.boundSeesVariable {
		counter.pending = true
		loop.To = c.exprOf(e.To, loop.Var.Type, demand)
		counter.pending = false
	}
	loop.Body = c.loopBody(e.Body, c.voidForBody)
	c.closeScope(outer)
	return loop
}

func (c *checker) loopBody(e syntax.Expr, mustBeVoid bool) ir.Expr {
	outer := c.inLoop
	c.inLoop = true
	body := c.expr(e)
	c.inLoop = outer
	if !mustBeVoid {
		c.dropValue(body)
	} else if hasValue(body) {
		c.unwantedValue(body, "the body of a loop")
	}
	return body
}

func (c *checker) breakLoop(e *syntax.Break) ir.Expr {
	switch {
	case c.inLoop || c.hasSyntaxErrors(): // a broken loop may be missing from the tree
	case c.outsideLoop:
		c.errorf(e.Range, diag.BreakOutsideLoop, "`break` cannot leave a loop that is outside its function").
			help("let the function give a result, and break in the loop that calls it")
	default:
		f := c.errorf(e.Range, diag.BreakOutsideLoop, "`break` is not inside a loop").
			help("`break` only leaves a `while` or a `for`; to end the program, call `exit(0)`")
		c.blameIndentation(f, "do")
	}
	return &ir.Break{Node: c.node(e.Range, ir.Void)}
}
