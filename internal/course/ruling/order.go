package ruling

import (
	"maps"
	"slices"

	"bobcat/internal/lang/ir"
	"bobcat/syntax"
)

// effects are the variables that some code assigns but does not declare, and these two stand-ins.
type effects map[*ir.Var]bool

var (
	world = &ir.Var{Name: "input, output or the heap"}
	leave = &ir.Var{Name: "a break"}
)

// order knows the effects of a program's functions.
type order struct {
	lang      syntax.Language
	functions map[*ir.Func]effects
}

func inOrder(program *ir.Program, lang syntax.Language) string {
	o, all := order{lang, map[*ir.Func]effects{}}, expressions(program.Body)
	for grown := true; grown; {
		grown = false
		for _, e := range all {
			for _, f := range functionsOf(e) {
				found := o.effectsOf(f.Body)
				maps.DeleteFunc(found, func(v *ir.Var, _ bool) bool { return slices.Contains(f.Params, v) })
				grown = grown || len(found) > len(o.functions[f])
				o.functions[f] = found
			}
		}
	}
	return first(all, o.inExpression)
}

func (o order) effectsOf(e ir.Expr) effects {
	found := effects{}
	ir.EachChild(e, func(child ir.Expr) { maps.Copy(found, o.effectsOf(child)) })
	switch e := e.(type) {
	case *ir.Assign:
		if target, ok := e.Target.(*ir.VarRef); ok {
			found[target.Var] = true
		} else {
			found[world] = true
		}
	case *ir.Call:
		maps.Copy(found, o.functions[e.Func])
	case *ir.LibraryCall:
		if ir.Library[e.Func].Traits&ir.DoesIO != 0 {
			found[world] = true
		}
	case *ir.Break:
		found[leave] = true
	case *ir.While, *ir.For:
		delete(found, leave)
	case *ir.Let:
		for _, decl := range e.Decls {
			if d, ok := decl.(*ir.VarDecl); ok {
				delete(found, d.Var)
			}
		}
	}
	return found
}

func (o order) inExpression(e ir.Expr) string {
	var operands []ir.Expr
	add := func(x ir.Expr) { operands = append(operands, x) }
	switch e := e.(type) {
	case *ir.Binary, *ir.Index, *ir.NewRecord:
		ir.EachChild(e, add)
	case *ir.Call, *ir.LibraryCall:
		if o.lang == syntax.Hobbes { // the other manuals state the order of arguments
			ir.EachChild(e, add)
		}
	case *ir.Assign:
		if _, isVariable := e.Target.(*ir.VarRef); !isVariable {
			ir.EachChild(e, add)
		}
	case *ir.NewArray:
		return reason(len(o.effectsOf(e)) > 0, "how an array's operands are evaluated")
	case *ir.For:
		return reason(len(o.effectsOf(e.From))+len(o.effectsOf(e.To)) > 0, "how bounds are evaluated")
	case *ir.While:
		return reason(o.effectsOf(e.Cond)[leave], "a break in a condition")
	}
	operands = slices.DeleteFunc(operands, isConstant)
	acts := func(x ir.Expr) bool { return len(o.effectsOf(x)) > 0 }
	return reason(len(operands) > 1 && slices.ContainsFunc(operands, acts), "the order of operands")
}

func isConstant(e ir.Expr) bool {
	switch e.(type) {
	case *ir.Const, *ir.Text, *ir.Nil:
		return true
	}
	return false
}
