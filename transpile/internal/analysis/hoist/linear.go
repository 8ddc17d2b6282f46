package hoist

import (
	"slices"

	"bobcat/internal/lang/ir"
	"bobcat/transpile/internal/analysis/ranges"
)

// A sum is a constant plus multiples of values as they are before the loop. It wraps, as the languages do,
// so its terms may be gathered in any order.
type sum struct {
	terms    []term
	constant int32
}

type term struct {
	times int32
	model ir.Expr
}

func sumOf(model ir.Expr) sum { return sum{terms: []term{{1, model}}} }

func (s sum) isConstant() bool { return len(s.terms) == 0 }

func (s sum) isZero() bool { return s.isConstant() && s.constant == 0 }

func (s sum) equals(other sum) bool { return s.plus(-1, other).isZero() }

// plus returns s + times * other.
func (s sum) plus(times int32, other sum) sum {
	terms := slices.Clone(s.terms)
	for _, t := range other.terms {
		if i := slices.IndexFunc(terms, func(known term) bool { return ranges.Same(known.model, t.model) }); i >= 0 {
			terms[i].times += times * t.times
		} else {
			terms = append(terms, term{times * t.times, t.model})
		}
	}
	return sum{slices.DeleteFunc(terms, func(t term) bool { return t.times == 0 }), s.constant + times*other.constant}
}

func (b *builder) product(x, y sum) sum {
	switch {
	case x.isConstant():
		return sum{}.plus(x.constant, y)
	case y.isConstant():
		return sum{}.plus(y.constant, x)
	}
	return sumOf(b.binary(ir.Mul, b.model(x), b.model(y)))
}

// model writes a sum as a person would, with what is subtracted last.
func (b *builder) model(s sum) (e ir.Expr) {
	for _, isAdded := range []bool{true, false} {
		for _, t := range s.terms {
			if t.times > 0 == isAdded {
				e = b.extended(e, t.times, t.model)
			}
		}
		if s.constant != 0 && s.constant > 0 == isAdded {
			e = b.extended(e, s.constant, nil)
		}
	}
	if e == nil {
		return b.constant(0)
	}
	return e
}

// extended returns e + times * x. A nil e is 0, and a nil x is 1.
func (b *builder) extended(e ir.Expr, times int32, x ir.Expr) ir.Expr {
	op := ir.Add
	if e != nil && times < 0 {
		op, times = ir.Sub, -times
	}
	switch {
	case x == nil:
		x = b.constant(times)
	case times == -1:
		x = &ir.Unary{Node: b.node(ir.Int), Op: ir.Neg, X: x}
	case times != 1:
		x = b.binary(ir.Mul, b.constant(times), x)
	}
	if e == nil {
		return x
	}
	return b.binary(op, e, x)
}

// A progression is a value that is first + pass * step, where passes count from 0.
type progression struct {
	first, step sum
}

// progression returns that of e, if it has one. Its leaves are constants, and whatever leaf gives one for.
func (b *builder) progression(e ir.Expr, leaf func(ir.Expr) (progression, bool)) (p progression, ok bool) {
	if constant, ok := e.(*ir.Const); ok {
		return progression{first: sum{constant: constant.Value}}, true
	}
	operation, ok := e.(*ir.Binary)
	if !ok || operation.Op != ir.Add && operation.Op != ir.Sub && operation.Op != ir.Mul {
		return leaf(e)
	}
	x, hasX := b.progression(operation.X, leaf)
	y, hasY := b.progression(operation.Y, leaf)
	switch {
	case !hasX || !hasY:
		return p, false
	case operation.Op == ir.Add:
		p = progression{x.first.plus(1, y.first), x.step.plus(1, y.step)}
	case operation.Op == ir.Sub:
		p = progression{x.first.plus(-1, y.first), x.step.plus(-1, y.step)}
	case x.step.isZero() || y.step.isZero():
		p = progression{b.product(x.first, y.first), b.product(x.first, y.step).plus(1, b.product(x.step, y.first))}
	default:
		return p, false
	}
	return p, p.first.size()+p.step.size() <= maxModelSize
}

func (s sum) size() (n int) {
	for _, t := range s.terms {
		n += size(t.model)
	}
	return n
}
