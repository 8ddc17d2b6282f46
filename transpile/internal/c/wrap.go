package c

import "strings"

// Long lines wrap by trial: a part is printed on one line, and if that is too long it is taken
// back and printed with breaks between its own parts, each of which gets the same trial.

// closingRoom is kept free for the brackets and semicolon that may follow a part.
const closingRoom = 3

// tryFlat prints on one line, and takes it back if the line gets too long.
func (p *printer) tryFlat(write func()) bool {
	start, wrapping := len(p.out), p.wrapping
	p.wrapping = false
	write()
	p.wrapping = wrapping
	// With #line, a statement stays on the one line that a debugger knows it by.
	if p.column() <= lineWidth-closingRoom || p.source != "" {
		return true
	}
	p.out = p.out[:start]
	return false
}

// fitted prints a whole expression and what follows it, on as many lines as it needs.
func (p *printer) fitted(e Expr, suffix string) {
	if !p.tryFlat(func() { p.expr(e) }) {
		p.wrapping = true
		p.expr(e)
		p.wrapping = false
	}
	p.text(suffix)
}

// rightSide prints what follows "= ", on the next line if it fits there but not here.
func (p *printer) rightSide(e Expr) {
	if p.tryFlat(func() { p.expr(e) }) {
		p.text(";")
		return
	}
	before := *p
	p.out = p.out[:len(p.out)-1]
	p.breakLine(p.indent + indentWidth)
	if before.column() <= lineWidth/3 || !p.tryFlat(func() { p.expr(e) }) {
		*p = before
		p.out[len(p.out)-1] = ' '
		p.fitted(e, "")
	}
	p.text(";")
}

// piece prints a part of an expression, wrapping it only if it must.
func (p *printer) piece(e Expr) {
	if !p.wrapping || !p.tryFlat(func() { p.expr(e) }) {
		p.expr(e)
	}
}

// next prints a further item of a list or chain, after a space or else on a new line.
func (p *printer) next(align int, e Expr, parenthesised bool) {
	if p.wrapping {
		p.afterBreak(align, func() { p.operand(e, parenthesised) })
		return
	}
	p.text(" ")
	p.operand(e, parenthesised)
}

func (p *printer) afterBreak(align int, write func()) {
	if !p.tryFlat(func() { p.text(" "); write() }) {
		p.breakLine(align)
		write()
	}
}

// gap is a line break in what is being wrapped, and a space elsewhere.
func (p *printer) gap(align int) {
	if p.wrapping {
		p.breakLine(align)
	} else {
		p.text(" ")
	}
}

func (p *printer) breakLine(align int) {
	p.newline()
	p.pad(align)
}

// alignment returns where further lines of what starts here should start:
// below it, unless that would leave too little room.
func (p *printer) alignment() int {
	if p.column() <= p.indent+lineWidth/2 {
		return p.column()
	}
	line := p.out[p.lineStart:]
	margin := 0
	for margin < len(line) && line[margin] == ' ' {
		margin++
	}
	return min(margin+indentWidth, p.indent+lineWidth/2)
}

// stringLiteral prints a string; while wrapping, as adjacent pieces that end at line ends or words.
func (p *printer) stringLiteral(s string) {
	align := p.alignment()
	room := max(lineWidth-closingRoom-p.column()-len(`"\n"`), lineWidth/4)
	for p.wrapping && len(s) > room {
		cut := strings.IndexByte(s[:room], '\n') + 1
		if cut == 0 {
			cut = strings.LastIndexByte(s[:room], ' ') + 1
		}
		if cut == 0 {
			cut = room
		}
		p.out = appendString(p.out, s[:cut])
		p.breakLine(align)
		s = s[cut:]
	}
	p.out = appendString(p.out, s)
}
