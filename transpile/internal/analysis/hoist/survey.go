package hoist

import (
	"bobcat/internal/lang/ir"
	"bobcat/transpile/internal/analysis/ranges"
	"bobcat/transpile/internal/analysis/usage"
)

// The largest loop and accessor, in nodes, with their accessors expanded. These keep the time linear.
const (
	maxLoopSize     = 600
	maxAccessorSize = 200
)

// survey is a first look at a loop or a function.
type survey struct {
	isFit       bool // it is small, and has no loop or declaration of a function or type
	isStraight  bool // it has no branch, and assigns no variable
	checksIndex bool
	size, limit int
}

func (h *hoister) surveyLoop(loop ir.Expr) survey {
	s := survey{isFit: true, limit: maxLoopSize}
	ir.EachChild(loop, func(part ir.Expr) { h.survey(part, &s) })
	return s
}

// isAccessor reports whether calls of f are expanded: it only computes, reads and stores, and it checks an index.
func (h *hoister) isAccessor(f *usage.Function) bool {
	s, isKnown := h.accessors[f]
	if !isKnown {
		s = survey{isFit: !f.Recursive && f.Statics == nil, isStraight: true, limit: maxAccessorSize}
		h.survey(f.Body, &s)
		h.accessors[f] = s
	}
	return s.isFit && s.isStraight && s.checksIndex
}

func (h *hoister) survey(e ir.Expr, s *survey) {
	if s.size++; s.size > s.limit || !s.isFit {
		s.isFit = false
		return
	}
	switch e := e.(type) {
	case *ir.While, *ir.For:
		s.isFit = false
	case *ir.If, *ir.Logical:
		s.isStraight = false
	case *ir.Assign:
		_, toVariable := e.Target.(*ir.VarRef)
		s.isStraight = s.isStraight && !toVariable
	case *ir.Let:
		for _, decl := range e.Decls {
			_, isVariable := decl.(*ir.VarDecl)
			s.isFit = s.isFit && isVariable
		}
	case *ir.Index, *ir.LibraryCall:
		s.checksIndex = s.checksIndex || (isAccess(e) || asElement(e) != nil) && h.ranges.Proof(e) == ranges.Unproven
	case *ir.Call:
		if callee := h.usage.Callee(e); h.isAccessor(callee) {
			s.size, s.checksIndex = s.size+h.accessors[callee].size, true
		}
	}
	ir.EachChild(e, func(child ir.Expr) { h.survey(child, s) })
}
