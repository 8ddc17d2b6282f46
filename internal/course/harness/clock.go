package harness

import (
	"context"
	"fmt"
	"sync"
	"time"

	"bobcat/internal/course/casefile"
	"bobcat/internal/course/result"
)

type tryFunc = func(context.Context, casefile.Case) result.Result

func (p Plan) isLimited() bool { return p.Deadline > 0 || p.Patience > 0 }

// runInTime runs the cases under the plan's Deadline or Patience. If some were not run, stopped says why.
func runInTime(ctx context.Context, plan Plan, try tryFunc) (results []result.Result, stopped error) {
	timeLeft, cancel := new(clock), func() {}
	runAll := func() { results = runCases(ctx, plan, timeLeft, try) }
	switch {
	case plan.Deadline > 0:
		timeLeft.left = plan.Deadline - plan.Spent
		ctx, cancel = timeLeft.withShare(ctx, 1, fmt.Errorf("the deadline of %v passed", plan.Deadline))
		WhileAwake(timeLeft.advance, runAll)
	case plan.Patience > 0:
		timeLeft.left = plan.Patience
		ctx, cancel = timeLeft.withShare(ctx, 1, fmt.Errorf("time-outs had cost %v in all", plan.Patience))
		runAll()
	default:
		runAll()
	}
	defer cancel()
	return results, context.Cause(ctx)
}

// A clock holds the time that counts towards a run's limit. It moves only when it is told to.
type clock struct {
	mutex  sync.Mutex
	left   time.Duration
	alarms []alarm
}

type alarm struct {
	left time.Duration // on the clock, when it rings
	ring func()
}

// withShare returns a context that ends when one of so many equal shares of the time that is left has passed.
func (c *clock) withShare(ctx context.Context, shares int, cause error) (context.Context, func()) {
	ctx, cancel := context.WithCancelCause(ctx)
	c.mutex.Lock()
	c.alarms = append(c.alarms, alarm{c.left - c.left/time.Duration(shares), func() { cancel(cause) }})
	c.mutex.Unlock()
	c.advance(0)
	return ctx, func() { cancel(nil) }
}

func (c *clock) advance(by time.Duration) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	c.left -= by
	for _, a := range c.alarms { // the run's own alarm is the first, so its cause wins
		if c.left <= a.left {
			a.ring()
		}
	}
}

// WhileAwake calls work, and meanwhile tells passed of the time that goes by, except while this process is suspended.
func WhileAwake(passed func(time.Duration), work func()) {
	const tick, suspension = 20 * time.Millisecond, time.Second // a busy machine delays no tick for that long
	done := make(chan struct{})
	var ticking sync.WaitGroup
	ticking.Go(func() {
		for last, ticks := time.Now(), time.Tick(tick); ; {
			select {
			case <-done:
				return
			case <-ticks:
			}
			now := time.Now()
			if gap := now.Sub(last); gap < suspension {
				passed(gap)
			}
			last = now
		}
	})
	defer ticking.Wait()
	defer close(done)
	work()
}
