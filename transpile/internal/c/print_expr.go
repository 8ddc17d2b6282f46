package c

type precedence uint8

const (
	conditionalLevel precedence = iota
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
}

func levelOf(e Expr) precedence {
	switch e := e.(type) {
	case *Conditional:
		return conditionalLevel
	case *Binary:
		return operators[e.Op].level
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
		p.binary(e, p.alignment())
	case *Conditional:
		p.conditional(e, p.alignment()+indentWidth)
	case *Call:
		p.expr(e.Func)
		p.list("(", e.Args, ")")
	case *Member:
		p.operand(e.X, levelOf(e.X) < postfixLevel)
		p.text("->")
		p.expr(e.Field)
	case *Subscript:
		p.expr(e.X)
		p.text("[")
		p.piece(e.Index)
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
		p.list("{", e.Items, "}")
	case *Type:
		p.typeName(e)
	}
}

func (p *printer) operand(e Expr, parenthesised bool) {
	if !parenthesised {
		p.piece(e)
		return
	}
	p.text("(")
	p.piece(e)
	p.text(")")
}

// binary prints a chain of operators of one level, whose lines all start at align.
func (p *printer) binary(e *Binary, align int) {
	parenthesised := needsParentheses(e.Op, e.X, true)
	if left, ok := e.X.(*Binary); ok && !parenthesised && levelOf(left) == levelOf(e) {
		p.binary(left, align)
	} else {
		p.operand(e.X, parenthesised)
	}
	p.text(" ")
	p.text(operators[e.Op].text)
	p.next(align, e.Y, needsParentheses(e.Op, e.Y, false))
}

// conditional wraps a ladder with one case a line.
func (p *printer) conditional(e *Conditional, align int) {
	_, isLadder := e.Else.(*Conditional)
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

func (p *printer) list(opener string, items []Expr, closer string) {
	p.text(opener)
	align := p.alignment()
	for i, item := range items {
		if i > 0 {
			p.text(",")
			p.next(align, item, false)
			continue
		}
		if p.wrapping && align != p.column() {
			p.gap(align)
		}
		p.piece(item)
	}
	p.text(closer)
}
