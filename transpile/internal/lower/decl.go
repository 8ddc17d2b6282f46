package lower

import (
	"slices"

	"bobcat/internal/lang/ir"
	"bobcat/internal/lang/source"
	"bobcat/transpile/internal/analysis/effects"
	"bobcat/transpile/internal/analysis/outline"
	"bobcat/transpile/internal/analysis/usage"
	"bobcat/transpile/internal/c"
)

// loweredFunction is a function's C, which exists from its first call or its definition.
type loweredFunction struct {
	*c.Function
	frame                *frame // or nil
	defined, calledEarly bool
	recursion            *recursion // of the group that it leads, once that is known
}

// program lowers the body of the program, and with it all that it declares.
func (l *lowerer) program(p *ir.Program) {
	span := p.Body.Info().Range
	firstDeclaration := source.Pos(len(l.source.Text))
	if let, ok := p.Body.(*ir.Let); ok && len(let.Decls) > 0 {
		firstDeclaration = ir.RangeOf(let.Decls[0]).Start
	}
	l.unit.Opening = l.comments.opening(firstDeclaration)
	l.current = l.Usage.Program()
	body := &l.functions[p.FuncCount]
	body.Function = &c.Function{Storage: "static", Symbol: &c.Symbol{Name: "program", Type: c.Void, Generated: true}}
	l.openFrame(body)
	l.statement(p.Body, dropped)
	l.unit.Closing = l.comments.before(nil, source.Pos(len(l.source.Text)))

	if l.Library != nil {
		l.endLibrary(body.Function)
		return
	}
	entry := l.soleCallee()
	if entry == nil {
		entry = body.Function
		if slices.ContainsFunc(l.unit.Functions, func(f *c.Function) bool { return f.Symbol.Name == entry.Symbol.Name }) {
			entry.Symbol.Name = "start"
		}
		entry.Body, entry.EndLine = l.block, l.lineAt(max(span.End-1, 0))
		if first := slices.IndexFunc(l.block, c.IsCode); first >= 0 {
			entry.Line = l.block[first].Notes().Line
		}
		l.define(entry, nil)
	}
	if !l.isCalledAgain(entry) {
		l.unit.Entry = entry
	}
	l.unit.Main = &c.Function{
		Symbol: &c.Symbol{Name: "main", Type: &c.Type{Name: "int"}},
		Body:   []c.Stmt{&c.Return{X: c.CallOf("bc_run", entry.Symbol)}},
	}
	l.define(l.unit.Main, nil)
	if l.ForTools {
		l.nameSourceMain(entry)
	}
	l.addPrototypes()
}

// soleCallee returns the procedure whose call is all that the program's body does, if there is one.
func (l *lowerer) soleCallee() *c.Function {
	do, ok := c.LastCode(l.block).(*c.Do)
	if !ok || slices.IndexFunc(l.block, c.IsCode) != len(l.block)-1 || do.Trailing != "" {
		return nil
	}
	for _, f := range l.unit.Functions {
		if only, ok := do.X.(*c.Call); ok && only.Func == f.Symbol && len(f.Params) == 0 && f.Symbol.Type == c.Void {
			l.unit.Declarations = append(l.unit.Declarations, l.block[:len(l.block)-1]...)
			return f
		}
	}
	return nil
}

// isCalledAgain reports whether the function that main runs may also be called while it runs.
func (l *lowerer) isCalledAgain(entry *c.Function) bool {
	id := slices.IndexFunc(l.functions, func(f loweredFunction) bool { return f.Function == entry })
	return l.Usage.Functions[id].Recursive
}

func (l *lowerer) addPrototypes() {
	for _, lowered := range l.functions {
		if lowered.calledEarly {
			l.unit.Prototypes = append(l.unit.Prototypes, &c.Prototype{Function: lowered.Function})
		}
	}
}

func (l *lowerer) declarations(decls []ir.Decl) {
	for _, decl := range decls {
		switch decl := decl.(type) {
		case *ir.VarDecl:
			l.variable(decl)
		case *ir.Func:
			l.function(&l.Usage.Functions[decl.ID])
		case *ir.TypeDecl:
			l.typeDecl(decl)
		}
	}
}

func (l *lowerer) declare(v *ir.Var) *c.Symbol {
	l.symbols[v.ID] = l.variables.Of(c.Symbol{Name: v.Name, Type: l.variableType(v), IsLocal: !l.Usage.Variable(v).IsGlobal(), Generated: v.IsMade})
	return l.symbols[v.ID]
}

func (l *lowerer) variable(decl *ir.VarDecl) {
	outerLine := l.line
	l.line = l.lineAt(decl.Range.Start)
	if use := l.Usage.Variable(decl.Var); use.IsGlobal() {
		l.global(decl, use)
	} else {
		l.block = l.comments.leading(l.block, decl.Range.Start)
		from := len(l.block)
		l.local(decl, use)
		l.block = l.comments.annotate(l.block, from, decl.Range.End)
	}
	l.line = outerLine
}

func (l *lowerer) local(decl *ir.VarDecl, use *usage.Variable) {
	if use.InFrame() {
		l.into(decl.Init, destination{target: l.lvalue(decl.Var)})
		return
	}
	symbol := l.declare(decl.Var)
	var init value
	if choice, ok := decl.Init.(*ir.If); ok {
		if init = l.choice(choice, symbol); init.expr == symbol {
			return
		}
	} else {
		init = l.value(decl.Init)
	}
	l.emit(l.initialised(symbol, init.expr, use), init.effects)
}

