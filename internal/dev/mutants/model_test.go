package mutants

import (
	"slices"

	"bobcat/internal/course/casefile"
	"bobcat/syntax"
)

const (
	bobcat = syntax.Bobcat
	kitty  = syntax.Kitty
	hobbes = syntax.Hobbes
	walter = syntax.Walter
	tiger  = syntax.Tiger
)

// The languages that share rules, and so mistakes.
var (
	cats   = []syntax.Language{bobcat, kitty}
	family = []syntax.Language{bobcat, kitty, hobbes, tiger}
	all    = syntax.Languages()
)

// A stage is the part of an implementation in which a mistake is made.
type stage string

const (
	scanning   stage = "scanning"
	parsing    stage = "parsing"
	checking   stage = "checking"
	evaluation stage = "evaluation"
	library    stage = "library"
	backEnd    stage = "back end"
)

var stages = []stage{scanning, parsing, checking, evaluation, library, backEnd}

type mistake struct {
	index     int // in mistakes
	stage     stage
	what      string
	languages []syntax.Language
}

var mistakes []*mistake

// mistake declares one that implementations of these languages can make.
func (s stage) mistake(what string, languages ...syntax.Language) *mistake {
	m := &mistake{len(mistakes), s, what, languages}
	mistakes = append(mistakes, m)
	return m
}

// A run is the model at work on one case.
type run struct {
	language syntax.Language
	mistake  *mistake // nil for the correct model
	chances  []bool   // by index, the mistakes that it has had the chance to make
	accepted bool     // by the checker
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

// runModel takes c's program as an interpreter would.
func runModel(c casefile.Case, m *mistake, maxSteps int) (r *run) {
	r = &run{language: c.Language, mistake: m, chances: make([]bool, len(mistakes)), maxSteps: maxSteps}
	defer func() {
		switch end := recover().(type) {
		case nil:
		case ending:
			r.status = int(end)
		default:
			panic(end) // a fault in the model must not count as a catch
		}
	}()
	file := r.parse(r.scan(c.Source))
	r.check(file)
	r.accepted = true
	r.evaluate(file, string(c.Input))
	return r
}

// makes reports whether this run makes the mistake m.
func (r *run) makes(m *mistake) bool {
	r.chances[m.index] = true
	return r.mistake == m
}

func (r *run) in(languages ...syntax.Language) bool { return slices.Contains(languages, r.language) }

// require rejects the program unless ok, or the check is forgotten.
func (r *run) require(ok bool, forgotten *mistake) { rejectIf(!ok && !r.makes(forgotten)) }

// refuse rejects a valid program, if it has what the mistake leaves out.
func (r *run) refuse(has bool, m *mistake) { rejectIf(has && r.makes(m)) }

// guard is a run-time error unless ok, or the check is forgotten. It returns ok.
func (r *run) guard(ok bool, forgotten *mistake) bool {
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
