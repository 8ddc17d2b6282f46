package syntax

import (
	"math"

	"bobcat/internal/lang/diag"
)

// operand parses what may stand beside a binary operator. Assignments and the keyword forms
// are operands too, and reach as far right as they can.
func (p *parser) operand() Expr {
	p.enter()
	x := p.primary()
	if k := p.tok.kind; k == tAssign || k == tDot || k == tLBracket {
		x = p.badTarget(x)
	}
	p.leave()
	return x
}

func (p *parser) primary() Expr {
	switch p.tok.kind {
	case tName:
		return p.named()
	case tForeign:
		return p.foreignPlace()
	case tInteger:
		return p.integer()
	case tCharacter:
		return p.literal(CharLiteral, p.number)
	case tTrue:
		return p.literal(TruthLiteral, 1)
	case tFalse:
		return p.literal(TruthLiteral, 0)
	case tMinint:
		return p.literal(LimitLiteral, math.MinInt32)
	case tMaxint:
		return p.literal(LimitLiteral, math.MaxInt32)
	case tString:
		return p.stringValue()
	case tNil:
		return &Nil{p.takeName().Extent}
	case tBreak:
		return &Break{p.takeName().Extent}
	case tMinus:
		return p.negation()
	case tLParen:
		return p.sequence()
	case tIf:
		return p.ifLadder()
	case tWhile:
		return p.while()
	case tFor:
		return p.forLoop()
	case tLet:
		return p.let(p.dialect.localFunctions)
	case tNew:
		return p.creation()
	case tNullary, tUnary:
		return p.operatorCall()
	case tWrites:
		return p.writes()
	case tError:
		return p.errorExpr()
	default:
		return p.foreignOperand()
	}
}

// negation parses
//
//	"-" Operand
func (p *parser) negation() Expr {
	start := p.tok.Start
	p.next()
	var x Expr
	if p.atSmallestInteger() {
		x = p.literal(IntLiteral, p.number)
	} else {
		x = p.operand()
	}
	return &Unary{Extent: p.from(start), Op: Minus, X: x}
}

// sequence parses
//
//	"(" [Exp {";" Exp}] ")"
func (p *parser) sequence() Expr {
	start := p.tok.Start
	return p.sequenceOf(start, p.exprs(p.open(tRParen), sequenceForm, p.expr))
}

// named parses
//
//	id "(" [Exp {"," Exp}] ")" | LValue [":=" Exp]
//
// and Tiger's creation, which has no "new".
func (p *parser) named() Expr {
	name := p.takeName()
	switch k := p.tok.kind; {
	case k == tLParen:
		return p.call(name)
	case k == tLBrace && p.dialect.has(tType):
		p.checkBareCreation(name)
		return p.record(name.Range.Start, name)
	case k.startsExpr() && k != tMinus && !p.tok.first && p.surplus(tRParen) > 0:
		return p.repairCall(name)
	}
	target := p.lvalue(name)
	if !p.accept(tAssign) {
		return target
	}
	return p.assignment(target, p.expr())
}

// lvalue parses the rest of
//
//	LValue = id {"." id | "[" Exp "]"}
func (p *parser) lvalue(name Name) Expr {
	var x Expr = p.variable(name)
	if p.tok.kind != tDot && p.tok.kind != tLBracket {
		return x
	}
	defer p.endChain(p.startChain())
	for start := name.Range.Start; ; p.link() {
		switch bracket := p.tok.Start; {
		case p.accept(tDot):
			field := p.name("a field's name")
			x = &Select{Extent: p.from(start), Record: x, Field: field}
		case p.tok.kind == tLBracket:
			index := p.bracketed()
			if _, plain := x.(*Name); plain && p.tok.kind == tOf {
				p.checkBareCreation(name)
				return p.arrayOf(start, name, index)
			}
			x = &Index{Extent: p.from(start), Array: x, Bracket: bracket, Index: index}
		default:
			return x
		}
	}
}

func (p *parser) bracketed() Expr {
	o := p.open(tRBracket)
	x := p.expr()
	p.close(o)
	return x
}

func (p *parser) call(name Name) Expr {
	if !p.dialect.calls {
		p.fail(kittyCall(name))
	}
	return p.arguments(name)
}

func (p *parser) arguments(name Name) *Call {
	node := p.slabs.calls.New()
	node.Func, node.Args = name, p.exprs(p.open(tRParen), argumentForm, p.expr)
	node.Extent = p.from(name.Range.Start)
	return node
}

