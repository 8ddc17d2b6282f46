package transpile

import (
	"slices"

	"bobcat/transpile/internal/c"
)

// addRoots tells the collector of each variable that is used after something that may collect,
// for just the statements between. A function with no such variable gets no bookkeeping.
//
// A callee looks after its own arguments, and lowering has put in a variable
// every other reference that must outlast a collection.
func addRoots(u *unit) {
	for _, f := range u.functions {
		if c.AnyIn(f.Body, isCollection) {
			finder := rootFinder{births: map[*c.Symbol]birth{}, spans: map[*[]c.Stmt][]*rootSpan{}}
			finder.block(&f.Body, f.Params)
			insertRoots(f, finder.spans)
		}
	}
	var globals []c.Stmt
	for _, s := range u.declarations {
		if decl, ok := s.(*c.Decl); ok && decl.Symbol.Type.IsReference {
			globals = append(globals, root(decl.Symbol))
		}
	}
	u.main.Body = append(globals, u.main.Body...)
}

func isCollection(e c.Expr) bool {
	call, ok := e.(*c.Call)
	return ok && call.Collects
}

// rootSpan is the statements of a block, by index, during which a variable must be a root.
type rootSpan struct {
	variable    *c.Symbol
	first, last int
}

// birth is the statement after which a variable holds a reference.
type birth struct {
	depth, index int
}

// openBlock is a block that the walk is inside.
type openBlock struct {
	block       *[]c.Stmt
	index       int   // of the current statement
	collections []int // the earlier statements that may collect and then go on
	collected   bool  // whether the current statement may have collected by now
	spans       map[*c.Symbol]*rootSpan
}

type rootFinder struct {
	open   []*openBlock
	births map[*c.Symbol]birth
	spans  map[*[]c.Stmt][]*rootSpan
}

// block reports whether control may reach the end of the block after a collection in it.
func (f *rootFinder) block(block *[]c.Stmt, params []*c.Symbol) bool {
	b := &openBlock{block: block, spans: map[*c.Symbol]*rootSpan{}}
	for _, param := range params {
		f.births[param] = birth{len(f.open), -1}
	}
	f.open = append(f.open, b)
	for i, s := range *block {
		b.index, b.collected = i, false
		f.statement(s, b)
		if b.collected {
			b.collections = append(b.collections, i)
		}
	}
	f.open = f.open[:len(f.open)-1]
	return len(b.collections) > 0 && !jumpsAway(*block)
}

func (f *rootFinder) statement(s c.Stmt, b *openBlock) {
	exprs, blocks := c.Parts(s)
	switch s.(type) {
	case *c.While, *c.For:
		b.collected = c.AnyIn([]c.Stmt{s}, isCollection) // on an earlier pass
	}
	b.collected = eachUse(usedBy(s, exprs), b.collected, func(variable *c.Symbol, afterCollection bool) {
		b.collected = b.collected || afterCollection
		f.use(variable)
	})
	collected := b.collected
	for _, inner := range blocks {
		if inner != nil && f.block(inner, nil) {
			collected = true
		}
	}
	b.collected = collected
	if decl, ok := s.(*c.Decl); ok {
		born := birth{len(f.open) - 1, b.index}
		if decl.Init == nil {
			born.index++ // the if that follows gives it its value
		}
		f.births[decl.Symbol] = born
	}
}

// usedBy returns, as the operands of one expression, all that s itself reads.
func usedBy(s c.Stmt, exprs [2]c.Expr) c.Expr {
	if assign, ok := s.(*c.Assign); ok {
		if _, toVariable := assign.Target.(*c.Symbol); toVariable {
			return assign.Value
		}
	}
	return &c.Binary{X: exprs[0], Y: exprs[1]}
}

// use makes a variable a root across the collections since its birth, in the outermost block that has one.
func (f *rootFinder) use(variable *c.Symbol) {
	born, isLocal := f.births[variable]
	if !isLocal {
		return
	}
	var span *rootSpan
	var outer *openBlock
	for _, b := range f.open[born.depth:] {
		since, _ := slices.BinarySearch(b.collections, born.index+1)
		earlier := b.collections[since:]
		born.index = -1
		switch {
		case span != nil && (b.collected || len(earlier) > 0):
			span.last = outer.index
		case span == nil && len(earlier) > 0:
			span, outer = f.span(b, variable, earlier[0]), b
			span.last = max(span.last, earlier[len(earlier)-1])
		case span == nil && b.collected:
			span, outer = f.span(b, variable, b.index), b
		}
		if outer == b && b.collected {
			span.last = b.index
		}
	}
}

func (f *rootFinder) span(b *openBlock, variable *c.Symbol, first int) *rootSpan {
	if b.spans[variable] == nil {
		b.spans[variable] = &rootSpan{variable, first, first}
		f.spans[b.block] = append(f.spans[b.block], b.spans[variable])
	}
	return b.spans[variable]
}

// eachUse visits each reference variable that e reads, saying whether a collection may come first.
// It takes whether one may have come before e, and returns whether one may have by e's end.
func eachUse(e c.Expr, collected bool, visit func(variable *c.Symbol, afterCollection bool)) bool {
	switch e := e.(type) {
	case *c.Symbol:
		if e.Type != nil && e.Type.IsReference {
			visit(e, collected)
		}
		return collected
	case *c.Conditional:
		collected = eachUse(e.Cond, collected, visit)
		inThen := eachUse(e.Then, collected, visit)
		return eachUse(e.Else, collected, visit) || inThen
	case *c.Binary:
		if e.Op == c.And || e.Op == c.Or {
			return eachUse(e.Y, eachUse(e.X, collected, visit), visit)
		}
	}
	// C may take operands in any order, and the worst is that in which those that collect come first.
	for _, collecting := range []bool{true, false} {
		c.EachOperand(e, func(operand c.Expr) {
			if c.Any(operand, isCollection) == collecting {
				collected = eachUse(operand, collected, visit)
			}
		})
	}
	if !isCollection(e) {
		return collected
	}
	for _, arg := range e.(*c.Call).Args {
		if address, ok := arg.(*c.Unary); ok && address.Op == c.AddressOf {
			eachUse(address.X, true, visit) // the callee uses it for as long as it runs
		}
	}
	return true
}

// jumpsAway reports whether a block plainly never reaches its end.
func jumpsAway(block []c.Stmt) bool {
	switch s := lastCode(block).(type) {
	case *c.Return, *c.Break:
		return true
	case *c.If:
		return jumpsAway(s.Then) && jumpsAway(s.Else)
	}
	return false
}
