package c

import (
	"bytes"
	"slices"
	"strconv"
)

const (
	indentWidth = 4
	lineWidth   = 100
)

// Print returns the text of a file, and where its statements come from.
// If source is not empty, #line directives refer to it. The capacity is a guess at the size.
func Print(file []Stmt, source string, capacity int) ([]byte, Origins) {
	p := printer{out: make([]byte, 0, capacity), source: source}
	p.statements(file)
	return p.out, p.origins
}

type printer struct {
	out       []byte
	lineStart int
	indent    int
	wrapping  bool
	tail      int // the width of what must follow the current part on its line

	origins     Origins
	lastBrace   int // the offset of the line that closed the last block
	source      string
	markedFile  string // the last that a #line named
	sourceLine  int32  // of the statement being printed
	countedLine int32  // what the C compiler takes the next line to be
}

func (p *printer) text(s string) { p.out = append(p.out, s...) }

func (p *printer) column() int { return len(p.out) - p.lineStart }

func (p *printer) pad(column int) {
	for range column - p.column() {
		p.out = append(p.out, ' ')
	}
}

func (p *printer) newline() {
	p.out = append(p.out, '\n')
	p.lineStart = len(p.out)
	p.countedLine++
}

// startLine starts a line of code that comes from this line of the source, or from the last if 0.
func (p *printer) startLine(line int32) {
	p.origins.note(len(p.out), line)
	if line != 0 {
		p.sourceLine = line
	}
	if p.source != "" && p.sourceLine != 0 {
		p.mark(p.source, p.sourceLine)
	}
	p.pad(p.indent)
}

func (p *printer) mark(file string, line int32) {
	if file == p.markedFile && line == p.countedLine {
		return
	}
	p.text("#line " + strconv.Itoa(int(line)))
	if file != p.markedFile {
		p.text(" ")
		p.out = appendString(p.out, file)
	}
	p.newline()
	p.markedFile, p.countedLine = file, line
}

func (p *printer) statements(block []Stmt) {
	wantsBlank := false
	for i, s := range block {
		if _, isBlank := s.(*Blank); isBlank {
			wantsBlank = i > 0
			continue
		}
		if wantsBlank && !bytes.HasSuffix(p.out, []byte("{\n")) {
			p.newline()
		}
		wantsBlank = false
		p.statement(s)
	}
}

func (p *printer) statement(s Stmt) {
	start := len(p.out)
	switch s := s.(type) {
	case *Comment:
		p.pad(p.indent)
		p.comment(s.Text)
	case *Verbatim:
		p.text(s.Text)
	case *Function:
		p.function(s)
	default:
		p.startLine(s.Notes().Line)
		p.code(s)
	}
	if p.lastBrace > start { // it goes with the line that opened the statement
		p.origins.note(p.lastBrace, s.Notes().Line)
	}
	if trailing := s.Notes().Trailing; trailing != "" {
		p.text(" ")
		p.comment(trailing)
	}
	p.newline()
	p.origins.note(len(p.out), 0)
}

func (p *printer) code(s Stmt) {
	switch s := s.(type) {
	case *Decl:
		p.decl(s)
	case *Do:
		p.fitted(s.X, ";")
	case *Assign:
		p.assign(s)
	case *Step:
		p.step(s.Target, s.Op)
	case *If:
		p.ifLadder(s)
	case *Switch:
		p.switchStatement(s)
	case *Enum:
		p.enum(s)
	case *While:
		p.text("while (")
		p.fitted(s.Cond, ")")
		p.block(s.Body, 0)
	case *For:
		p.forLoop(s)
	case *Return:
		p.text("return ")
		p.fitted(s.X, ";")
	case *Break:
		p.text("break;")
	case *Prototype:
		p.signature(s.Function)
		p.text(";")
	case *Struct:
		p.text("struct " + s.Tag.Name)
		p.block(s.Fields, 0)
		p.text(";")
	case *Include:
		p.text(`#include "` + s.Header + `"`)
	case *Define:
		p.text("#define " + string(s.Name) + " ")
		p.expr(s.Value)
	}
}

// block prints statements in braces. Code for the closing one counts as from endLine, if not 0.
func (p *printer) block(body []Stmt, endLine int32) {
	p.text(" {")
	p.newline()
	p.origins.note(len(p.out), 0)
	p.indent += indentWidth
	p.statements(body)
	p.indent -= indentWidth
	p.lastBrace = len(p.out)
	p.startLine(endLine)
	p.text("}")
}

func (p *printer) typeName(t *Type) {
	if t.Struct != nil {
		p.text("struct ")
		p.text(t.Struct.Name)
	}
	p.text(t.Name)
	if t.Pointers > 0 {
		p.text(" **"[:1+t.Pointers])
	}
}

func (p *printer) declarator(s *Symbol) {
	if s.Const && !s.Type.IsShortString { // tcc warns if a const struct is passed on the stack
		p.text("const ")
	}
	p.typeName(s.Type)
	if s.Type.Pointers == 0 {
		p.text(" ")
	}
	p.text(s.Name)
}

func (p *printer) decl(d *Decl) {
	if d.Static {
		p.text("static ")
	}
	p.declarator(d.Symbol)
	if d.IsArray {
		p.text("[]")
	}
	if d.Init == nil {
		p.text(";")
		return
	}
	p.text(" = ")
	p.rightSide(d.Init)
}

