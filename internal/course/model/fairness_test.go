package model_test

import (
	"slices"
	"testing"

	"bobcat/internal/course/model"
	"bobcat/syntax"
)

// TestManualTigerCasesFollowTheBook keeps --manual-only fair.
func TestManualTigerCasesFollowTheBook(t *testing.T) {
	for _, trial := range loadTrials(t)[syntax.Tiger] {
		for _, m := range model.All() {
			if m.FollowsTheBook() && len(trial.Rulings) == 0 && !trial.passedWith(m) {
				t.Errorf("%s names no ruling, but fails where %s", trial.Name, m.What)
			}
		}
	}
}

// A course that follows the book loses nothing about its back ends to --manual-only.
func TestManualTigerCasesCatchBackEnds(t *testing.T) {
	manual := slices.DeleteFunc(loadTrials(t)[syntax.Tiger], func(c trial) bool { return len(c.Rulings) > 0 })
	for _, m := range model.All() {
		if m.Stage == model.BackEnd && try(m, syntax.Tiger, manual).caughtBy == "" {
			t.Errorf("no manual case catches this: %s", m.What)
		}
	}
}
