package main

import (
	"cmp"
	"fmt"
	"io"
	"os"
	"time"

	"github.com/schollz/progressbar/v3"

	"bobcat/internal/course/class"
	"bobcat/internal/course/harness"
	"bobcat/internal/course/report"
	"bobcat/internal/course/result"

	"bobcat/internal/sys/fspath"
)

// console shows results as they come, above a progress bar if there is a terminal.
type console struct {
	text  report.Console
	out   *os.File
	bar   *progressbar.ProgressBar
	watch harness.Watch
	say   func(string)
	err   error // of the first write that failed
}

func (a *app) newConsole(out *os.File, cases int, text report.Console) *console {
	text.Colored = a.useColor(out)
	return &console{text: text, out: out, bar: a.newBar(cases), say: a.say}
}

// newBar returns a progress bar, which shows only on a terminal.
func (a *app) newBar(steps int) *progressbar.ProgressBar {
	return progressbar.NewOptions(steps,
		progressbar.OptionSetWriter(a.stderr),
		progressbar.OptionSetVisibility(isTerminal(a.stderr) && os.Getenv("TERM") != "dumb"),
		progressbar.OptionSetWidth(30),
		progressbar.OptionShowCount(),
		progressbar.OptionSetRenderBlankState(true),
		progressbar.OptionThrottle(50*time.Millisecond),
		progressbar.OptionClearOnFinish(),
	)
}

// show prints one result and moves the bar on. An error in drawing the bar does not matter.
func (c *console) show(run result.Run, r result.Result) {
	notice, repeats := c.watch.See(r)
	if !repeats {
		if text := c.text.Result(run, r); text != "" {
			_ = c.bar.Clear()
			c.print(text)
		}
	}
	if notice != "" {
		_ = c.bar.Clear()
		c.say(notice)
	}
	_ = c.bar.Add(1)
}

func (c *console) print(text string) {
	if _, err := io.WriteString(c.out, text); err != nil {
		c.err = cmp.Or(c.err, fmt.Errorf("cannot write the results: %w", fspath.Reason(err)))
	}
}

// classProgress gives each submission a line as it ends, above a progress bar.
type classProgress struct {
	*app
	bar *progressbar.ProgressBar
}

func (p *classProgress) Begin(submissions int) { p.bar = p.newBar(submissions) }

func (p *classProgress) Step(name string, done, cases int) {
	p.bar.Describe(fmt.Sprintf("%.20s: %d/%d", name, done, cases))
}

func (p *classProgress) End(name string, mark class.Mark) {
	_ = p.bar.Clear()
	p.printLine(fmt.Sprintf("%s: %v", name, mark))
	_ = p.bar.Add(1)
}