func (p *printer) assign(a *Assign) {
	update, isUpdate := a.Update()
	if !isUpdate {
		p.fitted(a.Target, " = ")
		p.rightSide(a.Value)
		return
	}
	op := operators[update.Op].text
	if by, ok := update.Y.(*Int); ok && *by == (Int{Value: 1}) && update.Op.IsAdditive() && !a.IsSpeltOut {
		p.step(a.Target, update.Op)
		return
	}
	p.fitted(a.Target, " "+op+"= ")
	p.rightSide(update.Y)
}

func (p *printer) step(target Expr, op Op) {
	p.fittedBy(func() { p.operand(target, levelOf(target) < postfixLevel) }, [...]string{Add: "++;", Sub: "--;"}[op])
}

func (p *printer) ifLadder(s *If) {
	for {
		p.text("if (")
		p.fitted(s.Cond, ")")
		next := soleIf(s.Else)
		if next == nil {
			break
		}
		p.block(s.Then, next.Line)
		p.text(" else ")
		s = next
	}
	p.block(s.Then, 0)
	if len(s.Else) > 0 {
		p.text(" else")
		p.block(s.Else, 0)
	}
}

func soleIf(block []Stmt) *If {
	if len(block) != 1 || block[0].Notes().Trailing != "" {
		return nil
	}
	s, _ := block[0].(*If)
	return s
}

func (p *printer) switchStatement(s *Switch) {
	p.text("switch (")
	p.fitted(s.X, ") {")
	p.newline()
	for _, each := range s.Cases {
		p.switchCase(each.(*Case))
	}
	p.lastBrace = len(p.out)
	p.startLine(0)
	p.text("}")
}

func (p *printer) switchCase(s *Case) {
	if p.startLine(s.Line); s.Labels == nil {
		p.text("default:")
	}
	for i, label := range s.Labels {
		if i > 0 {
			p.newline()
			p.startLine(s.Line)
		}
		p.text("case ")
		p.fitted(label, ":")
	}
	if slices.ContainsFunc(s.Body, declaresHere) {
		p.block(s.Body, 0)
		p.newline()
		return
	}
	p.newline()
	p.origins.note(len(p.out), 0)
	p.indent += indentWidth
	p.statements(s.Body)
	p.indent -= indentWidth
}

func declaresHere(s Stmt) bool { return declaredBy(s) != nil }

// enum gives each member a line, unless they have no comments and few values, and fit on one.
func (p *printer) enum(s *Enum) {
	const maxValuesInLine = 2
	member := func(d *Decl) {
		if p.text(d.Symbol.Name); d.Init != nil {
			p.text(" = ")
			p.piece(d.Init)
		}
	}
	hasComment := slices.ContainsFunc(s.Members, func(d *Decl) bool { return d.Trailing != "" })
	hasFewValues := len(s.Members) <= maxValuesInLine || s.Members[1].Init == nil
	p.tail = 0
	if !hasComment && hasFewValues && p.tryFlat(func() {
		separator := "enum { "
		for _, d := range s.Members {
			p.text(separator)
			member(d)
			separator = ", "
		}
		p.text(" };")
	}) {
		return
	}
	p.text("enum {")
	p.indent += indentWidth
	for _, d := range s.Members {
		p.newline()
		p.startLine(d.Line)
		if p.fittedBy(func() { member(d) }, ","); d.Trailing != "" {
			p.text(" ")
			p.comment(d.Trailing)
		}
	}
	p.indent -= indentWidth
	p.newline()
	p.text("};")
}

func (p *printer) forLoop(s *For) {
	if s.IsMacro {
		p.text("BC_FOR ")
		p.fittedBy(func() { p.list("(", []Expr{s.Var, s.Init, s.Bound}, ")") }, "")
	} else {
		p.text("for (")
		p.fittedBy(func() { p.forClauses(s) }, ")")
	}
	p.block(s.Body, 0)
}

func (p *printer) forClauses(s *For) {
	align, bound := p.column(), s.Bound
	p.declarator(s.Var)
	p.text(" = ")
	p.followedBy(1, func() { p.piece(s.Init) })
	if s.Last != nil {
		p.text(",")
		p.next(align, func() {
			p.text(s.Last.Name + " = ")
			p.followedBy(1, func() { p.piece(s.Bound) })
		})
		bound = s.Last
	}
	p.text(";")
	p.next(align, func() {
		p.followedBy(len(s.Var.Name)+p.tail+len("; ++"), func() { p.piece(&Binary{Op: s.Op, X: s.Var, Y: bound}) })
		p.text("; ")
		p.text(s.Var.Name)
		p.text("++")
	})
}

func (p *printer) function(f *Function) {
	p.sourceLine = 0
	if f.Line == 0 && p.markedFile != "" {
		p.mark("<bobcat>", 1) // so that no breakpoint in the source lands here
	}
	p.startLine(f.Line)
	p.signature(f)
	p.block(f.Body, f.EndLine)
}

func (p *printer) signature(f *Function) {
	if f.Storage != "" {
		p.text(string(f.Storage))
		p.text(" ")
	}
	p.declarator(f.Symbol)
	p.text("(")
	if len(f.Params) == 0 {
		p.text("void")
	}
	align := p.alignment()
	p.fittedBy(func() {
		for i, param := range f.Params {
			if i == 0 {
				p.declarator(param)
				continue
			}
			p.text(",")
			p.next(align, func() { p.declarator(param) })
		}
	}, ")")
}
