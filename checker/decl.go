package checker

import (
	"bobcat/internal/lang/diag"
	"bobcat/internal/lang/ir"
	"bobcat/syntax"
)

// A heading is what messages need to know about a function's declaration.
type heading struct {
	*syntax.FuncDecl
	usesOfResult []*finding // errors for wanting a value from it, when it has no result type
}

// decls checks declarations, and leaves them in scope. Globals must all have different names. [decls]
func (c *checker) decls(list []syntax.Decl, global bool) []ir.Decl {
	c.declLists = append(c.declLists, list)
	checked := make([]ir.Decl, 0, len(list))
	for len(checked) < len(list) {
		rest := list[len(checked):]
		switch d := rest[0].(type) {
		case *syntax.VarDecl:
			checked = append(checked, c.varDecl(d, global))
		case *syntax.FuncDecl:
			checked = c.functionGroup(checked, leading[*syntax.FuncDecl](rest), global)
		case *syntax.TypeDecl:
			checked = c.typeGroup(checked, leading[*syntax.TypeDecl](rest))
		default:
			c.noteUnparsed(d)
			c.values.loseTrack()
			c.types.loseTrack()
			checked = append(checked, nil)
		}
	}
	c.declLists = c.declLists[:len(c.declLists)-1]
	return checked
}

// leading returns the group of declarations of one kind that starts the list.
func leading[D syntax.Decl](list []syntax.Decl) []D {
	var group []D
	for _, d := range list {
		member, ok := d.(D)
		if !ok {
			break
		}
		group = append(group, member)
	}
	return group
}

func declaredName(d syntax.Decl) *syntax.Name {
	switch d := d.(type) {
	case *syntax.VarDecl:
		return &d.Name
	case *syntax.FuncDecl:
		return &d.Name
	case *syntax.TypeDecl:
		return &d.Name
	}
	return &syntax.Name{Extent: syntax.Extent{Range: d.Span()}}
}

func (c *checker) varDecl(d *syntax.VarDecl, global bool) *ir.VarDecl {
	init := c.expr(d.Init)
	var t *ir.Type
	if d.Type != nil {
		t = c.declaredType(d, init, diag.TypeMismatch)
	} else {
		t = c.inferredType(d, init)
	}
	v := c.newVar(d.Name.Text, t)
	if s := c.declareVar(&d.Name, variable, v); global {
		c.requireDistinctGlobal(s)
	}
	return &ir.VarDecl{Range: d.Range, Var: v, Init: init}
}

// declaredType checks var Name : Type := Init. [varDeclTyped]
func (c *checker) declaredType(d *syntax.VarDecl, init ir.Expr, code diag.Code) *ir.Type {
	t := c.typeNamed(d.Type)
	if fits(init, t) {
		return t
	}
	c.mismatch(init, t, code, quote(d.Name.Text)+c.inFunction()+" holds").note(d.Type.Range, "its type is declared here")
	return ir.Invalid // either the type or the value may be the slip
}

// inferredType checks var Name := Init. [varDeclUntyped]
func (c *checker) inferredType(d *syntax.VarDecl, init ir.Expr) *ir.Type {
	switch typeOf(init) {
	case ir.Void:
		if c.voidVariables {
			return ir.Void
		}
		f := c.errorf(init.Info().Range, diag.MissingValue, "%s needs a value to start with, but this has no value", quote(d.Name.Text))
		c.explainNoValue(f, init, ir.Invalid)
	case ir.NilType:
		c.errorf(init.Info().Range, diag.UntypedNil, "nil does not tell which type of record %s holds", quote(d.Name.Text)).
			help("name the record type: `var %s : TYPE := nil`", diag.Shortened(d.Name.Text))
	default:
		return typeOf(init)
	}
	return ir.Invalid
}

func (c *checker) newVar(name string, t *ir.Type) *ir.Var {
	if t == ir.Void {
		return &ir.Var{Name: name, Type: t} // it will be dropped from the tree, so it needs no ID
	}
	c.program.VarCount++
	return c.slabs.vars.Of(ir.Var{ID: c.program.VarCount - 1, Name: name, Type: t})
}

func (c *checker) declareVar(name *syntax.Name, kind symbolKind, v *ir.Var) *symbol {
	return c.declare(&c.values, name, symbol{kind: kind, variable: v})
}

func (c *checker) declare(in *namespace, name *syntax.Name, s symbol) *symbol {
	s.at = name.Range
	if name.Text == "" {
		s.kind = doubtful
	}
	declared := in.declare(name.Text, s)
	c.noteDeclared(in, declared)
	return declared
}

