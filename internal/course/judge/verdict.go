package judge

import "fmt"

// Kind says how a case went. Reports print these words, so they never change.
type Kind string

// The kinds that are no failure.
const (
	Passed     Kind = "passed"
	FairlyOpen Kind = "any-stage" // implementations may reject the program at different stages
	LeftOut    Kind = "left-out"  // by SkipRuntimeErrors, or by a script's skip
)

// The implementation gave a wrong answer.
const (
	WrongOutput      Kind = "wrong-output"
	WrongStatus      Kind = "wrong-status"
	RejectedValid    Kind = "rejected-valid"
	AcceptedInvalid  Kind = "accepted-invalid"
	MissedError      Kind = "missed-error"      // status 0 where a run-time error was due
	WrongDiagnostic  Kind = "wrong-diagnostic"  // an error has the wrong line, or our own the wrong code
	ScriptFailed     Kind = "script-failed"     // something was not as a script says
	BackendsDisagree Kind = "backends-disagree" // our C and our interpreter differ on standard error
)

// The implementation gave no answer.
const (
	Signal         Kind = "signal"
	Exception      Kind = "exception" // uncaught, in Java, Python or the like
	Panic          Kind = "panic"     // in Go or Rust
	Timeout        Kind = "timeout"
	OutputLimit    Kind = "output-limit"
	ResourceLimit  Kind = "resource-limit" // of memory or processes, under confinement
	MissingCommand Kind = "missing-command"
	NoExecutable   Kind = "no-executable" // the compiler made nothing that runs
)

// Verdict is the judgement of one case.
type Verdict struct {
	Kind    Kind
	Message string      // what went wrong, in one line; empty if Passed
	Seen    Observation // of the step that failed

	// Crash is the line in which a run-time system or a simulator said what went wrong, such as "KeyError: 1".
	// Message quotes it. The case's folder and any address are taken out, so that like crashes have the same line.
	Crash string
	// Denial is the line in which a confined command complained of being refused something. Message then ends with it.
	Denial string

	// Said holds the messages of each step of another implementation, in order, whether or not the case passed.
	Said []Remark

	Step *ScriptStep // of a script that failed
}

// A Remark is all that one step printed, apart from the program's output and the compiler's code.
type Remark struct {
	Who  string // as in an Observation
	Text []byte
}

// Failed reports whether the implementation is at fault.
func (v Verdict) Failed() bool { return v.Kind != Passed && v.Kind != FairlyOpen && v.Kind != LeftOut }

// Observation is what one step, such as compiling or running, was seen to do.
type Observation struct {
	Who     string   // "the compiler", "the program", "the interpreter" and so on
	Command []string // as it was started; none for a step inside this process

	Exited bool // whether it ended by itself, with Status
	Status int

	// Ran is whether the step ran the program. If not, it has no Stdout, and Stderr holds both streams.
	// Stdout lacks the lines that do not count: a simulator's banner, and those that IgnoreLines match.
	Ran            bool
	Stdout, Stderr []byte

	errorStream []byte   // standard error alone, whether or not the step ran the program
	whole       *streams // nil unless the step was asked to keep them, and in a finished Verdict
}

var pass = Verdict{Kind: Passed}

// fail returns a failure whose message is o.Who and then the predicate, as in "the compiler crashed".
func (o Observation) fail(kind Kind, predicate string, args ...any) Verdict {
	return Verdict{Kind: kind, Message: o.Who + " " + fmt.Sprintf(predicate, args...), Seen: o}
}

func (o Observation) acceptedInvalid() Verdict {
	return o.fail(AcceptedInvalid, "accepted an invalid program")
}

func (o Observation) rejectedValid() Verdict {
	return o.fail(RejectedValid, "rejected a valid program")
}
