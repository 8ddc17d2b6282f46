package syntax

import (
	"strings"

	"bobcat/internal/lang/diag"
)

// A walterParser parses Walter.
type walterParser struct {
	*cursor
	stage    *Stage          // the one being parsed
	miscased map[string]bool // names whose initial has been reported
}

// parseStream parses
//
//	Program = {Function} Main
func parseStream(c *cursor) *Stream {
	p := &walterParser{cursor: c, miscased: map[string]bool{}}
	c.grammar = p
	stream := &Stream{}
	var main token
	mainIsLast := true
	for p.tok.kind != tEOF {
		p.lost, p.shaken = false, false
		switch {
		case !p.atMain():
			stream.Stages = append(stream.Stages, p.function())
			mainIsLast = main.kind == tEOF
		case main.kind == tEOF:
			main = p.tok
			p.main(stream)
		default:
			p.slip(errorAt(diag.DuplicateMain, p.tok.Range, "multiple declarations of `Main`").
				note(main.Range, "the first is here").help("keep one, at the end of the file"))
			p.main(&Stream{})
			mainIsLast = true
		}
	}
	p.checkMainIsLast(main, mainIsLast)
	return stream
}

// atMain also takes `main:`, and a pipeline that has lost its heading.
func (p *walterParser) atMain() bool {
	switch p.tok.kind {
	case tMain, tStdin:
		return true
	case tColon:
		return p.followedBy(tStdin)
	case tName:
		second, third := p.peek()
		return second == tColon && third == tStdin
	default:
		return false
	}
}

// main parses
//
//	Main = "Main" ":" "stdin" ">>" id ">>" {id ">>"} "stdout" [";"]
func (p *walterParser) main(stream *Stream) {
	const form = "the form is `Main: stdin >> First >> Second >> stdout`"
	start := p.tok.Start
	if p.tok.kind == tName {
		p.slip(errorAt(diag.BadNameCase, p.tok.Range, "the pipeline is called `Main`, not %s", p.found()).help(form))
		p.next()
	} else if !p.accept(tMain) {
		p.fail(p.expected("`Main`").help(form))
	}
	if !p.accept(tColon) {
		p.fail(p.expected("`:` after `Main`").help(form))
	}
	if !p.accept(tStdin) {
		p.fail(p.expected("`stdin`").help(form))
	}
	for p.pipe(form); p.tok.kind == tName && !p.atDeclaration(); p.pipe(form) {
		stream.Pipeline = append(stream.Pipeline, p.functionName())
	}
	if p.tok.kind == tStdout && len(stream.Pipeline) == 0 {
		p.fail(errorAt(diag.UnexpectedToken, p.tok.Range, "`Main` needs at least one function between `stdin` and `stdout`").help(form))
	}
	if !p.accept(tStdout) {
		p.fail(p.expected("a function's name or `stdout`").help(form))
	}
	stream.Main = p.from(start).Range
	if p.accept(tSemicolon); p.tok.kind != tEOF && !p.atDeclaration() {
		p.fail(p.expected("the end of the file after `stdout`"))
		p.skipUntil(p.atDeclaration)
	}
	if p.lost {
		stream.Pipeline = nil
	}
}

func (p *walterParser) pipe(form string) {
	if p.accept(tPipe) {
		return
	}
	if p.tok.kind == tEOF || p.tok.kind == tSemicolon {
		form = "end the pipeline with `>> stdout`: " + form
	}
	p.fail(p.expected("`>>`").help("%s", form))
}

// function parses
//
//	Function = id ":" "{" [Var {";" Var} [";"]] "}" "[" [id ":" Type {"," id ":" Type}] "]" "->" Statements
func (p *walterParser) function() *Stage {
	const form = "the form is `Name: {total : Int = 0;} [a : Int] -> [a + total]`, with `{}` if there are no variables"
	start := p.tok.Start
	p.stage = &Stage{Name: p.functionName()}
	if !p.accept(tColon) {
		p.fail(p.expected("`:` after the function's name").help(form))
	}
	if p.tok.kind == tLBrace {
		p.initialisers()
	} else if e := p.expected("`{` and the function's variables").help(form); p.tok.kind == tLBracket {
		e.Range = p.gap()
		p.slip(e.help("add `{}` after the name: %s", form).insert(p.prevEnd, " {}"))
	} else {
		p.fail(e)
	}
	p.pattern(form)
	p.stage.Body = p.functionBody()
	p.stage.Extent = p.from(start)
	if p.tok.Start == start {
		p.next() // nothing here was of use
	}
	return p.stage
}

