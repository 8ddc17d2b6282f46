package model

import (
	"cmp"
	"math"
	"strings"

	"bobcat/syntax"
)

var (
	operandsBackwards  = Evaluation.mistake("operands are evaluated right to left", family...)
	lateLeftOperand    = Evaluation.mistake("a variable operand is read after the right one", family...)
	strictAnd          = Evaluation.mistake("and evaluates both operands", all...)
	strictOr           = Evaluation.mistake("or evaluates both operands", all...)
	leftOperandTwice   = Evaluation.mistake("| evaluates a true left operand twice", kitty)
	andGivesOne        = Evaluation.mistake("& gives 1 or 0", kitty, hobbes, tiger)
	orGivesOne         = Evaluation.mistake("| gives 1 or 0", kitty, hobbes, tiger)
	orValueSwapped     = Evaluation.mistake("a true left operand of | gives what it does in the other language", kitty, hobbes, tiger)
	bitwiseAnd         = Evaluation.mistake("& is bitwise on true operands", kitty, hobbes, tiger)
	trueIsMinusOne     = Evaluation.mistake("a true comparison gives -1", kitty, hobbes, tiger)
	wideIntegers       = Evaluation.mistake("integers have 64 bits", family...)
	narrowIntegers     = Evaluation.mistake("integers have 31 bits", hobbes, tiger)
	overflowFails      = Evaluation.mistake("overflow is a run-time error", family...)
	wideNegation       = Evaluation.mistake("negation never overflows", all...)
	smallestQuotient   = Evaluation.mistake("the smallest integer divided by -1 traps", family...)
	smallestRemainder  = Evaluation.mistake("the remainder of the smallest integer by -1 traps", cats...)
	floorDivision      = Evaluation.mistake("/ rounds down", family...)
	floorRemainder     = Evaluation.mistake("% takes the divisor's sign", cats...)
	truncatedDivision  = Evaluation.mistake("/ rounds toward zero", walter)
	truncatedRemainder = Evaluation.mistake("% takes the dividend's sign", walter)
	positiveRemainder  = Evaluation.mistake("% is never negative", bobcat, kitty, walter)
	quotientByZero     = Evaluation.mistake("division by zero gives 0", all...)
	remainderByZero    = Evaluation.mistake("a remainder by zero gives the dividend", bobcat, kitty, walter)
	uncheckedSums      = Evaluation.mistake("a sum may leave Int's range", walter)
	uncheckedMinus     = Evaluation.mistake("a difference may leave Int's range", walter)
	uncheckedProducts  = Evaluation.mistake("a product may leave Int's range", walter)
	uncheckedQuotients = Evaluation.mistake("a quotient may leave Int's range", walter)
	uncheckedPowers    = Evaluation.mistake("a power may leave Int's range", walter)
	narrowProducts     = Evaluation.mistake("a product wraps to 32 bits before its range is checked", walter)
	symmetricRange     = Evaluation.mistake("the smallest Int is out of range as a result", walter)
	negativeExponents  = Evaluation.mistake("a negative exponent gives 1", bobcat, walter)
	zeroToZero         = Evaluation.mistake("0 to the power 0 is 0", bobcat, walter)
	comparesBySign     = Evaluation.mistake("a comparison takes the sign of a difference that may wrap", family...)
	unsignedOrder      = Evaluation.mistake("integers compare as unsigned", all...)
	strictAtMost       = Evaluation.mistake("<= is <", all...)
	strictAtLeast      = Evaluation.mistake(">= is >", all...)
	looseGreater       = Evaluation.mistake("> is the opposite of <", all...)
	stringsByAddress   = Evaluation.mistake("strings are equal only if they are one object", hobbes, tiger)
	stringsByLength    = Evaluation.mistake("a shorter string is always less", hobbes, tiger)
	prefixesAreEqual   = Evaluation.mistake("strings compare only as far as the shorter goes", hobbes, tiger)
	signedStringOrder  = Evaluation.mistake("strings compare as signed bytes", hobbes, tiger)
	objectsByContent   = Evaluation.mistake("records and arrays compare by content", hobbes, tiger)
)

func truth(b bool) value {
	if b {
		return value{number: 1}
	}
	return value{}
}

func (m *machine) unary(op syntax.Operator, x int64) value {
	switch {
	case op == syntax.Not:
		return truth(x == 0)
	case -x > m.maxInteger() && m.makes(wideNegation):
		return value{number: -x}
	default:
		return m.integer(-x, wideNegation)
	}
}

// integer brings a result into the language's range.
func (m *machine) integer(n int64, unchecked *Mistake) value {
	switch smallest := -m.maxInteger() - 1; {
	case m.in(walter):
		m.guard(smallest <= n && n <= m.maxInteger(), unchecked)
		failIf(n == smallest && m.makes(symmetricRange))
	case n != n<<33>>33 && m.makes(narrowIntegers):
		n = n << 33 >> 33
	case n != int64(int32(n)) && !m.makes(wideIntegers):
		failIf(m.makes(overflowFails))
		n = int64(int32(n))
	}
	return value{number: n}
}

func (m *machine) binary(e *syntax.Binary) value {
	switch e.Op {
	case syntax.And:
		return m.and(e)
	case syntax.Or:
		return m.or(e)
	}
	x, y := m.operands(e)
	m.noteOperands(e.Op, x, y)
	if !isComparison(e.Op) {
		return m.arithmetic(e.Op, x.number, y.number)
	}
	result := truth(m.satisfies(e.Op, m.compare(x, y, isEquality(e.Op))))
	if m.makes(trueIsMinusOne) {
		result.number *= -1
	}
	return result
}

