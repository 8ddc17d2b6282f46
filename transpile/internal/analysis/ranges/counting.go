package ranges

import (
	"bobcat/internal/lang/ir"
	"bobcat/transpile/internal/analysis/usage"
)

// A variable that a for loop only steps by constants can go no further than its steps times the number of passes.
// So in a loop of 100 passes, count := count + 1 cannot overflow.

// maxCounted is the most nodes of a body that are looked at, since each loop around it looks again.
const maxCounted = 200

// nodesInStep is the size of x := x + 1.
const nodesInStep = 5

// travel is how far down and up one pass may take a variable.
type travel struct {
	variable *ir.Var
	start    Interval
	pass     Interval
}

// travels returns the variables that the loop only steps. It is called before the loop is entered.
func (w *walker) travels(e *ir.For) (found []travel) {
	loop := w.usage.Loop(e)
	if w.usage.Variable(e.Var).Assigned || len(loop.Assignments) > maxCounted/nodesInStep {
		return nil
	}
	for _, assignment := range loop.Assignments {
		v := w.usage.Assigned(assignment)
		if _, ok := constantStep(assignment); !ok || !isWatched(v, loop) {
			continue
		}
		if start, ok := w.known(v); ok {
			c := counter{walker: w, loop: loop, variable: v.Var, allowance: maxCounted}
			if pass := c.travel(e.Body); c.allowance >= 0 {
				found = append(found, travel{v.Var, w.bounds(start), pass})
			}
		}
	}
	return found
}

// limitTravels bounds each variable by what so many passes can do to it.
func (w *walker) limitTravels(travels []travel, passes int64) {
	if passes > AnyInt.Hi+1 {
		return
	}
	for _, t := range travels {
		reach := t.start.plus(t.pass.times(Exactly(max(passes, 0))))
		if reach.Within(AnyInt) { // or else it may wrap
			w.narrow(w.valueOf(t.variable), reach)
		}
	}
}

// constantStep returns n for x := x + n, and -n for x := x - n.
func constantStep(e *ir.Assign) (int64, bool) {
	if !isStep(e) {
		return 0, false
	}
	sum := e.Value.(*ir.Binary)
	by, ok := sum.Y.(*ir.Const)
	if !ok {
		return 0, false
	} else if sum.Op == ir.Sub || sum.Op == ir.CheckedSub {
		return -int64(by.Value), true
	}
	return int64(by.Value), true
}

// counter adds up the steps of one variable. It gives up by making its allowance negative.
type counter struct {
	*walker
	loop      *usage.Loop
	variable  *ir.Var
	allowance int
}

// travel returns the sum of the steps down, and that of the steps up, that e may take.
func (c *counter) travel(e ir.Expr) Interval {
	total := Exactly(0)
	if c.allowance--; c.allowance < 0 {
		return total
	}
	ir.EachChild(e, func(child ir.Expr) { total = total.plus(c.travel(child)) })
	switch e := e.(type) {
	case *ir.Assign:
		if target, ok := e.Target.(*ir.VarRef); ok && target.Var == c.variable {
			step, ok := constantStep(e)
			c.require(ok)
			total = total.plus(Exactly(step).join(Exactly(0)))
		}
	case *ir.While:
		c.require(total == Exactly(0))
	case *ir.For:
		if total != Exactly(0) {
			passes := c.fixedBounds(e.To).Hi - c.fixedBounds(e.From).Lo + 1
			c.require(!c.usage.Variable(e.Var).Assigned && passes <= AnyInt.Hi && total.Within(AnyInt))
			total = total.clip(AnyInt).times(Exactly(min(max(passes, 1), AnyInt.Hi)))
		}
	}
	c.require(total.Within(AnyInt))
	return total.clip(AnyInt)
}

func (c *counter) require(holds bool) {
	if !holds {
		c.allowance = -1
	}
}

// fixedBounds returns the values of a loop's bound that the walk has yet to reach.
func (c *counter) fixedBounds(e ir.Expr) Interval {
	switch e := e.(type) {
	case *ir.Const:
		return Exactly(int64(e.Value))
	case *ir.VarRef:
		v := c.usage.Variable(e.Var)
		if value, ok := c.known(v); ok && !v.Assigned && v.Outlives(c.loop) && !c.bounds(value).isEmpty() {
			return c.bounds(value)
		}
	case *ir.Binary:
		if by, ok := e.Y.(*ir.Const); ok && e.Op == ir.Sub {
			return wrapped(c.fixedBounds(e.X).shifted(-int64(by.Value)))
		}
	}
	return AnyInt
}