func (p *walterParser) initialisers() {
	p.awaited[tLBracket]++
	for l := p.startList(p.open(tRBrace), initialiserForm); l.more; p.endItem(&l, false) {
		p.stage.Vars = append(p.stage.Vars, p.initialiser())
	}
	p.awaited[tLBracket]--
}

func (p *walterParser) pattern(form string) {
	if p.tok.kind == tLBracket {
		p.awaited[tArrow]++
		p.namesFrom = p.tok.Start
		for l := p.startList(p.open(tRBracket), columnForm); l.more; p.endItem(&l, false) {
			column := p.typedName(p.typeName)
			p.checkInitial(column.Name, false)
			p.stage.Pattern = append(p.stage.Pattern, column)
		}
		p.awaited[tArrow]--
	} else {
		p.fail(p.expected("`[` and the pattern of an input row").help("%s", form))
	}
	if p.lost {
		p.skipUntil(func() bool { return p.tok.kind == tArrow || p.atDeclaration() })
	}
	if !p.accept(tArrow) {
		p.fail(p.missing("`->` after the pattern").help("write `->` there: %s", form))
	}
}

func (p *walterParser) functionBody() *Sequence {
	start, headerIsSound := p.tok.Start, !p.shaken
	items := p.exprs(opening{closer: tEOF}, blockForm, p.statement)
	if len(items) == 0 {
		p.slip(errorAt(diag.UnexpectedToken, between(p.prevEnd, p.prevEnd), "%s has no statements", quoted(p.stage.Name.Text)).
			help("a function does at least one thing after `->`, such as `[a]` to output a row"))
	}
	if !headerIsSound {
		items = []Expr{p.bad(start)}
	}
	return p.sequenceOf(start, items)
}

// initialiser parses
//
//	Var = id ":" Type "=" (["-"] integer | "true" | "false")
func (p *walterParser) initialiser() *VarDecl {
	start := p.tok.Start
	typed := p.typedName(p.typeName)
	p.checkInitial(typed.Name, false)
	if !p.accept(tAssign) {
		p.fail(p.expected("`=` and an initial value").help("the form is `total : Int = 0;`"))
	}
	valueStart := p.tok.Start
	init := p.expr()
	if _, reported := init.(*Bad); !reported && !isConstant(init) {
		p.slip(errorAt(diag.UnexpectedToken, init.Span(), "an initial value must be a constant").
			help("write a number, `true` or `false`, and compute after `->`"))
	}
	if p.lost || !isConstant(init) {
		init = p.bad(valueStart)
	}
	return &VarDecl{Extent: p.from(start), Name: typed.Name, Type: &typed.Type, Init: init}
}

func isConstant(x Expr) bool {
	if negation, ok := x.(*Unary); ok && negation.Op == Minus {
		x = negation.X
	}
	_, ok := x.(*Literal)
	return ok
}

func (p *walterParser) typeName() Name {
	if p.tok.kind == tTypeName {
		return p.takeName()
	}
	return p.unknownType("the types are `Int` and `Bool`, with capitals")
}

func (p *walterParser) functionName() Name {
	name := p.name("a function's name")
	p.checkInitial(name, true)
	return name
}

// checkInitial reports, once for each name, one whose first letter is in the wrong case.
func (p *walterParser) checkInitial(name Name, function bool) bool {
	if name.Text == "" || !isLetter(name.Text[0]) || isUpper(name.Text[0]) == function {
		return true
	}
	if p.miscased[name.Text] {
		return false
	}
	p.miscased[name.Text] = true
	what, meant := "a variable's name starts with a lower-case letter", strings.ToLower(name.Text[:1])
	if function {
		what, meant = "a function's name starts with a capital letter", strings.ToUpper(name.Text[:1])
	}
	p.slip(errorAt(diag.BadNameCase, name.Range, "%s, but %s does not", what, quoted(name.Text)).
		help("write %s", quoted(meant+name.Text[1:])))
	return false
}
