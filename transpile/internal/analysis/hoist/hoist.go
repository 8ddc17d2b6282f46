// Package hoist moves a loop's checks before it, so that the loop is plain C which a compiler can vectorise.
//
// It takes each innermost loop that counts: a for, or a while that compares a counter with a limit. What does not change
// in the loop is read into a variable before it. An index that moves by a fixed step is a run, of which only the ends
// need a check. Small accessor functions are expanded first, so that their indexes are seen.
//
// The program must still print the same, and stop with the same error. There are two ways to see to that.
//
// If every pass makes the same checks, and nothing else in it can be seen or can fail, then a bad run means an error, and
// nobody can tell that it comes early:
//
//	if the loop starts then (read and check what is fixed; check the runs; the loop, with no checks)
//
// Otherwise a bad run may be harmless, since the loop may skip it or leave first. So there are two loops:
//
//	if all is in range then (read what is fixed; the loop, without those checks) else the loop as it was
//
// That doubles the loop's C, so it is done only where it saves several checks in each pass.
//
// The result is an ordinary tree, which is analysed again. That analysis is told only that the indexes of runs are in range.
package hoist

import (
	"bobcat/internal/lang/ir"
	"bobcat/internal/lang/source"
	"bobcat/transpile/internal/analysis/effects"
	"bobcat/transpile/internal/analysis/ranges"
	"bobcat/transpile/internal/analysis/usage"
)

// minSavedChecks is how many checks a second copy of a loop must save.
const minSavedChecks = 4

type hoister struct {
	program *ir.Program // which gives new IDs
	usage   *usage.Usage
	ranges  *ranges.Ranges
	effects *effects.Analysis

	accessors map[*usage.Function]survey
}

// Apply returns a copy of p with its loops' checks moved, or nil if none can be.
func Apply(p *ir.Program, u *usage.Usage, r *ranges.Ranges, e *effects.Analysis) *ir.Program {
	if !u.HasArrays && !u.HasSubstrings {
		return nil
	}
	h := &hoister{new(*p), u, r, e, map[*usage.Function]survey{}}
	replacements := map[ir.Expr]ir.Expr{}
	for _, loop := range u.Loops() {
		if replacement := h.loop(loop); replacement != nil {
			replacements[loop.Expr] = replacement
		}
	}
	if len(replacements) == 0 {
		return nil
	}
	var replaced func(e ir.Expr) ir.Expr
	replaced = func(e ir.Expr) ir.Expr {
		if replacement := replacements[e]; replacement != nil {
			return replacement
		}
		return ir.Rebuilt(e, replaced, replaced)
	}
	h.program.Body = replaced(p.Body)
	return h.program
}

// loop returns what is to stand in a loop's place, or nil.
func (h *hoister) loop(loop *usage.Loop) ir.Expr {
	if s := h.surveyLoop(loop.Expr); !s.isFit || !s.checksIndex {
		return nil
	}
	before := *h.program
	if p := h.plan(loop, false); p != nil && !p.isBlocked && p.saved > 0 {
		return p.withSubstrings(p.checkedFirst())
	}
	*h.program = before
	if p := h.plan(loop, true); p != nil && !p.isSlow && p.saved >= minSavedChecks {
		return p.withSubstrings(p.inTwoCopies())
	}
	*h.program = before
	return nil
}

// plan is one attempt at a loop.
type plan struct {
	*builder
	loop *usage.Loop
	// isGuarded is whether there are to be two copies of the loop, so that any check may move.
	isGuarded bool

	head   []ir.Decl // what the loop's own head reads, which is read even if there is no pass
	passes ir.Runs   // the head, as a model with no runs
	starts ir.Expr   // a model of whether there is a pass, or nil if there always is
	plain  ir.Expr   // the loop, without the checks that have moved

	steps []step // in the order of the first pass
	runs  []run
	saved int // checks in each pass

	stores stores
	apart  [][2]ir.Expr // arrays that must differ, or the loop would change what is taken to be fixed

	isBlocked bool // something that stays in the loop may be seen, fail or leave
	endsEarly bool // the loop may have fewer passes than its head allows
	isSlow    bool // something in the loop costs far more than its checks
	walker
}

