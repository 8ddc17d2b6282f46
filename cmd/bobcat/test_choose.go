package main

import (
	"errors"
	"fmt"
	"slices"

	"bobcat/conformance"
	"bobcat/internal/course/casefile"
)

// choose returns all the cases that load finds, and those of them that the flags choose.
// Only --shard and --last-failed may leave none: that is no mistake of the user's.
func (t *testCommand) choose(load func(...string) ([]conformance.Case, error)) (all, chosen []conformance.Case, err error) {
	if all, err = load(t.paths...); err != nil {
		return nil, nil, err
	}
	if len(all) == 0 {
		return nil, nil, errors.New("no case was found: a case is a .txtar file, or a program with a .out or .reject file")
	}
	if chosen = t.matching(all); len(chosen) == 0 {
		return nil, nil, fmt.Errorf("no case was selected, out of %d; --list with no filter shows their names", len(all))
	}
	if t.manualOnly && slices.ContainsFunc(chosen, casefile.IsPlain) {
		t.app.say("--manual-only leaves out no plain case, since plain files do not name their rulings; give it with --export instead")
	}
	matches := len(chosen)
	if chosen = (conformance.Filter{Shard: t.shard.index, Shards: t.shard.count}).Choose(chosen); len(chosen) == 0 {
		t.app.say(fmt.Sprintf("shard %v is empty: there are more shards than the %d chosen", &t.shard, matches))
	} else if t.lastFailed {
		chosen, err = t.lastFailures(chosen)
	}
	return all, chosen, err
}

func (t *testCommand) matching(all []conformance.Case) []conformance.Case {
	return slices.DeleteFunc(t.filter().Choose(all), func(c conformance.Case) bool {
		return t.implementation.config.SkipRuntimeErrors && c.Want.Ending == casefile.Fails
	})
}
