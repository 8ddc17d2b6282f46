package model

import "bobcat/syntax"

var (
	rightSums          = parsing.mistake("+ and - group from the right", all...)
	rightProducts      = parsing.mistake("* and / group from the right", all...)
	rightLogic         = parsing.mistake("and and or group from the right", hobbes, walter)
	rightPowers        = parsing.mistake("^ groups from the right", walter)
	flatArithmetic     = parsing.mistake("* and / bind like + and -", all...)
	timesAboveDivide   = parsing.mistake("* binds tighter than /", all...)
	plusAboveMinus     = parsing.mistake("+ binds tighter than -", all...)
	looseRemainder     = parsing.mistake("% binds like +", bobcat, kitty, walter)
	tightRemainder     = parsing.mistake("% binds tighter than *", bobcat, kitty, walter)
	loosePower         = parsing.mistake("^ binds like *", walter)
	flatLogic          = parsing.mistake("& and | share a level", bobcat, kitty, tiger)
	orAboveAnd         = parsing.mistake("or binds tighter than and", all...)
	andAboveOr         = parsing.mistake("and binds tighter than or", hobbes, walter)
	tightLogic         = parsing.mistake("and binds tighter than a comparison", all...)
	looseEquality      = parsing.mistake("= and <> have a level below <, as in C", family...)
	flatComparisons    = parsing.mistake("== and != share a level with <", walter)
	chainedComparisons = parsing.mistake("comparisons group from the left", family...)
	unchainedEquality  = parsing.mistake("== does not associate", walter)
	looseMinus         = parsing.mistake("unary minus takes a whole sum", all...)
	minusAboveProduct  = parsing.mistake("unary minus binds tighter than * and /", walter)
	minusAbovePower    = parsing.mistake("unary minus binds tighter than ^", walter)
	looseNot           = parsing.mistake("! takes all that follows", walter)
	singlePrefix       = parsing.mistake("a prefix operator cannot follow another", all...)
	unaryPlus          = parsing.mistake("there is a unary plus", all...)
	noSmallestLiteral  = parsing.mistake("the smallest integer cannot be written with a minus", all...)
	oneTooLarge        = parsing.mistake("one above the largest integer needs no minus", all...)
	noKeywordOperands  = parsing.mistake("if, while and for cannot be right operands", family...)
)

// The levels leave room for a mistake to put an operator between two of them.
const (
	orLevel = 2 * (iota + 1)
	andLevel
	equalityLevel
	orderLevel
	sumLevel
	productLevel
	powerLevel
	operandLevel
)

var operators = map[string]syntax.Operator{
	"+": syntax.Plus, "-": syntax.Minus, "*": syntax.Times, "/": syntax.Divide, "%": syntax.Remainder, "^": syntax.Power,
	"=": syntax.Equal, "==": syntax.Equal, "<>": syntax.NotEqual, "!=": syntax.NotEqual,
	"<": syntax.Less, "<=": syntax.LessOrEqual, ">": syntax.Greater, ">=": syntax.GreaterOrEqual,
	"&": syntax.And, "&&": syntax.And, "|": syntax.Or, "||": syntax.Or,
}

func (p *parser) expr() syntax.Expr { return p.binary(orLevel) }

// binary parses an expression whose operators are all of the lowest level or above.
func (p *parser) binary(lowest int) syntax.Expr {
	x, previous := p.unary(), 0
	for {
		op, found := operators[p.peek()]
		if !found || p.in(walter) && p.at("=") || p.level(op) < lowest {
			return x
		}
		level := p.level(op)
		if level == previous && isComparison(op) {
			p.require(level != orderLevel, chainedComparisons)
			p.refuse(level == equalityLevel, unchainedEquality)
		}
		p.next()
		p.refuse(p.at("if", "while", "for"), noKeywordOperands)
		x, previous = &syntax.Binary{Op: op, X: x, Y: p.rightOperand(level)}, level
	}
}

var rightAssociative = map[int]*Mistake{orLevel: rightLogic, sumLevel: rightSums, productLevel: rightProducts, powerLevel: rightPowers}

func (p *parser) rightOperand(level int) syntax.Expr {
	if m := rightAssociative[level]; m != nil && p.makes(m) {
		return p.binary(level)
	}
	return p.binary(level + 1)
}

func (p *parser) level(op syntax.Operator) int {
	switch {
	case op == syntax.Or && p.makes(orAboveAnd):
		return andLevel + 1
	case op == syntax.Or:
		return orLevel
	case op == syntax.And:
		return p.levelOfAnd()
	case isEquality(op) && (p.in(walter) && !p.makes(flatComparisons) || p.makes(looseEquality)):
		return equalityLevel
	case isComparison(op):
		return orderLevel
	default:
		return p.arithmeticLevel(op)
	}
}

func (p *parser) levelOfAnd() int {
	switch {
	case p.makes(tightLogic):
		return orderLevel + 1
	case p.in(bobcat, kitty, tiger) && !p.makes(flatLogic), p.makes(andAboveOr):
		return andLevel
	default:
		return orLevel
	}
}

func (p *parser) arithmeticLevel(op syntax.Operator) int {
	switch {
	case op == syntax.Power && !p.makes(loosePower):
		return powerLevel
	case op == syntax.Plus && p.makes(plusAboveMinus):
		return sumLevel + 1
	case op == syntax.Plus, op == syntax.Minus, op == syntax.Remainder && p.makes(looseRemainder), p.makes(flatArithmetic):
		return sumLevel
	case op == syntax.Times && p.makes(timesAboveDivide), op == syntax.Remainder && p.makes(tightRemainder):
		return productLevel + 1
	default:
		return productLevel
	}
}

func (p *parser) unary() syntax.Expr {
	switch {
	case p.accept("-"):
		p.refuse(p.at("-"), singlePrefix)
		if p.at(integerToken) && p.tokens[0].number > p.maxInteger() && !p.makes(noSmallestLiteral) {
			return &syntax.Literal{Value: -p.next().number}
		}
		return &syntax.Unary{Op: syntax.Minus, X: p.binary(p.levelUnderMinus())}
	case p.accept("!"):
		p.refuse(p.at("!"), singlePrefix)
		if p.makes(looseNot) {
			return &syntax.Unary{Op: syntax.Not, X: p.expr()}
		}
		return &syntax.Unary{Op: syntax.Not, X: p.binary(powerLevel)}
	case p.at("+") && p.makes(unaryPlus):
		p.next()
		return p.unary()
	case p.at(integerToken):
		p.require(p.tokens[0].number <= p.maxInteger(), oneTooLarge)
		return &syntax.Literal{Value: p.next().number}
	default:
		return p.operand()
	}
}

func (p *parser) levelUnderMinus() int {
	switch {
	case p.makes(looseMinus):
		return sumLevel
	case !p.in(walter) || p.makes(minusAbovePower):
		return operandLevel
	case p.makes(minusAboveProduct):
		return powerLevel
	default:
		return productLevel
	}
}

func isEquality(op syntax.Operator) bool { return op == syntax.Equal || op == syntax.NotEqual }
func isComparison(op syntax.Operator) bool {
	return isEquality(op) || op == syntax.Less || op == syntax.LessOrEqual || op == syntax.Greater || op == syntax.GreaterOrEqual
}
func isLogical(op syntax.Operator) bool { return op == syntax.And || op == syntax.Or }