func (l *lowerer) initialised(symbol *c.Symbol, init c.Expr, use *usage.Variable) *c.Decl {
	if use.Assigned {
		return l.decls.Of(c.Decl{Margin: c.Margin{Line: l.line}, Symbol: symbol, Init: init, Static: use.Static})
	}
	return l.definition(symbol, init)
}

// global declares a variable at file scope. If C cannot initialise it there, the program's body does.
func (l *lowerer) global(decl *ir.VarDecl, use *usage.Variable) {
	section := l.comments.leading(nil, decl.Range.Start)
	symbol, from := l.declare(decl.Var), len(section)
	init := l.value(decl.Init)
	global := &c.Decl{Symbol: symbol}
	if c.IsConstant(init.expr) && (l.Library == nil || !use.Assigned) { // a library can start again
		global = l.initialised(symbol, init.expr, use)
		symbol.IsEnumerator = symbol.Value != nil && symbol.Type != c.Bool && !l.ForTools // a debugger prints an enumerator as its name
	} else {
		l.emit(&c.Assign{Target: symbol, Value: init.expr}, init.effects)
	}
	global.Static, global.Line = true, l.line
	section = l.comments.annotate(append(section, global), from, decl.Range.End)
	l.unit.Declarations = append(l.unit.Declarations, section...)
}

func (l *lowerer) functionFor(f *usage.Function) *loweredFunction {
	lowered := &l.functions[f.ID]
	if lowered.Function == nil {
		symbol := &c.Symbol{Name: f.Name, Type: l.typeHolding(f.Result, l.Ranges.OfResult(f.Func))}
		switch f.Name {
		case "main":
			symbol.Name, symbol.Generated = "program", true
		case outline.Name:
			symbol.Name, symbol.Generated = "continued", true
		}
		lowered.Function = &c.Function{Symbol: symbol}
	}
	return lowered
}

// function defines f at file scope, after the functions that are nested in it.
func (l *lowerer) function(f *usage.Function) {
	above := l.comments.leading(nil, f.Range.Start)
	lowered, outer := l.functionFor(f), l.place
	if owner := l.functions[outer.current.ID].Symbol; !owner.Generated && !lowered.Symbol.Generated {
		lowered.Owner = owner.Name
	}
	l.place = place{current: f, line: l.lineAt(f.Range.Start)}
	lowered.Line, lowered.EndLine = l.line, l.lineAt(f.Range.End-1)
	lowered.Params = l.parameters(f)
	lowered.Storage = l.storage(f) + l.recursionMark(f)
	if f.Recursive && f.NeverReturns {
		l.emit(&c.Do{X: c.CallOf("BC_KEEP_FRAME")}, noEffects)
	}
	for _, static := range f.Statics {
		l.variable(static)
	}
	l.openFrame(lowered)
	switch {
	case lowered.frame != nil && f.PublishesFrame():
		l.publishingBody(lowered.frame)
	case f.Result == ir.Void:
		l.statement(f.Body, dropped)
	default:
		l.statement(f.Body, returned)
	}
	lowered.Body = l.comments.before(l.block, f.Range.End)
	lowered.defined, l.place = true, outer
	l.define(lowered.Function, above)
}

func (l *lowerer) define(f *c.Function, above []c.Stmt) {
	u := l.unit
	u.Functions = append(u.Functions, f)
	u.Declarations = append(append(append(u.Declarations, blank), above...), f, blank)
}

func (l *lowerer) storage(f *usage.Function) c.Word {
	switch {
	case f.Name == outline.Name:
		return "BC_OUTLINE" // static, and never inlined again
	case l.gainsFromInlining(f):
		return "static inline"
	default:
		return "static"
	}
}

// gainsFromInlining reports whether f is small, and a C compiler would inline it only if it is declared inline.
// That is so of an accessor, whose checks make it look large. It is also so of a pure recursive function,
// whose repeated calls are merged once it is inlined into itself.
func (l *lowerer) gainsFromInlining(f *usage.Function) bool {
	const maxRecursive, maxAccessor = 60, 30 // nodes
	does := l.Effects.OfFunction(f)
	switch {
	case f.NeverReturns || does.Has(effects.DoesIO|effects.Collects):
		return false
	case f.Recursive:
		return f.Size <= maxRecursive && !does.Writes()
	}
	return f.Size <= maxAccessor && does.Has(effects.Fails) && !does.Has(effects.Hangs)
}

// parameters returns f's own, and then those for the outer variables that it needs.
func (l *lowerer) parameters(f *usage.Function) []*c.Symbol {
	params := make([]*c.Symbol, 0, len(f.Params)+len(f.Captures))
	for _, param := range f.Params {
		params = append(params, l.declare(param))
	}
	return append(params, l.receiveCaptures()...)
}

func (l *lowerer) call(e *ir.Call) value {
	callee := l.Usage.Callee(e)
	lowered := l.functionFor(callee)
	if !lowered.defined && callee != l.current {
		lowered.calledEarly = true
	}
	captured, reading := l.capturedArguments(callee)
	own := l.Effects.Of(e)
	args := l.operands(e, reading, e.Args...)
	own.Add(reading)
	call := l.newCall(lowered.Symbol, append(l.expressions(args, len(captured)), captured...), own)
	return combine(l.hiddenIfPassedBack(e, call), own, args)
}
