// Package cause groups a run's failures by what seems to lie behind them.
//
// It tries, in turn: a convention that is no bug, a mistake that the model knows, what the implementation itself says,
// and a trait of the programs. A mistake or a trait is a guess, so it is tried on the implementation before it is shown.
// The work is bounded by counting, so the same results from the same implementation have the same causes.
package cause

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"bobcat/internal/course/judge"
	"bobcat/internal/course/result"
	"bobcat/internal/lang/plural"
)

// Find returns the causes of the failed results, largest first. Each of those is in exactly one.
// The passed results are evidence too: the more there are, the sharper the causes. config is the one that judged them.
// If probe is nil, guesses are taken on trust.
func Find(results []result.Result, config judge.Config, probe Probe) []result.Cause {
	var passed, failed, unjudged []*trial
	for _, r := range results {
		switch t := (&trial{Result: r}); {
		case r.Case.Script != nil && r.Status() == result.Passed: // what it shows of its program is not known
		case r.Status() == result.Passed:
			passed = append(passed, t)
		case r.Status() == result.Skipped:
		case r.Case.Script != nil || r.Verdict.Seen.Who == "" || r.Verdict.Kind == judge.MissingCommand:
			unjudged = append(unjudged, t)
		default:
			failed = append(failed, t)
		}
	}
	var causes []result.Cause
	if len(failed) > 0 {
		in := &inquiry{config: config, passed: bySize(inLanguagesOf(failed, passed))}
		in.probe, in.probesLeft, in.probed = probe, probesFor(len(results)), map[[2]string]*trial{}
		causes = in.diagnose(bySize(failed))
	}
	keyOf := func(t *trial) string { return string(t.Verdict.Kind) + ": " + Gist(t.Verdict.Message) }
	for _, group := range groupBy(unjudged, keyOf) {
		if group[0].Verdict.Kind != result.NotRun || !blameTimeouts(causes, group, results) {
			causes = append(causes, newCause(keyOf(group[0]), sentence(group[0].Verdict.Message), "", group))
		}
	}
	slices.SortStableFunc(causes, func(a, b result.Cause) int { return cmp.Compare(len(b.Results), len(a.Results)) })
	suggestManualOnly(causes, failed)
	return causes
}

// An inquiry is what is known of one run.
type inquiry struct {
	config judge.Config
	passed []*trial
	usual  chatter

	conventions conventions // that config allows for

	probe      Probe
	probesLeft int
	probed     map[[2]string]*trial // by source and input
	traitWork  int                  // that has been spent
}

func (in *inquiry) diagnose(failed []*trial) (causes []result.Cause) {
	in.usual = chatterOf(in.passed)
	for _, t := range failed {
		t.complaint = in.usual.complaintOf(t)
	}
	if c, cured := in.rejectionsByMessage(failed); len(cured) > 0 {
		causes, failed, in.passed = append(causes, c), without(failed, cured), bySize(slices.Concat(in.passed, cured))
	}
	runCorrectModel(slices.Concat(failed, in.passed), in.config)
	suspects := searchMistakes(in.passed, failed, in.config)

	// A convention can hide real bugs, so the other failures are judged again as if its flag had been given.
	if conventions := findConventions(in.passed, failed, in.config, suspects); len(conventions) > 0 {
		excused, cured, rest := conventions.cure(failed, in.config)
		causes, failed = append(causes, excused...), rest
		in.config, in.conventions, in.passed = conventions.amend(in.config), conventions, bySize(slices.Concat(in.passed, cured))
		suspects = searchMistakes(in.passed, failed, in.config)
	}
	reserved := in.probesLeft / 3 // for the traits
	in.probesLeft -= reserved
	suspects = in.vet(suspects, failed)
	in.probesLeft += reserved
	for _, s := range suspects {
		failed = without(failed, s.cases())
	}
	checks, suspects, failed := in.forgottenChecks(suspects, failed)
	for _, s := range suspects {
		causes = append(causes, withFlag(s.cause(), s.cases(), in.passed, in.config))
	}
	return slices.Concat(causes, checks, in.bySymptom(failed))
}

// blameTimeouts adds the cases that were not run to the cause with the most time-outs, if those took half of the time.
func blameTimeouts(causes []result.Cause, notRun []*trial, results []result.Result) bool {
	lost := func(results []result.Result) (timeouts, rest time.Duration) {
		for _, r := range results {
			if r.Verdict.Kind == judge.Timeout {
				timeouts += r.Duration
			} else if r.Verdict.Kind != result.NotRun {
				rest += r.Duration
			}
		}
		return timeouts, rest
	}
	var worst *result.Cause
	var most time.Duration
	for i, c := range causes {
		if timeouts, _ := lost(c.Results); timeouts > most {
			worst, most = &causes[i], timeouts
		}
	}
	if timeouts, rest := lost(results); worst == nil || timeouts < rest {
		return false
	}
	worst.Summary += fmt.Sprintf(". Time-outs used up the run's time, which left %s not run", plural.Of(len(notRun), "case"))
	for _, t := range notRun {
		worst.Results = append(worst.Results, t.Result)
	}
	return true
}

// suggestManualOnly speaks once, in the first cause that the flag would mostly take away.
func suggestManualOnly(causes []result.Cause, failed []*trial) {
	onRulings := len(those(failed, func(t *trial) bool { return len(t.Case.Rulings) > 0 }))
	if onRulings < 2 || 2*onRulings <= len(failed) {
		return
	}
	for i, c := range causes {
		if 2*len(slices.DeleteFunc(slices.Clone(c.Results), func(r result.Result) bool { return len(r.Case.Rulings) == 0 })) > len(c.Results) {
			causes[i].Summary += fmt.Sprintf(". Of the run's %d failures, %d rest on rulings that your course may not share: try `--manual-only`", len(failed), onRulings)
			return
		}
	}
}

func newCause(key, summary, evidence string, trials []*trial) result.Cause {
	c := result.Cause{Key: key, Summary: summary, Evidence: evidence}
	for _, t := range trials {
		c.Results = append(c.Results, t.Result)
	}
	return c
}
