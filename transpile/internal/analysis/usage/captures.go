package usage

import (
	"cmp"
	"slices"
)

// A nested function takes the outer variables that it or its callees use as extra arguments. If that would be
// more than a handful, each of their owners keeps its captured variables in a struct, its frame, and passes that.
const (
	handful = 5
	// The frames of functions nested this deep are not handed down, or each call in a tower
	// of functions would pass one for every floor below it.
	maxHandedDepth = 8
	maxConstants   = 8
)

// Capture is a function's need of one outer variable, or else of an outer function's frame.
type Capture struct {
	Variable  *Variable
	ByPointer bool // the function or a callee assigns Variable
	FrameOf   *Function
}

func (c Capture) owner() *Function {
	if c.Variable != nil {
		return c.Variable.Owner
	}
	return c.FrameOf
}

// InFrame reports whether the variable is kept in its owner's frame.
func (v *Variable) InFrame() bool { return v.Captured && v.Owner.hasFrame && !v.IsGlobal() }

// PublishesFrame reports whether the function's frame, if it has one, is found through a global and is no one's Capture.
func (f *Function) PublishesFrame() bool { return f.depth >= maxHandedDepth }

func (u *Usage) planCaptures() {
	for i := range u.Functions {
		u.Functions[i].hasFrame = u.Functions[i].PublishesFrame()
	}
	// The first round finds which functions need a frame, and the second who needs those frames.
	for range 2 {
		for i := range u.Functions {
			f := &u.Functions[i]
			f.Captures = nil
			for _, need := range f.outer {
				f.capture(need)
			}
		}
		u.passUp(func(caller, callee *Function) (changed bool) {
			for _, need := range callee.Captures {
				changed = caller.capture(need) || changed
			}
			return changed
		})
	}
	for i := range u.Functions {
		slices.SortFunc(u.Functions[i].Captures, compareCaptures)
	}
	for id := range u.Variables {
		if v := &u.Variables[id]; v.InFrame() {
			v.Owner.Frame = append(v.Owner.Frame, v)
		}
	}
}

func compareCaptures(a, b Capture) int {
	if a.Variable != nil && b.Variable != nil {
		return cmp.Compare(a.Variable.order, b.Variable.order)
	}
	return cmp.Compare(a.owner().depth, b.owner().depth)
}

// capture records a need, and reports whether that is news.
func (f *Function) capture(need Capture) bool {
	owner := need.owner()
	if owner == f || owner.PublishesFrame() || need.Variable != nil && need.Variable.IsGlobal() {
		return false
	}
	if owner.hasFrame {
		need = Capture{FrameOf: owner}
	}
	variables := 0
	for i, known := range f.Captures {
		if known.Variable == need.Variable && known.FrameOf == need.FrameOf {
			f.Captures[i].ByPointer = known.ByPointer || need.ByPointer
			return f.Captures[i] != known
		}
		if known.Variable != nil {
			variables++
		}
	}
	if need.Variable != nil && variables == handful {
		owner.hasFrame = true
		for _, known := range f.Captures {
			known.owner().hasFrame = true
		}
		return false
	}
	f.Captures = append(f.Captures, need)
	return true
}

func (u *Usage) findConstants() {
	for i := range u.Functions {
		for _, need := range u.Functions[i].outer {
			u.Functions[i].addConstant(need.Variable)
		}
	}
	u.passUp(func(caller, callee *Function) (changed bool) {
		for _, v := range callee.Constants {
			changed = caller.addConstant(v) || changed
		}
		return changed
	})
}

func (f *Function) addConstant(v *Variable) bool {
	if v.Assigned || v.Owner == f || len(f.Constants) == maxConstants || slices.Contains(f.Constants, v) {
		return false
	}
	f.Constants = append(f.Constants, v)
	return true
}
