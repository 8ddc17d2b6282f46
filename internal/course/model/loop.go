package model

import "bobcat/syntax"

var (
	whileRunsOnce      = Evaluation.mistake("while tests after its body", family...)
	forRunsOnce        = Evaluation.mistake("for tests only after its body", family...)
	boundEachPass      = Evaluation.mistake("the upper bound is evaluated on each pass", family...)
	upperBoundFirst    = Evaluation.mistake("the upper bound is evaluated first", family...)
	exclusiveBound     = Evaluation.mistake("for stops before its upper bound", family...)
	equalBoundsSkip    = Evaluation.mistake("a for with equal bounds does not run", family...)
	counterWraps       = Evaluation.mistake("a for up to the largest integer wraps", family...)
	endsOnlyAtBound    = Evaluation.mistake("for goes on if its variable jumps past the bound", bobcat, kitty, hobbes)
	hiddenCounter      = Evaluation.mistake("assigning the loop variable does not affect the loop", bobcat, kitty, hobbes)
	counterOverwrites  = Evaluation.mistake("for reuses an outer variable of its name", family...)
	staticCounters     = Evaluation.mistake("recursive calls share a loop's variable", hobbes, tiger)
	sharedBound        = Evaluation.mistake("nested loops share one upper bound", family...)
	boundScopeSwapped  = Evaluation.mistake("the upper bound has the other languages' view of the loop variable", family...)
	breakContinues     = Evaluation.mistake("break starts the next pass", hobbes, tiger)
	breakLeavesAll     = Evaluation.mistake("break leaves every loop around it", hobbes, tiger)
	breakWaitsForPass  = Evaluation.mistake("break lets the pass finish", hobbes, tiger)
	breakKeepsBindings = Evaluation.mistake("break out of a let keeps its variables", hobbes, tiger)
)

// loops is what the machine knows of the loops that are running.
type loops struct {
	depth   int
	leaving bool  // at the end of this pass
	broken  bool  // a break is on its way out
	bound   int64 // of the latest for
}

// breaking is the panic with which break leaves a loop.
type breaking struct{}

func (m *machine) breakOut() {
	m.loops.broken = true
	panic(breaking{})
}

func (r *run) boundSeesVariable() bool { return r.in(cats...) != r.makes(boundScopeSwapped) }

func (m *machine) leaveLoop() {
	failIf(m.loops.depth == 0)
	if m.loops.leaving = m.makes(breakWaitsForPass); !m.loops.leaving {
		m.breakOut()
	}
}

// loop runs all the passes of one.
func (m *machine) loop(keyword string, passes func()) {
	m.noteIf(m.loops.depth > 0, Plain, "run a loop inside a loop")
	m.loops.depth++
	broken := m.breaks(passes)
	m.loops.depth--
	m.noteIf(broken, Plain, "leave a `%s` by `break`", keyword)
	m.noteIf(broken && m.loops.depth > 0, Detail, "leave an inner loop by `break`")
	if broken && m.loops.depth > 0 && m.makes(breakLeavesAll) {
		m.breakOut()
	}
}

// breaks reports whether a break ended do.
func (m *machine) breaks(do func()) (broken bool) {
	names, depth := m.names, m.depth
	defer func() {
		if broken = m.loops.broken; !broken {
			return
		}
		_ = recover() // it is breaking
		m.loops.broken, m.depth = false, depth
		if !m.makes(breakKeepsBindings) {
			m.names = names
		}
	}()
	do()
	return false
}

func (m *machine) runPass(body syntax.Expr) {
	if m.in(hobbes, tiger) && m.makes(breakContinues) {
		m.breaks(func() { m.eval(body) })
		return
	}
	if m.eval(body); m.loops.leaving {
		m.loops.leaving = false
		m.breakOut()
	}
}

func (m *machine) while(e *syntax.While) {
	if m.makes(whileRunsOnce) {
		m.runPass(e.Body)
	}
	passes := 0
	for ; m.holds(e.Cond); passes++ {
		m.noteIf(passes == 1, Plain, "repeat the body of a `while`")
		m.runPass(e.Body)
	}
	m.noteIf(passes == 0, Detail, "have a `while` whose body never runs")
}

func (m *machine) count(e *syntax.For) {
	outer, counter := m.names, &value{}
	if m.makes(counterOverwrites) {
		counter = m.variable(e.Var.Text)
	} else if m.makes(staticCounters) {
		counter = m.static(&e.Var)
	}
	inner := m.bind(outer, e.Var.Text, counter, loopVariable)
	bound := m.bounds(e, counter, inner)
	inner.meaning.first = *counter
	m.names = inner
	m.noteBounds(counter.number, bound)
	if m.enters(counter.number, bound()) {
		m.loop("for", func() { m.countPasses(e.Body, counter, bound) })
	}
	if !m.makes(loopVariableLeaks) {
		m.names = outer
	}
}

// bounds sets the counter, and returns what gives the upper bound for each test.
func (m *machine) bounds(e *syntax.For, counter *value, inner *scope[binding]) func() int64 {
	seen := m.names
	if m.boundSeesVariable() {
		seen = inner
	}
	evaluate := func() int64 {
		defer func(names *scope[binding]) { m.names = names }(m.names)
		m.names = seen
		return m.eval(e.To).number
	}
	var bound int64
	if m.makes(upperBoundFirst) {
		bound, *counter = evaluate(), m.eval(e.From)
		return func() int64 { return bound }
	}
	if *counter = m.eval(e.From); m.makes(boundEachPass) {
		return evaluate
	}
	if bound = evaluate(); m.makes(sharedBound) {
		m.loops.bound = bound
		return func() int64 { return m.loops.bound }
	}
	return func() int64 { return bound }
}

func (m *machine) enters(from, to int64) bool {
	if from == to {
		return !m.makes(equalBoundsSkip) && !m.makes(exclusiveBound)
	}
	return from < to || m.makes(forRunsOnce)
}

func (m *machine) countPasses(body syntax.Expr, counter *value, bound func() int64) {
	for {
		before := *counter
		if m.runPass(body); *counter != before {
			m.note(Plain, "change the variable of a running `for`")
			if m.makes(hiddenCounter) {
				*counter = before
			}
		}
		if m.isLastPass(counter.number, bound()) {
			return
		}
		counter.number = int64(int32(counter.number + 1))
	}
}

func (m *machine) isLastPass(counter, bound int64) bool {
	switch {
	case counter == m.maxInteger() && m.makes(counterWraps), counter > bound && m.makes(endsOnlyAtBound):
		return false
	case m.makes(exclusiveBound):
		return counter+1 >= bound
	default:
		return counter >= bound
	}
}
