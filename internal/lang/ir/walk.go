package ir

// EachChild calls visit on each expression directly inside e, in the order of evaluation.
// A Let's variable initialisers are among them; its functions' bodies are not.
func EachChild(e Expr, visit func(Expr)) {
	switch e := e.(type) {
	case *Select:
		visit(e.Record)
	case *Index:
		each(visit, e.Array, e.Index)
	case *Assign:
		each(visit, e.Target, e.Value)
	case *Unary:
		visit(e.X)
	case *Binary:
		each(visit, e.X, e.Y)
	case *Logical:
		each(visit, e.X, e.Y)
	case *If:
		each(visit, e.Cond, e.Then, e.Else)
	case *While:
		each(visit, e.Cond, e.Body)
	case *For:
		each(visit, e.From, e.To, e.Body)
	case *Let:
		for _, d := range e.Decls {
			if v, ok := d.(*VarDecl); ok {
				visit(v.Init)
			}
		}
		each(visit, e.Body...)
	case *Call:
		each(visit, e.Args...)
	case *LibraryCall:
		each(visit, e.Args...)
	case *NewRecord:
		each(visit, e.Fields...)
	case *NewArray:
		each(visit, e.Length, e.Init)
	case *Runs:
		each(visit, e.Low, e.High)
		for _, r := range e.Runs {
			each(visit, r.Array, r.First, r.Step, r.Column)
		}
	}
}

func each(visit func(Expr), list ...Expr) {
	for _, e := range list {
		if e != nil {
			visit(e)
		}
	}
}
