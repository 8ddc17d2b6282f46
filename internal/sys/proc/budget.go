package proc

import (
	"context"
	"errors"
	"runtime"
	"time"
)

// ErrOverBudget says that the work has used up its Budget.
var ErrOverBudget = errors.New("out of time")

// A Budget is the time that some work may take, in one step or in several, one after another.
//
// The work is charged what it would take with one processor to itself: its processor time, and the time for which all
// of it sleeps or is blocked. It is not charged for waiting for a processor or the disk, or while this process is
// suspended. So a busy machine or Ctrl-Z makes the work slower, but does not use up its budget.
type Budget struct {
	Limit, Spent time.Duration
}

// worstSlowdown ends work that waits for a processor or the disk for ever: it is charged at least 1/50 of its wait.
const worstSlowdown = 50

// usage is a sample of some work.
type usage struct {
	processor time.Duration // in all, so far
	active    bool          // whether a thread is running, or is waiting for a processor or the disk
}

// A meter charges one step of the work to a budget.
type meter struct {
	budget                   *Budget
	before                   time.Duration // what earlier steps spent
	processor, asleep, awake time.Duration
}

func (b *Budget) newMeter() *meter { return &meter{budget: b, before: b.Spent} }

// add takes in a sample that stands for the elapsed time, and reports whether the budget is used up.
func (m *meter) add(u usage, elapsed time.Duration) (over bool) {
	worked := max(u.processor-m.processor, 0)
	m.processor, m.awake = m.processor+worked, m.awake+elapsed
	if !u.active {
		m.asleep += max(elapsed-worked, 0)
	}
	m.budget.Spent = m.before + max(m.processor+m.asleep, m.awake/worstSlowdown)
	return m.budget.Spent > m.budget.Limit
}

// watch samples the work until done is closed, ctx is done or the budget is used up. Each sample stands for one period,
// however late it comes, which leaves out the time for which this process was suspended.
func (m *meter) watch(ctx context.Context, done <-chan struct{}, sample func() usage) error {
	period := min(max(m.budget.Limit/20, 10*time.Millisecond), 250*time.Millisecond)
	for ticks := time.Tick(period); ; {
		select {
		case <-done:
			return nil
		case <-ctx.Done():
			return context.Cause(ctx)
		case <-ticks:
			if m.add(sample(), period) {
				return ErrOverBudget
			}
		}
	}
}

// Do charges work that runs in this process. If the budget runs out, the cause of work's context is ErrOverBudget.
func (b *Budget) Do(ctx context.Context, work func(context.Context)) {
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	ctx, cancel := context.WithCancelCause(ctx)
	sample, stopped := threadSampler(), make(chan struct{})
	go func() {
		defer close(stopped)
		cancel(b.newMeter().watch(ctx, nil, sample))
	}()
	defer func() {
		cancel(nil)
		<-stopped
	}()
	work(ctx)
}
