package cause

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"bobcat/internal/course/casefile"
	"bobcat/internal/course/judge"
	"bobcat/internal/course/model"
	"bobcat/internal/course/reduce"
	"bobcat/internal/course/result"
)

// A Probe runs one more program on the implementation. It is an error if it cannot, as when time is up.
type Probe func(casefile.Case) (result.Result, error)

const (
	maxProbedSize   = 1 << 10
	maxTellingSize  = 200 // in a longer program, too much else is left
	shrinkingProbes = 8   // for one guess
	controlProbes   = 3
	hangPrice       = 50 // in probes
)

// probesFor keeps the testing of guesses to a small part of a run.
func probesFor(cases int) int { return min(3*cases, 30+cases/5) }

// A guess says that some programs fail because of something that they have.
type guess struct {
	has     func(casefile.Case) bool
	same    func(*trial) bool // whether a failure is the one in question
	certain bool              // whether every program that has it must fail
}

// A finding is how the test of a guess went.
type finding struct {
	tested, holds bool
	with          casefile.Case // the small program that failed
}

// run returns nil if there are no more probes.
func (in *inquiry) run(c casefile.Case) *trial {
	key := [2]string{string(c.Source), string(c.Input)}
	if known := in.probed[key]; known != nil || in.probesLeft <= 0 {
		return known
	}
	r, err := in.probe(c)
	if in.probesLeft--; err != nil {
		in.probesLeft = 0
		return nil
	}
	if r.Verdict.Kind == judge.Timeout {
		in.probesLeft -= hangPrice
	}
	t := &trial{Result: r}
	in.probed[key], t.complaint = t, in.usual.complaintOf(t)
	if t.Verdict.Failed() {
		t.Verdict = in.conventions.rejudge(t, in.config)
	}
	return t
}

// goesWrong holds for a program that prints nothing too, where a compiler reports an error and carries on.
func (t *trial) goesWrong() bool { return t.Verdict.Failed() || t.complaint.located && endsWell(t) }

func failsToCompile(t *trial) bool {
	return !t.Verdict.Seen.Ran && t.Verdict.Kind != judge.NoExecutable
}

// test runs the implementation on t's program cut down to little but what is blamed, which must fail in the same way.
// It then runs the nearest programs without that, which must not.
func (in *inquiry) test(t *trial, g guess) (f finding) {
	if in.probe == nil || in.probesLeft <= controlProbes || t.size() > maxProbedSize || !t.correct.Finished() || t.Verdict.Kind == judge.Timeout {
		return f
	}
	ends := func(c casefile.Case) bool { return model.Run(c, slowdown*t.correct.Steps+spareSteps).Finished() }
	cutDown := func(c casefile.Case, keeps reduce.Test) casefile.Case {
		return reduce.Screened(context.Background(), c, ends, keeps)
	}
	failsAlike := func(probed *trial) bool { return probed != nil && probed.goesWrong() && g.same(probed) }
	f.with = cutDown(t.Case, g.has)
	if alone := in.run(f.with); !failsAlike(alone) {
		if alone == nil || g.certain && !alone.goesWrong() {
			return finding{tested: alone != nil}
		}
		// Too little is left to show the bug, or another bug is in the way. So let the implementation guide the cuts.
		left := shrinkingProbes
		f.with = cutDown(t.Case, func(c casefile.Case) bool {
			if left == 0 || !g.has(c) {
				return false
			}
			left--
			return failsAlike(in.run(c))
		})
	}
	if len(f.with.Source) > maxTellingSize {
		return f
	}
	var lacking []casefile.Case // one edit from f.with
	cutDown(f.with, func(c casefile.Case) bool {
		if !g.has(c) {
			lacking = append(lacking, c)
		}
		return false
	})
	slices.SortStableFunc(lacking, func(a, b casefile.Case) int { return len(b.Source) - len(a.Source) })
	for _, c := range lacking[:min(len(lacking), controlProbes)] {
		switch control := in.run(c); {
		case failsAlike(control):
			return finding{tested: true}
		case control != nil && (!control.goesWrong() || failsToCompile(t) && !failsToCompile(control)):
			f.tested, f.holds = true, true
		}
	}
	return f
}

// String quotes the program that failed, if it is short and needs no input.
func (f finding) String() string {
	with := strings.Join(strings.Fields(string(f.with.Source)), " ")
	if !f.holds || len(f.with.Input) > 0 || strings.ContainsFunc(string(f.with.Source), isUnquotable) {
		return ""
	}
	return fmt.Sprintf("It fails in the same way on `%s`, but not on the nearest programs that lack this.", with)
}

func isUnquotable(r rune) bool { return r == '`' || r != '\n' && (r < ' ' || r > '~') }
