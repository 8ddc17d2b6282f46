package model

import (
	"math"
	"slices"

	"bobcat/syntax"
)

var (
	ignoresRest         = Parsing.mistake("what follows the program is ignored", all...)
	emptyPrograms       = Parsing.mistake("an empty file is a program", family...)
	outerElse           = Parsing.mistake("else belongs to the outer if", bobcat, kitty, tiger)
	tightElse           = Parsing.mistake("an else branch stops at an operator", bobcat, kitty, tiger)
	tightAssignment     = Parsing.mistake("an assigned value stops at a comparison", family...)
	tightInitialValue   = Parsing.mistake("the value after of stops at an operator", hobbes, tiger)
	tightLoopBody       = Parsing.mistake("a loop's body stops before the operators of an assigned value", tiger)
	openLet             = Parsing.mistake("an operator cannot follow the end of a let", tiger)
	loopHidesIf         = Parsing.mistake("an else cannot belong to an if that is a loop's body", tiger)
	strayEndif          = Parsing.mistake("endif may close an if", tiger)
	strayDone           = Parsing.mistake("done may close a loop", tiger)
	strayNew            = Parsing.mistake("new may stand before a creation", tiger)
	semicolonBeforeElse = Parsing.mistake("; may stand before else", tiger)
	greedyLoopBody      = Parsing.mistake("a loop's body takes the rest of its sequence", tiger)
	greedyBranch        = Parsing.mistake("a branch takes the rest of its sequence", tiger)
	firstBracketDecides = Parsing.mistake("of is looked for after the first ], not the matching one", tiger)
	anyOfDecides        = Parsing.mistake("an of inside the brackets makes a creation", tiger)
	typeNameDecides     = Parsing.mistake("a type's name and [ always start a creation", tiger)
	optionalOf          = Parsing.mistake("a new array needs no of, and starts as zeros", hobbes, tiger)
	optionalEndif       = Parsing.mistake("endif is optional", hobbes)
	optionalDone        = Parsing.mistake("done is optional", hobbes)
	sequenceBranches    = Parsing.mistake("a branch or a loop body may be a bare sequence", hobbes)
	trailingSemicolons  = Parsing.mistake("a sequence may end in ;", family...)
	trailingCommas      = Parsing.mistake("a list may end in a comma", bobcat, hobbes, tiger, walter)
	noLoneSemicolon     = Parsing.mistake("(e;) is refused", bobcat)
	noCommaSequences    = Parsing.mistake("a sequence takes no commas", kitty)
	commaSequences      = Parsing.mistake("a sequence takes commas", bobcat, hobbes, tiger)
	noEmptySequence     = Parsing.mistake("() is refused", family...)
	noEmptyLetBody      = Parsing.mistake("a let needs a body", family...)
	shortLValues        = Parsing.mistake("an l-value has at most one . or []", hobbes, tiger)
	anyLValues          = Parsing.mistake("a . or [] may follow a call or a parenthesis", hobbes, tiger)
	noEmptyRecords      = Parsing.mistake("a record needs a field", hobbes, tiger)
	bareErrorText       = Parsing.mistake("error's text cannot be in parentheses", bobcat)
	bracketedErrorText  = Parsing.mistake("error's text must be in parentheses", bobcat)
	stringOperands      = Parsing.mistake("a string is an expression", cats...)
)

type parser struct {
	*run
	tokens []token
	inThen bool     // directly in the then branch of an if
	inLoop bool     // directly in the body of a loop
	types  []string // the names of those declared so far
}

func (r *run) parse(tokens []token) *syntax.File {
	p, file := &parser{run: r, tokens: tokens}, &syntax.File{}
	switch {
	case p.in(walter):
		file.Stream = p.stream()
	case p.at(endToken) && p.makes(emptyPrograms):
		file.Body = &syntax.Sequence{}
	case p.in(bobcat) && p.at("var", "function"):
		main := &syntax.Call{Func: syntax.Name{Text: "main"}}
		file.Body, file.TopLet = &syntax.Let{Decls: p.declarations(true), Body: []syntax.Expr{main}}, true
	case p.in(bobcat) && p.accept("let"):
		file.Body, file.TopLet = p.let(true), true
	default:
		file.Body = p.expr()
	}
	p.require(p.at(endToken), ignoresRest)
	return file
}

func (p *parser) peek() string {
	p.stop = p.tokens[0].at
	return p.tokens[0].kind
}

func (p *parser) at(kinds ...string) bool { return slices.Contains(kinds, p.peek()) }

