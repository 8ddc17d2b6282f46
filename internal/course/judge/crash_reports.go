package judge

import (
	"regexp"
	"sync"

	"bobcat/internal/course/casefile"
)

// A crashReport is what a run-time system prints as it gives up. It often ends with an ordinary status
// such as 1, and must not be taken for a rejection. No mark may match a student's own error message.
type crashReport struct {
	kind      Kind
	predicate string
	status    int // with which the system then ends; 0 if no program can catch this and carry on

	mark *regexp.Regexp
	line *regexp.Regexp // its groups capture what went wrong; if it is nil, those of mark do
	only func(mark []byte, seen Observation, c casefile.Case) bool

	onStdout      bool // whether the system prints it to standard output
	endsTheStream bool // whether mark reaches to the end of standard error
}

func lineStart(pattern string) *regexp.Regexp { return regexp.MustCompile(`(?m)^(?:` + pattern + `)`) }

func anywhere(pattern string) *regexp.Regexp { return regexp.MustCompile(`(?m)` + pattern) }

func uncaught(language string) string { return "crashed with an uncaught " + language + " exception" }

const (
	notStarted  = "could not be started"
	notCompiled = "could not be started: its own source does not compile"
	pythonFrame = `  File ".*", line \d+.*\n(?:    .*\n)*`
)

