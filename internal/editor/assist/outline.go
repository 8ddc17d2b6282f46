package assist

import "bobcat/syntax"

// Item is a declaration, with those inside it.
type Item struct {
	Name     string
	Class    Class
	Heading  string
	Range    syntax.Range // of the whole declaration
	At       syntax.Range // of its name
	Children []Item
}

// Outline returns the program's declarations, in order. Parameters and the variables of loops are left out.
func (s *Snapshot) Outline() []Item {
	o := outliner{Snapshot: s}
	o.decls(s.File.Decls)
	o.exprs(s.File.Body)
	if stream := s.File.Stream; stream != nil {
		for _, stage := range stream.Stages {
			o.add(stage.Name, Function, stage.Range, func() {
				for _, v := range stage.Vars {
					o.add(v.Name, Variable, v.Range, func() {})
				}
			})
		}
		if ws := s.words(); ws.text(ws.before(stream.Main.Start)) == "Main" {
			o.items = append(o.items, Item{Name: "Main", Class: Function, Range: stream.Main, At: ws[ws.before(stream.Main.Start)].Range})
		}
	}
	return o.items
}

type outliner struct {
	*Snapshot
	items []Item
}

// add adds an item, whose children are those that inside adds.
func (o *outliner) add(name syntax.Name, class Class, whole syntax.Range, inside func()) {
	if name.Text == "" {
		inside()
		return
	}
	siblings := o.items
	o.items = nil
	inside()
	whole.End = max(whole.End, name.Range.End)
	d, _, _ := o.Hover(name.Range.Start)
	o.items = append(siblings, Item{name.Text, class, d.Heading, whole, name.Range, o.items}) //nolint:gocritic // siblings are the items so far
}

func (o *outliner) decls(list []syntax.Decl) {
	for _, d := range list {
		switch d := d.(type) {
		case *syntax.VarDecl:
			o.add(d.Name, Variable, d.Range, func() { o.exprs(d.Init) })
		case *syntax.FuncDecl:
			o.add(d.Name, Function, d.Range, func() { o.exprs(d.Body) })
		case *syntax.TypeDecl:
			o.add(d.Name, Type, d.Range, func() {
				for _, f := range d.Fields {
					o.add(f.Name, Field, syntax.Range{Start: f.Name.Range.Start, End: f.Type.Range.End}, func() {})
				}
			})
		}
	}
}

// exprs looks for lets.
func (o *outliner) exprs(list ...syntax.Expr) {
	for _, e := range list {
		switch e := e.(type) {
		case *syntax.Let:
			o.decls(e.Decls)
			o.exprs(e.Body...)
		case *syntax.Bad:
			o.exprs(e.Partial)
		case *syntax.Unary:
			o.exprs(e.X)
		case *syntax.Binary:
			o.exprs(e.X, e.Y)
		case *syntax.Assign:
			o.exprs(e.Target, e.Value)
		case *syntax.Select:
			o.exprs(e.Record)
		case *syntax.Index:
			o.exprs(e.Array, e.Index)
		case *syntax.Call:
			o.exprs(e.Args...)
		case *syntax.Sequence:
			o.exprs(e.Items...)
		case *syntax.If:
			o.exprs(e.Cond, e.Then, e.Else)
		case *syntax.While:
			o.exprs(e.Cond, e.Body)
		case *syntax.For:
			o.exprs(e.From, e.To, e.Body)
		case *syntax.NewArray:
			o.exprs(e.Length, e.Init)
		case *syntax.NewRecord:
			for _, field := range e.Fields {
				o.exprs(field.Value)
			}
		}
	}
}
