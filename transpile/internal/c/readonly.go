package c

// The ways in which a pointer is more than read through.
const (
	escapes signs = 1 << iota // it is copied to a place that is not const
	changes                   // something that it leads to is assigned
)

// readOnlyMarker makes const each parameter or local that points to a struct, if the function only reads through it.
type readOnlyMarker struct {
	pointers []*Symbol
	sources  map[*Symbol][]pointerSource
	visit    rewriter
}

func newReadOnlyMarker() *readOnlyMarker {
	m := &readOnlyMarker{sources: map[*Symbol][]pointerSource{}}
	m.visit = m.note
	return m
}

func (m *readOnlyMarker) function(f *Function) {
	for _, param := range f.Params {
		if m.declare(param); len(f.Params) > MaxArguments {
			m.mark(param, escapes) // it will travel in a struct
		}
	}
	Walk(f.Body, func(s Stmt) {
		switch s := s.(type) {
		case *Decl:
			m.declare(s.Symbol)
		case *Assign:
			m.noteChange(s.Target)
		case *Step:
			m.noteChange(s.Target)
		}
		rewriteStatement(s, f.Symbol, m.visit)
	})
}

// finish comes after every function has been seen, since a pointer may be passed to a later one.
func (m *readOnlyMarker) finish() {
	for _, pointer := range m.pointers {
		pointer.Const = pointer.seen == 0
	}
}

func (m *readOnlyMarker) declare(variable *Symbol) {
	if isLocalPointer(variable) {
		m.pointers = append(m.pointers, variable)
	}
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
	if isLocalPointer(pointer) && seen&^pointer.seen != 0 {
		pointer.seen |= seen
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
		m.noteVariadic(e)
	}
	variable, isVariable := e.(*Symbol)
	if isLocalPointer(to) {
		takes := changes
		if isVariable {
			takes |= escapes
		}
		eachBase(e, func(base *Symbol) {
			m.sources[to] = append(m.sources[to], pointerSource{base, takes})
			m.mark(base, to.seen&takes)
		})
	} else if isVariable && to != ignored {
		m.mark(variable, escapes)
	}
	return rewriteOperands(e, to, m.visit)
}

// noteVariadic keeps const off the records whose strings are late arguments of bc_join or bc_printf.
// tcc warns of a const struct among variable arguments, unless it goes in registers.
func (m *readOnlyMarker) noteVariadic(call *Call) {
	const inRegisters = 3
	if call.Func != Join && call.Func != writeFormatted || len(call.Args) <= inRegisters {
		return
	}
	for _, arg := range call.Args[inRegisters:] {
		if place := placeOf(arg); place == nil || place.Type == nil || place.Type.IsReference {
			eachBase(arg, func(base *Symbol) { m.mark(base, escapes) })
		}
	}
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