func (p *parser) next() (t token) {
	rejectIf(p.at(endToken))
	t, p.tokens = p.tokens[0], p.tokens[1:]
	return t
}

func (p *parser) accept(kind string) bool {
	found := p.at(kind)
	if found {
		p.next()
	}
	return found
}

func (p *parser) expect(kinds ...string) token {
	rejectIf(!p.at(kinds...))
	return p.next()
}

func (p *parser) name() syntax.Name { return syntax.Name{Text: p.expect(nameToken).text} }

// after parses an expression that follows a token.
func (p *parser) after(kind string) syntax.Expr {
	p.expect(kind)
	return p.expr()
}

// list parses items with commas between them, in brackets.
func list[T any](p *parser, opener string, item func() T, closer string) (items []T) {
	p.expect(opener)
	for !p.accept(closer) {
		items = append(items, item())
		if !p.at(closer) {
			p.expect(",")
			p.require(!p.at(closer), trailingCommas)
		}
	}
	return items
}

var constants = map[string]syntax.Literal{
	"true":   {Kind: syntax.TruthLiteral, Value: 1},
	"false":  {Kind: syntax.TruthLiteral},
	"minint": {Value: math.MinInt32},
	"maxint": {Value: math.MaxInt32},
}

func (p *parser) operand() syntax.Expr {
	inThen, inLoop := p.inThen, p.inLoop
	p.inThen, p.inLoop = false, false
	t := p.next()
	if constant, found := constants[t.kind]; found {
		return &constant
	}
	if p.in(walter) {
		return p.streamOperand(t)
	}
	switch t.kind {
	case characterToken:
		return &syntax.Literal{Kind: syntax.CharLiteral, Value: t.number}
	case stringToken:
		p.require(p.in(hobbes, tiger), stringOperands)
		return &syntax.String{Value: t.text}
	case nameToken:
		return p.named(syntax.Name{Text: t.text}, inLoop)
	case "not", "readc", "readi", "writec", "writei":
		return p.call(syntax.Name{Text: t.kind})
	case "(":
		p.refuse(p.at(")"), noEmptySequence)
		return p.unnamed(&syntax.Sequence{Items: p.sequence(")")})
	case "if":
		return p.conditional(inThen && p.makes(outerElse) || inLoop && p.makes(loopHidesIf))
	default:
		return p.keywordForm(t.kind)
	}
}

func (p *parser) keywordForm(keyword string) syntax.Expr {
	switch keyword {
	case "nil":
		return &syntax.Nil{}
	case "break":
		return &syntax.Break{}
	case "let":
		e := p.let(false)
		_, isOperand := operators[p.peek()]
		p.refuse(isOperand, openLet)
		return e
	case "while":
		return &syntax.While{Cond: p.expr(), Body: p.loopBody()}
	case "for":
		return &syntax.For{Var: p.name(), From: p.after(":="), To: p.after("to"), Body: p.loopBody()}
	case "new":
		return p.creation(p.name())
	case "writes":
		return &syntax.Writes{Text: p.bracketedText()}
	case "error":
		return p.failure()
	default:
		panic(rejected)
	}
}

func (p *parser) named(name syntax.Name, isLoopBody bool) syntax.Expr {
	switch {
	case p.at("(") && !p.in(kitty):
		return p.unnamed(p.call(name))
	case p.in(tiger) && p.startsCreation(name):
		return p.creation(name)
	case name.Text == "new" && p.at(nameToken) && p.makes(strayNew):
		return p.creation(p.name())
	}
	target := p.selectors(&name)
	if !p.accept(":=") {
		return target
	}
	switch {
	case p.makes(tightAssignment):
		return &syntax.Assign{Target: target, Value: p.binary(sumLevel)}
	case isLoopBody && p.makes(tightLoopBody):
		return &syntax.Assign{Target: target, Value: p.unary()}
	default:
		return &syntax.Assign{Target: target, Value: p.expr()}
	}
}

// startsCreation looks past the brackets that follow a name in Tiger.
func (p *parser) startsCreation(name syntax.Name) bool {
	if !p.at("[") {
		return p.at("{")
	}
	if slices.Contains(p.types, name.Text) && (p.makes(typeNameDecides) || p.makes(optionalOf)) {
		return true
	}
	depth := 0
	for i, t := range p.tokens {
		switch {
		case t.kind == "[":
			depth++
		case t.kind == "]" && (depth == 1 || p.makes(firstBracketDecides)):
			return p.tokens[i+1].kind == "of"
		case t.kind == "]":
			depth--
		case t.kind == "of" && p.makes(anyOfDecides):
			return true
		}
	}
	return false
}

