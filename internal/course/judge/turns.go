package judge

import (
	"context"
	"errors"
	"math"
	"slices"
	"sync"

	"golang.org/x/sync/semaphore"

	"bobcat/internal/sys/confine"
)

// turns keeps cases from disturbing one another through the files that their commands share.
//
// All cases run in one folder, since a build may have written that folder's path into what it made. They run side by
// side for as long as the folder does not change. Once one writes there, as a compiler with a fixed out.s does, those
// that ran beside it are judged again, and cases take turns until several in a row have left the folder alone.
// A submission's copy is also restored after each. The user's own folder is only ever read.
//
// Commands may share a file that is out of sight too, such as /tmp/out.s. So the first failures are also judged again
// alone. If one then passes, all cases take turns from there on.
type turns struct {
	jail  *confine.Jail
	trees []*tree
	floor *semaphore.Weighted // a case holds one place, or all of them if it runs alone

	mutex            sync.Mutex
	running, started int
	alone            int // how many more cases must run alone
	confirmed        int // how many failures have stood when judged again
}

const (
	allPlaces       = math.MaxInt32
	quietCases      = 8
	doubtedFailures = 3
	forEver         = math.MaxInt32
)

func newTurns(jail *confine.Jail, trees ...*tree) *turns {
	return &turns{jail: jail, trees: trees, floor: semaphore.NewWeighted(allPlaces)}
}

// take returns the verdict that judge gives when no other case disturbs it. It may call judge twice.
func (t *turns) take(ctx context.Context, judge func() (Verdict, error)) (Verdict, error) {
	first, stands, err := t.sideBySide(ctx, judge)
	if stands || err != nil {
		return first, err
	}
	if err := t.floor.Acquire(ctx, allPlaces); err != nil {
		return Verdict{}, err
	}
	defer t.floor.Release(allPlaces)
	if _, err := t.settle(); err != nil {
		return Verdict{}, err
	}
	verdict, err := judge()
	wrote, settleErr := t.settle()

	t.mutex.Lock()
	defer t.mutex.Unlock()
	if t.alone = max(t.alone-1, 0); wrote {
		t.alone = max(t.alone, quietCases)
	}
	if first.Failed() && verdict.Failed() {
		t.confirmed++
	} else if first.Failed() {
		t.alone = forEver
	}
	return verdict, errors.Join(err, settleErr)
}

// sideBySide judges a case beside any others, unless cases are taking turns. If the verdict does not stand,
// it is returned only if it is a failure that no change to the folder explains.
func (t *turns) sideBySide(ctx context.Context, judge func() (Verdict, error)) (verdict Verdict, stands bool, err error) {
	if err := t.floor.Acquire(ctx, 1); err != nil {
		return pass, false, err
	}
	defer t.floor.Release(1)
	t.mutex.Lock()
	if t.alone > 0 {
		t.mutex.Unlock()
		return pass, false, nil
	}
	t.running, t.started = t.running+1, t.started+1
	hadCompany, number := t.running > 1, t.started
	t.mutex.Unlock()

	verdict, err = judge()
	changed := slices.ContainsFunc(t.trees, (*tree).hasChanged)

	t.mutex.Lock()
	defer t.mutex.Unlock()
	t.running, hadCompany = t.running-1, hadCompany || t.started != number
	if changed {
		t.alone = max(t.alone, quietCases)
	}
	switch {
	case !hadCompany:
		return verdict, true, err
	case changed:
		return pass, false, err
	}
	doubted := verdict.Failed() && verdict.Kind != Timeout && (t.confirmed < doubtedFailures || t.alone > quietCases)
	return verdict, !doubted, err
}

func (t *turns) settle() (changed bool, err error) {
	for _, tree := range t.trees {
		treeChanged, treeErr := tree.settle(t.jail)
		changed, err = changed || treeChanged, errors.Join(err, treeErr)
	}
	return changed, err
}
