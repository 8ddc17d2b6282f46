package c

// The ways in which a pointer is more than read through.
const (
	escapes signs = 1 << iota // it is copied to a place that is not const
	changes                   // something that it leads to is assigned
)

// markReadOnly makes const each parameter or local that points to a struct, if the function only reads through it.
func markReadOnly(u *Unit) {
	m := &readOnlyMarker{seen: map[*Symbol]signs{}, sources: map[*Symbol][]pointerSource{}}
	m.visit = m.note
	var pointers []*Symbol
	for _, f := range u.Functions {
		for _, param := range f.Params {
			if pointers = append(pointers, param); len(f.Params) > MaxArguments {
				m.mark(param, escapes) // it will travel in a struct
			}
		}
		Walk(f.Body, func(s Stmt) {
			switch s := s.(type) {
			case *Decl:
				pointers = append(pointers, s.Symbol)
			case *Assign:
				m.noteChange(s.Target)
			case *Step:
				m.noteChange(s.Target)
			}
			rewriteStatement(s, f.Symbol, m.visit)
		})
	}
	for _, pointer := range pointers {
		if isLocalPointer(pointer) && m.seen[pointer] == 0 {
			pointer.Const = true
		}
	}
}

type readOnlyMarker struct {
	seen    map[*Symbol]signs
	sources map[*Symbol][]pointerSource
	visit   rewriter
}

// pointerSource is a variable from which another gets its value, and the signs that it takes from that other.
type pointerSource struct {
	variable *Symbol
	takes    signs
}

func isLocalPointer(s *Symbol) bool {
	return s != nil && s.IsLocal && s.Type.IsReference && s.Type.Struct != nil
}

func (m *readOnlyMarker) mark(pointer *Symbol, seen signs) {
	if isLocalPointer(pointer) && seen&^m.seen[pointer] != 0 {
		m.seen[pointer] |= seen
		for _, source := range m.sources[pointer] {
			m.mark(source.variable, seen&source.takes)
		}
	}
}

func (m *readOnlyMarker) noteChange(target Expr) {
	if _, isVariable := target.(*Symbol); !isVariable {
		eachBase(target, func(base *Symbol) { m.mark(base, changes) })
	}
}

func (m *readOnlyMarker) note(e Expr, to *Symbol) Expr {
	switch e := e.(type) {
	case *Binary:
		if e.Op.IsComparison() {
			m.note(e.X, ignored)
			m.note(e.Y, ignored)
			return e
		}
	case *Unary:
		if e.Op == AddressOf {
			eachBase(e.X, func(base *Symbol) { m.mark(base, changes) })
		}
	case *Call:
		if e.Func == CheckedRecord {
			m.note(e.Args[0], to)
			return e
		}
	}
	variable, isVariable := e.(*Symbol)
	if isLocalPointer(to) {
		takes := changes
		if isVariable {
			takes |= escapes
		}
		eachBase(e, func(base *Symbol) {
			m.sources[to] = append(m.sources[to], pointerSource{base, takes})
			m.mark(base, m.seen[to]&takes)
		})
	} else if isVariable && to != ignored {
		m.mark(variable, escapes)
	}
	return rewriteOperands(e, to, m.visit)
}

// eachBase visits the variables from which a path of fields and elements may start.
func eachBase(path Expr, visit func(*Symbol)) {
	switch e := path.(type) {
	case *Symbol:
		visit(e)
	case *Member:
		eachBase(e.X, visit)
	case *Subscript:
		eachBase(e.X, visit)
	case *Conditional:
		eachBase(e.Then, visit)
		eachBase(e.Else, visit)
	case *Call:
		if e.Func == CheckedElement || e.Func == CheckedRecord {
			eachBase(e.Args[0], visit)
		}
	}
}
