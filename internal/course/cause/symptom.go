package cause

import (
	"bytes"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"bobcat/internal/course/judge"
)

// A symptom is how a case failed, without what differs from case to case.
type symptom struct {
	kind judge.Kind
	line string // of a crash
}

// particular matches what one bug says in different ways: quoted words, paths and numbers.
// It leaves a quotation of several words, which is the message itself, as in Failure("no loops yet").
var particular = regexp.MustCompile("\\B['\"`‘][^\\s'\"`’]*['\"`’]\\B" + `|\S*[/\\]\w\S*|\bprog\.\w+|0x[[:xdigit:].]+|-?\d+`)

// Gist returns a message without what differs from one program to the next, so that two from one bug are equal.
func Gist(message string) string { return particular.ReplaceAllString(message, "_") }

func symptomOf(t *trial) symptom {
	verdict := t.verdict()
	if isAnswer(verdict.Kind) || verdict.Kind == judge.Timeout || verdict.Kind == judge.OutputLimit {
		return symptom{kind: verdict.Kind}
	}
	if t.crashLine == "" {
		t.crashLine = Gist(verdict.Message)
	}
	return symptom{verdict.Kind, t.crashLine}
}

func (s symptom) isCrash() bool { return s.line != "" }

// crashedAlike reports whether two crashes differ only in their last word, which may be a name from the program.
func crashedAlike(a, b symptom) bool {
	head := func(s symptom) string { return s.line[:strings.LastIndex(s.line, " ")+1] }
	return head(a) == head(b) && strings.Count(head(a), ":") > 1
}

func (s symptom) key() string { return strings.TrimSuffix(string(s.kind)+": "+s.line, ": ") }

// describeSymptom words what went wrong in trials that have one symptom.
func describeSymptom(trials []*trial) string {
	first := largest(groupBy(trials, func(t *trial) string { return t.verdict().Message }))
	verdict := first[0].verdict()
	text := verdict.Message
	switch varies := len(first) < len(trials); {
	case verdict.Kind == judge.WrongOutput && (varies || !isSlip(first[0])):
		text = verdict.Seen.Who + " " + describeOutput(trials)
	case verdict.Kind == judge.MissedError:
		text = verdict.Seen.Who + " missed a run-time error"
	case verdict.Kind == judge.AcceptedInvalid:
		text = verdict.Seen.Who + " accepted an invalid program"
	case verdict.Kind == judge.WrongStatus && varies:
		text = verdict.Seen.Who + " ended with the wrong status"
	case varies:
		text += ", or the like"
	}
	return text + saying(trials)
}

// isSlip reports whether the output is missing, or wrong only in its line ends. The verdict's own message says that best.
func isSlip(t *trial) bool {
	bare := func(text []byte) string {
		return strings.TrimSuffix(strings.ReplaceAll(string(text), "\r\n", "\n"), "\n")
	}
	got := t.verdict().Seen.Stdout
	return len(got) == 0 || bare(got) == bare(t.Demand.Output)
}

// describeOutput words how the outputs are wrong, if they are all wrong in one way.
func describeOutput(trials []*trial) string {
	ways := groupBy(trials, wrongWay)
	if len(ways) > 1 {
		return "printed the wrong output"
	}
	return wrongWay(trials[0])
}

func wrongWay(t *trial) string {
	seen, want := t.verdict().Seen, t.Demand
	switch {
	case bytes.HasPrefix(want.Output, seen.Stdout) && seen.Status != 0 && want.Status == 0:
		return "stopped early with an error"
	case bytes.HasPrefix(want.Output, seen.Stdout):
		return "printed only the start of the right output"
	case bytes.HasPrefix(seen.Stdout, want.Output):
		return "printed the right output and then more"
	case bytes.HasSuffix(seen.Stdout, want.Output):
		return "printed something extra before the right output"
	case bytes.Equal(slices.Sorted(slices.Values(seen.Stdout)), slices.Sorted(slices.Values(want.Output))):
		return "printed the right bytes in the wrong order"
	default:
		return "printed the wrong output"
	}
}

// place is the file and position with which a message starts.
var place = regexp.MustCompile(`^\S*prog\.\w+[:\d.,-]*\s*`)

// saying quotes the implementation's own message, if it gave much the same one for most of the trials.
func saying(trials []*trial) string {
	if len(trials) == 0 {
		return ""
	}
	messageOf := func(t *trial) string {
		verdict := t.verdict()
		if verdict.Crash != "" || verdict.Denial != "" || verdict.Seen.Status == 0 {
			return ""
		}
		line, _, _ := strings.Cut(strings.TrimSpace(string(verdict.Seen.Stderr)), "\n")
		return strings.TrimSpace(place.ReplaceAllString(line, ""))
	}
	most := largest(groupBy(trials, func(t *trial) string { return Gist(messageOf(t)) }))
	if 2*len(most) <= len(trials) || messageOf(most[0]) == "" {
		return ""
	}
	return `, saying "` + shorten(messageOf(most[0]), 100) + `"`
}

func shorten(text string, limit int) string {
	if len(text) <= limit {
		return text
	}
	return strings.ToValidUTF8(text[:limit], "") + "..."
}

// sentence gives text a capital.
func sentence(text string) string {
	first, size := utf8.DecodeRuneInString(text)
	if !unicode.IsLower(first) {
		return text
	}
	return string(unicode.ToUpper(first)) + text[size:]
}
