// Package model is a plain implementation of the five languages, such as a student would write, that can
// make any of several hundred mistakes.
//
// It borrows Bobcat's tree types, library signatures and decoding of files, and nothing else. Each file lists
// the mistakes that its part can make, and asks run.makes at the very place where each would be made.
//
// To add a mistake, declare it, add its branch, and run "make mutants". If it survives, add a case.
package model

import (
	"bytes"
	"fmt"
	"slices"

	"bobcat/internal/course/casefile"
	"bobcat/syntax"
)

// Go cannot recover from a full stack, and some of the model's work grows with the square of the text.
const (
	maxSource = 64 << 10
	maxDepth  = 20_000 // of expressions under evaluation
)

// An Outcome is what the model did with a program.
type Outcome struct {
	Output   []byte
	Status   int   // 1 for a rejection, 70 for a run-time error, and below 0 if it did not finish
	Accepted bool  // by the checker
	Reached  Part  // Scanning, Parsing, Checking or Evaluation
	Steps    int   // that it took
	Fault    error // a Go panic in the model, which mistakes that meet can cause

	chances []bool // by index, the mistakes that it had the chance to make
}

// Finished reports whether the model came to an end within its steps, its other limits, and without a fault.
func (o *Outcome) Finished() bool { return o.Status >= 0 }

// Consulted reports whether the run had the chance to make m. If not, it would have gone the same way with m.
func (o *Outcome) Consulted(m *Mistake) bool { return o.chances[m.index] }

// Passes judges as "bobcat test --interpreter" does by default, which is the most lenient way:
// any status but 0 will do for a rejection or a run-time error.
func (o *Outcome) Passes(want casefile.Expectation) bool {
	if !bytes.Equal(o.Output, want.Output) {
		return false
	}
	if want.Ending == casefile.Exits {
		return o.Status == want.Status
	}
	return o.Status > 0
}

// A run is the model at work on one case.
type run struct {
	language syntax.Language
	made     []bool // by index, the mistakes that it makes
	chances  []bool
	reached  Part
	stop     syntax.Pos // the last place that the scanner or the parser looked at
	tracer
	steps    int
	maxSteps int
	output   []byte
	status   int
}

// An ending is the status with which the model stops early, by a panic.
type ending int

const (
	rejected ending = 1
	failed   ending = casefile.ErrorStatus
	timedOut ending = -1
)

// Run takes c's Source and Input as an interpreter of c.Language would that makes these mistakes. It stops after
// maxSteps, each of which takes some tens of nanoseconds. It is safe on any text, and from several goroutines.
func Run(c casefile.Case, maxSteps int, made ...*Mistake) *Outcome {
	r := newRun(c.Language, maxSteps)
	for _, m := range made {
		r.made[m.index] = true
	}
	return r.interpret(c)
}

// Stop returns the place in the decoded text at which the correct model rejects c, if it does so in Scanning or Parsing.
func Stop(c casefile.Case) (syntax.Pos, Part) {
	r := newRun(c.Language, len(c.Source))
	if o := r.interpret(c); !o.Finished() || o.Accepted || o.Reached == Checking {
		return 0, ""
	}
	return r.stop, r.reached
}

func newRun(language syntax.Language, maxSteps int) *run {
	return &run{language: language, made: make([]bool, len(mistakes)), chances: make([]bool, len(mistakes)), reached: Scanning, maxSteps: maxSteps}
}

func (r *run) interpret(c casefile.Case) (o *Outcome) {
	defer func() {
		o = &Outcome{Output: r.output, Status: r.status, Accepted: r.reached == Evaluation, Reached: r.reached, Steps: r.steps, chances: r.chances}
		switch end := recover().(type) {
		case nil:
		case ending:
			o.Status = int(end)
		default:
			o.Status, o.Fault = int(timedOut), fmt.Errorf("the model failed: %v", end)
		}
	}()
	if len(c.Source) > maxSource {
		panic(timedOut)
	}
	tokens := r.scan(c.Source)
	r.noteTokens(tokens)
	r.reached = Parsing
	file := r.parse(tokens)
	r.reached = Checking
	r.check(file)
	r.reached = Evaluation
	r.evaluate(file, string(c.Input))
	return nil
}

// makes reports whether this run makes the mistake m.
func (r *run) makes(m *Mistake) bool {
	r.chances[m.index] = true
	return r.made[m.index]
}

func (r *run) in(languages ...syntax.Language) bool { return slices.Contains(languages, r.language) }

// require rejects the program unless ok, or the check is forgotten.
func (r *run) require(ok bool, forgotten *Mistake) { rejectIf(!ok && !r.makes(forgotten)) }

// refuse rejects a valid program, if it has what the mistake leaves out.
func (r *run) refuse(has bool, m *Mistake) { rejectIf(has && r.makes(m)) }

// guard is a run-time error unless ok, or the check is forgotten. It returns ok.
func (r *run) guard(ok bool, forgotten *Mistake) bool {
	failIf(!ok && !r.makes(forgotten))
	return ok
}

// spend stands in for a time limit, so that a verdict does not depend on the machine.
func (r *run) spend(steps int) {
	if r.steps += steps; r.steps > r.maxSteps {
		panic(timedOut)
	}
}

func rejectIf(invalid bool) {
	if invalid {
		panic(rejected)
	}
}

func failIf(wrong bool) {
	if wrong {
		panic(failed)
	}
}

// A scope is a list of names with their meanings, innermost first.
type scope[T any] struct {
	name    string
	meaning T
	outer   *scope[T]
}

func (s *scope[T]) with(name string, meaning T) *scope[T] { return &scope[T]{name, meaning, s} }

func (s *scope[T]) find(name string) *T {
	for ; s != nil; s = s.outer {
		if s.name == name {
			return &s.meaning
		}
	}
	return nil
}

// leading returns the declarations of kind D with which decls starts.
func leading[D syntax.Decl](decls []syntax.Decl) (group []D) {
	for _, d := range decls {
		member, ok := d.(D)
		if !ok {
			break
		}
		group = append(group, member)
	}
	return group
}
