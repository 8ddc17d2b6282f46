package portability

import (
	"math"
	"testing"

	"bobcat/conformance"
	"bobcat/internal/dev/ctest"
	"bobcat/internal/lang/ir"
)

// inTurn returns the target for the nth program. tcc is ten times as quick as the others, so it has most turns.
func inTurn(n int) ctest.Target {
	switch {
	case n%10 == 0:
		// gcc warns of conversions in the checks that it has added itself.
		return ctest.Strict("gcc-sanitizers", "gcc", append([]string{"-Wno-conversion"}, ctest.Sanitizers...)...)
	case n%50 == 1:
		return ctest.GCC
	}
	return tcc
}

func TestGeneratedProgramsAgree(t *testing.T) {
	turn := -1
	compare(t, generatedCases(t, chosenScope(t).generated), func(conformance.Case) []ctest.Target {
		turn++
		return []ctest.Target{inTurn(turn)}
	})
}

func TestUncheckedProgramsAgree(t *testing.T) {
	s, turn := chosenScope(t), -1
	compare(t, append(generatedCases(t, s.generated), validCases(t, 4*s.caseStride)...), func(c conformance.Case) []ctest.Target {
		if isStress(c) || !isCoveredUnchecked(t, c) {
			return nil
		}
		turn++
		return []ctest.Target{inTurn(turn).Unchecked()}
	})
	if turn < 0 {
		t.Error("unchecked C covers none of the programs")
	}
}

// isCoveredUnchecked reports whether a case does none of the things that unchecked C gives up. It finds out
// by running the program with those that are no errors made into errors.
func isCoveredUnchecked(t *testing.T, c conformance.Case) bool {
	t.Helper()
	checked := ctest.Check(t, c.File(), string(c.Source))
	traps := trapper{ir.Unseal(checked)}
	traps.visit(traps.Body)
	return ctest.Interpret(t, checked, c.Input).Status != 70
}

type trapper struct{ *ir.Program }

func (p trapper) visit(e ir.Expr) {
	ir.EachChild(e, p.visit)
	switch e := e.(type) {
	case *ir.Let:
		for _, decl := range e.Decls {
			if f, ok := decl.(*ir.Func); ok {
				p.visit(f.Body)
			}
		}
	case *ir.For:
		if _, isConstant := e.To.(*ir.Const); !isConstant {
			bound := p.variable(e.To)
			e.To = p.unless(p.equals(bound, math.MaxInt32), p.read(bound), bound)
		}
	case *ir.Binary:
		if e.Op == ir.Div || e.Op == ir.Rem {
			x, y := p.variable(e.X), p.variable(e.Y)
			overflows := &ir.Logical{Node: p.node(ir.Int), Op: ir.And, X: p.equals(x, math.MinInt32), Y: p.equals(y, -1)}
			division := &ir.Binary{Node: p.node(ir.Int), At: e.At, Op: e.Op, X: p.read(x), Y: p.read(y)}
			e.Op, e.X, e.Y = ir.Add, p.unless(overflows, division, x, y), &ir.Const{Node: p.node(ir.Int)}
		}
	}
}

// unless returns: let decls in if cond then error; result end.
func (p trapper) unless(cond, result ir.Expr, decls ...ir.Decl) ir.Expr {
	trap := &ir.If{Node: p.node(ir.Void), Cond: cond, Then: &ir.Fail{Node: p.node(ir.Void)}}
	return &ir.Let{Node: p.node(ir.Int), Decls: decls, Body: []ir.Expr{trap, result}}
}

func (p trapper) equals(v *ir.VarDecl, n int32) ir.Expr {
	return &ir.Binary{Node: p.node(ir.Int), Op: ir.Eq, X: p.read(v), Y: &ir.Const{Node: p.node(ir.Int), Value: n}}
}

func (p trapper) variable(init ir.Expr) *ir.VarDecl {
	return &ir.VarDecl{Var: p.NewVar("saved", ir.Int), Init: init}
}

func (p trapper) read(v *ir.VarDecl) ir.Expr { return &ir.VarRef{Node: p.node(ir.Int), Var: v.Var} }

func (p trapper) node(t *ir.Type) ir.Node { return p.NewNode(p.Body.Info().Range, t) }
