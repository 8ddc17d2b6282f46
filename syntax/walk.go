package syntax

// Walk calls visit for a node and, if that returns true, walks the expressions and declarations directly inside
// it, in source order. The node may be a whole *File. A *Name is visited only where it is an expression.
func Walk(node Node, visit func(Node) bool) {
	if node == nil || !visit(node) {
		return
	}
	switch n := node.(type) {
	case *File:
		walkAll(visit, n.Decls...)
		walkAll(visit, n.Body)
		if n.Stream != nil {
			walkAll(visit, n.Stream.Stages...)
		}
	case *Stage:
		walkAll(visit, n.Vars...)
		walkAll(visit, n.Body)
	case *VarDecl:
		walkAll(visit, n.Init)
	case *FuncDecl:
		walkAll(visit, n.Body)
	case *Bad:
		walkAll(visit, n.Partial)
	case *Unary:
		walkAll(visit, n.X)
	case *Binary:
		walkAll(visit, n.X, n.Y)
	case *Assign:
		walkAll(visit, n.Target, n.Value)
	case *Select:
		walkAll(visit, n.Record)
	case *Index:
		walkAll(visit, n.Array, n.Index)
	case *Call:
		walkAll(visit, n.Args...)
	case *Sequence:
		walkAll(visit, n.Items...)
	case *If:
		walkAll(visit, n.Cond, n.Then, n.Else)
	case *While:
		walkAll(visit, n.Cond, n.Body)
	case *For:
		walkAll(visit, n.From, n.To, n.Body)
	case *Let:
		walkAll(visit, n.Decls...)
		walkAll(visit, n.Body...)
	case *NewRecord:
		for _, field := range n.Fields {
			Walk(field.Value, visit)
		}
	case *NewArray:
		walkAll(visit, n.Length, n.Init)
	case *Row:
		walkAll(visit, n.Columns...)
	}
}

func walkAll[N Node](visit func(Node) bool, nodes ...N) {
	for _, node := range nodes {
		Walk(node, visit)
	}
}
