package cause

import (
	"bytes"
	"slices"

	"bobcat/internal/course/casefile"
	"bobcat/internal/course/judge"
	"bobcat/internal/course/model"
)

// The model's limits. A unit of work is about one of its steps: a fifth of a microsecond.
const (
	maxSteps  = 40_000
	maxSource = 8 << 10
	// A faulty model has hung once it takes this many times the correct one's steps, and then some.
	slowdown, spareSteps = 4, 4_000

	workPerPhase = 2_500_000
)

// A predictor runs the model in the student's place, and judges it as the student was judged.
type predictor struct {
	config judge.Config
	rules  judge.Rules
	work   int // that is left
}

func newPredictor(config judge.Config) *predictor {
	return &predictor{config: config, rules: rulesOf(config), work: workPerPhase}
}

func rulesOf(config judge.Config) judge.Rules {
	rules, _ := judge.NewRules(config) // it has judged the results, and the patterns that conventions add are quoted
	return rules
}

func runCorrectModel(trials []*trial, config judge.Config) {
	p := newPredictor(config)
	for _, t := range trials {
		if !p.tired() && len(t.Case.Source) <= maxSource && t.Demand.Ending != casefile.Either {
			t.correct = p.run(t)
			t.modelled = p.passes(t, t.correct)
		}
	}
}

func (p *predictor) tired() bool { return p.work <= 0 }

func (p *predictor) run(t *trial, made ...*model.Mistake) *model.Outcome {
	steps := maxSteps
	if t.modelled {
		steps = slowdown*t.correct.Steps + spareSteps
	}
	o := model.Run(t.Case, steps, made...)
	p.work -= min(o.Steps, steps) + 2*len(t.Case.Source) + len(t.Case.Input)/4 + 50
	return o
}

func (p *predictor) rejects(o *model.Outcome) bool {
	return o.Finished() && o.Reached.Within(p.config.Stage)
}

func (p *predictor) passes(t *trial, o *model.Outcome) bool {
	switch {
	case p.config.Stage != "":
		return p.rejects(o) != t.Valid()
	case !o.Finished():
		return false
	case p.config.Interpreter == "" && (!o.Accepted || !t.Valid()):
		return o.Accepted == t.Valid()
	}
	seen := judge.Observation{Ran: true, Exited: true, Stdout: o.Output, Status: o.Status}
	switch {
	case !o.Accepted && len(p.config.RejectStatus) > 0:
		seen.Status, seen.Stderr = p.config.RejectStatus[0], []byte("rejected")
	case o.Status == casefile.ErrorStatus && len(p.config.ErrorStatus) > 0:
		seen.Status = p.config.ErrorStatus[0]
	}
	return !p.rules.JudgeRun(t.Case, seen).Failed()
}

// A likeness says how near the model comes to a failure.
type likeness int

const (
	modelPasses likeness = iota
	failsOtherwise
	failsAlike // it accepts the same invalid program, and then does something else
	failsTheSame
)

// explains reports whether the model comes near enough to account for the failure.
func (l likeness) explains() bool { return l == failsAlike || l == failsTheSame }

func (p *predictor) likeness(t *trial, o *model.Outcome) likeness {
	verdict := t.verdict()
	switch {
	case p.passes(t, o):
		return modelPasses
	case p.doesTheSame(t, o):
		return failsTheSame
	case verdict.Kind == judge.AcceptedInvalid || verdict.Kind == judge.NoExecutable && !t.Valid():
		return failsAlike
	default:
		return failsOtherwise
	}
}

func (p *predictor) doesTheSame(t *trial, o *model.Outcome) bool {
	verdict := t.verdict()
	seen := verdict.Seen
	switch {
	case verdict.Kind == judge.Timeout || verdict.Kind == judge.OutputLimit:
		return !o.Finished() && o.Fault == nil
	case verdict.Kind == judge.NoExecutable: // the model has no assembler, so it rejects what one would
		return p.rejects(o)
	case !isAnswer(verdict.Kind):
		return false
	case !seen.Ran || p.config.Stage != "":
		return p.rejects(o) == (seen.Status != 0 || verdict.Kind == judge.RejectedValid)
	case !o.Finished() || !o.Accepted && p.config.Interpreter == "":
		return false
	case len(seen.Stdout) > len(t.Case.Want.Output)+1000 && bytes.HasPrefix(o.Output, seen.Stdout):
		return true // a result keeps only the start of a flood
	}
	// The student must pass a case that asks for just what the model did.
	c := t.Case
	c.Want = casefile.Expectation{Output: o.Output, Status: o.Status}
	switch {
	case !o.Accepted:
		c.Want.Ending = casefile.Rejected
	case o.Status == casefile.ErrorStatus:
		c.Want.Ending = casefile.Fails
	}
	return !p.rules.JudgeRun(c, seen).Failed()
}

// isAnswer reports whether the implementation ended by itself, without a crash.
func isAnswer(kind judge.Kind) bool {
	return slices.Contains([]judge.Kind{judge.WrongOutput, judge.WrongStatus, judge.RejectedValid, judge.AcceptedInvalid, judge.MissedError}, kind)
}
