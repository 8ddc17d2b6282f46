package judge

import (
	"errors"

	"bobcat/internal/course/casefile"
)

// Rules judge a run that has already been seen, or is only supposed. They start no command.
type Rules struct{ foreign foreign }

// NewRules returns the rules by which the implementation that config describes is judged.
func NewRules(config Config) (Rules, error) {
	comparison, err := newComparison(config)
	config.StageStatus, config.ErrorLine, config.RejectStatus = nil, "", config.anyRejectStatus() // a supposed run has no stage or line
	wording, wordingErr := newWording(config)
	return Rules{foreign{Config: config, comparison: comparison, wording: wording}}, errors.Join(err, wordingErr)
}

// anyRejectStatus returns a RejectStatus that covers every stage.
func (c Config) anyRejectStatus() []int {
	if len(c.RejectStatus) == 0 {
		return nil
	}
	return c.rejectStatuses()
}

// JudgeRun judges a run of c's program that ended by itself, without a crash.
func (r Rules) JudgeRun(c casefile.Case, seen Observation) Verdict {
	if r.foreign.Interpreter != "" {
		return r.foreign.compareInterpretation(c, seen)
	}
	return r.foreign.comparison.judge(c.Want, seen)
}
