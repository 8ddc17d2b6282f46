package cause

import (
	"bytes"
	"cmp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"bobcat/internal/course/judge"
)

// A symptom is how a case failed, apart from what the implementation said.
type symptom struct {
	kind judge.Kind
	who  string
	line string // where the kind says too little
}

func symptomOf(t *trial) symptom {
	verdict := t.verdict()
	s := symptom{kind: verdict.Kind, who: verdict.Seen.Who}
	if !isAnswer(s.kind) && s.kind != judge.Timeout && s.kind != judge.OutputLimit {
		s.line, _, _ = strings.Cut(Gist(strings.TrimSuffix(verdict.Message, ": "+verdict.Crash)), "; the error is on ")
	}
	return s
}

func (s symptom) key() string { return strings.TrimSuffix(string(s.kind)+": "+s.line, ": ") }

func isCrash(kind judge.Kind) bool {
	return kind == judge.Signal || kind == judge.Exception || kind == judge.Panic
}

// lastWords is all that tells one failure from another with its symptom.
func lastWords(t *trial) string {
	return cmp.Or(t.complaint.text, t.Verdict.Crash, t.Verdict.Denial)
}

// sortOf is the symptom, unless the implementation made a complaint that was not due: one such can end in several ways.
func sortOf(t *trial) symptom {
	if c := t.complaint; c.text != "" && (t.Valid() || isCrash(t.Verdict.Kind) && !c.located) {
		return symptom{kind: "says"}
	}
	return symptomOf(t)
}

func (t *trial) failsLike(other *trial) bool {
	return sortOf(t) == sortOf(other) && areAlike(t.wordsIn(lastWords(t)), other.wordsIn(lastWords(other)))
}

func groupBySymptom(trials []*trial) (groups [][]*trial) {
	for _, sort := range groupBy(trials, sortOf) {
		groups = append(groups, groupAlike(sort, lastWords)...)
	}
	slices.SortStableFunc(groups, func(a, b []*trial) int { return len(b) - len(a) })
	return groups
}

// describeSymptom words what went wrong in trials that fail alike.
func describeSymptom(trials []*trial) string {
	trials = largest(groupBy(trials, symptomOf))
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
	case verdict.Kind == judge.WrongDiagnostic && varies:
		text = strings.Replace(symptomOf(first[0]).line, "line _", "the wrong line", 1)
	case verdict.Kind == judge.NoExecutable && verdict.Seen.Status != 0 && verdict.Crash+verdict.Denial == "":
		text = verdict.Seen.Who + " failed"
	case varies:
		text += ", or the like"
	}
	switch c := first[0].complaint; {
	case c.text == "" || verdict.Crash != "" && strings.Contains(c.text, verdict.Crash):
		return text
	case c.who == verdict.Seen.Who && !isCrash(verdict.Kind):
		return text + ", saying " + c.quoted()
	case c.who == verdict.Seen.Who:
		return c.who + " said " + c.quoted() + ", and then" + strings.TrimPrefix(text, c.who)
	default:
		return c.who + " said " + c.quoted() + " but ended with status 0, and then " + text
	}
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
