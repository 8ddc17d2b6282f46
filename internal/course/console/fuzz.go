package console

import (
	"fmt"

	"bobcat/internal/course/fuzz"
	"bobcat/internal/course/result"
	"bobcat/internal/lang/escape"
	"bobcat/internal/lang/plural"
)

// fuzzDetails is how many causes are shown in full.
const fuzzDetails = 10

// Fuzz shows a run of the fuzzer.
type Fuzz struct {
	*Console
	Config  fuzz.Config
	Dir     string   // where the cases are saved
	Command []string // that runs those
	Counts  result.Counts
}

// Program counts a result. It tells of the first failure at once, since the causes come only at the end.
func (f *Fuzz) Program(r fuzz.Result) {
	notice := ""
	if f.Counts.Add(r.Status()); r.Status() == result.Failed && f.Counts.Failed == 1 {
		notice = fmt.Sprintf("seed %d is the first to fail: %s", r.Seed, r.Verdict.Message)
	}
	f.advance(notice)
}

// Finish shows each cause with its smallest program, and then the counts. undisturbed is false after an error or a signal.
func (f *Fuzz) Finish(findings []fuzz.Finding, undisturbed bool) {
	text := ""
	f.Text.Details = fuzzDetails
	for i, finding := range findings {
		text += escape.Controls(fmt.Sprintf("Cause %d (%s): %s\n", i+1, plural.Of(finding.Count, "program"), finding.Summary))
		if finding.Evidence != "" && i < fuzzDetails {
			text += "  " + escape.Controls(finding.Evidence) + "\n"
		}
		text += f.Text.Result(result.Run{Command: f.Command}, finding.Smallest.Result)
	}
	if len(findings) > fuzzDetails {
		text += "\n"
	}
	ran, stoppedAtFailure := f.Counts.Judged()+f.Counts.Skipped, f.Config.FailFast && len(findings) > 0
	if ran < int(f.Config.Count) && undisturbed && !stoppedAtFailure {
		text += fmt.Sprintf("The deadline left time for %d of the %s.\n", ran, plural.Of(int(f.Config.Count), "program"))
	}
	if len(findings) > 0 && undisturbed {
		text += fmt.Sprintf("%s, with the smallest program of each in %s.\n", plural.Of(len(findings), "likely cause"), escape.Controls(f.Dir))
	}
	f.Print(text + f.Counts.String() + "\n")
}
