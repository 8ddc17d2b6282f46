// Package outline moves the code that is too deep or too long for a C compiler into functions of its own.
//
// C compilers limit nesting (clang to 256 braces), and their optimisers take far more than linear time
// over a very long function. No program that a person writes goes so far.
package outline

import (
	"slices"

	"bobcat/internal/lang/ir"
	"bobcat/internal/lang/source"
)

const (
	// MaxNesting is the deepest that code may lie, as a sum of NestingInside.
	MaxNesting = 100 * blockWeight
	// MaxSequence is the longest sequence, of expressions or of variables, that stays in one piece.
	MaxSequence = 400
	// OperandWeight is how much deeper an operand lies than its operation. It opens no block, but it may need a statement.
	OperandWeight = 1
	// Name is that of each function that Apply adds. No function of the source has it.
	Name = ""

	blockWeight = 10
	partLength  = 50
)

// NestingInside weighs how much deeper in C's blocks a child may stand than its parent.
func NestingInside(parent, child ir.Expr) int {
	switch parent := parent.(type) {
	case *ir.Binary, *ir.Select, *ir.Index:
		return OperandWeight
	case *ir.If:
		if next, ok := child.(*ir.If); ok && child == parent.Else && needsNoStatement(next.Cond, 4) {
			return 1 // an "else if" opens no block, but compilers still recurse on it
		}
		if child != parent.Cond {
			return blockWeight
		}
	case *ir.Logical:
		if child == parent.Y {
			return blockWeight
		}
		return OperandWeight
	case *ir.While:
		return blockWeight
	case *ir.For:
		if child == parent.Body {
			return blockWeight
		}
	}
	return 0
}

// needsNoStatement reports whether e is shallow and plainly becomes one C expression.
func needsNoStatement(e ir.Expr, depth int) bool {
	switch e := e.(type) {
	case *ir.Const, *ir.Text, *ir.VarRef:
		return true
	case *ir.Binary:
		cannotFail := e.Op == ir.Add || e.Op == ir.Sub || e.Op == ir.Mul || e.Op.IsComparison()
		return depth > 0 && cannotFail && needsNoStatement(e.X, depth-1) && needsNoStatement(e.Y, depth-1)
	case *ir.Logical:
		return depth > 0 && e.Op != ir.OrElse && needsNoStatement(e.X, depth-1) && needsNoStatement(e.Y, depth-1)
	}
	return false
}

// outliner copies a program, moving what is too deep or too long into nested functions.
type outliner struct {
	program *ir.Program
	breaks  map[ir.Expr]bool // holds a break of a loop outside it
}

// Apply returns a copy of p that is within the limits.
func Apply(p *ir.Program) *ir.Program {
	o := outliner{program: new(*p), breaks: map[ir.Expr]bool{}}
	o.program.Body = o.body(p.Body)
	return o.program
}

func (o *outliner) body(e ir.Expr) ir.Expr {
	o.findBreaks(e)
	return o.expr(e, 0)
}

func (o *outliner) findBreaks(e ir.Expr) bool {
	_, found := e.(*ir.Break)
	_, isWhile := e.(*ir.While)
	loop, isFor := e.(*ir.For)
	ir.EachChild(e, func(child ir.Expr) {
		if o.findBreaks(child) && !isWhile && (!isFor || child != loop.Body) {
			found = true
		}
	})
	if found {
		o.breaks[e] = true
	}
	return found
}

func (o *outliner) expr(e ir.Expr, nesting int) ir.Expr {
	if nesting > MaxNesting && !o.breaks[e] && !needsNoStatement(e, 1) {
		return o.inFunction(o.expr(e, 0))
	}
	let, isLet := e.(*ir.Let)
	if isLet && !o.breaks[e] {
		if n := FirstDeclTooMany(let); n >= 0 {
			return o.split(let, n, nesting)
		}
	}
	e = ir.Rebuilt(e, func(child ir.Expr) ir.Expr { return o.expr(child, nesting+NestingInside(e, child)) }, o.body)
	if isLet && len(let.Body) > MaxSequence {
		shortened := e.(*ir.Let)
		shortened.Body = append(o.parts(let.Body[:len(let.Body)-1], shortened.Body), shortened.Result())
	}
	return e
}

// FirstDeclTooMany returns where a let must be split because it declares too many variables, or -1.
func FirstDeclTooMany(let *ir.Let) int {
	variables := 0
	for i, decl := range let.Decls {
		if decl, ok := decl.(*ir.VarDecl); ok && !isStatic(decl) {
			if variables++; variables > MaxSequence {
				return i
			}
		}
	}
	return -1
}

// isStatic reports whether a declaration surely needs no statement in C.
func isStatic(decl *ir.VarDecl) bool {
	_, isConstant := decl.Init.(*ir.Const)
	return isConstant && decl.Var.Global
}

// split moves a let's nth declaration, and all that follows it, into a function.
func (o *outliner) split(let *ir.Let, n, nesting int) ir.Expr {
	span := source.Range{Start: let.Decls[n].(*ir.VarDecl).Range.Start, End: let.Range.End}
	first := o.expr(&ir.Let{Node: let.Node, Decls: let.Decls[:n]}, nesting).(*ir.Let)
	rest := &ir.Let{Node: o.program.NewNode(span, let.Type), Decls: let.Decls[n:], Body: let.Body}
	first.Body = []ir.Expr{o.inFunction(o.expr(rest, 0))}
	return first
}

// parts returns the copies of a long sequence's items, as calls wherever no break is in the way.
func (o *outliner) parts(originals, copies []ir.Expr) (body []ir.Expr) {
	for items := range slices.Chunk(originals, partLength) {
		part := slices.Clip(copies[:len(items)])
		copies = copies[len(items):]
		if slices.ContainsFunc(items, func(item ir.Expr) bool { return o.breaks[item] }) {
			body = append(body, part...)
			continue
		}
		span := source.Range{Start: items[0].Info().Range.Start, End: items[len(items)-1].Info().Range.End}
		body = append(body, o.inFunction(&ir.Let{Node: o.program.NewNode(span, ir.Void), Body: part}))
	}
	return body
}

// inFunction returns: let function continued() = e in continued() end.
func (o *outliner) inFunction(e ir.Expr) ir.Expr {
	span, t := e.Info().Range, e.Info().Type
	f := &ir.Func{ID: o.program.FuncCount, Name: Name, Range: span, Result: t, Body: e}
	o.program.FuncCount++
	call := &ir.Call{Node: o.program.NewNode(span, t), Func: f}
	return &ir.Let{Node: o.program.NewNode(span, t), Decls: []ir.Decl{f}, Body: []ir.Expr{call}}
}

// Moved returns the code that Apply has moved into a function and replaced by e, or else e.
func Moved(e ir.Expr) ir.Expr {
	if call, ok := e.(*ir.Call); ok && call.Func.Name == Name {
		return call.Func.Body
	}
	return e
}
