package console

import (
	"fmt"

	"bobcat/internal/course/judge"
	"bobcat/internal/course/result"
)

// How many failures must be alike before a watch speaks. Time-outs take longer to come by.
const (
	crashesAlike  = 5
	timeoutsAlike = 3
)

// A watch sees a run's results in order, and notices early that nothing works. The zero watch is ready.
type watch struct {
	first   judge.Verdict
	alike   int
	settled bool           // whether it has spoken, or has seen that the results vary
	missing map[string]int // how often each message about a missing command has come
}

// see returns a notice for the user, or "". repeats is true if r lacks a command that an earlier result lacked too.
func (w *watch) see(r result.Result) (notice string, repeats bool) {
	if r.Verdict.Kind != judge.MissingCommand {
		return w.alarm(r), false
	}
	if w.missing == nil {
		w.missing = map[string]int{}
	}
	w.missing[r.Verdict.Message]++
	times := w.missing[r.Verdict.Message]
	if times == 2 {
		notice = "more cases fail for want of the same command; they count, but are not listed"
	}
	return notice, times > 1
}

func (w *watch) alarm(r result.Result) string {
	// A front end may rightly reject programs although nothing that it builds runs.
	if w.settled || r.Status() == result.Skipped || r.Status() == result.Passed && !r.Valid() {
		return ""
	}
	if w.alike++; w.alike == 1 {
		w.first = r.Verdict
	}
	needed := crashesAlike
	switch r.Verdict.Kind {
	case judge.Timeout:
		needed = timeoutsAlike
	case judge.Signal, judge.Exception, judge.Panic, judge.NoExecutable:
	default:
		w.settled = true
	}
	w.settled = w.settled || r.Verdict.Message != w.first.Message
	if w.settled || w.alike < needed {
		return ""
	}
	w.settled = true
	return fmt.Sprintf("no valid program has passed yet, and the first %d failures are all alike: %s\n"+
		"The run goes on; press Ctrl-C to stop it.", w.alike, w.first.Message)
}
