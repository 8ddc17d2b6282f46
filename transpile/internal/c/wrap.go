package c

import (
	"bytes"
	"strings"
)

// Long lines wrap by trial: a part is printed on one line, and if that is too long it is taken
// back and printed with breaks between its own parts, each of which gets the same trial.

// tryFlat prints on one line, and takes it back if the line gets too long.
func (p *printer) tryFlat(write func()) bool {
	start, wrapping := len(p.out), p.wrapping
	p.wrapping = false
	write()
	p.wrapping = wrapping
	// With #line, a statement stays on the one line that a debugger knows it by.
	if p.column()+p.tail <= lineWidth || p.source != "" {
		return true
	}
	p.out = p.out[:start]
	return false
}

// followedBy prints a part that needs this much room after it on its last line.
func (p *printer) followedBy(width int, write func()) {
	outer := p.tail
	p.tail = width
	write()
	p.tail = outer
}

// fitted prints a whole expression and what follows it, on as many lines as it needs.
func (p *printer) fitted(e Expr, suffix string) { p.fittedBy(func() { p.expr(e) }, suffix) }

func (p *printer) fittedBy(write func(), suffix string) {
	if p.tail = len(suffix); suffix == ")" || suffix == "" {
		p.tail += len(" {")
	}
	if !p.tryFlat(write) {
		p.wrapping = true
		write()
		p.wrapping = false
	}
	p.text(suffix)
}

// rightSide prints what follows "= ". It starts on the next line if it fits only there, or the target is very long.
func (p *printer) rightSide(e Expr) {
	p.tail = len(";")
	if p.tryFlat(func() { p.expr(e) }) {
		p.text(";")
		return
	}
	before, targetWidth := *p, p.column()-p.indent
	p.out = p.out[:len(p.out)-1]
	p.breakLine(p.indent + indentWidth)
	switch {
	case targetWidth > lineWidth/5 && p.tryFlat(func() { p.expr(e) }):
		p.text(";")
		return
	case targetWidth <= lineWidth/3:
		*p = before
		p.out[len(p.out)-1] = ' '
	}
	p.fitted(e, ";")
}

// piece prints a part of an expression, wrapping it only if it must.
func (p *printer) piece(e Expr) {
	if !p.wrapping || !p.tryFlat(func() { p.expr(e) }) {
		p.expr(e)
	}
}

const shortPart = 12

// next prints a further item of a list or chain, after a space or else on a new line.
// It does not share a line with the end of a part that was itself broken, further in.
func (p *printer) next(align int, write func()) {
	switch {
	case !p.wrapping:
		p.text(" ")
		write()
	case p.margin() <= align && p.tryFlat(func() { p.text(" "); write() }):
	default:
		before := *p
		p.breakLine(align)
		if p.tryFlat(write) {
			return
		}
		// It has to be broken in any case, so it may as well start after a short neighbour.
		if before.column()-align <= shortPart && before.margin() <= align {
			*p = before
			p.text(" ")
		}
		write()
	}
}

func (p *printer) nextOperand(align int, e Expr, parenthesised bool) {
	if p.wrapping {
		p.next(align, func() { p.operand(e, parenthesised) })
		return
	}
	p.text(" ")
	p.operand(e, parenthesised)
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
	return min(p.margin()+indentWidth, p.indent+lineWidth/2)
}

// margin returns the indentation of the current line.
func (p *printer) margin() int {
	line := p.out[p.lineStart:]
	return len(line) - len(bytes.TrimLeft(line, " "))
}

// stringLiteral prints a string; while wrapping, as adjacent pieces that end at line ends or words.
func (p *printer) stringLiteral(s string) {
	align := p.alignment()
	room := max(lineWidth-p.tail-p.column()-len(`"\n"`), lineWidth/4)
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
