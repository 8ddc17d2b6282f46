package harness

import (
	"cmp"
	"context"
	"errors"
	"runtime"
	"slices"
	"sync"

	"bobcat/internal/course/judge"
	"bobcat/internal/course/result"
)

// Cases run group by group. The hidden ones come last, so that no other's output can quote one.
//
// Under a deadline, no group may starve another. Each weight's cases are then a group too, and a group's turn
// lasts for an equal share of the time that is left. A group that its turn cuts short gets another after the
// rest have had theirs, so no time is lost to an implementation that is right but slow. Within a group, a
// time-out sends the rest of its topic to the back.

var (
	errFailFast = errors.New("another case had failed")
	errTurnOver = errors.New("it is another group's turn")
)

// A group holds the indices of the cases that it has yet to run.
type group struct {
	hidden  bool
	mutex   sync.Mutex
	pending []int
}

func groupsOf(plan Plan) (groups []*group) {
	parts := len(plan.Weights) + 1
	for i := range 2 * parts {
		groups = append(groups, &group{hidden: i >= parts})
	}
	for i, c := range plan.Cases {
		index := 0
		if plan.isLimited() {
			index = plan.PartOf(c)
		}
		if plan.Hides(c) {
			index += parts
		}
		groups[index].pending = append(groups[index].pending, i)
	}
	return slices.DeleteFunc(groups, (*group).isDone)
}

func (g *group) isDone() bool { return len(g.pending) == 0 }

func (g *group) take() (index int, ok bool) {
	g.mutex.Lock()
	defer g.mutex.Unlock()
	if g.isDone() {
		return 0, false
	}
	index, g.pending = g.pending[0], g.pending[1:]
	return index, true
}

func (g *group) putBack(index int) {
	g.mutex.Lock()
	defer g.mutex.Unlock()
	g.pending = slices.Insert(g.pending, 0, index)
}

// postpone moves the cases that match to the back.
func (g *group) postpone(matches func(index int) bool) {
	g.mutex.Lock()
	defer g.mutex.Unlock()
	later := slices.DeleteFunc(slices.Clone(g.pending), func(i int) bool { return !matches(i) })
	g.pending = append(slices.DeleteFunc(g.pending, matches), later...)
}

type scheduler struct {
	Plan
	tryCase   tryFunc
	results   []chan result.Result // one for each case
	stop      context.CancelCauseFunc
	hiddenRan bool
	timeLeft  *clock
}

// runCases returns a result for each case. Once ctx is done, the cases that are left fail with its cause.
func runCases(ctx context.Context, plan Plan, timeLeft *clock, try tryFunc) []result.Result {
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	s := &scheduler{Plan: plan, tryCase: try, stop: stop, timeLeft: timeLeft}
	for range plan.Cases {
		s.results = append(s.results, make(chan result.Result, 1))
	}
	groups := groupsOf(plan)
	var order []int
	for _, g := range groups {
		order = append(order, g.pending...)
	}
	go s.takeTurns(ctx, groups)

	results := make([]result.Result, len(plan.Cases))
	for _, i := range order {
		if results[i] = <-s.results[i]; plan.Progress != nil {
			plan.Progress(results[i])
		}
	}
	return results
}

// takeTurns ends, since the last group of each round has all the time that is left.
func (s *scheduler) takeTurns(ctx context.Context, groups []*group) {
	for ; len(groups) > 0; groups = slices.DeleteFunc(groups, (*group).isDone) {
		for i, g := range groups {
			s.runTurn(ctx, g, len(groups)-i)
			s.hiddenRan = s.hiddenRan || g.hidden
		}
	}
}

// runTurn runs g's cases for one of so many equal shares of the time that is left.
func (s *scheduler) runTurn(ctx context.Context, g *group, shares int) {
	if s.isLimited() && shares > 1 {
		var cancel func()
		ctx, cancel = s.timeLeft.withShare(ctx, shares, errTurnOver)
		defer cancel()
	}
	var workers sync.WaitGroup
	for range min(len(g.pending), cmp.Or(max(s.Jobs, 0), runtime.GOMAXPROCS(0))) {
		workers.Go(func() { s.work(ctx, g) })
	}
	workers.Wait()
}

func (s *scheduler) work(ctx context.Context, g *group) {
	for i, ok := g.take(); ok; i, ok = g.take() {
		r := s.tryCase(ctx, s.Cases[i])
		if r.Verdict.Kind == result.NotRun && errors.Is(context.Cause(ctx), errTurnOver) {
			g.putBack(i)
			return
		}
		if r.Verdict.Kind == judge.Timeout && s.isLimited() {
			if s.Deadline == 0 && ctx.Err() == nil { // many jobs must not carry a group past its share
				s.timeLeft.advance(s.Implementation.Config().Timeout)
			}
			g.postpone(func(other int) bool { return s.Cases[other].Topic() == r.Case.Topic() })
		}
		if s.hiddenRan && !g.hidden {
			r.Verdict = withoutDetails(r.Verdict)
		}
		if s.FailFast && r.Status() == result.Failed {
			s.stop(errFailFast)
		}
		s.results[i] <- r
	}
}

// withoutDetails drops all that the implementation printed, which could quote a hidden case.
func withoutDetails(verdict judge.Verdict) judge.Verdict {
	if verdict.Seen.Who == "" && verdict.Kind != result.ExpectedFailure {
		return verdict
	}
	return judge.Verdict{Kind: verdict.Kind, Message: "it failed; the details are left out, since it ran after hidden cases"}
}
