// Package console shows a run of test, grade or fuzz as it goes: lines of results, above a progress bar.
package console

import (
	"cmp"
	"fmt"
	"io"
	"time"

	"github.com/schollz/progressbar/v3"

	"bobcat/internal/course/class"
	"bobcat/internal/course/report"
	"bobcat/internal/course/result"
	"bobcat/internal/lang/escape"
	"bobcat/internal/sys/fspath"
)

// Console is where one run is shown. It ignores errors in drawing the bar, which do not matter.
type Console struct {
	Out  io.Writer
	Bar  io.Writer    // a terminal, or io.Discard
	Say  func(string) // is told of notices
	Text report.Console
	Err  error // of the first write to Out that failed

	bar   *progressbar.ProgressBar
	watch watch
}

// Begin starts a bar of so many steps.
func (c *Console) Begin(steps int) {
	c.bar = progressbar.NewOptions(steps,
		progressbar.OptionSetWriter(c.Bar),
		progressbar.OptionSetVisibility(c.Bar != io.Discard),
		progressbar.OptionSetWidth(30),
		progressbar.OptionShowCount(),
		progressbar.OptionSetRenderBlankState(true),
		progressbar.OptionThrottle(50*time.Millisecond),
		progressbar.OptionClearOnFinish(),
	)
}

// Print writes text in the bar's place.
func (c *Console) Print(text string) {
	if text == "" {
		return
	}
	_ = c.bar.Clear()
	if _, err := io.WriteString(c.Out, text); err != nil {
		c.Err = cmp.Or(c.Err, fmt.Errorf("cannot write the results: %w", fspath.Reason(err)))
	}
}

// advance moves the bar on, after giving a notice unless that is "".
func (c *Console) advance(notice string) {
	if notice != "" {
		_ = c.bar.Clear()
		c.Say(notice)
	}
	_ = c.bar.Add(1)
}

// Case shows one of a run's results.
func (c *Console) Case(run result.Run, r result.Result) {
	notice, repeats := c.watch.see(r)
	if !repeats {
		c.Print(c.Text.Result(run, r))
	}
	c.advance(notice)
}

// Step shows how far one submission has got.
func (c *Console) Step(name string, done, cases int) {
	c.bar.Describe(fmt.Sprintf("%.20s: %d/%d", name, done, cases))
}

// End gives a submission its line.
func (c *Console) End(name string, mark class.Mark) {
	c.Print(escape.Controls(fmt.Sprintf("%s: %v\n", name, mark)))
	c.advance("")
}
