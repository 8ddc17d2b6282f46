package c

import "slices"

// Evaluate returns the value of e if a C compiler can see that it is constant.
// It computes in 64 bits, so the result shows an overflow of 32.
func Evaluate(e Expr) (int64, bool) {
	switch e := e.(type) {
	case *Int:
		return int64(e.Value), true
	case *Symbol:
		return Evaluate(e.Value)
	case *Cast:
		return Evaluate(e.X)
	case *Unary:
		x, ok := Evaluate(e.X)
		if e.Op == Not {
			return truth(x == 0), ok
		}
		return -x, ok && e.Op == Neg
	case *Conditional:
		return evaluateConditional(e)
	case *Binary:
		return evaluateBinary(e)
	}
	return 0, false
}

func evaluateConditional(e *Conditional) (int64, bool) {
	cond, ok := Evaluate(e.Cond)
	if ok && cond != 0 {
		return Evaluate(e.Then)
	}
	otherwise, known := Evaluate(e.Else)
	if ok || !known {
		return otherwise, known
	}
	then, known := Evaluate(e.Then)
	return then, known && then == otherwise
}

func evaluateBinary(e *Binary) (int64, bool) {
	if e.Op == Comma {
		return Evaluate(e.Y)
	}
	x, xKnown := Evaluate(e.X)
	y, yKnown := Evaluate(e.Y)
	switch {
	case (e.Op == And || e.Op == Mul) && (xKnown && x == 0 || yKnown && y == 0):
		return 0, true
	case e.Op == Or && (xKnown && x != 0 || yKnown && y != 0):
		return 1, true
	case e.Op == Rem && yKnown && (y == 1 || y == -1):
		return 0, true
	case (e.Op == Div || e.Op == Rem) && y == 0:
		return 0, false
	}
	return Apply(e.Op, x, y), xKnown && yKnown
}

// Apply returns x op y.
func Apply(op Op, x, y int64) int64 {
	switch op {
	case Add:
		return x + y
	case Sub:
		return x - y
	case Mul:
		return x * y
	case Div:
		return x / y
	case Rem:
		return x % y
	case And:
		return truth(x != 0 && y != 0)
	case Or:
		return truth(x != 0 || y != 0)
	case Eq, Ne:
		return truth((x == y) == (op == Eq))
	case Lt, Ge:
		return truth((x < y) == (op == Lt))
	default:
		return truth((x > y) == (op == Gt))
	}
}

func truth(b bool) int64 {
	if b {
		return 1
	}
	return 0
}

// IsConstant reports whether e may initialise a static variable.
func IsConstant(e Expr) bool {
	switch e := e.(type) {
	case *Symbol:
		return e.IsEnumerator
	case *Call, *Member, *Subscript:
		return false
	}
	constant := true
	EachOperand(e, func(operand Expr) { constant = constant && IsConstant(operand) })
	return constant
}

// Literal returns the value of e if it is made of constants alone.
func Literal(e Expr) (int64, bool) {
	if !IsConstant(e) {
		return 0, false
	}
	return Evaluate(e)
}

// SameLiteral reports whether a and b are literals of one value.
func SameLiteral(a, b Expr) bool {
	x, ok := Literal(a)
	y, alsoOK := Literal(b)
	return ok && alsoOK && x == y
}

// Negated returns the comparison that holds exactly when op does not.
func (op Op) Negated() Op { return [...]Op{Eq: Ne, Ne: Eq, Lt: Ge, Le: Gt, Gt: Le, Ge: Lt}[op] }

// Swapped returns the operator that gives the same result with its operands exchanged, if any does.
func (op Op) Swapped() (Op, bool) {
	if op.IsComparison() {
		return [...]Op{Eq: Eq, Ne: Ne, Lt: Gt, Le: Ge, Gt: Lt, Ge: Le}[op], true
	}
	return op, op == Add || op == Mul
}

// Same reports whether a and b have no effects and surely have the same value.
func Same(a, b Expr) bool {
	switch a := a.(type) {
	case *Int:
		b, ok := b.(*Int)
		return ok && a.Value == b.Value
	case *Unary:
		b, ok := b.(*Unary)
		return ok && a.Op == b.Op && Same(a.X, b.X)
	case *Binary:
		b, ok := b.(*Binary)
		return ok && sameBinary(a, b)
	case *Conditional:
		b, ok := b.(*Conditional)
		return ok && Same(a.Cond, b.Cond) && Same(a.Then, b.Then) && Same(a.Else, b.Else)
	case *Member:
		b, ok := b.(*Member)
		return ok && a.Field == b.Field && Same(a.X, b.X)
	case *Subscript:
		b, ok := b.(*Subscript)
		return ok && Same(a.X, b.X) && Same(a.Index, b.Index)
	case *Cast:
		b, ok := b.(*Cast)
		return ok && a.Type == b.Type && Same(a.X, b.X)
	case *Call:
		b, ok := b.(*Call)
		return ok && a.IsPure && b.IsPure && a.Func == b.Func && slices.EqualFunc(a.Args, b.Args, Same)
	case *Symbol, Word:
		return a == b
	}
	return false
}

func sameBinary(a, b *Binary) bool {
	if a.Op == b.Op && Same(a.X, b.X) && Same(a.Y, b.Y) {
		return true
	}
	swapped, ok := a.Op.Swapped()
	return ok && swapped == b.Op && Same(a.X, b.Y) && Same(a.Y, b.X)
}

// IsBoolean reports whether the form of e makes it 0 or 1.
func IsBoolean(e Expr) bool {
	switch e := e.(type) {
	case *Int:
		return e.Value == 0 || e.Value == 1
	case *Unary:
		return e.Op == Not
	case *Binary:
		return e.Op.IsComparison() || e.Op == And || e.Op == Or || e.Op == Comma && IsBoolean(e.Y)
	case *Conditional:
		return IsBoolean(e.Then) && IsBoolean(e.Else)
	}
	return false
}
