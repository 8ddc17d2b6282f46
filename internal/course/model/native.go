package model

import (
	"regexp"
	"slices"
	"strings"

	"bobcat/syntax"
)

var (
	fourArguments     = BackEnd.mistake("arguments after the fourth are lost", hobbes, tiger)
	sixArguments      = BackEnd.mistake("arguments after the sixth are lost", hobbes, tiger)
	eightArguments    = BackEnd.mistake("arguments after the eighth are lost", hobbes, tiger)
	stackIsReversed   = BackEnd.mistake("arguments after the sixth are pushed in the wrong order", hobbes, tiger)
	stackGrows        = BackEnd.mistake("arguments after the sixth are never popped", hobbes, tiger)
	callSpoilsFirst   = BackEnd.mistake("a call inside an argument overwrites the arguments before it", hobbes, tiger)
	callSpoilsStack   = BackEnd.mistake("a call inside an argument overwrites those before it on the stack", hobbes, tiger)
	runtimeIsNoCall   = BackEnd.mistake("making a record or an array overwrites the first argument of a waiting call", hobbes, tiger)
	fewTemporaries    = BackEnd.mistake("more than 16 waiting operands are not spilled", hobbes, tiger)
	callerSavesNone   = BackEnd.mistake("a computed left operand is not saved across a call", hobbes, tiger)
	resultIsNotMoved  = BackEnd.mistake("the result of a call is overwritten by the next call", hobbes, tiger)
	shortConstants    = BackEnd.mistake("a constant keeps only 16 bits", hobbes, tiger)
	signedLowHalf     = BackEnd.mistake("the low half of a large constant is added with its sign", hobbes, tiger)
	shortOffsets      = BackEnd.mistake("the offsets in a record wrap after 32 fields", hobbes, tiger)
	fewLiterals       = BackEnd.mistake("the labels of string literals repeat after 100", hobbes, tiger)
	shortLiterals     = BackEnd.mistake("a string literal's size is kept in one byte", hobbes, tiger)
	unescapedLiterals = BackEnd.mistake("a quote in a string literal is not escaped for the assembler", hobbes, tiger)
	labelsAreNames    = BackEnd.mistake("functions of one name share a label", hobbes, tiger)
	registerNames     = BackEnd.mistake("a function cannot have a register's name", hobbes, tiger)
	instructionNames  = BackEnd.mistake("a function cannot have an instruction's name", hobbes, tiger)
	linkerNames       = BackEnd.mistake("a function cannot have the name of one in the C library", hobbes, tiger)
	runtimeNames      = BackEnd.mistake("a function cannot have the name of one in the runtime", hobbes, tiger)
	entryNames        = BackEnd.mistake("a function cannot be named tigermain", hobbes, tiger)
	labelNames        = BackEnd.mistake("a function cannot have a name like L1", hobbes, tiger)
)

// A processor holds what compiled code would keep in its registers, its stack and its labels.
type processor struct {
	frame     *frame
	latest    map[*syntax.FuncDecl]*frame
	calls     int      // so far, of the program's own functions
	arguments []*value // of the latest of those
	unpopped  int      // words of stack
	labels    map[string]*syntax.FuncDecl
	literals  []*syntax.String // in the order in which they were first used
}

func newProcessor() processor {
	return processor{frame: &frame{}, latest: map[*syntax.FuncDecl]*frame{}, labels: map[string]*syntax.FuncDecl{}}
}

// deliver hands the arguments to a function that is starting.
func (m *machine) deliver(arguments []*value) {
	m.calls++
	m.arguments = arguments
	for i := range arguments {
		if i >= 4 && m.makes(fourArguments) || i >= 6 && m.makes(sixArguments) || i >= 8 && m.makes(eightArguments) {
			arguments[i] = &value{}
		}
	}
	if len(arguments) <= 6 {
		return
	}
	if m.makes(stackIsReversed) {
		slices.Reverse(arguments[6:])
	}
	const stackWords = 4096
	m.unpopped += len(arguments) - 6
	failIf(m.unpopped > stackWords && m.makes(stackGrows))
}

