package main

import (
	"cmp"
	"io"
	"os"

	"golang.org/x/term"

	"bobcat/internal/course/console"
	"bobcat/internal/course/report"
)

// colorMode is the value of --color.
type colorMode string

const (
	colorAuto   colorMode = "auto"
	colorAlways colorMode = "always"
	colorNever  colorMode = "never"
)

// useColor reports whether what is written to stream should be coloured.
func (a *app) useColor(stream *os.File) bool {
	mode := a.color
	if mode == colorAuto {
		mode = environmentColor()
	}
	return mode != colorNever && (enableEscapes(stream) || mode == colorAlways)
}

// environmentColor returns the mode that the usual variables ask for. The first that has a say decides.
func environmentColor() colorMode {
	force := os.Getenv("FORCE_COLOR")
	switch {
	case os.Getenv("NO_COLOR") != "", force == "0", force == "false":
		return colorNever
	case force != "", cmp.Or(os.Getenv("CLICOLOR_FORCE"), "0") != "0":
		return colorAlways
	case os.Getenv("CLICOLOR") == "0", os.Getenv("TERM") == "dumb":
		return colorNever
	}
	return colorAuto
}

// newConsole shows a run on out, with a progress bar if there is a terminal.
func (a *app) newConsole(out *os.File, text report.Console) *console.Console {
	text.Colored = a.useColor(out)
	c := &console.Console{Out: out, Bar: io.Discard, Say: a.say, Text: text}
	if isTerminal(a.stderr) && os.Getenv("TERM") != "dumb" {
		c.Bar = a.stderr
	}
	return c
}

func isTerminal(stream *os.File) bool { return term.IsTerminal(int(stream.Fd())) }
