package syntax

import "bobcat/internal/lang/diag"

// A level is a binary operator's precedence: a higher number binds more tightly.
type level uint8

const (
	noLevel       level = 0
	orLevel       level = 1
	andLevel      level = 2
	equalityLevel level = 3
	orderLevel    level = 4 // the only one that does not associate
	sumLevel      level = 5
	productLevel  level = 6
	powerLevel    level = 7
)

// operatorLevels takes the two levels on which the languages differ.
func operatorLevels(and, equality level) [kindCount]level {
	return [kindCount]level{
		tOr: orLevel, tAnd: and, tEqual: equality, tNotEqual: equality,
		tLess: orderLevel, tLessOrEqual: orderLevel, tGreater: orderLevel, tGreaterOrEqual: orderLevel,
		tPlus: sumLevel, tMinus: sumLevel, tTimes: productLevel, tDivide: productLevel, tRemainder: productLevel,
		tPower: powerLevel,
	}
}

func (p *cursor) expr() Expr { return p.binary(orLevel) }

// binary parses an expression whose operators are all of the lowest level or above.
//
//	Exp = Operand {Binop Operand}
func (p *cursor) binary(lowest level) Expr {
	outer := p.startChain()
	x := p.operators(p.grammar.operand(), lowest)
	p.endChain(outer)
	return x
}

// operators parses the rest of an expression whose first operand is x.
func (p *cursor) operators(x Expr, lowest level) Expr {
	var last *Binary
	lastLevel := noLevel
	for {
		k := p.tok.kind
		level := p.dialect.levels[k]
		if level < lowest {
			return x
		}
		if level == lastLevel {
			p.checkRun(last, k)
		}
		node := p.slabs.binaries.New()
		node.Op, node.OpRange, node.X = operators[k], p.tok.Range, x
		p.next()
		node.Y = p.binary(level + 1)
		node.Extent = p.from(x.Span().Start)
		p.link()
		x, last, lastLevel = node, node, level
	}
}

// checkRun looks at an operator that follows another of its level with no parentheses, as in a < b < c.
func (p *cursor) checkRun(last *Binary, k kind) {
	and, or := p.dialect.texts[tAnd], p.dialect.texts[tOr]
	switch level := p.dialect.levels[k]; {
	case level == orderLevel:
		p.fail(errorAt(diag.ChainedComparison, p.tok.Range, "comparisons cannot be chained").
			help("join two of them with `%s`, as in `a < b %s b < c`, or add parentheses", and, and))
	case level == powerLevel:
		p.warn(warningAt(diag.ChainedPower, p.tok.Range, "`a ^ b ^ c` means `(a ^ b) ^ c` in %s", p.dialect.title).
			help("add parentheses to show which power comes first"))
	case level == orLevel && last.Op != operators[k]:
		p.warn(warningAt(diag.MixedLogic, p.tok.Range, "`%s` and `%s` bind equally in %s, so they group from the left", and, or, p.dialect.title).
			help("add parentheses to show which comes first"))
	}
}
