package main

import (
	"fmt"

	"bobcat/conformance"
)

// choose returns all the cases that load finds, and those of them that the flags choose.
// Only --shard and --last-failed may leave none: that is no mistake of the user's.
func (t *testCommand) choose(load loader) (all, chosen []conformance.Case, err error) {
	if all, chosen, err = t.selectCases(t.app, load); err != nil {
		return nil, nil, err
	}
	matches := len(chosen)
	if chosen = (conformance.Filter{Shard: t.shard.index, Shards: t.shard.count}).Choose(chosen); len(chosen) == 0 {
		t.app.say(fmt.Sprintf("shard %v is empty: there are more shards than the %d chosen", &t.shard, matches))
	} else if t.lastFailed {
		chosen, err = t.lastFailures(chosen)
	}
	return all, chosen, err
}
