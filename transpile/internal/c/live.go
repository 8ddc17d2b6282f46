package c

// A variable needs a root only if the value that it holds during a collection is used afterwards. So s needs none in
//
//	while (...) { s = bc_append(s, c); }
//
// where the callee looks after its argument and the old value is never used again.

// variables is a set of a function's first 64 references, by their bits. Any more are taken to need roots.
type variables uint64

// liveness walks a function backwards, with the variables whose values are still to be used.
type liveness struct {
	function  *Function
	nextBit   variables // 0 once all are taken
	afterLoop variables
	isTrial   bool // the walk only finds what a loop's next pass uses

	outlasting variables // are live across a collection
	calls      []liveCall
}

// liveCall is a call of the program's own that may collect, and the variables that are live after its statement.
type liveCall struct {
	*Call
	live variables
}

func findLiveness(f *Function) *liveness {
	l := &liveness{function: f, nextBit: 1}
	l.block(f.Body, 0)
	return l
}

// isOutlasting reports whether a variable may be live across a collection.
func (l *liveness) isOutlasting(variable *Symbol) bool {
	return variable.bit == 0 || variable.bit&l.outlasting != 0
}

func (l *liveness) bit(variable *Symbol) variables {
	if variable.bit == 0 && variable.IsLocal && variable.Type.IsReference {
		variable.bit, l.nextBit = l.nextBit, l.nextBit<<1
	}
	return variable.bit
}

func (l *liveness) block(block []Stmt, live variables) variables {
	for i := len(block) - 1; i >= 0; i-- {
		live = l.statement(block[i], live)
	}
	return live
}

func (l *liveness) statement(s Stmt, live variables) variables {
	exprs, _ := Parts(s)
	switch s := s.(type) {
	case *Return:
		live = 0
	case *Break:
		return l.afterLoop
	case *Decl:
		live &^= l.bit(s.Symbol)
	case *Assign:
		if variable, ok := s.Target.(*Symbol); ok {
			live &^= l.bit(variable)
		}
	case *If:
		live = l.block(s.Then, live) | l.block(s.Else, live)
	case *While:
		return l.loop(s.Cond, s.Body, live)
	case *For:
		live = l.loop(s.Bound, s.Body, live)
	}
	return l.evaluate(usedBy(s, exprs), live)
}

func (l *liveness) loop(test Expr, body []Stmt, after variables) variables {
	outer, isTrial := l.afterLoop, l.isTrial
	l.afterLoop, l.isTrial = after, true
	head := l.evaluate(test, after|l.block(body, 0))
	if l.isTrial = isTrial; !isTrial && (collects(test) || collectsIn(body)) {
		l.evaluate(test, after|l.block(body, head))
	}
	l.afterLoop = outer
	return head
}

func (l *liveness) evaluate(e Expr, after variables) variables {
	before, late := after, variables(0)
	collected := eachUse(e, false, func(variable *Symbol, afterCollection bool) {
		if before |= l.bit(variable); afterCollection {
			late |= l.bit(variable)
		}
	})
	if collected && !l.isTrial {
		l.outlasting |= after | late
		Any(e, func(part Expr) bool {
			if _, isOwn := CalleeOf(part).(*Symbol); isOwn && isCollection(part) {
				l.calls = append(l.calls, liveCall{part.(*Call), after})
			}
			return false
		})
	}
	return before
}
