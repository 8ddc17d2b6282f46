// Package cause groups a run's failures by what seems to lie behind them.
//
// It tries, in turn: a convention that is no bug, a mistake that the model knows, and what the programs that fail
// alike have in common. It starts no command, and its work is bounded by counting, so the same results
// always have the same causes.
package cause

import (
	"cmp"
	"slices"

	"bobcat/internal/course/judge"
	"bobcat/internal/course/result"
)

// Find returns the causes of the failed results, largest first. Each of those is in exactly one.
// The passed results are evidence too: the more there are, the sharper the causes. config is the one that judged them.
func Find(results []result.Result, config judge.Config) []result.Cause {
	var causes []result.Cause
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
	for _, group := range groupBy(unjudged, symptomOf) {
		causes = append(causes, newCause(symptomOf(group[0]).key(), sentence(group[0].Verdict.Message), "", group))
	}
	if len(failed) > 0 {
		causes = append(causes, diagnose(bySize(passed), bySize(failed), config)...)
	}
	slices.SortStableFunc(causes, func(a, b result.Cause) int { return cmp.Compare(len(b.Results), len(a.Results)) })
	return causes
}

func diagnose(passed, failed []*trial, config judge.Config) (causes []result.Cause) {
	passed = inLanguagesOf(failed, passed)
	runCorrectModel(slices.Concat(failed, passed), config)
	suspects := searchMistakes(passed, failed, config)

	// A convention can hide real bugs, so the other failures are judged again as if its flag had been given.
	if conventions := findConventions(passed, failed, config, suspects); len(conventions) > 0 {
		var cured []*trial
		causes, cured, failed = conventions.cure(passed, failed, config)
		config, passed = conventions.amend(config), bySize(slices.Concat(passed, cured))
		suspects = searchMistakes(passed, failed, config)
	}
	for _, s := range suspects {
		failed = without(failed, s.cases())
	}
	clusters, suspects := clusterFailures(passed, failed, suspects, config)
	for _, s := range suspects {
		causes = append(causes, withFlag(s.cause(), s.cases(), passed, config))
	}
	for _, c := range clusters {
		causes = append(causes, withFlag(c.cause(), c.trials, passed, config))
	}
	return causes
}

func newCause(key, summary, evidence string, trials []*trial) result.Cause {
	c := result.Cause{Key: key, Summary: summary, Evidence: evidence}
	for _, t := range trials {
		c.Results = append(c.Results, t.Result)
	}
	return c
}
