package judge

import "bobcat/internal/course/casefile"

// Rules judge a run that has already been seen, or is only supposed. They start no command.
type Rules struct{ foreign foreign }

// NewRules returns the rules by which the implementation that config describes is judged.
func NewRules(config Config) (Rules, error) {
	comparison, err := newComparison(config)
	return Rules{foreign{Config: config, comparison: comparison}}, err
}

// JudgeRun judges a run of c's program that ended by itself, without a crash.
func (r Rules) JudgeRun(c casefile.Case, seen Observation) Verdict {
	if r.foreign.Interpreter != "" {
		return r.foreign.compareInterpretation(c, seen)
	}
	return r.foreign.comparison.judge(c.Want, seen)
}
