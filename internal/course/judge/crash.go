package judge

import "regexp"

// A crash often ends with an ordinary status, which must not pass for a rejection.
// These are the words of the run-time systems themselves, not of an implementation.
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

// What a shell script's status means when its last command came to grief.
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

// findCrash looks behind a step's status. If meant is set, the case or the user gave that status a meaning.
func findCrash(seen Observation, meant bool) (verdict Verdict, found bool) {
	if seen.Status == 0 {
		return verdict, false
	}
	for _, report := range crashReports {
		if report.pattern.Match(seen.Stderr) {
			return seen.fail(report.kind, "%s", report.predicate), true
		}
	}
	if shell, ok := shellStatuses[seen.Status]; ok && !meant {
		return seen.fail(shell.kind, "ended with status %d, which a shell gives for %s", seen.Status, shell.meaning), true
	}
	return verdict, false
}
