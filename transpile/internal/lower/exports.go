package lower

import (
	"slices"

	"bobcat/internal/lang/ir"
	"bobcat/transpile/internal/analysis/host"
	"bobcat/transpile/internal/c"
)

var hostString = &c.Type{Name: "const char", Pointers: 1}

// endLibrary defines what a library has in place of main. The current block is what is left of
// the program's body, which initialises the globals.
func (l *lowerer) endLibrary(initialisers *c.Function) {
	l.unit.Library = l.Library.Name
	initialisers.Symbol.Name, initialisers.Body = "initialise", l.block
	if first := slices.IndexFunc(l.block, c.IsCode); first >= 0 {
		initialisers.Line = l.block[first].Notes().Line
	}
	l.define(initialisers, nil)
	l.unit.Main = &c.Function{
		Storage: "static", Symbol: &c.Symbol{Name: "bc_prepare", Type: c.Void},
		Body: []c.Stmt{&c.Do{X: c.CallOf("bc_initialise", initialisers.Symbol)}},
	}
	l.define(l.unit.Main, nil)
	l.addPrototypes()

	for _, f := range l.Library.Exports {
		l.export(f)
	}
	l.declareExports()
	l.exportService(host.LastError, hostString, "NULL, or the run-time error that ended the last call. That call returned zero.")
	if slices.ContainsFunc(l.Library.Exports, func(f *ir.Func) bool { return f.Result == ir.String }) {
		l.exportService(host.LastSize, &c.Type{Name: "size_t"}, "The size of the last string that was returned, which may hold NULs.")
	}
	l.exportService(host.ShutDown, c.Void, "Frees everything. The next call starts the library afresh.")
}

func (l *lowerer) hostType(t *ir.Type) *c.Type {
	if t == ir.String {
		return hostString
	}
	return l.cType(t)
}

// publicFunction returns the heading of the function through which the host calls f.
func (l *lowerer) publicFunction(f *ir.Func) *c.Function {
	public := &c.Function{Symbol: l.publicSymbol(f.Name, l.hostType(f.Result))}
	for _, param := range f.Params {
		public.Params = append(public.Params, &c.Symbol{Name: param.Name, Type: l.hostType(param.Type), IsLocal: true, IsPublic: true})
	}
	return public
}

func (l *lowerer) publicSymbol(name string, result *c.Type) *c.Symbol {
	return &c.Symbol{Name: l.Library.Public(name), Type: result, IsPublic: true, IsRead: true}
}

func (l *lowerer) export(f *ir.Func) {
	public, call := l.publicFunction(f), &c.Call{Func: l.functions[f.ID].Symbol}
	public.Storage, public.Line = "BC_EXPORTED", l.lineAt(f.Range.Start)
	for _, param := range public.Params {
		if param.Type == hostString {
			call.Args, l.unit.Collects = append(call.Args, c.CallOf("BC_FROM_HOST", param)), true
		} else {
			call.Args = append(call.Args, param)
		}
	}
	leave := &c.Do{X: c.CallOf("bc_leave")}
	result := &c.Symbol{Name: "result", Type: public.Symbol.Type, IsLocal: true, Generated: true}
	switch f.Result {
	case ir.Void:
		public.Body = []c.Stmt{&c.Do{X: c.CallOf("BC_ENTER")}, &c.Do{X: call}, leave}
	case ir.String:
		init := c.CallOf("bc_to_host", call)
		public.Body = []c.Stmt{&c.Do{X: c.CallOf("BC_ENTER", null)}, &c.Decl{Symbol: result, Init: init}, leave, &c.Return{X: result}}
	default:
		result.Const = true
		public.Body = []c.Stmt{&c.Do{X: c.CallOf("BC_ENTER", zero)}, &c.Decl{Symbol: result, Init: call}, leave, &c.Return{X: result}}
	}
	l.define(public, nil)
}

// exportService exports a function of the runtime.
func (l *lowerer) exportService(name string, result *c.Type, about string) {
	call := c.CallOf(c.Word("bc_" + name))
	service := &c.Function{Symbol: l.publicSymbol(name, result), Body: []c.Stmt{&c.Return{X: call}}}
	if result == c.Void {
		service.Body[0] = &c.Do{X: call}
	}
	l.define(service, nil)
	l.unit.Interface = append(l.unit.Interface, blank, &c.Comment{Text: about}, &c.Prototype{Function: &c.Function{Symbol: service.Symbol}})
}

// declareExports gives the header each exported function, with the comments above it and after it.
func (l *lowerer) declareExports() {
	comments, exports := commentQueue{l.source, l.Program.Comments}, l.Library.Exports
	comments.opening(ir.RangeOf(l.Library.Decls[0]).Start)
	for _, decl := range l.Library.Decls {
		span := ir.RangeOf(decl)
		above := comments.before([]c.Stmt{blank}, span.Start)
		if len(exports) > 0 && decl == ir.Decl(exports[0]) {
			prototype := &c.Prototype{Function: l.publicFunction(exports[0])}
			c.NameParameters(prototype.Function.Params)
			// A comment in the heading, or between it and the body, is about the function too.
			l.unit.Interface = append(l.unit.Interface, append(comments.before(above, exports[0].Body.Info().Range.Start), prototype)...)
			comments.before(nil, span.End)
			if trailing := comments.trailing(span.End); l.source.Line(span.Start) == l.source.Line(span.End) {
				prototype.Trailing = trailing
			}
			exports = exports[1:]
		} else {
			comments.before(nil, span.End)
			comments.trailing(span.End)
		}
	}
}
