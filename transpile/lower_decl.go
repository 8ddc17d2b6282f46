package transpile

import (
	"slices"

	"bobcat/internal/lang/ir"
	"bobcat/internal/lang/source"
	"bobcat/transpile/internal/c"
)

// loweredFunction is a function's C, which exists from its first call or its definition.
type loweredFunction struct {
	*c.Function
	defined, calledEarly bool
}

// program lowers the body of the program, and with it all that it declares.
func (l *lowerer) program(p *ir.Program) {
	span := p.Body.Info().Range
	firstDeclaration := source.Pos(len(l.source.Text))
	if let, ok := p.Body.(*ir.Let); ok && len(let.Decls) > 0 {
		firstDeclaration = rangeOf(let.Decls[0]).Start
	}
	l.unit.opening = l.comments.opening(firstDeclaration)
	l.statement(p.Body, dropped)
	l.unit.closing = l.comments.before(nil, source.Pos(len(l.source.Text)))

	entry := l.soleCallee()
	if entry == nil {
		name := &c.Symbol{Name: "program", Type: voidType, Generated: true}
		if slices.ContainsFunc(l.unit.functions, func(f *c.Function) bool { return f.Symbol.Name == name.Name }) {
			name.Name = "start"
		}
		entry = &c.Function{Storage: "static", Symbol: name, Body: l.block, EndLine: l.lineAt(max(span.End-1, 0))}
		if first := slices.IndexFunc(l.block, isCode); first >= 0 {
			entry.Line = l.block[first].Notes().Line
		}
		l.define(entry, nil)
	}
	l.unit.main = &c.Function{
		Symbol: &c.Symbol{Name: "main", Type: &c.Type{Name: "int"}},
		Body:   []c.Stmt{&c.Return{X: call("bc_run", entry.Symbol)}},
	}
	l.define(l.unit.main, nil)
	l.addPrototypes()
}

// soleCallee returns the procedure whose call is all that the program's body does, if there is one.
func (l *lowerer) soleCallee() *c.Function {
	do, ok := lastCode(l.block).(*c.Do)
	if !ok || slices.IndexFunc(l.block, isCode) != len(l.block)-1 || do.Trailing != "" {
		return nil
	}
	for _, f := range l.unit.functions {
		if only, ok := do.X.(*c.Call); ok && only.Func == f.Symbol && len(f.Params) == 0 && f.Symbol.Type == voidType {
			l.unit.declarations = append(l.unit.declarations, l.block[:len(l.block)-1]...)
			return f
		}
	}
	return nil
}

func (l *lowerer) addPrototypes() {
	for id, lowered := range l.functions {
		if lowered.calledEarly || len(l.usage.functions[id].group) > 1 {
			l.unit.prototypes = append(l.unit.prototypes, &c.Prototype{Function: lowered.Function})
		}
	}
}

func rangeOf(decl ir.Decl) source.Range {
	switch decl := decl.(type) {
	case *ir.VarDecl:
		return decl.Range
	case *ir.Func:
		return decl.Range
	default:
		return decl.(*ir.TypeDecl).Range
	}
}

func (l *lowerer) declarations(decls []ir.Decl) {
	for _, decl := range decls {
		switch decl := decl.(type) {
		case *ir.VarDecl:
			l.variable(decl)
		case *ir.Func:
			l.function(&l.usage.functions[decl.ID])
		case *ir.TypeDecl:
			l.typeDecl(decl)
		}
	}
}

func (l *lowerer) declare(v *ir.Var) *c.Symbol {
	l.symbols[v.ID] = &c.Symbol{Name: v.Name, Type: l.cType(v.Type)}
	return l.symbols[v.ID]
}

func (l *lowerer) variable(decl *ir.VarDecl) {
	outerLine := l.line
	l.line = l.lineAt(decl.Range.Start)
	if use := l.usage.variable(decl.Var); use.atFileScope() {
		l.global(decl, use)
	} else {
		l.block = l.comments.leading(l.block, decl.Range.Start)
		from := len(l.block)
		l.local(decl, use)
		l.block = l.comments.annotate(l.block, from, decl.Range.End)
	}
	l.line = outerLine
}

