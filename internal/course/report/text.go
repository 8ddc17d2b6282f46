package report

import (
	"fmt"
	"strings"

	"bobcat/internal/course/result"

	"github.com/fatih/color"
	"github.com/mattn/go-runewidth"
)

type palette struct{ good, bad, label *color.Color }

func newPalette(colored bool) palette {
	p := palette{color.New(color.FgGreen), color.New(color.FgRed), color.New(color.Bold)}
	for _, c := range []*color.Color{p.good, p.bad, p.label} {
		c.DisableColor()
		if colored {
			c.EnableColor()
		}
	}
	return p
}

func (p palette) account(parts []part, indent string) string {
	var out strings.Builder
	for _, part := range parts {
		out.WriteString(indent + p.label.Sprint(part.Label+":"))
		if !part.Block {
			out.WriteString(" " + part.Lines[0] + "\n")
			continue
		}
		for _, line := range part.Lines {
			out.WriteString("\n" + indent + "  " + p.line(part, line))
		}
		out.WriteString("\n")
	}
	return out.String()
}

func (p palette) line(part part, line string) string {
	switch {
	case part.Diff && line[0] == '-': // what was expected
		return p.good.Sprint(line)
	case part.Diff && line[0] == '+':
		return p.bad.Sprint(line)
	default:
		return line
	}
}

// Console words a run for the terminal, one result at a time.
type Console struct {
	Colored bool
	Verbose bool // whether passed and skipped cases get a line
	Details int  // how many failures get a full account as they come
	ByCause bool // whether the summary gives one for each cause

	failures int
}

// Result returns the text for one of run's results, which may be none.
func (c *Console) Result(run result.Run, r result.Result) string {
	p := newPalette(c.Colored)
	switch {
	case r.Status() == result.Passed && c.Verbose:
		return p.good.Sprint("ok  ") + " " + r.Case.Name + "\n"
	case r.Status() == result.Skipped && c.Verbose:
		return "skip " + r.Case.Name + ": " + headline(r) + "\n"
	case r.Status() != result.Failed || r.Verdict.Kind == result.NotRun && !c.Verbose:
		return ""
	}
	line := p.bad.Sprint("FAIL") + " " + r.Case.Name + ": " + headline(r) + "\n"
	if !wasJudged(r) {
		return line
	}
	if c.failures++; c.failures > c.Details {
		return line
	}
	return line + p.account(account(run, r), "    ") + "\n"
}

// Summary returns the table by topic, the causes and the last line.
func (c *Console) Summary(run result.Run, graded bool) string {
	p := newPalette(c.Colored)
	var out strings.Builder
	unshown := c.failures - c.Details
	if c.ByCause {
		examples, shown := p.examples(run)
		out.WriteString(examples)
		unshown -= shown
	}
	if unshown > 0 {
		fmt.Fprintf(&out, "\n%d of these failures are not shown in full; use --run or --details.\n", unshown)
	}
	if out.Len() > 0 {
		out.WriteString("\n")
	}
	out.WriteString(p.table(run.Results) + "\n" + p.causes(run.Causes))
	if run.Problem != "" {
		fmt.Fprintf(&out, "The run did not finish: %s\n", oneLine(run.Problem))
	}
	if graded {
		out.WriteString(GradeOf(run).lines())
	}
	counts := result.Count(run.Results).Counts
	return out.String() + p.of(counts).Sprint(counts) + "\n"
}

func (p palette) of(c result.Counts) *color.Color {
	if c.Failed > 0 {
		return p.bad
	}
	return p.good
}

func (p palette) table(results []result.Result) string {
	rows := append(result.Topics(results), result.Topic{Name: "all", Tally: result.Count(results)})
	width := len("topic")
	for _, row := range rows {
		width = max(width, runewidth.StringWidth(row.Name))
	}
	var out strings.Builder
	fmt.Fprintln(&out, p.label.Sprintf("%-*s %9s %9s", width, "topic", "valid", "invalid"))
	for _, row := range rows {
		fmt.Fprintln(&out, runewidth.FillRight(row.Name, width), p.cell(row.Valid), p.cell(row.Invalid))
	}
	return out.String()
}

func (p palette) cell(c result.Counts) string { return p.of(c).Sprintf("%9s", c.Ratio()) }
