package c

import "slices"

// silenceUnused adds (void)name for each name that nothing reads, and drops each x = x.
// The names stay in the C, and compilers have nothing to warn of.
func silenceUnused(f *Function) {
	markReads(f)
	f.Body = slices.Insert(silenceLocals(f.Body), 0, mentions(f.Params...)...)
}

// silenceUnusedGlobals comes after silenceUnused has seen every function.
func silenceUnusedGlobals(u *Unit) {
	u.Main.Body = append(mentions(u.globals()...), u.Main.Body...)
}

// declaredBy returns the variable or function that s declares, or nil.
func declaredBy(s Stmt) *Symbol {
	switch s := s.(type) {
	case *Decl:
		return s.Symbol
	case *Function:
		return s.Symbol
	}
	return nil
}

func markReads(f *Function) {
	var read func(e Expr)
	read = func(e Expr) {
		if symbol, ok := e.(*Symbol); !ok {
			EachOperand(e, read)
		} else if symbol != f.Symbol {
			symbol.IsRead = true
		}
	}
	Walk(f.Body, func(s Stmt) {
		exprs, _ := Parts(s)
		switch s := s.(type) {
		case *Assign:
			exprs = readBy(s)
		case *Step:
			exprs = readBy(&Assign{Target: s.Target})
		}
		read(exprs[0])
		read(exprs[1])
	})
}

// readBy leaves out the variable that is assigned, which even x += y does not count as using.
func readBy(assign *Assign) [2]Expr {
	if isSelfAssignment(assign) {
		return [2]Expr{}
	}
	if !isVariable(assign.Target) {
		return [2]Expr{assign.Target, assign.Value}
	}
	if update, ok := assign.Update(); ok {
		return [2]Expr{update.Y}
	}
	return [2]Expr{assign.Value}
}

// isVariable reports whether e is a variable, or a member of one that is a struct.
func isVariable(e Expr) bool {
	if member, ok := e.(*Member); ok && member.IsDirect {
		e = member.X
	}
	_, ok := e.(*Symbol)
	return ok
}

func isSelfAssignment(s Stmt) bool {
	assign, ok := s.(*Assign)
	return ok && Same(assign.Target, assign.Value)
}

func silenceLocals(block []Stmt) []Stmt {
	needsChange := false
	for _, s := range block {
		_, blocks := Parts(s)
		for _, inner := range blocks {
			if inner != nil {
				*inner = silenceLocals(*inner)
			}
		}
		decl, isDecl := s.(*Decl)
		needsChange = needsChange || isDecl && !decl.Symbol.IsRead || isSelfAssignment(s)
	}
	if !needsChange {
		return block
	}
	var changed, owed []Stmt
	for _, s := range block {
		if !isSelfAssignment(s) {
			changed = append(changed, s)
		} else if trailing := s.Notes().Trailing; trailing != "" {
			changed = append(changed, &Comment{Text: trailing})
		}
		changed, owed = append(changed, owed...), nil
		if decl, ok := s.(*Decl); ok && decl.Init != nil {
			changed = append(changed, mentions(decl.Symbol)...)
		} else if ok {
			owed = mentions(decl.Symbol) // after the if that gives it its value
		}
	}
	return changed
}

// mentions returns (void)name for each symbol that nothing reads.
func mentions(symbols ...*Symbol) (statements []Stmt) {
	for _, symbol := range symbols {
		if !symbol.IsRead && !symbol.IsEnumerator {
			statements = append(statements, &Do{X: &Cast{Type: Void, X: symbol}})
		}
	}
	return statements
}