// argument evaluates one, while those before it wait in their places.
func (m *machine) argument(e syntax.Expr, before []*value) value {
	calls := m.calls
	v := m.eval(e)
	for i, waiting := range before {
		if waiting == nil {
			continue // the arguments are going from right to left
		}
		if m.calls > calls && i < len(m.arguments) && (i < 6 && m.makes(callSpoilsFirst) || i >= 6 && m.makes(callSpoilsStack)) {
			*waiting = *m.arguments[i]
		}
		if i == 0 && (is[*syntax.NewRecord](e) || is[*syntax.NewArray](e)) && m.makes(runtimeIsNoCall) {
			*waiting = value{}
		}
	}
	return v
}

func is[E syntax.Expr](e syntax.Expr) bool {
	_, ok := e.(E)
	return ok
}

// holdAcross evaluates two operands. The left one, if it had to be computed, waits in a register.
func (m *machine) holdAcross(left, right syntax.Expr) (x, y value) {
	x = m.eval(left)
	isResult := is[*syntax.Call](left)
	if !isResult && !is[*syntax.Binary](left) {
		return x, m.eval(right)
	}
	f, calls := m.frame, m.calls
	f.waiting++
	defer func() { f.waiting-- }()
	y = m.eval(right)
	if f.waiting > 16 && m.makes(fewTemporaries) ||
		m.calls > calls && (isResult && m.makes(resultIsNotMoved) || !isResult && m.makes(callerSavesNone)) {
		return y, y
	}
	return x, y
}

func (m *machine) constant(n int64) int64 {
	low := int64(int16(n))
	switch {
	case n != low && m.makes(shortConstants):
		return low
	case n > 0xffff && low < 0 && m.makes(signedLowHalf):
		return n - 0x10000
	default:
		return n
	}
}

// offset returns where a record keeps a field.
func (m *machine) offset(field int) int {
	if field >= 32 && m.makes(shortOffsets) {
		return field % 32
	}
	return field
}

// literal returns the text that was assembled for a string literal.
func (m *machine) literal(e *syntax.String) string {
	label := slices.Index(m.literals, e)
	if label < 0 {
		label, m.literals = len(m.literals), append(m.literals, e)
	}
	failIf(strings.Contains(e.Value, `"`) && m.makes(unescapedLiterals))
	switch {
	case label >= 100 && m.makes(fewLiterals):
		return m.literals[label%100].Value
	case len(e.Value) > 255 && m.makes(shortLiterals):
		return e.Value[:len(e.Value)%256]
	default:
		return e.Value
	}
}

// takenNames are those that an assembler or a linker already knows, with the mistake of using one as a label.
var takenNames = []struct {
	*regexp.Regexp
	mistake *Mistake
}{
	{regexp.MustCompile(`^([re](ax|bx|cx|dx|si|di|sp|bp)|r\d+|sp|fp|ra)$`), registerNames},
	{regexp.MustCompile(`^(mov|li|ret|call|nop|jal)$`), instructionNames},
	{regexp.MustCompile(`^(malloc|calloc|printf|putchar|memcpy)$`), linkerNames},
	{regexp.MustCompile(`^(initArray|allocRecord|stringEqual)$`), runtimeNames},
	{regexp.MustCompile(`^tigermain$`), entryNames},
	{regexp.MustCompile(`^L\d+$`), labelNames},
}

// label gives a function the label that calls will jump to.
func (m *machine) label(f *syntax.FuncDecl) {
	if m.labels[f.Name.Text] != nil {
		return
	}
	m.labels[f.Name.Text] = f
	for _, taken := range takenNames {
		failIf(taken.MatchString(f.Name.Text) && m.makes(taken.mistake))
	}
}

// target returns the function whose code a call of f runs.
func (m *machine) target(f *syntax.FuncDecl) *syntax.FuncDecl {
	if first := m.labels[f.Name.Text]; first != f && m.makes(labelsAreNames) {
		return first
	}
	return f
}
