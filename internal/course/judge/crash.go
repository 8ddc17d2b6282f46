package judge

import (
	"bytes"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"bobcat/internal/course/casefile"
)

// findCrash reports whether a step that ended with a status had really crashed.
func (f foreign) findCrash(seen Observation, c casefile.Case) (verdict Verdict, found bool) {
	if seen.Status == 0 && !f.complains(seen, c.Want.Output) {
		return verdict, false
	}
	named := slices.Contains(f.rejectStatuses(), seen.Status) || slices.Contains(f.ErrorStatus, seen.Status)
	for _, report := range crashReports() {
		if named && report.wasCaught(seen.Status) {
			continue
		}
		if line, found := report.find(seen, c); found {
			return seen.crash(report.kind, report.predicate, line), true
		}
	}
	shell, isShells := shellStatuses[seen.Status]
	if !isShells || named || seen.Status == c.Want.Status {
		return verdict, false
	}
	// Where a program's value is its status, 139 is a crash only if a shell says so too.
	if f.IgnoreStatus && seen.Ran && c.Valid() && !shellComplaint.Match(seen.Stderr) {
		return verdict, false
	}
	return seen.fail(shell.kind, "ended with status %d, which a shell gives for %s", seen.Status, shell.meaning), true
}

// wasCaught reports whether the implementation chose this status itself, after it had caught the error and printed the report.
func (r crashReport) wasCaught(status int) bool {
	return r.status != 0 && status != 1 && status != r.status
}

// find returns the line that says what went wrong, if the step printed this report.
func (r crashReport) find(seen Observation, c casefile.Case) (line string, found bool) {
	texts := [][]byte{seen.errorStream}
	if r.onStdout || !seen.Ran && !r.endsTheStream { // a compiler's script may have joined its streams
		texts = append(texts, seen.Stderr, seen.Stdout)
	}
	for _, text := range texts {
		at := r.mark.FindIndex(text)
		if at == nil || r.only != nil && !r.only(text[at[0]:at[1]], seen, c) {
			continue
		}
		if r.line == nil {
			return capturedBy(r.mark, text), true
		}
		return capturedBy(r.line, text), true
	}
	return "", false
}

// capturedBy returns what the groups of the last match hold, on one line. Of chained exceptions, the last is the fatal one.
func capturedBy(pattern *regexp.Regexp, text []byte) string {
	matches := pattern.FindAllSubmatch(text, -1)
	if matches == nil {
		return ""
	}
	return strings.Join(strings.Fields(string(bytes.Join(matches[len(matches)-1][1:], []byte(" ")))), " ")
}

// What differs from case to case in the same crash.
var (
	caseFolder = regexp.MustCompile(`(?:[A-Z]:)?[/\\][^\s'"]*bobcat-\d+[/\\](?:case[/\\])?`)
	address    = regexp.MustCompile(`\b0x[0-9a-f]{9,}\b`)
)

// crash returns a failure whose message ends with the crash's own line.
func (o Observation) crash(kind Kind, predicate, line string) Verdict {
	verdict := o.fail(kind, "%s", predicate)
	if verdict.Crash = tidied(line); verdict.Crash != "" {
		verdict.Message += ": " + verdict.Crash
	}
	return verdict
}

// tidied shortens a line that a command printed, and takes out what differs from case to case.
func tidied(line string) string {
	const longest = 200
	line = address.ReplaceAllString(caseFolder.ReplaceAllString(line, ""), "0x...")
	if len(line) > longest {
		line = strings.ToValidUTF8(line[:longest], "") + "..."
	}
	return line
}

// An implementation's own messages could resemble some reports. These conditions tell them apart.

// statusIsReplaced reports whether a script has put its own status in the place of the crash's, as with "|| exit 1".
// findCrash judges the shell's own statuses, which a course may have named as rejections.
func statusIsReplaced(_ []byte, seen Observation, _ casefile.Case) bool {
	_, isShells := shellStatuses[seen.Status]
	return !isShells
}

// isShellsOwn tells "mycc: 2: ./real: not found" from "prog.kit: 2: x: not found".
func isShellsOwn(mark []byte, seen Observation, c casefile.Case) bool {
	script, _, _ := bytes.Cut(mark, []byte(":"))
	isCommand := slices.Contains(seen.Command, string(script))
	return isCommand && !bytes.HasSuffix(script, []byte(c.File())) && statusIsReplaced(mark, seen, c)
}

func withStatus2(_ []byte, seen Observation, _ casefile.Case) bool { return seen.Status == 2 }

func notAboutTheCase(mark []byte, _ Observation, c casefile.Case) bool {
	return !bytes.Contains(mark, []byte(c.File()+`"`))
}

func namesTheCommand(mark []byte, seen Observation, c casefile.Case) bool {
	errorIsDue := seen.Ran && c.Want.Ending == casefile.Fails
	return !errorIsDue && bytes.HasPrefix(mark, []byte(filepath.Base(seen.Command[0])+": "))
}

// shellStatuses are what a shell script ends with if its last command crashed or could not be started.
var shellStatuses = map[int]struct {
	kind    Kind
	meaning string
}{
	126: {MissingCommand, "a command that cannot be executed"},
	127: {MissingCommand, "a command that is not found"},
	132: {Signal, "a crash by SIGILL"},
	133: {Signal, "a crash by SIGTRAP"},
	134: {Signal, "a crash by SIGABRT"},
	135: {Signal, "a crash by SIGBUS"},
	136: {Signal, "a crash by SIGFPE"},
	137: {Signal, "a crash by SIGKILL"},
	138: {Signal, "a crash by SIGBUS on macOS"},
	139: {Signal, "a crash by SIGSEGV"},
	143: {Signal, "a crash by SIGTERM"},
}

// shellComplaint is what a shell prints as it gives one of those statuses.
var shellComplaint = regexp.MustCompile(`not found|No such file|Permission denied|cannot execute|Exec format error` +
	`|Illegal instruction|Trace/|Abort|Bus error|Floating.point exception|Killed|Segmentation fault|Terminated`)
