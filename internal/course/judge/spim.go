package judge

import (
	"bytes"
	"regexp"

	"bobcat/internal/course/casefile"
)

// SPIM mixes its own words with the program's output, and ends with status 0 whatever has gone wrong.
// It is known by its banner, so that it may run inside a script. Later versions print only the last line.
var spimBanner = regexp.MustCompile(`\A(?:` +
	`SPIM Version .*\nCopyright .*\nAll Rights Reserved.*\nSee the file README .*\n(?:Loaded: .*\n)?|Loaded: .*exceptions\.s\r?\n)` +
	`(?:The following symbols are undefined:\r?\n(?:.+\n)*\r?\n)?`) // which does no harm until one is used

// spimErrors match standard error, or what the exception handler adds to standard output. The first one explains the rest.
var spimErrors = []struct {
	kind      Kind
	predicate string
	pattern   *regexp.Regexp
}{
	{NoExecutable, "is not where SPIM looked for it", lineStart(`(Cannot open file: .*)`)},
	{NoExecutable, "has an error that SPIM's assembler found", lineStart(`spim: \(parser\) (.*?)(?: on line \d+ of file .*)?$`)},
	{NoExecutable, "is too large for SPIM, unless it gets a larger -stext", lineStart(`Invalid address \(0x\w+\) for instruction`)},
	{NoExecutable, "lacks a label that SPIM needs", anywhere(`\[0x\w{8}\]\t0x\w{8}  .*0x0+ \[(\S+)\]`)},
	{NoExecutable, "lacks a label that SPIM needs", anywhere(`Instruction references undefined symbol at `)},
	{Signal, "ran out of memory under SPIM, whose limits -lstack and -ldata raise", anywhere(`(Can't expand \w+ segment) by `)},
	{Signal, "crashed under SPIM", anywhere(`  (Exception \d+ +\[.*?\]) +occurred and ignored`)},
	{Signal, "crashed under SPIM", anywhere(`Exception occurred at PC=0x\w+\s*?(?:\n  ([^:\n]*)|$)`)},
	{Signal, "crashed under SPIM", anywhere(`(Attempt to execute non-instruction) at |(Unknown system call: -?\d+)`)},
}

// underSPIM takes SPIM's banner out of what a run printed, and fails the run if SPIM complained.
// That also explains a time-out, since SPIM carries on after a wild jump. It leaves any other run as it is.
func underSPIM(ran Verdict, want casefile.Expectation) Verdict {
	banner := spimBanner.Find(ran.Seen.Stdout)
	if banner == nil || bytes.HasPrefix(want.Output, banner) {
		return ran
	}
	ran.Seen.Stdout = ran.Seen.Stdout[len(banner):]
	for _, e := range spimErrors {
		for _, text := range [][]byte{ran.Seen.Stderr, ran.Seen.Stdout} {
			if first := e.pattern.Find(text); first != nil && !bytes.Contains(want.Output, first) {
				return ran.Seen.crash(e.kind, e.predicate, capturedBy(e.pattern, first))
			}
		}
	}
	return ran
}
