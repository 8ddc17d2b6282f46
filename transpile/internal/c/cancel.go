package c

import "slices"

// EvaluateCancelling is Evaluate, but also sees a sum whose terms cancel, such as 1 - x + x.
func EvaluateCancelling(e Expr) (int64, bool) {
	var sum linearSum
	sum.add(e, 1)
	return sum.constant, !slices.ContainsFunc(sum.terms, func(t linearTerm) bool { return t.count != 0 })
}

type linearSum struct {
	constant int64
	terms    []linearTerm
}

type linearTerm struct {
	expr  Expr
	count int64
}

func (s *linearSum) add(e Expr, sign int64) {
	if negation, ok := e.(*Unary); ok && negation.Op == Neg {
		s.add(negation.X, -sign)
		return
	}
	sum, isBinary := e.(*Binary)
	if isBinary && sum.Op.IsAdditive() {
		s.add(sum.X, sign)
		if sum.Op == Sub {
			sign = -sign
		}
		s.add(sum.Y, sign)
		return
	}
	n, known := Evaluate(e)
	if !known && isBinary && sum.Op == Mul {
		x, isXKnown := EvaluateCancelling(sum.X)
		y, isYKnown := EvaluateCancelling(sum.Y)
		n, known = x*y, isXKnown && (isYKnown || x == 0) || isYKnown && y == 0
	}
	if known {
		s.constant += sign * n
	} else if i := slices.IndexFunc(s.terms, func(t linearTerm) bool { return Same(t.expr, e) }); i >= 0 {
		s.terms[i].count += sign
	} else if len(s.terms) < maxLinearTerms {
		s.terms = append(s.terms, linearTerm{e, sign})
	} else {
		s.terms[0] = linearTerm{count: 1} // a term that nothing cancels
	}
}

// maxLinearTerms keeps the work on a long sum in proportion to its length.
const maxLinearTerms = 8