// A step is something that the first pass would evaluate, and that is now evaluated before the loop.
type step struct {
	expr     ir.Expr
	variable *ir.Var // that keeps its value; nil if only its check matters
}

func (h *hoister) plan(loop *usage.Loop, isGuarded bool) *plan {
	start := loop.Expr.Info().Range.Start
	p := &plan{builder: newBuilder(h, source.Range{Start: start, End: start}), loop: loop, isGuarded: isGuarded, walker: newWalker()}
	p.plain, p.endsEarly = p.expanded(loop.Expr, loop.Writes), loop.Breaks
	p.isBlocked = h.usage.LeavesState(loop) // which shows how far it had got when it failed
	p.findStores(p.plain)
	switch e := p.plain.(type) {
	case *ir.For:
		if !p.forHead(e) {
			return nil
		}
		e.Body = p.expr(e.Body)
	case *ir.While:
		if !p.whileHead(e) {
			return nil
		}
		e.Body = p.expr(e.Body)
	}
	return p
}

// checkedFirst returns the loop with its checks before it.
func (p *plan) checkedFirst() ir.Expr {
	body, needsAPass := p.plain, false
	if len(p.runs) > 0 {
		body = p.let(nil, p.runsNode(ir.Void, p.runs, p.copy), body)
	}
	for i := len(p.steps) - 1; i >= 0; i-- {
		s := p.steps[i]
		body, needsAPass = p.after(s, body), needsAPass || p.needsItsTurn(s.expr)
	}
	if needsAPass && p.starts != nil {
		body = &ir.If{Node: p.wholeNode(), Cond: p.copy(p.starts), Then: body}
	}
	return p.let(p.head, body)
}

// inTwoCopies returns the loop without its checks if a test shows that none would fail, and otherwise with them.
func (p *plan) inTwoCopies() ir.Expr {
	p.moveSafeStepsToHead()
	body := p.plain
	for i := len(p.steps) - 1; i >= 0; i-- {
		if p.steps[i].variable != nil {
			body = p.after(p.steps[i], body)
		}
	}
	checked := ir.Rebuilt(p.loop.Expr, func(e ir.Expr) ir.Expr { return e }, nil)
	if loop, ok := checked.(*ir.For); ok { // whose bounds must not be evaluated twice
		loop.From, loop.To = p.copy(p.plain.(*ir.For).From), p.copy(p.plain.(*ir.For).To)
	}
	return p.let(p.head, &ir.If{Node: p.wholeNode(), Cond: p.guard(), Then: body, Else: checked})
}

func (p *plan) after(s step, rest ir.Expr) ir.Expr {
	if s.variable == nil {
		return p.let(nil, p.early(s.expr), rest)
	}
	return p.let([]ir.Decl{p.declaration(s.variable, s.expr)}, rest)
}

func (p *plan) let(decls []ir.Decl, body ...ir.Expr) ir.Expr {
	return &ir.Let{Node: p.wholeNode(), Decls: decls, Body: body}
}

func (p *plan) wholeNode() ir.Node { return p.program.NewNode(p.loop.Expr.Info().Range, ir.Void) }

// runsNode makes each part of the node from its model with a function.
func (p *plan) runsNode(t *ir.Type, runs []run, made func(model ir.Expr) ir.Expr) ir.Expr {
	e := p.passes
	e.Node, e.Low, e.High = p.node(t), made(e.Low), made(e.High)
	for _, r := range runs {
		each := ir.Run{At: r.at, Array: made(r.array), First: made(p.model(r.first)), Step: made(p.model(r.step))}
		if r.column != nil {
			each.Column = made(p.model(*r.column))
		}
		e.Runs = append(e.Runs, each)
	}
	return &e
}
