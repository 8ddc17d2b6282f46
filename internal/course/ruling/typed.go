package ruling

import (
	"cmp"
	"slices"

	"bobcat/internal/course/nodes"
	"bobcat/internal/lang/ir"
	"bobcat/syntax"
)

// tree is a typed program that is being looked through.
type tree struct {
	lang     syntax.Language
	counters map[*ir.Var]bool
	tests    map[ir.Expr]bool // the expressions of which only the truth counts
	width    int              // of the rows that are printed
}

func inTypedTree(program *ir.Program, lang syntax.Language) string {
	t := &tree{lang: lang, counters: map[*ir.Var]bool{}, tests: map[ir.Expr]bool{}}
	return cmp.Or(reason(program.Body.Info().Type != ir.Void, "the program's value"), first(expressions(program.Body), t.inExpression))
}

// inVariables finds Tiger's variables that have no value, which the checker leaves out of the typed tree.
func inVariables(file *syntax.File, program *ir.Program) string {
	declared := len(nodes.Within[*syntax.VarDecl](nodes.Children(file)...))
	for _, e := range expressions(program.Body) {
		if let, ok := e.(*ir.Let); ok {
			for _, decl := range let.Decls {
				if _, isVariable := decl.(*ir.VarDecl); isVariable {
					declared--
				}
			}
		}
	}
	return reason(declared > 0 && file.Language == syntax.Tiger, "a variable with no value")
}

// inExpression sees each expression before those inside it.
func (t *tree) inExpression(e ir.Expr) string {
	switch e := e.(type) {
	case *ir.If:
		t.tests[e.Cond], t.tests[e.Then], t.tests[e.Else] = true, t.tests[e], t.tests[e]
	case *ir.Let:
		t.tests[e.Result()] = t.tests[e]
	case *ir.While:
		t.tests[e.Cond] = true
		return reason(e.Body.Info().Type != ir.Void, "a loop's body with a value")
	case *ir.For:
		t.counters[e.Var] = true
		return reason(e.Body.Info().Type != ir.Void, "a loop's body with a value")
	case *ir.Assign:
		target, isVariable := e.Target.(*ir.VarRef)
		return reason(isVariable && t.counters[target.Var], "an assigned loop variable")
	case *ir.NewArray:
		return reason(t.lang == syntax.Hobbes && e.Type.Elem.IsReference() && e.Type.Elem != ir.String, "what an array's elements share")
	case *ir.LibraryCall:
		return t.inLibraryCall(e)
	default:
		return t.inOperation(e)
	}
	return ""
}

func (t *tree) inOperation(e ir.Expr) string {
	const truthValue = "the number that a truth value is"
	switch e := e.(type) {
	case *ir.Logical:
		t.tests[e.X], t.tests[e.Y] = t.tests[e], t.tests[e]
		return reason(!t.tests[e] && (t.lang == syntax.Hobbes || t.lang == syntax.Tiger), truthValue)
	case *ir.Unary:
		if e.Op == ir.Not {
			return t.inNot(e, e.X)
		}
	case *ir.Binary:
		return cmp.Or(reason(e.Op.IsComparison() && !t.tests[e] && t.lang == syntax.Kitty, truthValue),
			reason(e.X.Info().Type == ir.Bool && (e.Op != ir.Eq && e.Op != ir.Ne || t.lang == syntax.Walter), "how truth values compare"))
	}
	return ""
}

func (t *tree) inNot(not, operand ir.Expr) string {
	t.tests[operand] = true
	comparison, isBinary := operand.(*ir.Binary)
	plain := t.tests[not] && isBinary && comparison.Op.IsComparison()
	return reason(t.lang == syntax.Kitty && !plain, "what not does with a number")
}

func (t *tree) inLibraryCall(e *ir.LibraryCall) string {
	switch e.Func {
	case ir.IntNot:
		return t.inNot(e, e.Args[0])
	case ir.PrintI, ir.PrintInt, ir.PrintErr, ir.Strcmp, ir.Streq:
		return "a function beyond Appel's ten"
	case ir.Exit:
		return "whether exit flushes"
	case ir.WriteRow:
		t.width = cmp.Or(t.width, len(e.Args))
		hasBool := slices.ContainsFunc(e.Args, func(column ir.Expr) bool { return column.Info().Type == ir.Bool })
		return reason(hasBool || len(e.Args) != t.width, "how rows are printed")
	}
	return ""
}
