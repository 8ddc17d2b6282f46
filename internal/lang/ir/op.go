package ir

// Op is an operator.
type Op uint8

// The operators.
const (
	// On Int: results wrap, division truncates, and a zero divisor is an error.
	Add Op = iota
	Sub
	Mul
	Div
	Rem
	Neg

	// On Int30: division rounds down. A result out of range, a zero divisor
	// and a negative exponent are errors.
	CheckedAdd
	CheckedSub
	CheckedMul
	FloorDiv
	FloorMod
	CheckedPow
	CheckedNeg

	// On two values of one type. Strings compare by content, records and arrays by identity.
	Eq
	Ne
	Lt
	Le
	Gt
	Ge

	Not    // 1 if X is 0, else 0
	And    // if X then Y else 0
	Or     // if X then 1 else Y
	OrElse // X unless that is 0, else Y
)

// IsComparison reports whether op compares two values.
func (op Op) IsComparison() bool {
	switch op {
	case Eq, Ne, Lt, Le, Gt, Ge:
		return true
	}
	return false
}
