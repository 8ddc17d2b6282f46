package judge

import (
	"bytes"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"bobcat/internal/course/blame"
	"bobcat/internal/course/casefile"
	"bobcat/internal/lang/diag"
)

// wording is what an implementation's messages are searched for. Either pattern may be nil.
type wording struct{ rejection, line *regexp.Regexp }

func newWording(config Config) (w wording, err error) {
	if w.rejection, err = messagePattern("--reject-pattern", config.RejectPattern); err != nil {
		return w, err
	}
	if w.line, err = messagePattern("--error-line", config.ErrorLine); w.line != nil && w.line.NumSubexp() == 0 {
		err = fmt.Errorf("--error-line needs a group in parentheses for the line's number, as in '%s'", `:(\d+):`)
	}
	return w, err
}

func messagePattern(flag, text string) (*regexp.Regexp, error) {
	if text == "" {
		return nil, nil
	}
	pattern, err := regexp.Compile(text)
	if err != nil {
		return nil, fmt.Errorf("cannot read %s: %w", flag, err)
	}
	if pattern.MatchString("") {
		return nil, fmt.Errorf("%s matches even where there is no message", flag)
	}
	return regexp.Compile("(?m)" + text)
}

// messagesOf returns a step's standard error, and its standard output without the lines that it was asked to print.
func messagesOf(seen Observation, asked []byte) (stderr, stdout []byte) {
	stderr, printed := seen.Stderr, seen.Stdout
	if seen.whole != nil {
		stderr, printed = withoutNotice(seen.whole.stderr.Bytes()), seen.whole.stdout.Bytes()
	}
	due := map[string]bool{}
	for line := range bytes.Lines(asked) {
		due[string(bytes.TrimSpace(line))] = true
	}
	for line := range bytes.Lines(printed) {
		if !due[string(bytes.TrimSpace(line))] {
			stdout = append(stdout, line...)
		}
	}
	return PlainText(stderr), PlainText(stdout)
}

var colourCode = regexp.MustCompile(`\x1b\[[0-9;]*[mK]`)

// PlainText returns messages as they look on a terminal, which is what a pattern is written from.
func PlainText(text []byte) []byte {
	return colourCode.ReplaceAll(bytes.ReplaceAll(text, []byte("\r\n"), []byte("\n")), nil)
}

// complains reports whether a step's messages match RejectPattern.
func (f foreign) complains(seen Observation, asked []byte) bool {
	if f.wording.rejection == nil {
		return false
	}
	stderr, stdout := messagesOf(seen, asked)
	return f.wording.rejection.Match(stderr) || f.wording.rejection.Match(stdout)
}

// opensWithComplaint reports whether an interpreter's output starts with its rejection, so that no program ran before it.
func (f foreign) opensWithComplaint(seen Observation) bool {
	if f.wording.rejection == nil {
		return false
	}
	text := PlainText(seen.Stdout)
	at := f.wording.rejection.FindIndex(text)
	return at != nil && len(bytes.TrimSpace(text[:bytes.LastIndexByte(text[:at[0]], '\n')+1])) == 0
}

// isRejection reports whether a status stands for the rejection of some program.
func (f foreign) isRejection(status int) bool {
	return isAmong(status, f.RejectStatus) || slices.Contains(f.rejectStatuses(), status)
}

// rejectStatuses returns those that are named, for any stage.
func (c Config) rejectStatuses() []int {
	return slices.Concat(append(slices.Collect(maps.Values(c.StageStatus)), c.RejectStatus)...)
}

// isAmong reports whether a status flag covers status. A flag that was not given covers all but 0.
func isAmong(status int, named []int) bool {
	return status != 0 && (len(named) == 0 || slices.Contains(named, status))
}

// compareAcceptance judges a step that had to accept the program, and to print what was asked.
func (f foreign) compareAcceptance(seen Observation, asked []byte) Verdict {
	switch {
	case f.complains(seen, asked), f.isRejection(seen.Status):
		return seen.rejectedValid()
	case seen.Status != 0:
		return seen.unnamedStatus()
	}
	return pass
}

// compareRejection judges a step that had to reject c.
func (f foreign) compareRejection(seen Observation, c casefile.Case) Verdict {
	switch {
	case f.complains(seen, nil):
	case seen.Status == 0:
		return seen.acceptedInvalid()
	case !f.isRejection(seen.Status):
		return seen.unnamedStatus()
	case len(f.StageStatus) > 0:
		if verdict := f.compareStage(seen, c); verdict.Failed() {
			return verdict
		}
	}
	return f.compareLine(seen, c)
}

func (o Observation) unnamedStatus() Verdict {
	return o.fail(WrongStatus, "ended with status %d, which is neither 0 nor a --reject-status", o.Status)
}

// compareStage holds a rejection's status to the stage of c's error. Of several errors, a compiler may meet either
// the first in the text or that of the earliest stage.
func (f foreign) compareStage(seen Observation, c casefile.Case) Verdict {
	found := errorStages(c)
	if len(found) == 0 || slices.Contains(found, diag.AnyPhase) {
		return pass
	}
	var due []int
	for _, phase := range []diag.Phase{found[0], slices.Min(found)} {
		due = f.StageStatus[stageNames[phase]]
		if due == nil {
			due = f.RejectStatus
		}
		if isAmong(seen.Status, due) {
			return pass
		}
	}
	return seen.fail(WrongStatus, "ended with status %d; an error of the %s stage has %s",
		seen.Status, stageNames[slices.Min(found)], joinNumbers(due, " or "))
}

func joinNumbers(numbers []int, separator string) string {
	var texts []string
	for _, n := range numbers {
		texts = append(texts, strconv.Itoa(n))
	}
	return strings.Join(texts, separator)
}

// compareLine holds a rejection to ErrorLine.
func (f foreign) compareLine(seen Observation, c casefile.Case) Verdict {
	if f.wording.line == nil {
		return pass
	}
	due := blame.Of(c)
	switch line, named := f.blamedLine(seen); {
	case len(due) == 0:
	case !named:
		return seen.fail(WrongDiagnostic, "rejected the program, but --error-line finds no line in its messages; the error is on %v", due)
	case !due.Has(line):
		return seen.fail(WrongDiagnostic, "blamed line %d; the error is on %v", line, due)
	}
	return pass
}

func (f foreign) blamedLine(seen Observation) (line int, named bool) {
	stderr, stdout := messagesOf(seen, nil)
	for _, text := range [][]byte{stderr, stdout} {
		if match := f.wording.line.FindSubmatch(text); match != nil {
			first := max(slices.IndexFunc(match[1:], func(group []byte) bool { return group != nil }), 0) // of those that took part
			line, err := strconv.Atoi(string(bytes.TrimSpace(match[1+first])))
			return line, err == nil
		}
	}
	return 0, false
}
