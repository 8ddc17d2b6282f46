// Package casefile reads and writes conformance cases, as testscript archives and as plain files.
package casefile

import (
	"bytes"
	"fmt"
	"strings"

	"bobcat/internal/lang/diag"
	"bobcat/syntax"
)

// ErrorStatus is the status with which Bobcat's own back ends report a run-time error.
const ErrorStatus = 70

// Case is a program, its input and what an implementation must do with them.
type Case struct {
	Name string // LANGUAGE/TOPIC/NAME
	Path string // the archive or program that it was read from; empty for a built-in case
	// Places holds the file's path from each folder that it was loaded by, such as "/secret/loops/sum.kit".
	Places []string

	Rule    string   // the rule under test, in a sentence or two
	Manual  []string // the sections of a manual that state the rule
	Rulings []string // the topics of the rulings that the case rests on

	Language syntax.Language
	Source   []byte
	Input    []byte
	Want     Expectation

	// Script is nil unless testscript runs the case. Source is then its first program, and Want is Scripted.
	Script *Script `json:",omitempty"`
}

// Expectation is what a correct implementation does with a program.
type Expectation struct {
	Ending Ending
	Output []byte    // exact; none if Rejected
	Status int       // 0 to 255 if Exits, and ErrorStatus if Fails
	Line   int       // of the run-time error or the first diagnostic; 0 if not stated
	Code   diag.Code // of the first diagnostic; empty if not stated
}

// Ending is how a program ends.
type Ending uint8

// The endings.
const (
	Exits      Ending = iota // it runs to its end, or calls exit
	Fails                    // it stops with a run-time error
	Rejected                 // it is invalid
	Accepted                 // a compiler under --stage accepts it, and it is not run; no case file states this
	Unrecorded               // nothing is stated yet; only LoadDrafts returns such a case
	Either                   // a compiler under --stage and --or-later may accept or reject it; no case file states this
	Scripted                 // the case's Script says
)

// Valid reports whether the program must be accepted.
func (c Case) Valid() bool { return c.Want.Ending != Rejected }

// File returns the name under which implementations see the program, such as "prog.bob".
func (c Case) File() string { return "prog" + c.Language.Extension() }

// Topic returns the first two parts of the name, such as "bobcat/loops".
func (c Case) Topic() string {
	parts := strings.SplitN(c.Name, "/", 3)
	return strings.Join(parts[:min(2, len(parts))], "/")
}

// String describes the ending, without the output.
func (e Expectation) String() string {
	switch e.Ending {
	case Exits:
		return fmt.Sprintf("status %d", e.Status)
	case Fails:
		return "a run-time error" + e.place()
	case Rejected:
		return "a rejection" + e.place()
	case Accepted:
		return "acceptance"
	case Either:
		return "acceptance or a rejection"
	case Scripted:
		return "what the script says"
	default:
		return "nothing yet"
	}
}

func (e Expectation) place() (text string) {
	if e.Line > 0 {
		text = fmt.Sprintf(" on line %d", e.Line)
	}
	if e.Code != "" {
		text += fmt.Sprintf(" [%s]", e.Code)
	}
	return text
}

// Allows reports whether got agrees with all that want states.
// It is not a method, because conformance exports Expectation with all its methods.
func Allows(want, got Expectation) bool {
	// A plain case's status 70 loads as Fails, although the program may get there by exit(70).
	sameEnding := want.Ending == got.Ending || want.Ending == Fails && got.Ending == Exits
	return sameEnding && want.Status == got.Status && bytes.Equal(want.Output, got.Output) &&
		(want.Line == 0 || want.Line == got.Line) && (want.Code == "" || want.Code == got.Code)
}
