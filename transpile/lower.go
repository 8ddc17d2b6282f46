package transpile

import (
	"strconv"

	"bobcat/internal/lang/ir"
	"bobcat/internal/lang/slab"
	"bobcat/internal/lang/source"
	"bobcat/transpile/internal/c"
)

// lowerer turns the typed tree into the C tree, in one walk in the order of the source.
//
// An expression becomes a value: a C expression that is not yet evaluated. Whatever
// cannot stand in a C expression is emitted as statements, which run before the value does.
type lowerer struct {
	usage     *usage
	ranges    *ranges
	effects   *effectAnalysis
	endless   map[*function]bool
	source    *source.File
	comments  commentQueue
	withLines bool

	unit      *unit
	symbols   []*c.Symbol       // by Var ID
	functions []loweredFunction // by Func ID
	structs   map[*ir.Type]*structure
	fields    map[*ir.Field]*c.Symbol

	place
	operandStack []operand

	// The commonest nodes.
	ints      slab.Slab[c.Int]
	binaries  slab.Slab[c.Binary]
	calls     slab.Slab[c.Call]
	arguments slab.Slab[c.Expr]
}

// place is where statements are being emitted.
type place struct {
	current *function // nil in the program's body
	block   []c.Stmt
	emitted effects // of the statements in block
	line    int32

	// guarded is whether the block is for a part of an expression that is not always evaluated,
	// where any statement would cost the C its &&, ?:, "else if" or plain while.
	guarded bool
	// captured are the parameters through which this function receives outer variables.
	captured map[*ir.Var]c.Expr
}

// value is a C expression, with what evaluating it will do.
type value struct {
	expr    c.Expr
	effects effects
	depth   int
	isBool  bool // has C's type bool
}

// maxDepth keeps an expression well inside the nesting that C compilers accept.
const maxDepth = 48

func lower(p *ir.Program, u *usage, r *ranges, e *effectAnalysis, withLines bool) *unit {
	l := &lowerer{
		usage:     u,
		ranges:    r,
		effects:   e,
		endless:   findEndless(u),
		source:    p.Source,
		comments:  commentQueue{p.Source, p.Comments},
		withLines: withLines,
		unit:      &unit{sourceName: p.Source.Name},
		symbols:   make([]*c.Symbol, p.VarCount),
		functions: make([]loweredFunction, len(u.functions)),
		structs:   map[*ir.Type]*structure{},
		fields:    map[*ir.Field]*c.Symbol{},
	}
	l.program(p)
	return l.unit
}

func (l *lowerer) emit(s c.Stmt, does effects) {
	s.Notes().Line = l.line
	l.block = append(l.block, s)
	l.emitted.add(does)
}

// inBlock returns the statements that lowering emits, and their effects.
func (l *lowerer) inBlock(guarded bool, lowering func()) ([]c.Stmt, effects) {
	outer := l.place
	l.block, l.emitted, l.guarded = nil, effects{}, guarded
	lowering()
	inner := l.place
	l.place = outer
	return inner.block, inner.emitted
}

func (l *lowerer) lineAt(pos source.Pos) int32 {
	if !l.withLines {
		return 0
	}
	return int32(l.source.Line(pos))
}

// at returns the argument that tells the runtime where an error is.
func (l *lowerer) at(pos source.Pos) c.Expr {
	l.unit.reportsPositions = true
	position := l.source.Position(pos)
	return &c.String{Value: strconv.Itoa(position.Line) + ":" + strconv.Itoa(position.Column)}
}

// save evaluates v now, into a temporary.
func (l *lowerer) save(v value, name string, t *ir.Type) value {
	temporary := l.temporary(name, t)
	l.emit(l.definition(temporary, v.expr), v.effects)
	return value{expr: temporary, isBool: v.isBool}
}

func (l *lowerer) temporary(name string, t *ir.Type) *c.Symbol {
	return &c.Symbol{Name: name, Type: l.cType(t), Generated: true}
}

// definition declares a variable that keeps its first value.
func (l *lowerer) definition(symbol *c.Symbol, init c.Expr) *c.Decl {
	// bc_root takes a reference's address as a plain void *.
	if !symbol.Type.IsReference && !mayCancel(init) {
		symbol.Const = true
		if n, ok := c.Evaluate(init); ok {
			symbol.Value = &c.Int{Value: int32(n)}
		}
	}
	return &c.Decl{Margin: c.Margin{Line: l.line}, Symbol: symbol, Init: init}
}

// combine returns the value of expr, which is an operation with these effects on these operands.
func combine(expr c.Expr, own effects, operands []operand) value {
	v := value{expr: expr, effects: own}
	for i := range operands {
		v.include(operands[i].value)
	}
	return v
}

// include accounts for a part of v's expression.
func (v *value) include(part value) {
	v.effects.add(part.effects)
	v.depth = max(v.depth, part.depth+1)
}

// wrapped returns v with expr, which is an operation on v's own that has no effects.
func (v value) wrapped(expr c.Expr) value {
	return value{expr: expr, effects: v.effects, depth: v.depth + 1}
}

// expressions returns the operands' C, with room for more arguments.
func (l *lowerer) expressions(operands []operand, room int) []c.Expr {
	list := l.arguments.Take(len(operands) + room)[:len(operands)]
	for i := range operands {
		list[i] = operands[i].expr
	}
	return list
}

func call(name c.Word, args ...c.Expr) *c.Call { return &c.Call{Func: name, Args: args} }
