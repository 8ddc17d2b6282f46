// Package habit knows what people write out of habit from other languages, and what they should write instead.
//
// Every habit is a row of one table, and every word of advice on it is in that row. The scanner asks for the
// rows about symbols such as `==`, and the checker for those about undeclared names such as `printf`. The grammar
// knows no habits: after a syntax error, [Program.Find] compares the tokens around it with the rows' patterns.
// So no row can change what a valid program means.
package habit

import (
	"cmp"
	"os"
	"slices"
	"strings"

	"bobcat/internal/lang/diag"
)

// constructs holds the rows that have a pattern. The first that fits is used, so the larger constructs come first.
var constructs = slices.Concat(comments, walter, functions, types, control, variables, calls, assignments, data, operators)

// A row is one habit.
type row struct {
	in Language // where it is a mistake

	// pattern must not fit valid code; see compile. For a symbol or a name, it is a list of spellings.
	pattern string
	roles   Role    // of a name
	reading Reading // of a symbol

	// These are templates: `$x` is the pattern's label x, or one of the language's words. The message is
	// "$L has no `$at`" unless it is given. The fix must be certain. It replaces the label `old`, or else the whole construct.
	message, help, fix string
	// cure works out `$cure`, which is the help unless that is given. The row does not fit where it gives "".
	cure func(m *match) string

	code  diag.Code // if it is not that of the error through which the habit is noticed
	scope Scope
	lack  string // names one missing feature, of which several rows may be signs
}

// Role is how a name is used. In the table, several are joined with `|`.
type Role uint8

// The roles.
const (
	FunctionName Role = 1 << iota
	ValueName
	TypeName
)

// Scope is the stretch of code in which the repeats of a habit are one error.
type Scope uint8

// The scopes.
const (
	PerLine   Scope = iota
	PerLadder       // of `if` and `else if`
	PerList         // in brackets
	PerFunction
	PerFile
)

// Reading says how to parse on, such as "assign" for text that was meant as an assignment's sign. Most name a
// kind of token. The parser passes over "skip", and takes "bad" for an expression about which it knows nothing.
type Reading string

// Advice is what to say about a habit.
type Advice struct {
	Code               diag.Code // or "" to keep that of the error that was noticed
	Message, Help, Fix string
	Lack               string // only the first of the errors with one Lack is worth reporting
}

// advice fills in the row's templates. The fix gets labelled text in full, and the sentences get it shortened.
func (r *row) advice(l Language, labelled func(label string) string) Advice {
	short := func(label string) string {
		if label == "cure" {
			return labelled(label)
		}
		return diag.Shortened(labelled(label))
	}
	return Advice{
		Code: r.code, Lack: r.lack, Fix: l.expand(r.fix, labelled),
		Message: l.expand(cmp.Or(r.message, "$L has no `$at`"), short), Help: l.expand(cmp.Or(r.help, "$cure"), short),
	}
}

func (l Language) expand(template string, labelled func(label string) string) string {
	return os.Expand(template, func(name string) string { return cmp.Or(profiles[l].words[name], labelled(name)) })
}

// Symbol is a sign that no valid program holds.
type Symbol struct {
	Text    string
	Reading Reading
	Advice
}

// Symbols returns the signs that people bring to the language.
func (l Language) Symbols() (list []Symbol) {
	for _, r := range symbols {
		if r.in.has(l) {
			for text := range strings.FieldsSeq(r.pattern) {
				list = append(list, Symbol{text, r.reading, r.advice(l, func(string) string { return text })})
			}
		}
	}
	return list
}

// Name returns the advice on a name that the program does not declare, in any letter case.
// Its Message is empty unless it says more than that the name is unknown.
func (l Language) Name(role Role, name string) (Advice, bool) {
	name = strings.ToLower(name)
	for _, r := range names {
		if r.roles&role != 0 && r.in.has(l) && isOneOf(name, r.pattern) {
			advice := r.advice(l, func(string) string { return "" })
			if r.message == "" {
				advice.Message = ""
			}
			return advice, true
		}
	}
	return Advice{}, false
}

func isOneOf(word, list string) bool {
	for other := range strings.FieldsSeq(list) {
		if other == word {
			return true
		}
	}
	return false
}