func (p *parser) unnamed(x syntax.Expr) syntax.Expr {
	if p.at(".", "[") && p.makes(anyLValues) {
		return p.selectors(x)
	}
	return x
}

func (p *parser) selectors(x syntax.Expr) syntax.Expr {
	for p.at(".", "[") {
		if p.accept(".") {
			x = &syntax.Select{Record: x, Field: p.name()}
		} else {
			x = &syntax.Index{Array: x, Index: p.after("[")}
			p.expect("]")
		}
		p.refuse(p.at(".", "["), shortLValues)
	}
	return x
}

func (p *parser) call(name syntax.Name) syntax.Expr {
	return &syntax.Call{Func: name, Args: list(p, "(", p.expr, ")")}
}

func (p *parser) sequence(closer string) (items []syntax.Expr) {
	for !p.accept(closer) {
		items = append(items, p.expr())
		if p.at(closer) {
			continue
		}
		if p.expect(";", ",").kind == "," {
			p.require(p.in(kitty), commaSequences)
			p.refuse(true, noCommaSequences)
		}
		lone := p.in(bobcat) && len(items) == 1 && p.at(")") && !p.makes(noLoneSemicolon)
		p.require(!p.at(closer) || lone, trailingSemicolons)
	}
	return items
}

func (p *parser) conditional(leavesElse bool) syntax.Expr {
	e := &syntax.If{Cond: p.expr()}
	p.expect("then")
	p.inThen = p.at("if")
	e.Then = p.branch(greedyBranch)
	if p.at(";") && p.tokens[1].kind == "else" && p.makes(semicolonBeforeElse) {
		p.next()
	}
	if p.at("else") && !leavesElse {
		p.next()
		if p.makes(tightElse) {
			e.Else = p.unary()
		} else {
			e.Else = p.branch(greedyBranch)
		}
	}
	p.closingWord("endif", optionalEndif, strayEndif)
	return e
}

func (p *parser) loopBody() syntax.Expr {
	p.expect("do")
	p.inLoop = p.at("if", nameToken)
	body := p.branch(greedyLoopBody)
	p.closingWord("done", optionalDone, strayDone)
	return body
}

// closingWord takes the word that Hobbes needs and the other languages lack.
func (p *parser) closingWord(word string, optional, stray *Mistake) {
	p.require(!p.in(hobbes) || p.accept(word), optional)
	if p.at(nameToken) && p.tokens[0].text == word && p.makes(stray) {
		p.next()
	}
}

func (p *parser) branch(greedy *Mistake) syntax.Expr {
	e := p.expr()
	if p.at(";") && (p.makes(sequenceBranches) || p.makes(greedy)) {
		p.next()
		return &syntax.Sequence{Items: []syntax.Expr{e, p.branch(greedy)}}
	}
	return e
}

func (p *parser) let(global bool) syntax.Expr {
	decls := p.declarations(global)
	p.expect("in")
	p.refuse(p.at("end"), noEmptyLetBody)
	return &syntax.Let{Decls: decls, Body: p.sequence("end")}
}

func (p *parser) creation(name syntax.Name) syntax.Expr {
	if p.at("{") {
		fields := list(p, "{", func() syntax.FieldValue { return syntax.FieldValue{Name: p.name(), Value: p.after("=")} }, "}")
		p.refuse(len(fields) == 0, noEmptyRecords)
		return &syntax.NewRecord{Type: name, Fields: fields}
	}
	length := p.after("[")
	p.expect("]")
	if !p.accept("of") {
		p.require(false, optionalOf)
		return &syntax.NewArray{Type: name, Length: length, Init: &syntax.Literal{}}
	}
	if p.makes(tightInitialValue) {
		return &syntax.NewArray{Type: name, Length: length, Init: p.unary()}
	}
	return &syntax.NewArray{Type: name, Length: length, Init: p.expr()}
}

func (p *parser) failure() syntax.Expr {
	e := &syntax.Error{Type: p.typeName()}
	p.refuse(p.at("("), bareErrorText)
	p.refuse(!p.at("("), bracketedErrorText)
	if !p.accept(stringToken) {
		p.bracketedText()
	}
	return e
}

func (p *parser) bracketedText() syntax.String {
	p.expect("(")
	text := p.expect(stringToken).text
	p.expect(")")
	return syntax.String{Value: text}
}
