package judge

import (
	"bytes"
	"regexp"
	"runtime"
	"slices"
	"strings"

	"bobcat/internal/course/casefile"
)

// SPIM, MARS and RARS mix their own words with the program's output, and end with status 0 whatever has gone wrong.
// Each has a flag that drops its banner, and may run inside a script, so every run is searched for their words.

// preamble matches what a simulator prints before the program starts. Every part of it may be missing.
var preamble = regexp.MustCompile(`\A(?:` +
	`(?:MARS|RARS) \S+  Copyright .*\n\r?\n` +
	`|SPIM Version .*\n(?:(?:Copyright \d|All Rights Reserved|SPIM is distributed|See the file README).*\n)*(?:Loaded: .*\n)*` +
	`|(?:Loaded: .*\.(?:s|asm|handler)\r?\n)+)?` + // SPIM 9 prints only these, one for each exception handler
	`(?:The following symbols are undefined:\r?\n(?:.+\n)*?\r?\n` + // which does no harm until one is used
	`|(?:Warning in .* line [\d>-]+(?: column \d+)?: .*\n)+\r?\n)?`)

var (
	rarsFarewell = regexp.MustCompile(`\nProgram terminated by (?:calling exit|dropping off the bottom\.)\r?\n\z`)
	marsInWords  = regexp.MustCompile(`(?i)(?:^|[\s/\\])mars[\w.-]*\s`)
)

// simulatorErrors match standard error or standard output. The first that matches explains the rest.
var simulatorErrors = []struct {
	kind      Kind
	predicate string
	mark      *regexp.Regexp
	line      *regexp.Regexp // its groups capture what went wrong; if it is nil, those of mark do
}{
	{NoExecutable, "is not where SPIM looked for it", anywhere("(Cannot open file: `.*')"), nil},
	{NoExecutable, "has an error that SPIM's assembler found", anywhere(`spim: \(parser\) (.*?)(?: on line \d+ of file .*)?$`), nil},
	{NoExecutable, "is too large for SPIM, unless it gets a larger -stext", anywhere(`Invalid address \(0x\w+\) for instruction`), nil},
	{NoExecutable, "lacks a label that SPIM needs", anywhere(`\[0x\w{8}\]\t0x\w{8}  .*0x0+ \[(\S+)\]`), nil},
	{NoExecutable, "lacks a label that SPIM needs", anywhere(`Instruction references undefined symbol at 0x`), nil},
	{Signal, "ran out of memory under SPIM, whose limits -lstack and -ldata raise", anywhere(`(Can't expand \w+ segment) by `), nil},
	{Signal, "crashed under SPIM", anywhere(`  (Exception \d+ +\[.*?\]) +occurred and ignored`), nil},
	{Signal, "crashed under SPIM", anywhere(`Exception occurred at PC=0x\w+\s*?(?:\n  ([^:\n]*)|$)`), nil},
	{Signal, "crashed under SPIM", anywhere(`(Attempt to execute non-instruction) at 0x`), nil},
	{Signal, "crashed under SPIM", anywhere(`(Unknown system call: -?\d+)`), nil},

	{NoExecutable, "is not where the simulator looked for it", anywhere(`(Invalid Command Argument: .*)`), nil},
	{Timeout, "was stopped at the simulator's limit of steps", anywhere(`Program terminated when maximum step limit \d+ reached`), nil},
	{Signal, "crashed under RARS", anywhere(`Simulation terminated due to errors\.`), marsError},
	{Signal, "crashed under MARS", anywhere(`Error in .*: (?:Runtime exception at 0x|invalid program counter value).*\s+Processing terminated`), marsError},
	{NoExecutable, "has an error that the simulator's assembler found", anywhere(`Error in .*: .*\s+(?:Warning in .*\s+)*Processing terminated due to errors\.`), marsError},
}

var marsError = anywhere(`Error in .*?: (?:Runtime exception at 0x\w+: )?(.*)`)

// underSimulator takes a simulator's own words out of what a run printed, and fails the run if the simulator complained.
// A complaint also explains a time-out, since SPIM carries on after a wild jump. What the case expects is left alone.
func underSimulator(ran Verdict, want casefile.Expectation) Verdict {
	if !ran.Seen.Ran {
		return ran
	}
	printed := ran.Seen.Stdout
	for _, ownWords := range []*regexp.Regexp{preamble, rarsFarewell} {
		if at := ownWords.FindIndex(ran.Seen.Stdout); at != nil && !bytes.Contains(want.Output, ran.Seen.Stdout[at[0]:at[1]]) {
			ran.Seen.Stdout = slices.Concat(ran.Seen.Stdout[:at[0]], ran.Seen.Stdout[at[1]:])
		}
	}
	if endsWithMARSNewline(printed, ran.Seen.Command) {
		ran.Seen.Stdout = bytes.TrimSuffix(ran.Seen.Stdout, []byte(javaLineEnd()))
	}
	for _, e := range simulatorErrors {
		for _, text := range [][]byte{ran.Seen.Stderr, ran.Seen.Stdout} {
			if first := e.mark.Find(text); first != nil && !bytes.Contains(want.Output, first) {
				if e.line != nil {
					return ran.Seen.crash(e.kind, e.predicate, capturedBy(e.line, e.line.Find(text)))
				}
				return ran.Seen.crash(e.kind, e.predicate, capturedBy(e.mark, first))
			}
		}
	}
	return ran
}

// endsWithMARSNewline reports whether MARS ran the program, and so printed a line end after it. Its flag "nc" drops the
// banner, and "me" sends that line end to standard error.
func endsWithMARSNewline(stdout []byte, command []string) bool {
	line := strings.Join(command, " ")
	flags := strings.Fields(strings.ToLower(line))
	return bytes.HasPrefix(preamble.Find(stdout), []byte("MARS ")) ||
		marsInWords.MatchString(line) && slices.Contains(flags, "nc") && !slices.Contains(flags, "me")
}

func javaLineEnd() string {
	if runtime.GOOS == "windows" {
		return "\r\n"
	}
	return "\n"
}
