package judge

import "regexp"

// A crash often ends with an ordinary status such as 1, and must not be taken for a rejection. These patterns
// match what a run-time system prints, never what a student's own error message would say.
var crashReports = []struct {
	kind      Kind
	predicate string
	pattern   *regexp.Regexp
}{
	{Exception, "crashed with an uncaught Java exception", lineStart(`Exception in thread "`)},
	{Exception, "crashed with an uncaught Python exception",
		lineStart(`Traceback \(most recent call last\):|  File ".*\.py", line \d+`)},
	{Exception, "crashed with an uncaught OCaml exception", lineStart(`Fatal error: exception `)},
	{Exception, "crashed with an uncaught JavaScript exception", lineStart(`Node\.js v\d+\.`)},
	{Panic, "crashed with a Go panic", lineStart(`goroutine \d+ .*\[.+\]:|panic: runtime error: `)},
	{Panic, "crashed with a Rust panic", lineStart(`thread '.*' (\(\d+\) )?panicked at `)},
	{Signal, "crashed with a memory error that a sanitizer caught", lineStart(`==\d+==ERROR: AddressSanitizer`)},
	{MissingCommand, "could not be started: its launcher did not find it", lineStart(
		`Error: (Could not find or load main class|Unable to access jarfile) ` +
			`|.*[Pp]ython[\w.]*: (can't open file|No module named) ` +
			`|\S*sh: \d+: (cannot open|Can't open) `)},
}

func lineStart(pattern string) *regexp.Regexp { return regexp.MustCompile(`(?m)^(?:` + pattern + `)`) }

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

// findCrash reports whether a step that ended with a status had really crashed. A status is expected if the
// case or a flag names it: after --reject-status 139, that status is a rejection and not a shell's SIGSEGV.
func findCrash(seen Observation, statusExpected bool) (verdict Verdict, found bool) {
	if seen.Status == 0 {
		return verdict, false
	}
	for _, report := range crashReports {
		if report.pattern.Match(seen.Stderr) {
			return seen.fail(report.kind, "%s", report.predicate), true
		}
	}
	if shell, ok := shellStatuses[seen.Status]; ok && !statusExpected {
		return seen.fail(shell.kind, "ended with status %d, which a shell gives for %s", seen.Status, shell.meaning), true
	}
	return verdict, false
}
