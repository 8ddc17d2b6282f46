package c

import "slices"

// withGuards takes the else from each if whose other branch returns, breaks or stops the program.
func withGuards(block []Stmt) []Stmt {
	if slices.ContainsFunc(block, func(s Stmt) bool { choice, ok := s.(*If); return ok && choice.Else != nil }) {
		return appendGuarded(make([]Stmt, 0, len(block)), block)
	}
	for _, s := range block {
		guardInside(s)
	}
	return block
}

func appendGuarded(out, block []Stmt) []Stmt {
	for _, s := range block {
		var rest []Stmt
		if choice, ok := s.(*If); ok && choice.Else != nil {
			rest = takeRest(choice)
		}
		guardInside(s)
		out = appendGuarded(append(out, s), rest)
	}
	return out
}

func guardInside(s Stmt) {
	// After an arm that goes on, a guard would break the ladder into nested blocks.
	for arm, ok := s.(*If); ok && soleIf(arm.Else) != nil; arm = soleIf(arm.Else) {
		arm.Then, s = withGuards(arm.Then), soleIf(arm.Else)
	}
	_, blocks := Parts(s)
	for _, inner := range blocks {
		if inner != nil {
			*inner = withGuards(*inner)
		}
	}
}

// takeRest leaves an if with only the branch that jumps away, if it has one, and returns the other.
// If both do, a lone statement makes a better guard than a long branch.
func takeRest(s *If) (rest []Stmt) {
	const longBranch = 4
	thenJumps := jumpsAway(s.Then)
	if soleIf(s.Else) == nil && jumpsAway(s.Else) && (!thenJumps || len(s.Else) == 1 && len(s.Then) >= longBranch) {
		s.Cond, s.Then, s.Else = Negation(s.Cond), s.Else, s.Then
	} else if !thenJumps {
		return nil
	}
	rest, s.Else = s.Else, nil
	if s.Trailing != "" {
		if last := LastCode(rest); last != nil && last.Notes().Trailing == "" {
			last.Notes().Trailing, s.Trailing = s.Trailing, ""
		}
	}
	return rest
}

// jumpsAway reports whether a block plainly never reaches its end.
func jumpsAway(block []Stmt) bool {
	switch s := LastCode(block).(type) {
	case *Return, *Break:
		return true
	case *Do:
		return CalleeOf(s.X) == failure || CalleeOf(s.X) == exit
	case *If:
		return jumpsAway(s.Then) && jumpsAway(s.Else)
	case *Switch:
		return s.jumpsAway
	}
	return false
}

// Negation returns a condition that holds exactly when cond does not.
func Negation(cond Expr) Expr {
	switch e := cond.(type) {
	case *Binary:
		if e.Op.IsComparison() {
			return &Binary{Op: e.Op.Negated(), X: e.X, Y: e.Y}
		}
	case *Unary:
		if e.Op == Not {
			return e.X
		}
	}
	return &Unary{Op: Not, X: cond}
}
