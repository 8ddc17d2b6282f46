package transpile

import (
	"slices"

	"bobcat/transpile/internal/c"
)

// silenceUnused adds (void)name for each name that nothing reads, and drops each x = x.
// The names stay in the C, and compilers have nothing to warn of.
func silenceUnused(u *unit) {
	for _, f := range u.functions {
		markReads(f)
		f.Body = slices.Concat(mentions(f.Params...), silenceLocals(f.Body))
	}
	u.main.Body = append(mentions(u.globals()...), u.main.Body...)
}

// declaredBy returns the variable or function that s declares, or nil.
func declaredBy(s c.Stmt) *c.Symbol {
	switch s := s.(type) {
	case *c.Decl:
		return s.Symbol
	case *c.Function:
		return s.Symbol
	}
	return nil
}

func markReads(f *c.Function) {
	var read func(e c.Expr)
	read = func(e c.Expr) {
		if symbol, ok := e.(*c.Symbol); !ok {
			c.EachOperand(e, read)
		} else if symbol != f.Symbol {
			symbol.IsRead = true
		}
	}
	c.Walk(f.Body, func(s c.Stmt) {
		exprs, _ := c.Parts(s)
		if assign, ok := s.(*c.Assign); ok {
			exprs = readBy(assign)
		}
		read(exprs[0])
		read(exprs[1])
	})
}

// readBy leaves out the variable that is assigned, which even x += y does not count as using.
func readBy(assign *c.Assign) [2]c.Expr {
	if isSelfAssignment(assign) {
		return [2]c.Expr{}
	}
	if _, toVariable := assign.Target.(*c.Symbol); !toVariable {
		return [2]c.Expr{assign.Target, assign.Value}
	}
	if update, ok := assign.Update(); ok {
		return [2]c.Expr{update.Y}
	}
	return [2]c.Expr{assign.Value}
}

func isSelfAssignment(s c.Stmt) bool {
	assign, ok := s.(*c.Assign)
	return ok && c.Same(assign.Target, assign.Value)
}

func silenceLocals(block []c.Stmt) []c.Stmt {
	needsChange := false
	for _, s := range block {
		_, blocks := c.Parts(s)
		for _, inner := range blocks {
			if inner != nil {
				*inner = silenceLocals(*inner)
			}
		}
		decl, isDecl := s.(*c.Decl)
		needsChange = needsChange || isDecl && !decl.Symbol.IsRead || isSelfAssignment(s)
	}
	if !needsChange {
		return block
	}
	var changed, owed []c.Stmt
	for _, s := range block {
		if !isSelfAssignment(s) {
			changed = append(changed, s)
		} else if trailing := s.Notes().Trailing; trailing != "" {
			changed = append(changed, &c.Comment{Text: trailing})
		}
		changed, owed = append(changed, owed...), nil
		if decl, ok := s.(*c.Decl); ok && decl.Init != nil {
			changed = append(changed, mentions(decl.Symbol)...)
		} else if ok {
			owed = mentions(decl.Symbol) // after the if that gives it its value
		}
	}
	return changed
}

// mentions returns (void)name for each symbol that nothing reads.
func mentions(symbols ...*c.Symbol) (statements []c.Stmt) {
	for _, symbol := range symbols {
		if !symbol.IsRead {
			statements = append(statements, &c.Do{X: &c.Cast{Type: voidType, X: symbol}})
		}
	}
	return statements
}
