package model

import "bobcat/syntax"

var (
	lowercaseFunctions   = Parsing.mistake("a function's name may start in lower case", walter)
	uppercaseVariables   = Parsing.mistake("a variable's name may start in upper case", walter)
	emptyPipelines       = Parsing.mistake("stdin >> stdout is a pipeline", walter)
	noSemicolonAfterMain = Parsing.mistake("; may not follow stdout", walter)
	computedInitialisers = Parsing.mistake("an initialiser may be any expression", walter)
	noNegativeConstants  = Parsing.mistake("an initialiser cannot be negative", walter)
	lastInitialiserEnds  = Parsing.mistake("the last initialiser needs its ;", walter)
	optionalSemicolons   = Parsing.mistake("statements need no ; between them", walter)
	blocksNeedSemicolon  = Parsing.mistake("a statement after a block needs a ;", walter)
	noEmptyStatements    = Parsing.mistake("an empty statement is refused", walter)
	noEmptyBlocks        = Parsing.mistake("an empty block is refused", walter)
	emptyBodies          = Parsing.mistake("a function needs no statement", walter)
	noElseIf             = Parsing.mistake("else if is refused", walter)
	noGroups             = Parsing.mistake("statements cannot stand in parentheses", walter)
	noEmptyPatterns      = Parsing.mistake("the pattern [] is refused", walter)
	bareConditions       = Parsing.mistake("a condition needs no parentheses", walter)
)

func (p *parser) stream() *syntax.Stream {
	stream := &syntax.Stream{}
	for !p.accept("Main") {
		stream.Stages = append(stream.Stages, p.function())
	}
	p.expect(":")
	p.expect("stdin")
	for p.expect(">>"); !p.accept("stdout"); p.expect(">>") {
		stream.Pipeline = append(stream.Pipeline, p.name())
	}
	p.require(len(stream.Pipeline) > 0, emptyPipelines)
	p.refuse(p.accept(";"), noSemicolonAfterMain)
	return stream
}

func (p *parser) function() *syntax.Stage {
	f := &syntax.Stage{Name: p.name()}
	p.require(isUpper(f.Name.Text[0]), lowercaseFunctions)
	p.expect(":")
	for p.expect("{"); !p.accept("}"); {
		f.Vars = append(f.Vars, p.initialiser())
	}
	f.Pattern = list(p, "[", p.variable, "]")
	p.refuse(len(f.Pattern) == 0, noEmptyPatterns)
	p.expect("->")
	f.Body = p.statements()
	p.require(len(f.Body.Items) > 0, emptyBodies)
	return f
}

func (p *parser) variable() syntax.TypedName {
	v := p.typedName()
	p.require(isLower(v.Name.Text[0]), uppercaseVariables)
	return v
}

func (p *parser) initialiser() *syntax.VarDecl {
	v := p.variable()
	p.expect("=")
	p.refuse(p.at("-"), noNegativeConstants)
	init := p.expr()
	p.require(isConstant(init), computedInitialisers)
	p.refuse(p.at("}"), lastInitialiserEnds)
	rejectIf(!p.accept(";") && !p.at("}"))
	return &syntax.VarDecl{Name: v.Name, Type: &v.Type, Init: init}
}

func isConstant(e syntax.Expr) bool {
	if negation, ok := e.(*syntax.Unary); ok && negation.Op == syntax.Minus {
		e = negation.X
	}
	_, ok := e.(*syntax.Literal)
	return ok
}

func (p *parser) atStatementsEnd() bool {
	return p.at("}", ")", "Main") || p.at(nameToken) && p.tokens[1].kind == ":"
}

func (p *parser) statements() *syntax.Sequence {
	body := &syntax.Sequence{}
	for !p.atStatementsEnd() {
		if p.accept(";") {
			p.refuse(true, noEmptyStatements)
			continue
		}
		isBlock := p.at("if", "{", "(")
		body.Items = append(body.Items, p.statement())
		if !p.accept(";") && !p.atStatementsEnd() {
			p.require(isBlock, optionalSemicolons)
			p.refuse(isBlock, blocksNeedSemicolon)
		}
	}
	return body
}

func (p *parser) statement() syntax.Expr {
	switch {
	case p.at("["):
		return &syntax.Row{Columns: list(p, "[", p.expr, "]")}
	case p.at(nameToken):
		return &syntax.Assign{Target: new(p.name()), Value: p.after("=")}
	case p.accept("if"):
		return p.ifStatement()
	default:
		return p.block()
	}
}

func (p *parser) ifStatement() syntax.Expr {
	p.require(p.at("("), bareConditions)
	e := &syntax.If{Cond: p.expr(), Then: p.block()}
	switch {
	case !p.accept("else"):
	case p.accept("if"):
		p.refuse(true, noElseIf)
		e.Else = p.ifStatement()
	default:
		e.Else = p.block()
	}
	return e
}

func (p *parser) block() syntax.Expr {
	closer := "}"
	if p.expect("{", "(").kind == "(" {
		p.refuse(true, noGroups)
		closer = ")"
	}
	p.refuse(p.at(closer), noEmptyBlocks)
	body := p.statements()
	p.expect(closer)
	return body
}

func (p *parser) streamOperand(t token) syntax.Expr {
	if t.kind == nameToken {
		return &syntax.Name{Text: t.text}
	}
	rejectIf(t.kind != "(")
	group := &syntax.Sequence{Items: []syntax.Expr{p.expr()}}
	p.expect(")")
	return group
}