func (m *machine) operands(e *syntax.Binary) (x, y value) {
	_, isVariable := e.X.(*syntax.Name)
	if m.makes(operandsBackwards) || isVariable && m.makes(lateLeftOperand) {
		y = m.eval(e.Y)
		return m.eval(e.X), y
	}
	return m.holdAcross(e.X, e.Y)
}

func (m *machine) and(e *syntax.Binary) value {
	x := m.eval(e.X)
	m.noteOperand("evaluate %s with a left operand that is %s", m.spelling(syntax.And), x)
	if x.number == 0 {
		if m.makes(strictAnd) {
			m.eval(e.Y)
		}
		return x
	}
	switch y := m.eval(e.Y); {
	case m.makes(andGivesOne):
		return truth(y.number != 0)
	case m.makes(bitwiseAnd):
		return value{number: x.number & y.number}
	default:
		return y
	}
}

func (m *machine) or(e *syntax.Binary) value {
	result := m.eval(e.X)
	m.noteOperand("evaluate %s with a left operand that is %s", m.spelling(syntax.Or), result)
	switch {
	case result.number == 0:
		result = m.eval(e.Y)
	case m.makes(leftOperandTwice):
		result = m.eval(e.X)
	default:
		if m.makes(strictOr) {
			m.eval(e.Y)
		}
		if m.in(kitty) == m.makes(orValueSwapped) {
			result = truth(true)
		}
	}
	if m.makes(orGivesOne) {
		return truth(result.number != 0)
	}
	return result
}

func (m *machine) arithmetic(op syntax.Operator, x, y int64) value {
	switch op {
	case syntax.Plus:
		return m.integer(x+y, uncheckedSums)
	case syntax.Minus:
		return m.integer(x-y, uncheckedMinus)
	case syntax.Times:
		if m.in(walter) && m.makes(narrowProducts) {
			return m.integer(int64(int32(x*y)), uncheckedProducts)
		}
		return m.integer(x*y, uncheckedProducts)
	case syntax.Divide:
		m.afterDivision(x, y)
		return m.integer(m.quotient(x, y), uncheckedQuotients)
	case syntax.Remainder:
		return value{number: m.remainder(x, y)}
	default:
		return m.power(x, y)
	}
}

func (m *machine) quotient(x, y int64) int64 {
	if !m.guard(y != 0, quotientByZero) {
		return 0
	}
	failIf(x == math.MinInt32 && y == -1 && m.makes(smallestQuotient))
	if x%y != 0 && (x < 0) != (y < 0) && (m.in(walter) && !m.makes(truncatedDivision) || m.makes(floorDivision)) {
		return x/y - 1
	}
	return x / y
}

func (m *machine) remainder(x, y int64) int64 {
	if !m.guard(y != 0, remainderByZero) {
		return x
	}
	failIf(x == math.MinInt32 && y == -1 && m.makes(smallestRemainder))
	switch rest := x % y; {
	case m.makes(positiveRemainder):
		return (rest + max(y, -y)) % y
	case rest != 0 && (x < 0) != (y < 0) && (m.in(walter) && !m.makes(truncatedRemainder) || m.makes(floorRemainder)):
		return rest + y
	default:
		return rest
	}
}

func (m *machine) power(base, exponent int64) value {
	m.guard(exponent >= 0, negativeExponents)
	if base == 0 && exponent == 0 && m.makes(zeroToZero) {
		return value{}
	}
	result := value{number: 1}
	for ; exponent > 0; exponent /= 2 {
		if exponent%2 == 1 {
			result = m.integer(result.number*base, uncheckedPowers)
		}
		if exponent > 1 {
			base = m.integer(base*base, uncheckedPowers).number
		}
	}
	return result
}

func (m *machine) satisfies(op syntax.Operator, order int) bool {
	switch op {
	case syntax.Equal:
		return order == 0
	case syntax.NotEqual:
		return order != 0
	case syntax.Less:
		return order < 0
	case syntax.LessOrEqual:
		return order < 0 || order == 0 && !m.makes(strictAtMost)
	case syntax.Greater:
		return order > 0 || order == 0 && m.makes(looseGreater)
	default:
		return order > 0 || order == 0 && !m.makes(strictAtLeast)
	}
}

func (m *machine) compare(x, y value, forEquality bool) int {
	switch {
	case x.object == nil && y.object == nil:
		return m.compareIntegers(x.number, y.number)
	case x.object == y.object:
		return 0
	case x.object == nil || y.object == nil:
		return 1
	case x.object.isText && (!forEquality || !m.makes(stringsByAddress)):
		return m.compareStrings(x.text(), y.text())
	case !x.object.isText && x.object.hasCellsOf(y.object) && m.makes(objectsByContent):
		return 0
	default:
		return 1
	}
}

func (m *machine) compareIntegers(x, y int64) int {
	switch {
	case x-y != int64(int32(x-y)) && m.makes(comparesBySign):
		return int(int32(x - y))
	case (x < 0) != (y < 0) && m.makes(unsignedOrder):
		return cmp.Compare(y, x)
	default:
		return cmp.Compare(x, y)
	}
}

func (m *machine) compareStrings(x, y string) int {
	m.spend(min(len(x), len(y)) / 64)
	if len(x) != len(y) && m.makes(stringsByLength) {
		return len(x) - len(y)
	}
	for i := range min(len(x), len(y)) {
		if x[i] != y[i] && m.makes(signedStringOrder) {
			return cmp.Compare(int8(x[i]), int8(y[i]))
		} else if x[i] != y[i] {
			return strings.Compare(x, y)
		}
	}
	if len(x) != len(y) && m.makes(prefixesAreEqual) {
		return 0
	}
	return len(x) - len(y)
}
