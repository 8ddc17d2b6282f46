package checker

import (
	"bobcat/internal/lang/diag"
	"bobcat/internal/lang/ir"
	"bobcat/syntax"
)

// Tiger allows a variable with no value, as in var x := print("a"). There is nothing to store, so
// the typed tree holds no trace of it: only the effects of what it is given stay, in their order.

// voidUse returns the () that stands for a variable with no value.
func (c *checker) voidUse(name *syntax.Name, s *symbol) ir.Expr {
	use := &ir.Let{Node: c.node(name.Range, ir.Void)}
	c.valueless[use] = s
	return use
}

// voidAssignment checks x := value, where x is a variable with no value. All that is left of it in the tree is
// value, for its effects.
func (c *checker) voidAssignment(e *syntax.Assign, target *ir.Let, value ir.Expr) ir.Expr {
	if hasValue(value) {
		f := c.errorf(value.Info().Range, diag.AssignmentType, "%s holds no value, but this is %s",
			quote(c.excerpt(target.Range)), c.a(typeOf(value)))
		c.blameVoidVariable(f, target)
	}
	delete(c.valueless, target)
	target.Range, target.Body = e.Range, []ir.Expr{value}
	return target
}

// blameVoidVariable points at the declaration, if use stands for a variable with no value.
func (c *checker) blameVoidVariable(f *finding, use ir.Expr) {
	if s := c.valueless[use]; s != nil {
		f.note(s.at, "%s is declared with something that has no value, so it never has one", quote(s.slot.name)).
			help("start it with a value of the type that it should hold")
	}
}

// eraseVoidVariables drops the declarations of variables with no value. Each initialiser moves to the start of
// whatever runs next: the next variable's initialiser, or else the body. So many of them do not make the tree deeper.
func (c *checker) eraseVoidVariables(let *ir.Let) {
	var effects []ir.Expr
	kept := let.Decls[:0]
	for _, d := range let.Decls {
		v, isVariable := d.(*ir.VarDecl)
		if isVariable && v.Var.Type == ir.Void {
			effects = append(effects, v.Init)
			continue
		}
		if isVariable && len(effects) > 0 {
			whole := syntax.Range{Start: effects[0].Info().Range.Start, End: v.Range.End}
			v.Init = &ir.Let{Node: c.node(whole, typeOf(v.Init)), Body: append(effects, v.Init)}
			effects = nil
		}
		kept = append(kept, d)
	}
	let.Decls = kept
	if len(effects) > 0 {
		let.Body = append(effects, let.Body...)
	}
}
