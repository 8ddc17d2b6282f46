package report

import (
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"bobcat/internal/course/casefile"
	"bobcat/internal/course/judge"
	"bobcat/internal/course/result"
	"bobcat/internal/sys/words"
)

// A part is one labelled piece of a failure's account, which every report shares.
// Its lines are already escaped, and already cut to a few.
type part struct {
	Label string
	Lines []string
	Block bool       // whether the lines stand below the label
	Diff  bool       // whether each line starts with -, + or a space
	Links []*section // which a page gives in place of the lines
}

func fact(label, text string) part {
	if text == "" {
		return part{}
	}
	return part{Label: label, Lines: []string{oneLine(text)}}
}

func block(label string, lines []string) part { return part{Label: label, Lines: lines, Block: true} }

// wasJudged reports whether a failure has an account to give.
func wasJudged(r result.Result) bool { return r.Verdict.Seen.Who != "" }

// repeat returns a command line that runs one case again.
func repeat(run result.Run, c casefile.Case) string {
	command := run.Command
	if run.Handout && run.BareCommand != nil {
		command = slices.Concat(run.BareCommand, folderOf(c))
	}
	return words.Join(slices.Concat(command, []string{"--run", "^" + regexp.QuoteMeta(c.Name) + "$"}))
}

// folderOf returns the one PATH that a student needs for a case, or none for a built-in one.
// Where the staff keep that folder means nothing on the student's machine.
func folderOf(c casefile.Case) []string {
	if len(c.Places) == 0 {
		return nil
	}
	name, below, _ := strings.Cut(strings.TrimPrefix(c.Places[0], "/"), "/")
	if folder, found := strings.CutSuffix(filepath.ToSlash(c.Path), "/"+below); found && filepath.IsLocal(folder) {
		name = folder
	}
	if strings.HasPrefix(name, "-") { // it would be read as a flag
		name = "./" + name
	}
	return []string{name}
}

func fileOf(run result.Run, c casefile.Case) string {
	if run.Handout && len(c.Places) > 0 {
		return strings.TrimPrefix(c.Places[0], "/")
	}
	return c.Path
}

// account tells what happened in a failed case.
func account(run result.Run, r result.Result) []part { return accountWith(run, r, maxLines) }

func accountWith(run result.Run, r result.Result, programLines int) []part {
	if !wasJudged(r) {
		return nil
	}
	r, script, compared := atFailedStep(r)
	seen := r.Verdict.Seen
	parts := []part{
		fact("rule", rule(r.Case)),
		fact("read", strings.Join(placesToRead(r.Case), ", ")),
		fact("file", fileOf(run, r.Case)),
		script,
		block("program", listing(r.Case.Source, r.Demand.Line, programLines)),
		block("input", excerpt(r.Case.Input)),
		compared,
		outputPart(r),
		fact("expected", expected(r)),
		fact("status", status(r)),
		block(stderrLabel(r), excerpt(seen.Stderr)),
	}
	for _, said := range r.Verdict.Said {
		if said.Who != seen.Who && r.Verdict.Kind == judge.NoExecutable {
			parts = append(parts, block(said.Who+" had printed", excerpt(said.Text)))
		}
	}
	parts = append(parts, fact("command", words.Join(seen.Command)), fact("repeat", repeat(run, r.Case)))
	return slices.DeleteFunc(parts, func(p part) bool { return len(p.Lines) == 0 })
}

// atFailedStep returns a script's result with the program and the demand of the line that failed, and the parts that only a script has.
func atFailedStep(r result.Result) (_ result.Result, script, compared part) {
	step := r.Verdict.Step
	if step == nil {
		return r, part{}, part{}
	}
	script = block("script", listing([]byte(r.Case.Script.Text), step.Line, maxLines))
	switch {
	case step.Stated != nil:
		r.Case.Source, r.Case.Input, r.Demand = step.Stated.Source, step.Stated.Input, step.Stated.Want
	case step.Mismatch != nil:
		compared = part{Label: "difference (- expected, + actual)", Lines: outputDiff(step.Mismatch.Want, step.Mismatch.Got), Block: true, Diff: true}
	default:
		compared = block("output", excerpt(r.Verdict.Seen.Stdout))
	}
	return r, script, compared
}

func rule(c casefile.Case) string {
	text := strings.Join(strings.Fields(c.Rule), " ")
	if labels := labelsOf(c); len(labels) > 0 {
		text += " (" + strings.Join(labels, "; ") + ")"
	}
	return strings.TrimSpace(text)
}

func outputPart(r result.Result) part {
	if !r.Verdict.Seen.Ran || r.Demand.Ending == casefile.Scripted {
		return part{}
	}
	lines := outputDiff(r.Demand.Output, r.Verdict.Seen.Stdout)
	if lines == nil {
		return fact("output", "as expected")
	}
	return part{Label: "output (- expected, + actual)", Lines: lines, Block: true, Diff: true}
}

// expected describes how the program should have ended. It is empty if a status was due and that status came.
func expected(r result.Result) string {
	if r.Demand.Ending == casefile.Scripted {
		return ""
	}
	if seen := r.Verdict.Seen; r.Demand.Ending == casefile.Exits && seen.Exited && seen.Status == r.Demand.Status {
		return ""
	}
	return r.Demand.String()
}

func status(r result.Result) string {
	if !r.Verdict.Seen.Exited {
		return ""
	}
	return fmt.Sprint(r.Verdict.Seen.Status)
}

func stderrLabel(r result.Result) string {
	if r.Verdict.Seen.Ran {
		return "standard error"
	}
	return "standard error and output"
}

// headline says in one line why a case did not pass.
func headline(r result.Result) string {
	return fmt.Sprintf("%s [%s]", oneLine(r.Verdict.Message), r.Verdict.Kind)
}

// explanation is the headline and the account, as plain text.
func explanation(run result.Run, r result.Result) string {
	if r.Status() == result.Passed {
		return ""
	}
	return headline(r) + "\n" + newPalette(false).account(account(run, r), "")
}
