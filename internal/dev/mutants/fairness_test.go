package mutants

import (
	"slices"
	"testing"

	"bobcat/internal/course/model"
	"bobcat/internal/lang/diag"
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

// A case that has a second fault is rejected by a checker that lacks its rule, and so cannot show that lack.
func TestInvalidCasesHaveOneFault(t *testing.T) {
	trials := loadTrials(t)
	for _, trial := range slices.Concat(trials[syntax.Hobbes], trials[syntax.Tiger]) {
		accepts := func(m *model.Mistake) bool {
			return trial.correct.Consulted(m) && m.In(trial.Language) && model.Run(trial.Case, spareSteps, m).Accepted
		}
		if !trial.Valid() && diag.StageOf(trial.Want.Code) == diag.Check && !slices.ContainsFunc(model.All(), accepts) {
			t.Errorf("no single mistake lets %s through", trial.Name)
		}
	}
}
