package model_test

import (
	"fmt"
	"slices"
	"testing"

	"bobcat/internal/course/model"
	"bobcat/internal/lang/diag"
)

// unmendable are the cases that no program could improve on, with the reason.
var unmendable = map[string]string{
	"bobcat/forms/main-is-a-variable":  "the model checks a call of main, whose result is the program's value",
	"bobcat/forms/missing-main":        "the same",
	"tiger/arrays/creation-without-of": "its rule is the grammar's, and the other reading is both undeclared and indexed",
	"walter/logic/not-before-ordering": "its rule is the grammar's, and the other reading also orders a Bool",
}

// A case that has a second fault is rejected by a checker that lacks its rule, and so cannot show that lack.
func TestInvalidCasesHaveOneFault(t *testing.T) {
	for _, trials := range loadTrials(t) {
		for _, trial := range trials {
			if trial.Valid() {
				continue
			}
			switch doubts, excused := trial.secondReasons(), unmendable[trial.Name] != ""; {
			case len(doubts) > 0 && !excused:
				t.Errorf("%s is rejected for a second reason: %q", trial.Name, doubts)
			case len(doubts) == 0 && excused:
				t.Errorf("%s needs no excuse", trial.Name)
			}
		}
	}
}

// secondReasons tries the mistake of forgetting the check that the case fails, and any other that lets it through
// in some variant. Every variant must accept it, and its run must not then be taken for a rejection.
func (t trial) secondReasons() (doubts []string) {
	check := model.FailedCheck(t.Case)
	if check == nil && diag.PhaseOf(t.Want.Code) == diag.Check || check != nil && !check.In(t.Language) {
		return []string{"no mistake of its language forgets its check"}
	}
	for _, m := range model.Mistakes(t.Language) {
		if !t.correct.Consulted(m) {
			continue
		}
		switch accepted := model.AcceptedBy(t.Case, m); {
		case m != check && !slices.Contains(accepted, true):
		case slices.Contains(accepted, false):
			doubts = append(doubts, fmt.Sprintf("where %s, the variants that accept it are %v", m.What, accepted))
		case t.passedWith(m):
			doubts = append(doubts, fmt.Sprintf("where %s, it fails as it runs", m.What))
		}
	}
	return doubts
}
