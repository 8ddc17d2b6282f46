// Package lower turns the typed tree into the C tree, in one walk in the order of the source.
//
// An expression becomes a value: a C expression that is not yet evaluated. Whatever
// cannot stand in a C expression is emitted as statements, which run before the value does.
package lower

import (
	"bobcat/internal/lang/ir"
	"bobcat/internal/lang/slab"
	"bobcat/internal/lang/source"
	"bobcat/transpile/internal/analysis"
	"bobcat/transpile/internal/analysis/effects"
	"bobcat/transpile/internal/analysis/host"
	"bobcat/transpile/internal/analysis/usage"
	"bobcat/transpile/internal/c"
)

// Options are the choices in lowering.
type Options struct {
	WithLines bool // each statement notes its line in the source
	ForTools  bool // see c.Unit
	Unchecked bool
	Library   *host.Library // or nil
}

type lowerer struct {
	analysis.Facts
	Options
	source   *source.File
	comments commentQueue

	unit      *c.Unit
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
	positions slab.Slab[c.Position]
	variables slab.Slab[c.Symbol]
	assigns   slab.Slab[c.Assign]
	decls     slab.Slab[c.Decl]
	chains    slab.Slab[chain]
}

// place is where statements are being emitted.
type place struct {
	current *usage.Function
	// received is how the function reaches each of its Captures.
	received []c.Expr
	line     int32
	block    []c.Stmt
	emitted  effects.Effects // by the statements in block

	// guarded is whether the block is for a part of an expression that is not always evaluated.
	// The C can use &&, ?:, "else if" or a plain while only if such a block stays empty.
	guarded bool
	// returns is whether the expression being lowered is, or is part of, one that a return gives.
	returns bool
	// inLoop is whether the block is in a loop of the current function.
	inLoop bool
}

// value is a C expression, with what evaluating it will do.
type value struct {
	expr    c.Expr
	effects effects.Effects
	chain   *chain // if expr is arithmetic that wraps
	depth   int32
	isBool  bool // has C's type bool
}

// maxDepth keeps an expression well inside the nesting that C compilers accept.
const maxDepth = 48

var noEffects effects.Effects

// Program lowers a program.
func Program(facts analysis.Facts, options Options) *c.Unit {
	p := facts.Program
	l := &lowerer{
		Facts:     facts,
		Options:   options,
		source:    p.Source,
		comments:  commentQueue{p.Source, p.Comments},
		unit:      &c.Unit{Declarations: make([]c.Stmt, 0, 5*(p.FuncCount+2))}, // a function, its comment and blank lines
		symbols:   make([]*c.Symbol, p.VarCount),
		functions: make([]loweredFunction, len(facts.Usage.Functions)),
		structs:   map[*ir.Type]*structure{},
		fields:    map[*ir.Field]*c.Symbol{},
	}
	l.program(p)
	if l.ForTools {
		l.suitTools()
	}
	return l.unit
}

func (l *lowerer) emit(s c.Stmt, does effects.Effects) {
	s.Notes().Line = l.line
	l.block = append(l.block, s)
	l.emitted.Add(does)
}

// inBlock returns the statements that lowering emits, and their effects.
func (l *lowerer) inBlock(guarded bool, lowering func()) ([]c.Stmt, effects.Effects) {
	outer := l.place
	l.block, l.emitted, l.guarded = nil, noEffects, guarded
	lowering()
	block, emitted := l.block, l.emitted
	l.place = outer
	return block, emitted
}

// statementsAreFree reports whether emitting a statement here costs the C nothing more than its line.
func (l *lowerer) statementsAreFree() bool { return !l.guarded || len(l.block) > 0 }

func (l *lowerer) lineAt(pos source.Pos) int32 {
	if !l.WithLines {
		return 0
	}
	return int32(l.source.Line(pos))
}

// at returns the argument that tells the runtime where an error is.
func (l *lowerer) at(pos source.Pos) c.Expr {
	if l.Unchecked {
		return null
	}
	l.unit.ReportsPositions = true
	position := l.source.Position(pos)
	return l.positions.Of(c.Position{Line: int32(position.Line), Column: int32(position.Column)})
}

// withPosition adds the position to the arguments of an operation with these effects, if it can fail.
func (l *lowerer) withPosition(own effects.Effects, pos source.Pos, args ...c.Expr) []c.Expr {
	if l.Unchecked || !own.Has(effects.Fails) {
		return args
	}
	return append(args, l.at(pos))
}

// save evaluates v, which is the value of e, now, into a temporary.
func (l *lowerer) save(v value, name string, e ir.Expr) value {
	temporary := l.temporary(name, e)
	l.emit(l.definition(temporary, v.expr), v.effects)
	return value{expr: temporary, isBool: v.isBool}
}

// temporary returns a variable for the value of e.
func (l *lowerer) temporary(name string, e ir.Expr) *c.Symbol {
	return &c.Symbol{Name: name, Type: l.typeHolding(e.Info().Type, l.Ranges.Of(e)), IsLocal: true, Generated: true}
}

// definition declares a variable that keeps its first value.
func (l *lowerer) definition(symbol *c.Symbol, init c.Expr) *c.Decl {
	// bc_root takes a reference's address as a plain void *.
	if !symbol.Type.IsReference && !mayCancel(init) {
		symbol.Const = true
		if n, ok := c.Evaluate(init); ok {
			symbol.Value = l.ints.Of(c.Int{Value: int32(n)})
		}
	}
	return l.decls.Of(c.Decl{Margin: c.Margin{Line: l.line}, Symbol: symbol, Init: init})
}

// combine returns the value of expr, which is an operation with these effects on these operands.
func combine(expr c.Expr, own effects.Effects, operands []operand) value {
	v := value{expr: expr, effects: own}
	for i := range operands {
		v.include(&operands[i].value)
	}
	return v
}

// include accounts for a part of v's expression.
func (v *value) include(part *value) {
	v.effects.Add(part.effects)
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

// newCall returns a call whose own operation has these effects.
func (l *lowerer) newCall(callee c.Expr, args []c.Expr, own effects.Effects) *c.Call {
	l.unit.Collects = l.unit.Collects || own.Has(effects.Collects)
	return l.calls.Of(c.Call{
		Func: callee, Args: args,
		Collects: own.Has(effects.Collects), IsLong: own.Has(effects.Calls), IsPure: own.Flags == 0,
		IsInLoop: l.inLoop, IsQuiet: !own.Matter() && !own.Has(effects.Collects),
	})
}

// pureCall returns a call of a function of the runtime that only gives a value.
func (l *lowerer) pureCall(name c.Expr, args ...c.Expr) *c.Call {
	return l.newCall(name, append(l.arguments.Take(len(args))[:0], args...), noEffects)
}

func (l *lowerer) binary(op c.Op, x, y c.Expr) *c.Binary {
	return l.binaries.Of(c.Binary{Op: op, X: x, Y: y})
}