func (l *lowerer) local(decl *ir.VarDecl, use *variable) {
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

func (l *lowerer) initialised(symbol *c.Symbol, init c.Expr, use *variable) *c.Decl {
	if use.assigned {
		return &c.Decl{Margin: c.Margin{Line: l.line}, Symbol: symbol, Init: init, Static: use.static}
	}
	return l.definition(symbol, init)
}

// global declares a variable at file scope. If C cannot initialise it there, the program's body does.
func (l *lowerer) global(decl *ir.VarDecl, use *variable) {
	section := l.comments.leading(nil, decl.Range.Start)
	symbol, from := l.declare(decl.Var), len(section)
	init := l.value(decl.Init)
	global := &c.Decl{Symbol: symbol}
	if c.IsConstant(init.expr) {
		global = l.initialised(symbol, init.expr, use)
	} else {
		l.emit(&c.Assign{Target: symbol, Value: init.expr}, init.effects)
	}
	global.Static = true
	section = l.comments.annotate(append(section, global), from, decl.Range.End)
	l.unit.declarations = append(l.unit.declarations, section...)
}

func (l *lowerer) functionFor(f *function) *loweredFunction {
	lowered := &l.functions[f.ID]
	if lowered.Function == nil {
		symbol := &c.Symbol{Name: f.Name, Type: l.cType(f.Result)}
		switch f.Name {
		case "main":
			symbol.Name, symbol.Generated = "program", true
		case outlinedName:
			symbol.Name, symbol.Generated = "continued", true
		}
		lowered.Function = &c.Function{Symbol: symbol}
	}
	return lowered
}

// function defines f at file scope, after the functions that are nested in it.
func (l *lowerer) function(f *function) {
	above := l.comments.leading(nil, f.Range.Start)
	lowered, outer := l.functionFor(f), l.place
	l.place = place{current: f, line: l.lineAt(f.Range.Start)}
	lowered.Line, lowered.EndLine = l.line, l.lineAt(f.Range.End-1)
	lowered.Params = l.parameters(f)
	lowered.Storage = l.storage(f)
	if l.endless[f] {
		l.emit(&c.Do{X: call("BC_KEEP_FRAME")}, effects{})
	}
	for _, static := range f.Statics {
		l.variable(static)
	}
	if f.Result == ir.Void {
		l.statement(f.Body, dropped)
	} else {
		l.statement(f.Body, returned)
	}
	lowered.Body = l.comments.before(l.block, f.Range.End)
	lowered.defined, l.place = true, outer
	l.define(lowered.Function, above)
}

func (l *lowerer) define(f *c.Function, above []c.Stmt) {
	u := l.unit
	u.functions = append(u.functions, f)
	u.declarations = append(append(append(u.declarations, blank), above...), f, blank)
}

func (l *lowerer) storage(f *function) c.Word {
	switch {
	case f.Name == outlinedName:
		return "BC_OUTLINE" // static, and never inlined again
	case l.gainsFromInlining(f):
		return "static inline"
	default:
		return "static"
	}
}

// gainsFromInlining reports whether f is small, recursive and pure. C compilers inline such a function
// into itself, and then merge its repeated calls, only if it is declared inline.
func (l *lowerer) gainsFromInlining(f *function) bool {
	const maxNodes = 60
	does := l.effects.ofFunction[f.ID]
	return f.recursive && f.size <= maxNodes && !l.endless[f] && does.writes == places{} && !does.has(doesIO|collects)
}

// parameters returns f's own, and then one for each outer variable that it needs.
func (l *lowerer) parameters(f *function) []*c.Symbol {
	params := make([]*c.Symbol, 0, len(f.Params)+len(f.captures))
	for _, param := range f.Params {
		params = append(params, l.declare(param))
	}
	if len(f.captures) == 0 {
		return params
	}
	l.captured = map[*ir.Var]c.Expr{}
	for _, v := range f.capturedVariables() {
		param := &c.Symbol{Name: v.Name, Type: l.cType(v.Type)}
		l.captured[v.Var] = param
		if f.captures[v] == byPointer {
			param.Type = pointerTo(param.Type)
			l.captured[v.Var] = &c.Unary{Op: c.Deref, X: param}
		}
		params = append(params, param)
	}
	return params
}

// lvalue returns the C for a variable, as the current function sees it.
func (l *lowerer) lvalue(v *ir.Var) c.Expr {
	if outer, ok := l.captured[v]; ok {
		return outer
	}
	return l.symbols[v.ID]
}

func (l *lowerer) call(e *ir.Call) value {
	callee := l.usage.callee(e)
	lowered := l.functionFor(callee)
	if !lowered.defined && callee != l.current {
		lowered.calledEarly = true
	}
	captured, reading := l.capturedArguments(callee)
	own := l.effects.of(e)
	args := l.operands(e, reading, e.Args...)
	own.add(reading)
	return combine(l.newCall(lowered.Symbol, append(l.expressions(args, len(captured)), captured...), own), own, args)
}

func (l *lowerer) capturedArguments(callee *function) (args []c.Expr, reading effects) {
	for _, v := range callee.capturedVariables() {
		arg := l.lvalue(v.Var)
		pointer, isPointer := arg.(*c.Unary)
		switch {
		case callee.captures[v] == byValue:
			reading.reads = reading.reads.union(l.effects.ofVariable[v.ID])
		case isPointer:
			arg = pointer.X
		default:
			arg = &c.Unary{Op: c.AddressOf, X: arg}
		}
		args = append(args, arg)
	}
	return args, reading
}

func (l *lowerer) newCall(callee c.Expr, args []c.Expr, own effects) *c.Call {
	l.unit.collects = l.unit.collects || own.has(collects)
	return l.calls.Of(c.Call{Func: callee, Args: args, Collects: own.has(collects)})
}
