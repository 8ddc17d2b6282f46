package cause

import (
	"bytes"
	"maps"
	"regexp"
	"slices"
	"strings"

	"bobcat/internal/course/judge"
)

// A complaint is the line in which an implementation says what went wrong, among all else that it prints.
type complaint struct {
	who     string // as in a judge.Observation
	line    string // as it was printed
	text    string // without the position at its start
	located bool   // whether it blames a line of the program
}

var (
	// position is a line of the program, in the ways that compilers give one.
	position = regexp.MustCompile(`prog\.[a-z]{3}"?[:(, ]*(line )?\d|(?i:\bline:? ?\d)|^\W*\d+[.:,]\d+\W*[: ]`)
	// lead is what comes before the words of a message: files, positions, and the end of a line that was left open.
	lead       = regexp.MustCompile(`^(\S*/[^\s:]*|[\w-]+\.\w+[.\w]*:(\(\S*\))?|\pL{0,2}\d+|[^\pL\x60'"])*`)
	errorWords = regexp.MustCompile(`(?i)err(or|\b)|fail|fatal|invalid|illegal|expect|requir|unknown|mismatch|missing|duplicate|` +
		`un(defined|declared|bound|supported|implemented|handled|recogni|terminated|closed|able)|multiple|already|` +
		`\b(not|cannot|must|bad|bug|wrong|impossible|todo)\b|assert|terminate|exception`)
	// aside is a line that is never the reason: a warning, a heading, a tool's last word or a count of errors.
	aside = regexp.MustCompile(`(?i)\bwarning\b|\bnote:|Assembler messages:|in function .*:$|ld returned|linker command failed|` +
		`compilation terminated|\b(no|\d+) errors?\b|bytes left out\]$`)
	// crashWords are how a run-time system or a shell starts to report a crash.
	crashWords = regexp.MustCompile(`(?i)traceback|exception|panic|sanitizer|segmentation fault|core dumped|\baborted\b`)
)

// linesOf leaves out the asides, and the lines that have no words.
func linesOf(who string, text []byte) (lines []complaint) {
	for _, line := range strings.FieldsFunc(string(judge.PlainText(text)), func(r rune) bool { return r == '\n' || r == '\r' }) {
		line = shorten(line, 400)
		if words := strings.TrimSpace(line[len(lead.FindString(line)):]); words != "" && !aside.MatchString(line) {
			lines = append(lines, complaint{who: who, line: line, text: words, located: position.MatchString(line)})
		}
	}
	return lines
}

// readsAsError passes over the program's own words, which a trace may hold.
func (t *trial) readsAsError(c complaint) bool {
	if c.located || !errorWords.MatchString(c.text) {
		return c.located
	}
	return slices.ContainsFunc(t.wordsIn(c.text), func(w word) bool { return !w.own && errorWords.MatchString(w.text) })
}

func (c complaint) opening() string { return Gist(strings.Fields(c.text)[0]) }

func remarksOf(verdict judge.Verdict) []judge.Remark {
	if verdict.Said == nil {
		return []judge.Remark{{Who: verdict.Seen.Who, Text: verdict.Seen.Stderr}}
	}
	return verdict.Said
}

// chatter is what an implementation prints when all is well, such as a trace of its passes.
type chatter struct {
	gists    map[string]bool // of the lines that it often prints
	openings map[string]bool // the first words of all lines
	steady   bool            // whether it prints nothing but the usual lines, so that any other means something
}

// maxHeard is how many passes are enough to tell what is usual.
const maxHeard = 100

func chatterOf(passed []*trial) chatter {
	passed = those(passed, endsWell)
	usual, counts, said := chatter{gists: map[string]bool{}, openings: map[string]bool{}}, map[string]int{}, []map[string]bool{}
	for some := range slices.Chunk(passed, 1+len(passed)/maxHeard) {
		gists := map[string]bool{}
		for _, remark := range some[0].Verdict.Said {
			for _, line := range linesOf(remark.Who, remark.Text) {
				gist := Gist(line.text)
				counts[gist] += count(!gists[gist])
				gists[gist], usual.openings[line.opening()] = true, true
			}
		}
		said = append(said, gists)
	}
	isOften := func(n int) bool { return 20*n > len(said) } // a few cases pass in spite of an error's message
	for gist, n := range counts {
		usual.gists[gist] = isOften(n)
	}
	odd := 0
	for _, gists := range said {
		maps.DeleteFunc(gists, func(gist string, _ bool) bool { return usual.gists[gist] })
		odd += count(len(gists) > 0)
	}
	usual.steady = len(said) >= 3 && !isOften(odd)
	return usual
}

// complaintOf returns the first unusual line that reads as an error, in the order of the steps. Failing that, it takes
// the last of a step that gave up, or of a compiler that should have.
func (usual chatter) complaintOf(t *trial) (fallback complaint) {
	verdict, seen := t.Verdict, t.Verdict.Seen
	crashed := isCrash(verdict.Kind)
	if !t.Valid() && verdict.Kind != judge.AcceptedInvalid && !crashed || verdict.Kind == judge.Timeout || verdict.Denial != "" {
		return fallback
	}
	errorWasDue := seen.Ran && fails(t) && verdict.Kind != judge.RejectedValid && !crashed
	for _, remark := range remarksOf(verdict) {
		failedHere := remark.Who == seen.Who
		gaveUp := failedHere && !crashed && seen.Status != 0 && seen.Status != t.Demand.Status
		shouldHave := usual.steady && (verdict.Kind == judge.AcceptedInvalid || verdict.Kind == judge.NoExecutable && !failedHere)
		reported := false
		for _, c := range linesOf(remark.Who, remark.Text) {
			// A compiler's two streams are joined in no fixed order, so its own message may follow the report of its crash.
			reports := failedHere && crashed && isReport(c.line, verdict)
			if reported = reported || reports; reports || reported && !c.located || failedHere && errorWasDue {
				continue
			}
			switch {
			case !t.readsAsError(c) && (!gaveUp && !shouldHave || usual.openings[c.opening()]), usual.gists[Gist(c.text)]:
			case t.readsAsError(c):
				return c
			default:
				fallback = c
			}
		}
	}
	// An interpreter may print its errors where the output belongs.
	extra, _, _ := bytes.Cut(seen.Stdout[sharedLength(seen.Stdout, t.Demand.Output):], []byte("\n"))
	if lines := linesOf(seen.Who, extra); !errorWasDue && !crashed && len(lines) > 0 && t.readsAsError(lines[0]) {
		return lines[0]
	}
	return fallback
}

// isReport reports whether a line starts the report of a crash, which the verdict already quotes.
func isReport(line string, verdict judge.Verdict) bool {
	if verdict.Crash == "" {
		return verdict.Kind == judge.Signal && verdict.Seen.Exited && crashWords.MatchString(line) // a shell's
	}
	return crashWords.MatchString(line) || strings.Contains(Gist(line), Gist(verdict.Crash)) || line[0] == ' ' || line[0] == '\t'
}

func (c complaint) quoted() string {
	return `"` + shorten(folders.ReplaceAllString(c.text, ""), 120) + `"`
}

// saying quotes what the implementation said, if it said much the same for most of the trials.
func saying(trials []*trial) string {
	if len(trials) == 0 {
		return ""
	}
	most := largest(groupAlike(trials, func(t *trial) string { return t.complaint.text }))
	if c := most[0].complaint; c.text != "" && 2*len(most) > len(trials) {
		return c.who + " says " + c.quoted()
	}
	return ""
}
