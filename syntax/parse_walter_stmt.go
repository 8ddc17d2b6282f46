package syntax

import (
	"slices"

	"bobcat/internal/lang/diag"
)

// statement parses
//
//	Statement = id "=" Exp | Row | If | Block
func (p *walterParser) statement() Expr {
	p.enter()
	defer p.leave()
	switch p.tok.kind {
	case tLBracket:
		return p.row()
	case tIf:
		return p.ifLadder()
	case tLBrace, tLParen:
		return p.block()
	case tName:
		return p.assign()
	case tForeign:
		return p.foreign()
	case tElse:
		p.failStray("a statement")
	default:
		if p.tok.kind.isCloser() {
			p.failStray("a statement")
		}
		p.fail(p.expected("a statement").help(statementHelp))
	}
	return p.bad(p.tok.Start)
}

func (p *walterParser) assign() Expr {
	if start := p.tok.Start; !p.followedBy(tAssign) {
		p.failStatement()
		return p.bad(start)
	}
	target := p.variableName()
	p.next()
	return p.assignment(target, p.expr())
}

// row parses
//
//	Row = "[" [Exp {"," Exp}] "]"
func (p *walterParser) row() Expr {
	start := p.tok.Start
	columns := p.exprs(p.open(tRBracket), columnForm, p.column)
	return &Row{Extent: p.from(start), Columns: columns}
}

// column parses a column of an output row. It accepts a statement too, because the guide counts a statement in
// a row as an error of types, which the checker reports.
func (p *walterParser) column() Expr {
	if k := p.tok.kind; k == tLBracket || k == tIf {
		return p.statement()
	}
	x := p.expr()
	if _, named := x.(*Name); named && p.accept(tAssign) {
		return p.assignment(x, p.expr())
	}
	return x
}

// block parses
//
//	Block = "{" Statements "}" | "(" Statements ")"
func (p *walterParser) block() Expr {
	start := p.tok.Start
	return p.sequenceOf(start, p.exprs(p.open(p.dialect.closerOf(p.tok.kind)), blockForm, p.statement))
}

// ifLadder parses
//
//	If = "if" "(" Exp ")" Block ["else" (If | Block)]
func (p *walterParser) ifLadder() Expr {
	defer p.endChain(p.startChain())
	var rungs []*If
	var rest Expr
	for {
		node := p.slabs.ifs.New()
		node.Range.Start = p.tok.Start
		p.next()
		node.Cond = p.condition()
		p.awaited[tElse]++
		node.Then = p.branch()
		p.awaited[tElse]--
		rungs = append(rungs, node)
		p.limitChain(len(rungs))
		p.skipSemicolonBeforeElse("remove it")
		if p.tok.kind == tElseIf {
			continue
		}
		if !p.accept(tElse) {
			break
		}
		if p.tok.kind != tIf {
			rest = p.branch()
			break
		}
	}
	for _, node := range slices.Backward(rungs) {
		p.link()
		node.Else, node.Extent = rest, p.from(node.Range.Start)
		rest = node
	}
	return rest
}

func (p *walterParser) condition() Expr {
	if p.tok.kind != tLParen {
		p.slipOnce(p.stage.Name.Range.Start, "condition", p.expected("`(` after `if`").help("the condition goes in parentheses: `if (a > 0) {...}`"))
		cond := p.expr()
		p.accept(tRParen)
		return cond
	}
	o := p.open(tRParen)
	cond := p.expr()
	p.close(o)
	return cond
}

func (p *walterParser) branch() Expr {
	if p.tok.kind == tLBrace || p.tok.kind == tLParen {
		return p.block()
	}
	p.fail(p.expected("`{`").help("each branch goes in braces: `if (a > 0) {[a]} else {[0]}`"))
	start := p.tok.Start
	if p.surplus(tRBrace) > 0 {
		p.settle(tRBrace, -1)
		return p.sequenceOf(start, p.exprs(p.await(p.tok, tRBrace), blockForm, p.statement))
	}
	return p.bad(start)
}

// operand parses
//
//	Operand = id | integer | "true" | "false" | "(" Exp ")" | "-" Exp | "!" Exp
func (p *walterParser) operand() Expr {
	switch p.tok.kind {
	case tName:
		return p.named()
	case tForeign:
		return p.foreign()
	case tInteger:
		return p.integer()
	case tTrue:
		return p.literal(TruthLiteral, 1)
	case tFalse:
		return p.literal(TruthLiteral, 0)
	case tLParen:
		return p.group()
	case tMinus:
		return p.prefixed(productLevel)
	case tNot:
		return p.prefixed(powerLevel)
	default:
		return p.noOperand()
	}
}

func (p *walterParser) named() Expr {
	if p.tok.first && p.atDeclaration() {
		return p.noOperand()
	}
	x := p.variableName()
	if p.tok.kind == tLParen && !p.tok.first {
		p.fail(errorAt(diag.UnexpectedToken, p.tok.Range, "Walter has no calls").
			help("functions are joined in `Main` with `>>`, and a product needs `*`"))
	}
	return x
}

func (p *walterParser) variableName() Expr {
	name := p.takeName()
	if !p.checkInitial(name, false) {
		return &Bad{Extent: name.Extent}
	}
	return p.variable(name)
}

func (p *walterParser) group() Expr {
	p.enter()
	defer p.leave()
	o := p.open(tRParen)
	x := p.expr()
	p.close(o)
	items := p.slabs.lists.Take(1)
	items[0] = x
	return p.sequenceOf(o.Start, items)
}

// prefixed parses `-` or `!` with its operand, which holds every operator that binds at least as tightly as
// lowest. So -a * b is -(a * b).
func (p *walterParser) prefixed(lowest level) Expr {
	p.enter()
	defer p.leave()
	start, op := p.tok.Start, operators[p.tok.kind]
	p.next()
	if op == Minus && p.atSmallestInteger() {
		x := p.literal(IntLiteral, p.number)
		return p.operators(&Unary{Extent: p.from(start), Op: op, X: x}, lowest)
	}
	x := p.binary(lowest)
	return &Unary{Extent: p.from(start), Op: op, X: x}
}