// The first that matches counts. testdata/crashes.txtar holds what the real tools print.
// They are compiled when they are first needed, since every command would otherwise start later.
var crashReports = sync.OnceValue(func() []crashReport {
	return []crashReport{
		{kind: Exception, predicate: uncaught("Java"), status: 1, mark: anywhere(`Exception in thread "[^"\n]*"(.*)`)},
		{kind: MissingCommand, predicate: notStarted, mark: lineStart(
			`Error: ((?:Could not find or load main class|Unable to access jarfile|Invalid or corrupt jarfile|Main method (?:not found|is not static)) .*)` +
				`|Error: (?:LinkageError occurred while loading|Unable to initialize) main class .*\n(.*)` +
				`|(?:(.+)\n)?Error: Could not create the Java Virtual Machine` +
				`|(no main manifest attribute, in .*)|error: (can't find main\(String\[\]\) method .*)`)},
		{kind: MissingCommand, predicate: notStarted, onStdout: true,
			mark: lineStart(`(Error occurred during initialization of (?:VM|boot layer)\s+.*)`)},
		{kind: MissingCommand, predicate: notCompiled, mark: lineStart(`(.*\.java:\d+: error: .*)(?s:.*)^\d+ errors?\r?$`)},

		{kind: Exception, predicate: uncaught("Python"), status: 1,
			mark: anywhere(`\+ Exception Group Traceback \(most recent call last\):.*\n(?:  \|  .*\n)*(?:  \| (.*))?`)},
		{kind: Exception, predicate: uncaught("Python"), status: 1,
			mark: anywhere(`Traceback \(most recent call last\):|^  File ".*\.py", line \d+`),
			line: lineStart(pythonFrame + `(?:  \[Previous line .*\n)?(\S.*)`)},
		{kind: Exception, predicate: uncaught("Python"), status: 1, only: notAboutTheCase,
			mark: lineStart(pythonFrame + `((?:Syntax|Indentation|Tab)Error: .*)`)},

		{kind: Exception, predicate: uncaught("OCaml"), status: 2, mark: anywhere(`Fatal error: exception (.*)`)},
		{kind: Exception, predicate: uncaught("OCaml"), status: 2, only: withStatus2, endsTheStream: true,
			mark: anywhere(`(?:Exception:\s([A-Z][\w.]*(?:\s+["(\d-].*(?:\n .*)*)?)\.|(Stack overflow during evaluation).*)\s*(?:^(?:Raised|Called|Re-raised) .*\s*)*\z`)},
		{kind: MissingCommand, predicate: notCompiled, mark: lineStart(`(File ".*\.ml", lines? \d+).*\n(?:[ \d].*\n)*(Error: .*)`)},

		{kind: Exception, predicate: uncaught("SML/NJ"), status: 1,
			mark: anywhere(`: Fatal error -- Uncaught exception (.*?)(?: with 0)?\r?$(\n raised at .*)?`)},
		{kind: Exception, predicate: uncaught("SML/NJ"), status: 1, onStdout: true,
			mark: lineStart(`uncaught exception (.*)\n\s+(raised at):(.*)`)},

		{kind: Exception, predicate: uncaught("Haskell"), status: 1, mark: lineStart(
			`(?:\S+: )?(.*)\n+(?:CallStack \(from HasCallStack\)|HasCallStack backtrace):` +
				`|\S+: (Prelude\.\S+: .*|\S+\.l?hs:\S+ (?:Non-exhaustive|Missing field|No instance nor) .*|No match in record selector .*` +
				`|user error \(.*|<<loop>>|.*: (?:openFile|openBinaryFile|withFile|hGet\w+|hPut\w+|commitBuffer): .*)`)},
		{kind: Exception, predicate: uncaught("Haskell"), status: 1, only: namesTheCommand, endsTheStream: true,
			mark: lineStart(`\S+: (divide by zero|arithmetic overflow)\s*\z`)},

		{kind: MissingCommand, predicate: notStarted, mark: lineStart(`\S+: (cannot open module file)\s+module path:(.*)`)},
		{kind: MissingCommand, predicate: notCompiled, mark: lineStart(`(.*\.rkt:\d+:\d+: .*)\n(?: .*\n)*  location\.\.\.:`)},
		{kind: Exception, predicate: uncaught("Racket"), status: 1,
			mark: lineStart(`(\S.*)\n(?: .*\n)*  context\.\.\.:|uncaught exception: (['"#(\d].*)`)},

		{kind: Exception, predicate: uncaught("JavaScript"), status: 1,
			mark: lineStart(`Node\.js v\d+\.`), line: lineStart(`(\S.*)\n    at `)},
		{kind: Panic, predicate: "crashed with a Go panic", status: 2,
			mark: lineStart(`goroutine \d+ .*\[.+\]:|panic: runtime error: `), line: anywhere(`(?:panic|fatal error): (.*)`)},
		{kind: Panic, predicate: "crashed with a Rust panic", status: 101,
			mark: anywhere(`thread '.*' (?:\(\d+\) )?panicked at (.*:\n.*|.*)`)},

		{kind: Exception, predicate: uncaught("Ruby"), status: 1,
			mark: lineStart("\\S[^\n]*:\\d+:in [`'][^\n]*?': (.* \\([A-Z][\\w:]*\\))\\r?$")},
		{kind: MissingCommand, predicate: notCompiled, mark: lineStart(`(?:\S+: )?(\S+\.rb:\d+: syntax error.*)`)},
		{kind: Exception, predicate: uncaught("Lua"), status: 1, mark: lineStart(`\S*lua[\w.]*: (.*)\n(?:.*\n)*?stack traceback:`)},
		{kind: MissingCommand, predicate: notCompiled, mark: lineStart(`\S*lua[\w.]*: (\S+\.lua:\d+: .* near .*)`)},
		{kind: Exception, predicate: uncaught("C#"), mark: lineStart(`Unhandled [Ee]xception[:.]\s+((?:\w+\.)*\w+(?:: .*)?)\r?\n(?:.*\n)*?\s+at `)},
		// Perl prints no trace, and "die" is how a script rejects a program. So only Perl's own messages count.
		{kind: Exception, predicate: "crashed with an error of Perl's", status: 255, mark: anywhere(
			`((?:Can't (?:call method|locate object method|use (?:an undefined value|string|undefined))|Not an? (?:ARRAY|HASH|CODE|SCALAR|GLOB) reference` +
				`|Undefined subroutine &|Illegal (?:division by zero|modulus zero)|Modification of (?:a read-only|non-creatable)).*) at .+ line \d+`)},
		{kind: MissingCommand, predicate: notCompiled, mark: lineStart(
			`(.*)\n(?:.*\n)*?(?:Execution of .* aborted due to compilation errors|BEGIN failed--compilation aborted)`)},

		{kind: Signal, predicate: "crashed with a memory error that a sanitizer caught",
			mark: anywhere(`==\d+==ERROR: AddressSanitizer:? ?(\S*)`)},
		// By default this sanitizer reports and carries on, so only a report that nothing follows was fatal.
		{kind: Signal, predicate: "was stopped by a sanitizer for undefined behaviour", status: 1, endsTheStream: true,
			mark: anywhere(`(\S+\.(?:c|cc|cpp|cxx|C|h|hh|hpp|hxx|tcc|y|yy|l|ll):\d+(?::\d+)?: runtime error: .*)` +
				`(?:\n(?:[ \t].*|\S+: note: .*|<memory cannot be printed>|SUMMARY: UndefinedBehaviorSanitizer.*)?)*\z`)},
		{kind: Signal, predicate: "crashed with a memory error that a sanitizer caught",
			mark: anywhere(`==\d+==ERROR: UndefinedBehaviorSanitizer: (\S*)`)},

		{kind: MissingCommand, predicate: notStarted, mark: lineStart(
			`.*[Pp]ython[\w.]*: ((?:can't open file|No module named) .*)|\S*sh: \d+: ((?:cannot open|Can't open) .*)|(Cannot find file .*\.ml)\.` +
				`|\S*ruby[\w.]*: (No such file .*) \(LoadError\)|(Can't open perl script .*)|\S*lua[\w.]*: (cannot open \S+\.lua).*|(Cannot open assembly .*)`)},

		{kind: Signal, predicate: "crashed with a failed assertion", only: statusIsReplaced,
			mark: anywhere("(Assertion [`‘'].*['’] failed)\\.|^(Assertion failed: .*(?:, line \\d+\\.?|: \\d+\\)))\\r?$")},
		{kind: Signal, predicate: uncaught("C++"), only: statusIsReplaced,
			mark: anywhere(`terminate called after throwing an instance of (.*)|terminating (?:due to|with) uncaught exception of type (.*)`)},
		// What dash, bash, zsh and make print when a signal has killed one of their commands.
		{kind: Signal, predicate: "crashed inside its script", only: statusIsReplaced, mark: anywhere(
			`(?:^|: line \d+: +\d+ |^zsh: |\*\*\* \[.*\] )((?i:segmentation fault|bus error|floating.point exception|illegal (?:hardware )?instruction)` +
				`|Aborted|Abort trap|Trace/(?:breakpoint|BPT) trap|Killed)(?:: \d+)?(?: +\(core dumped\).*|  .*)?\r?$`)},
		{kind: MissingCommand, predicate: notStarted, only: isShellsOwn, endsTheStream: true, mark: lineStart(
			`[^\s:]+: (?:line )?\d+: (\S+: (?:command not found|not found|No such file or directory|Permission denied))\s*\z`)},
	}
})