// operatorCall parses Kitty's
//
//	Nullop "(" ")" | Unop "(" Exp ")"
func (p *parser) operatorCall() Expr {
	count, takes, form := 1, "one operand", "(x)"
	if p.tok.kind == tNullary {
		count, takes, form = 0, "no operand", "()"
	}
	name := p.takeName()
	help := "write `" + name.Text + form + "`"
	if name.Text == "readi" {
		help = "write `readi(0)`, whose operand is the result when there is no number to read"
	}
	if p.tok.kind != tLParen {
		if count == 1 && p.tok.kind.startsValue() && p.surplus(tRParen) > 0 {
			return p.repairCall(name)
		}
		p.fail(p.expected("`(` after "+quoted(name.Text)).help("%s", help))
		return p.bad(name.Range.Start)
	}
	call := p.arguments(name)
	if len(call.Args) != count {
		p.fail(errorAt(diag.UnexpectedToken, call.Range, "`%s` takes %s", name.Text, takes).help("%s", help))
	}
	return call
}

// writes parses
//
//	"writes" "(" string ")"
func (p *parser) writes() Expr {
	start := p.tok.Start
	p.next()
	if p.tok.kind != tLParen {
		p.fail(p.expected("`(` after `writes`").help("write `writes(\"text\")`"))
		return p.bad(start)
	}
	text := p.stringInParentheses("`writes` takes one string in double quotes; `writei` prints a number, and `writec` a character")
	return &Writes{Extent: p.from(start), Text: text}
}

// errorExpr parses
//
//	"error" Type (string | "(" string ")")
func (p *parser) errorExpr() Expr {
	const help = "write the type that the expression stands in for, then the message: `error int \"text\"`"
	node := &Error{}
	start := p.tok.Start
	p.next()
	if p.tok.kind == tString || p.tok.kind == tLParen {
		p.fail(p.expected("a type after `error`").help(help))
	} else {
		node.Type = p.typeName(true)
	}
	if p.tok.kind == tLParen {
		node.Text = p.stringInParentheses(help)
	} else {
		node.Text = p.stringLiteral(help)
	}
	node.Extent = p.from(start)
	return node
}

func (p *parser) stringInParentheses(help string) String {
	o := p.open(tRParen)
	text := p.stringLiteral(help)
	if k := p.tok.kind; k == tComma || k == tPlus || k.startsValue() && !p.tok.first && !p.lacks(tRParen) {
		p.fail(p.expected("`)`").help("%s", help))
	}
	p.close(o)
	return text
}

func (p *parser) stringLiteral(help string) String {
	if p.tok.kind != tString {
		p.lost = p.lost || p.keptString && p.tok.kind == tName // which is the same slip
		p.fail(p.expected("a string").help("%s", help))
		return String{Extent: p.from(p.tok.Start)}
	}
	text := String{Extent{p.tok.Range}, p.decoded}
	p.next()
	return text
}

func (p *parser) stringValue() Expr {
	line := p.margin
	text := p.stringLiteral("")
	if p.dialect.strings {
		return &text
	}
	e := errorAt(diag.MisplacedString, text.Range, "a string is not a value in %s", p.dialect.title)
	if raw := p.text[text.Range.Start+1 : text.Range.End-1]; len(text.Value) == 1 && raw != "'" && raw != "\n" {
		p.slipOnce(line, "string", e.help("a character goes in single quotes: `'%s'`", raw))
	} else {
		p.keptString = true
		p.slipOnce(line, "string", e.help("print text with `writes(\"...\")`"))
	}
	return &Bad{Extent: text.Extent}
}

// creation parses
//
//	"new" id "{" [id "=" Exp {"," id "=" Exp}] "}" | "new" id "[" Exp "]" "of" Exp
func (p *parser) creation() Expr {
	start := p.tok.Start
	p.next()
	name := p.name("the name of a type")
	switch p.tok.kind {
	case tLBrace:
		return p.record(start, name)
	case tLBracket:
		return p.arrayOf(start, name, p.bracketed())
	default:
		p.fail(p.missing("`{` or `[`").help("a record is `new point {x = 1, y = 2}`, and an array `new row [10] of 0`"))
		return p.bad(start)
	}
}

func (p *parser) record(start Pos, name Name) Expr {
	var fields []FieldValue
	for l := p.startList(p.open(tRBrace), fieldForm); l.more; p.endItem(&l, false) {
		field := p.name("a field's name", tEqual)
		p.expectSign(start, tEqual, "after the field's name")
		fields = append(fields, FieldValue{Name: field, Value: p.expr()})
	}
	return &NewRecord{Extent: p.from(start), Type: name, Fields: fields}
}

func (p *parser) arrayOf(start Pos, name Name, length Expr) Expr {
	if !p.accept(tOf) {
		p.fail(p.missing("`of`").help("give the value that every element starts with: `new row [10] of 0`"))
		return p.bad(start)
	}
	init := p.expr()
	return &NewArray{Extent: p.from(start), Type: name, Length: length, Init: init}
}
