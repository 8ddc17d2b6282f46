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
	syntax.Walk(s.File, o.visit)
	if stream := s.File.Stream; stream != nil {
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

// visit adds an item for a declaration, and looks inside any other node.
func (o *outliner) visit(node syntax.Node) bool {
	switch d := node.(type) {
	case *syntax.VarDecl:
		o.add(d.Name, Variable, d.Range, func() { syntax.Walk(d.Init, o.visit) })
	case *syntax.FuncDecl:
		o.add(d.Name, Function, d.Range, func() { syntax.Walk(d.Body, o.visit) })
	case *syntax.TypeDecl:
		o.add(d.Name, Type, d.Range, func() {
			for _, f := range d.Fields {
				o.add(f.Name, Field, syntax.Range{Start: f.Name.Range.Start, End: f.Type.Range.End}, func() {})
			}
		})
	case *syntax.Stage:
		o.add(d.Name, Function, d.Range, func() {
			for _, v := range d.Vars {
				o.visit(v)
			}
		})
	default:
		return true
	}
	return false
}
