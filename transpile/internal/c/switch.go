package c

import "slices"

const leastCases = 3

// makeSwitches turns each ladder that compares one value with constants into a switch.
func makeSwitches(block []Stmt) {
	for i, s := range block {
		if ladder, ok := s.(*If); ok && soleIf(ladder.Else) != nil {
			if choice := asSwitch(ladder); choice != nil {
				block[i] = choice
			}
		}
		_, blocks := Parts(block[i])
		for _, inner := range blocks {
			if inner != nil {
				makeSwitches(*inner)
			}
		}
	}
}

// asSwitch takes as many arms as it can from the top of a ladder, and leaves the rest to the default.
func asSwitch(ladder *If) *Switch {
	var finder labelFinder
	var cases []*Case
	rest := []Stmt{ladder}
	for arm := ladder; arm != nil; arm = soleIf(rest) {
		if finder.labels = nil; !finder.add(arm.Cond) || breaksOut(arm.Then) {
			break
		}
		cases, rest = append(cases, &Case{Margin: Margin{Line: arm.Line}, Labels: finder.labels, Body: arm.Then}), arm.Else
	}
	if len(cases) < leastCases || breaksOut(rest) {
		return nil
	}
	if len(rest) > 0 {
		cases = append(cases, &Case{Body: rest})
	}
	choice := &Switch{Margin: ladder.Margin, X: finder.subject, jumpsAway: len(rest) > 0}
	for _, each := range cases {
		if !jumpsAway(each.Body) {
			each.Body, choice.jumpsAway = append(each.Body, &Break{}), false
		}
		choice.Cases = append(choice.Cases, each)
	}
	return choice
}

// breaksOut reports whether a block has a break of the loop around it, which in a switch would mean something else.
func breaksOut(block []Stmt) bool {
	return slices.ContainsFunc(block, func(s Stmt) bool {
		choice, isIf := s.(*If)
		_, isBreak := s.(*Break)
		return isBreak || isIf && (breaksOut(choice.Then) || breaksOut(choice.Else))
	})
}

type labelFinder struct {
	subject Expr // as it is first evaluated
	again   Expr // as it is evaluated after that
	labels  []Expr
	seen    map[int64]bool
}

// add takes the labels from a condition, and reports whether it only compares the subject with new constants.
func (f *labelFinder) add(cond Expr) bool {
	test, ok := cond.(*Binary)
	if ok && test.Op == Or {
		return f.add(test.X) && f.add(test.Y)
	}
	if !ok || test.Op != Eq {
		return false
	}
	subject, label := test.X, test.Y
	if IsConstant(subject) {
		subject, label = label, subject
	}
	value, isConstant := Literal(label)
	if !isConstant || f.seen[value] {
		return false
	}
	if f.subject == nil {
		f.subject, f.again, f.seen = subject, unchecked(subject), map[int64]bool{}
	}
	f.labels, f.seen[value] = append(f.labels, label), true
	return Same(f.again, unchecked(subject)) && isSwitchable(subject)
}

// unchecked returns a field or an element without its checks, which pass again once they have passed.
func unchecked(e Expr) Expr {
	switch e := e.(type) {
	case *Member:
		return &Member{unchecked(e.X), e.Field, e.IsDirect}
	case *Call:
		switch e.Func {
		case CheckedElement:
			return &Subscript{X: &Member{X: unchecked(e.Args[0]), Field: Word("items")}, Index: e.Args[1]}
		case CheckedRecord:
			return unchecked(e.Args[0])
		}
	}
	return e
}

// isSwitchable leaves out the subjects that compilers warn of.
func isSwitchable(subject Expr) bool {
	_, isKnown := Evaluate(subject)
	_, isChoice := subject.(*Conditional)
	return !isKnown && !isChoice && !IsBoolean(subject)
}
