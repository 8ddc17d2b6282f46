package model

import "bobcat/syntax"

var (
	rightSums          = Parsing.mistake("+ and - group from the right", all...)
	rightProducts      = Parsing.mistake("* and / group from the right", all...)
	rightLogic         = Parsing.mistake("and and or group from the right", hobbes, walter)
	rightPowers        = Parsing.mistake("^ groups from the right", walter)
	flatArithmetic     = Parsing.mistake("* and / bind like + and -", all...)
	timesAboveDivide   = Parsing.mistake("* binds tighter than /", all...)
	plusAboveMinus     = Parsing.mistake("+ binds tighter than -", all...)
	looseRemainder     = Parsing.mistake("% binds like +", bobcat, kitty, walter)
	tightRemainder     = Parsing.mistake("% binds tighter than *", bobcat, kitty, walter)
	loosePower         = Parsing.mistake("^ binds like *", walter)
	flatLogic          = Parsing.mistake("& and | share a level", bobcat, kitty, tiger)
	orAboveAnd         = Parsing.mistake("or binds tighter than and", all...)
	andAboveOr         = Parsing.mistake("and binds tighter than or", hobbes, walter)
	tightLogic         = Parsing.mistake("and binds tighter than a comparison", all...)
	looseEquality      = Parsing.mistake("= and <> have a level below <, as in C", family...)
	flatComparisons    = Parsing.mistake("== and != share a level with <", walter)
	chainedComparisons = Parsing.mistake("comparisons group from the left", family...)
	unchainedEquality  = Parsing.mistake("== does not associate", walter)
	looseMinus         = Parsing.mistake("unary minus takes a whole sum", all...)
	minusAboveProduct  = Parsing.mistake("unary minus binds tighter than * and /", walter)
	minusAbovePower    = Parsing.mistake("unary minus binds tighter than ^", walter)
	looseNot           = Parsing.mistake("! takes all that follows", walter)
	singlePrefix       = Parsing.mistake("a prefix operator cannot follow another", all...)
	unaryPlus          = Parsing.mistake("there is a unary plus", all...)
	noSmallestLiteral  = Parsing.mistake("the smallest integer cannot be written with a minus", all...)
	oneTooLarge        = Parsing.mistake("one above the largest integer needs no minus", all...)
	noKeywordOperands  = Parsing.mistake("if, while and for cannot be right operands", family...)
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
