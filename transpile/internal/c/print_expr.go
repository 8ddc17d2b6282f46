package c

type precedence uint8

const (
	commaLevel precedence = iota
	conditionalLevel
	orLevel
	andLevel
	comparisonLevel
	additiveLevel
	multiplicativeLevel
	unaryLevel
	postfixLevel
)

var operators = [...]struct {
	text  string
	level precedence
}{
	Add: {"+", additiveLevel}, Sub: {"-", additiveLevel},
	Mul: {"*", multiplicativeLevel}, Div: {"/", multiplicativeLevel}, Rem: {"%", multiplicativeLevel},
	Eq: {"==", comparisonLevel}, Ne: {"!=", comparisonLevel},
	Lt: {"<", comparisonLevel}, Le: {"<=", comparisonLevel},
	Gt: {">", comparisonLevel}, Ge: {">=", comparisonLevel},
	And: {"&&", andLevel}, Or: {"||", orLevel},
	Neg: {"-", unaryLevel}, Not: {"!", unaryLevel}, Deref: {"*", unaryLevel}, AddressOf: {"&", unaryLevel},
	Comma: {",", commaLevel},
}

func levelOf(e Expr) precedence {
	switch e := e.(type) {
	case *Conditional:
		return conditionalLevel
	case *Binary:
		if e.Op != Comma { // which brings its own parentheses
			return operators[e.Op].level
		}
	case *Unary, *Cast:
		return unaryLevel
	}
	return postfixLevel
}

// needsParentheses reports whether an operand of op needs them, for the grammar
// or because compilers warn of a form that readers often mistake.
func needsParentheses(op Op, operand Expr, isLeft bool) bool {
	outer, inner := operators[op].level, levelOf(operand)
	switch {
	case inner == outer:
		return !isLeft || op.IsComparison()
	case op == Or && inner == andLevel:
		return true
	case op.IsComparison() && isLeft:
		unary, ok := operand.(*Unary)
		return inner < outer || ok && unary.Op == Not
	}
	return inner < outer
}

func startsWithMinus(e Expr) bool {
	switch e := e.(type) {
	case *Unary:
		return e.Op == Neg
	case *Int:
		return e.Value < 0
	}
	return false
}

func (p *printer) expr(e Expr) {
	switch e := e.(type) {
	case *Symbol:
		p.text(e.Name)
	case Word:
		p.text(string(e))
	case *Int:
		p.out = appendInt(p.out, e)
	case *Char:
		p.out = appendChar(p.out, e.Value)
	case *String:
		p.stringLiteral(e.Value)
	case *Unary:
		p.text(operators[e.Op].text)
		p.operand(e.X, levelOf(e.X) < unaryLevel || e.Op == Neg && startsWithMinus(e.X))
	case *Binary:
		if e.Op == Comma {
			p.list("(", commaOperands(e), ")")
		} else {
			p.binary(e, p.alignment())
		}
	case *Conditional:
		p.conditional(e)
	case *Position:
		p.out = appendPosition(p.out, e)
	case *Call:
		p.expr(e.Func)
		p.call(e)
	case *Member:
		p.operand(e.X, levelOf(e.X) < postfixLevel)
		if e.IsDirect {
			p.text(".")
		} else {
			p.text("->")
		}
		p.expr(e.Field)
	case *Subscript:
		p.expr(e.X)
		p.text("[")
		p.followedBy(p.tail+1, func() { p.piece(e.Index) })
		p.text("]")
	case *Cast:
		p.text("(")
		p.typeName(e.Type)
		p.text(")")
		p.operand(e.X, levelOf(e.X) < unaryLevel)
	case *Designated:
		p.text("." + e.Field.Name + " = ")
		p.piece(e.X)
	case *List:
		if e.Type != nil {
			p.text("(")
			p.typeName(e.Type)
			p.text(")")
		}
		p.list("{", e.Items, "}")
	case *Type:
		p.typeName(e)
	}
}

func commaOperands(e Expr) []Expr {
	if comma, ok := e.(*Binary); ok && comma.Op == Comma {
		return append(commaOperands(comma.X), comma.Y)
	}
	return []Expr{e}
}

func (p *printer) operand(e Expr, parenthesised bool) {
	if !parenthesised {
		p.piece(e)
		return
	}
	p.text("(")
	p.followedBy(p.tail+1, func() { p.piece(e) })
	p.text(")")
}

// binary prints a chain of operators of one level, whose lines all start at align.
func (p *printer) binary(e *Binary, align int) {
	op, parenthesised, tail := operators[e.Op].text, needsParentheses(e.Op, e.X, true), p.tail
	p.tail = 1 + len(op)
	if left, ok := e.X.(*Binary); ok && !parenthesised && levelOf(left) == levelOf(e) {
		p.binary(left, align)
	} else {
		p.operand(e.X, parenthesised)
	}
	p.tail = tail
	p.text(" ")
	p.text(op)
	p.nextOperand(align, e.Y, needsParentheses(e.Op, e.Y, false))
}

// conditional wraps a ladder with one case a line.
func (p *printer) conditional(e *Conditional) {
	_, isLadder := e.Else.(*Conditional)
	align := p.alignment()
	if !isLadder {
		align += indentWidth
	}
	var rest Expr
	for ; e != nil; e, _ = rest.(*Conditional) {
		p.operand(e.Cond, levelOf(e.Cond) == conditionalLevel)
		if isLadder {
			p.text(" ")
		} else {
			p.gap(align)
		}
		p.text("? ")
		p.operand(e.Then, levelOf(e.Then) == conditionalLevel)
		p.gap(align)
		p.text(": ")
		rest = e.Else
	}
	p.piece(rest)
}

// call moves all the arguments to the next line if they would start too far right. Only a function of
// the program is treated so: the runtime's names are short, and their first argument belongs with them.
func (p *printer) call(e *Call) {
	const leastRoom = lineWidth / 4
	if _, isUsers := e.Func.(*Symbol); !isUsers || !p.wrapping || p.column() < lineWidth-leastRoom || len(e.Args) == 0 {
		p.list("(", e.Args, ")")
		return
	}
	p.text("(")
	p.breakLine(p.alignment())
	p.list("", e.Args, ")")
}

// list keeps its first item on the line of the opener, and a position on the line of the item before it.
func (p *printer) list(opener string, items []Expr, closer string) {
	p.text(opener)
	align, tail := p.alignment(), p.tail
	lastTail := tail + len(closer)
	var position *Position
	if n := len(items); n > 1 {
		if position, _ = items[n-1].(*Position); position != nil {
			items, lastTail = items[:n-1], lastTail+len(`, "123:45"`)
		}
	}
	for i, item := range items {
		if p.tail = 1; i == len(items)-1 {
			p.tail = lastTail
		}
		if i == 0 {
			p.piece(item)
			continue
		}
		p.text(",")
		p.nextOperand(align, item, false)
	}
	if p.tail = tail; position != nil {
		p.text(", ")
		p.expr(position)
	}
	p.text(closer)
}
