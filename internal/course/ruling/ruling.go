// Package ruling tells whether a program's result may rest on one of this project's rulings, where a manual is silent.
//
// It errs towards yes. It looks at the text, at the typed tree, and at a run in which every operation
// that leaves the manual's ground is a run-time error.
package ruling

import (
	"cmp"
	"context"

	"bobcat/checker"
	"bobcat/internal/course/casefile"
	"bobcat/internal/lang/ir"
	"bobcat/syntax"
)

// Behind returns what in a case may rest on a ruling, or "" if nothing does. A valid case must be known to end.
// Of an invalid one, only the constructs count, and not the error.
func Behind(ctx context.Context, c casefile.Case) string {
	file := syntax.Parse(c.File(), c.Source, c.Language)
	if found := inSyntax(file); found != "" || !c.Valid() {
		return found
	}
	checked, _ := checker.Check(file)
	if checked == nil {
		return "an error"
	}
	program := ir.Unseal(checked)
	if found := cmp.Or(inVariables(file, program), inTypedTree(program, c.Language), inOrder(program, c.Language), inInput(c)); found != "" {
		return found
	}
	return inRun(ctx, program, c)
}

// reason returns what if the test holds, and otherwise "".
func reason(test bool, what string) string {
	if test {
		return what
	}
	return ""
}

// first returns the first reason that the test finds among items.
func first[T any](items []T, test func(T) string) string {
	for _, item := range items {
		if found := test(item); found != "" {
			return found
		}
	}
	return ""
}

func functionsOf(e ir.Expr) (functions []*ir.Func) {
	if let, ok := e.(*ir.Let); ok {
		for _, decl := range let.Decls {
			if f, ok := decl.(*ir.Func); ok {
				functions = append(functions, f)
			}
		}
	}
	return functions
}

// expressions returns e and all that is in it, the bodies of functions included.
func expressions(e ir.Expr) []ir.Expr {
	all := []ir.Expr{e}
	for i := 0; i < len(all); i++ {
		ir.EachChild(all[i], func(child ir.Expr) { all = append(all, child) })
		for _, f := range functionsOf(all[i]) {
			all = append(all, f.Body)
		}
	}
	return all
}
