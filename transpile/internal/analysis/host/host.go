// Package host chooses what a library exports, and stands in for the C program that will call it.
//
// The other passes know only whole programs, and believe whatever a program's own calls show. So a library is
// given a body that does all that any host could, after the globals are initialised:
//
//	while ? do (if ? then first(?, ?); if ? then second(?); ...)
//
// Each ? is any value of its type. An error ends only the pass that it is in. That needs no special care
// in the range analysis, since a loop's head already allows for passes that were cut short.
// Lowering leaves the loop out, and writes an exported function for each call in it.
package host

import (
	"fmt"
	"slices"

	"bobcat/internal/lang/ir"
	"bobcat/internal/lang/source"
	"bobcat/transpile/internal/reserved"
)

// The functions that every library has, beside its own.
const (
	LastError = "last_error"
	LastSize  = "last_size"
	ShutDown  = "shut_down"
)

const maxParameters = 127 // all that C99 promises

// Library is what a library shows to its host.
type Library struct {
	Name    string
	Decls   []ir.Decl // the outermost, of every kind
	Exports []*ir.Func
	Private []Private
}

// Private is an outermost function that is not exported.
type Private struct {
	Func *ir.Func
	Why  string
}

// Survey sorts the outermost functions of a library.
func Survey(p *ir.Program, name string) *Library {
	library := &Library{Name: name}
	if let, ok := p.Body.(*ir.Let); ok {
		library.Decls = let.Decls
	}
	last := map[string]*ir.Func{}
	for _, decl := range library.Decls {
		if f, ok := decl.(*ir.Func); ok {
			last[f.Name] = f
		}
	}
	for _, decl := range library.Decls {
		if f, ok := decl.(*ir.Func); ok {
			if why := library.obstacle(f, last[f.Name]); why != "" {
				library.Private = append(library.Private, Private{f, why})
			} else {
				library.Exports = append(library.Exports, f)
			}
		}
	}
	return library
}

// Public returns the name by which the host knows a function.
func (l *Library) Public(function string) string { return l.Name + "_" + function }

func (l *Library) obstacle(f, lastOfItsName *ir.Func) string {
	for _, param := range f.Params {
		if kind := heapKinds[param.Type.Kind]; kind != "" {
			return "it takes " + kind
		}
	}
	switch public := l.Public(f.Name); {
	case heapKinds[f.Result.Kind] != "":
		return "it gives " + heapKinds[f.Result.Kind]
	case f != lastOfItsName:
		return "a later function has its name"
	case len(f.Params) > maxParameters:
		return fmt.Sprintf("it has more than %d parameters", maxParameters)
	case f.Name == LastError || f.Name == LastSize || f.Name == ShutDown:
		return "every library has its own " + public
	case reserved.IsDeclared(public):
		return "C has its own " + public
	}
	return ""
}

var heapKinds = map[ir.Kind]string{ir.KindRecord: "a record", ir.KindArray: "an array"}

// WithHost returns a copy of a library's program, with the body that stands for its host.
func (l *Library) WithHost(library *ir.Program) *ir.Program {
	p, let := new(*library), new(*library.Body.(*ir.Let))
	end := ir.RangeOf(let.Decls[len(let.Decls)-1]).End
	node := func(t *ir.Type) ir.Node { return p.NewNode(source.Range{Start: end, End: end}, t) }
	anyValue := func(t *ir.Type) ir.Expr { return &ir.HostValue{Node: node(t)} }

	pass := &ir.Let{Node: node(ir.Void)}
	for _, f := range l.Exports {
		call := &ir.Call{Node: node(f.Result), Func: f}
		for _, param := range f.Params {
			call.Args = append(call.Args, anyValue(param.Type))
		}
		dropped := &ir.Let{Node: node(ir.Void), Body: []ir.Expr{call, &ir.Let{Node: node(ir.Void)}}}
		pass.Body = append(pass.Body, &ir.If{Node: node(ir.Void), Cond: anyValue(ir.Bool), Then: dropped})
	}
	let.Body = append(slices.Clip(let.Body), &ir.While{Node: node(ir.Void), Cond: anyValue(ir.Int), Body: pass, IsHost: true})
	p.Body = let

	// The comments below the last declaration belong to the body, which has gone.
	lastLine := p.Source.Line(end)
	p.Comments = slices.DeleteFunc(slices.Clone(p.Comments), func(comment ir.Comment) bool {
		return p.Source.Line(comment.Range.Start) > lastLine && comment.Range.End <= let.Range.End
	})
	return p
}
