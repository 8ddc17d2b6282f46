package c

import "slices"

// addRoots tells the collector of each variable that is used after something that may collect,
// for just the statements between. A function with no such variable gets no bookkeeping.
//
// A callee looks after its own arguments, unless every caller does. Any other reference that must outlast
// a collection is in a variable: lowering has seen to that.
func addRoots(u *Unit) {
	var lives []*liveness
	for _, f := range u.Functions {
		if collectsIn(f.Body) {
			delayFrame(f)
			lives = append(lives, findLiveness(f))
		}
	}
	markHeld(u, lives)
	for _, live := range lives {
		f := live.function
		finder := rootFinder{live: live, births: map[*Symbol]birth{}, spans: map[*[]Stmt][]*rootSpan{}}
		finder.block(&f.Body, f.Params)
		finder.pinFrame(f)
		if len(finder.spans) > 0 {
			insertRoots(f, finder.spans)
		}
	}
	if u.Entry != nil {
		dropLastUnroots(&u.Entry.Body)
	}
	var globals []Expr
	for _, s := range u.Declarations {
		if decl, ok := s.(*Decl); ok && decl.Symbol.Type.IsReference {
			globals = append(globals, decl.Symbol)
		}
	}
	u.Main.Body = append(root(nil, globals), u.Main.Body...)
}

func isCollection(e Expr) bool {
	call, ok := e.(*Call)
	return ok && call.Collects
}

// collects reports whether any part of e may collect.
func collects(e Expr) (found bool) {
	switch e := e.(type) {
	case nil, *Symbol, *Int, Word, *Position:
		return false
	case *Binary:
		return collects(e.X) || collects(e.Y)
	case *Member:
		return collects(e.X)
	case *Call:
		return e.Collects || slices.ContainsFunc(e.Args, collects)
	}
	EachOperand(e, func(operand Expr) { found = found || collects(operand) })
	return found
}

func collectsIn(block []Stmt) bool {
	return slices.ContainsFunc(block, func(s Stmt) bool {
		exprs, blocks := Parts(s)
		return collects(exprs[0]) || collects(exprs[1]) || blocks[0] != nil && collectsIn(*blocks[0]) || blocks[1] != nil && collectsIn(*blocks[1])
	})
}

// rootSpan is the statements of a block, by index, during which a variable must be a root.
type rootSpan struct {
	variable    Expr // a Symbol, or a member of the function's frame
	first, last int
}

// birth is the statement after which a variable holds a reference.
type birth struct {
	depth, index int
}

// openBlock is a block that the walk is inside.
type openBlock struct {
	block       *[]Stmt
	index       int   // of the current statement
	collections []int // the earlier statements that may collect and then go on
	collected   bool  // whether the current statement may have collected by now
	spans       map[*Symbol]*rootSpan
}

type rootFinder struct {
	live   *liveness
	open   []*openBlock
	births map[*Symbol]birth
	spans  map[*[]Stmt][]*rootSpan
}

// block finds the spans in a block. It reports whether control may reach the end of the block after a collection in it.
func (f *rootFinder) block(block *[]Stmt, params []*Symbol) bool {
	b := &openBlock{block: block}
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

// pinFrame makes the references in a function's frame roots for as long as it runs, since any callee may use them.
func (f *rootFinder) pinFrame(function *Function) {
	for _, member := range function.FrameRoots {
		first := slices.Index(function.Body, Stmt(function.Frame)) + 1
		f.spans[&function.Body] = append(f.spans[&function.Body], &rootSpan{member, first, len(function.Body) - 1})
	}
}

func (f *rootFinder) statement(s Stmt, b *openBlock) {
	exprs, blocks := Parts(s)
	evaluate := func(e Expr) {
		b.collected = eachUse(e, b.collected, func(variable *Symbol, afterCollection bool) {
			b.collected = b.collected || afterCollection
			f.use(variable)
		})
	}
	switch s := s.(type) {
	case *While:
		b.collected = collectsIn([]Stmt{s}) // on an earlier pass
		evaluate(s.Cond)
	case *For:
		evaluate(s.Init)
		evaluate(s.Bound)
		if b.collected = b.collected || collectsIn(s.Body); s.Last == nil && !s.IsMacro {
			evaluate(s.Bound) // again, after a pass
		}
	default:
		evaluate(usedBy(s, exprs))
	}
	collected := b.collected
	for _, inner := range blocks {
		if inner != nil && f.block(inner, nil) {
			collected = true
		}
	}
	b.collected = collected
	if decl, ok := s.(*Decl); ok && decl.Symbol.Type.IsReference {
		born := birth{len(f.open) - 1, b.index}
		if decl.Init == nil {
			born.index++ // the if that follows gives it its value
		}
		f.births[decl.Symbol] = born
	}
}

// usedBy returns, as the operands of one expression, all that s itself reads.
func usedBy(s Stmt, exprs [2]Expr) Expr {
	if assign, ok := s.(*Assign); ok {
		if _, toVariable := assign.Target.(*Symbol); toVariable {
			return assign.Value
		}
	}
	if exprs[1] == nil {
		return exprs[0]
	}
	return &Binary{X: exprs[0], Y: exprs[1]}
}

// use makes a variable a root across the collections since its birth, in the outermost block that has one.
func (f *rootFinder) use(variable *Symbol) {
	if variable.isHeld || !f.live.isOutlasting(variable) {
		return
	}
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

func (f *rootFinder) span(b *openBlock, variable *Symbol, first int) *rootSpan {
	if b.spans == nil {
		b.spans = map[*Symbol]*rootSpan{}
	}
	if b.spans[variable] == nil {
		b.spans[variable] = &rootSpan{variable, first, first}
		f.spans[b.block] = append(f.spans[b.block], b.spans[variable])
	}
	return b.spans[variable]
}

// eachUse visits each reference variable that e reads, saying whether a collection may come first.
// It takes whether one may have come before e, and returns whether one may have by e's end.
func eachUse(e Expr, collected bool, visit func(variable *Symbol, afterCollection bool)) bool {
	if !collects(e) {
		eachReference(e, collected, visit)
		return collected
	}
	switch e := e.(type) {
	case *Conditional:
		collected = eachUse(e.Cond, collected, visit)
		inThen := eachUse(e.Then, collected, visit)
		return eachUse(e.Else, collected, visit) || inThen
	case *Binary:
		if e.Op == And || e.Op == Or || e.Op == Comma {
			return eachUse(e.Y, eachUse(e.X, collected, visit), visit)
		}
	}
	// C may take operands in any order, and the worst is that in which those that collect come first.
	for _, collecting := range []bool{true, false} {
		EachOperand(e, func(operand Expr) {
			if collects(operand) == collecting {
				collected = eachUse(operand, collected, visit)
			}
		})
	}
	if !isCollection(e) {
		return collected
	}
	// The callee relies on these for as long as it runs.
	call := e.(*Call)
	for i, arg := range call.Args {
		if address, ok := arg.(*Unary); ok && address.Op == AddressOf {
			eachReference(address.X, true, visit)
		} else if param := call.destination(i); param != nil && param.isHeld {
			eachBase(arg, func(base *Symbol) { eachReference(base, true, visit) })
		}
	}
	return true
}

func eachReference(e Expr, collected bool, visit func(variable *Symbol, afterCollection bool)) {
	switch e := e.(type) {
	case nil, *Int, Word, *Position:
	case *Symbol:
		if e.Type != nil && e.Type.IsReference {
			visit(e, collected)
		}
	default:
		EachOperand(e, func(operand Expr) { eachReference(operand, collected, visit) })
	}
}