// requireDistinct reports s if its name is already declared in the same group or list. That group's symbols start
// at the index mark in the namespace's stack.
func (c *checker) requireDistinct(s *symbol, mark int, where string) {
	first := s.shadowed
	if first == nil || first.index < mark || s.slot.name == "" {
		return
	}
	s.kind = doubtful
	c.duplicate(s.slot.name, s.at, first.at, where)
}

func (c *checker) duplicate(name string, at, first syntax.Range, where string) {
	if c.onDamagedLine(first) {
		return
	}
	c.errorf(at, diag.DuplicateName, "%s is declared twice %s", quote(name), where).
		note(first, "the first is here").help("give one of them another name")
}

func (c *checker) requireDistinctGlobal(s *symbol) {
	if s.shadowed == nil || s.shadowed.kind != libraryFunction {
		c.requireDistinct(s, 0, "among the globals")
		return
	}
	s.kind = doubtful
	c.errorf(s.at, diag.DuplicateName, "%s is a library function, so no global can have that name", quote(s.slot.name)).
		help("choose another name, or use the library's `%s`", c.usage(s.shadowed))
}

// functionGroup checks consecutive functions, which may all call each other. [funDecls]
func (c *checker) functionGroup(checked []ir.Decl, group []*syntax.FuncDecl, global bool) []ir.Decl {
	mark := len(c.values.stack)
	for _, d := range group {
		s := c.declare(&c.values, &d.Name, symbol{kind: function, function: c.newFunc(d)})
		if global {
			c.requireDistinctGlobal(s)
		} else {
			c.requireDistinct(s, mark, "in one group of functions")
		}
		if c.damaged(headingRange(d)) {
			s.kind = doubtful
		}
	}
	for i, d := range group {
		s := c.values.stack[mark+i]
		s.pending = true
		c.functionBody(d, s.function)
		s.pending = false
		checked = append(checked, s.function)
	}
	return checked
}

func headingRange(d *syntax.FuncDecl) syntax.Range {
	return syntax.Range{Start: d.Range.Start, End: d.Body.Span().Start}
}

func (c *checker) newFunc(d *syntax.FuncDecl) *ir.Func {
	f := &ir.Func{Range: d.Range, ID: c.program.FuncCount, Name: d.Name.Text, Result: ir.Void}
	c.program.FuncCount++
	c.headings = append(c.headings, heading{FuncDecl: d})
	f.Params = make([]*ir.Var, len(d.Params))
	for i := range d.Params {
		f.Params[i] = c.newVar(d.Params[i].Name.Text, c.typeNamed(&d.Params[i].Type))
	}
	if d.Result != nil {
		f.Result = c.typeNamed(d.Result)
	}
	return f
}

func (c *checker) functionBody(d *syntax.FuncDecl, f *ir.Func) {
	outer, inLoop, outsideLoop := c.openScope(), c.inLoop, c.outsideLoop
	c.inLoop, c.outsideLoop = false, inLoop || outsideLoop
	for i, param := range f.Params {
		c.requireDistinct(c.declareVar(&d.Params[i].Name, parameter, param), outer.values, "among the parameters")
	}
	if c.damaged(headingRange(d)) {
		c.values.loseTrack()
		f.Result = ir.Invalid
	}
	f.Body = c.expr(d.Body)
	if !fits(f.Body, f.Result) {
		c.wrongResult(d, f)
	}
	c.closeScope(outer)
	c.inLoop, c.outsideLoop = inLoop, outsideLoop
}

func (c *checker) wrongResult(d *syntax.FuncDecl, f *ir.Func) {
	last := tail(f.Body)
	if f.Result != ir.Void {
		c.mismatch(last, f.Result, diag.TypeMismatch, quote(f.Name)+" must give").
			note(d.Result.Range, "its result type is declared here")
		return
	}
	e := c.unwantedValue(f.Body, "the body of "+quote(f.Name))
	if d.Result != nil {
		e.note(d.Result.Range, "%s is declared to give no value", quote(f.Name))
	} else {
		e.Message = quote(f.Name) + " has no result type, but its body gives " + c.a(typeOf(last))
		e.note(d.Name.Range, "%s is declared here", quote(f.Name))
	}
	uses := c.headings[f.ID].usesOfResult
	switch cure := c.assignmentCure(last); {
	case f.Name == "main" && c.voidProgram:
	case cure != "" && len(uses) == 0:
		e.help("%s; to give the comparison as the result, write %s", cure, c.withResult(f, typeOf(last)))
	default:
		e.help("to give this value as the result, write %s", c.withResult(f, typeOf(last)))
	}
	// The slip is in the heading, and not in the calls that expect a result.
	f.Result = ir.Invalid
	for _, use := range uses {
		use.withdrawn = e.kept()
	}
}
