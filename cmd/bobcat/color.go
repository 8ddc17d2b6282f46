package main

import (
	"cmp"
	"os"

	"golang.org/x/term"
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

func isTerminal(stream *os.File) bool { return term.IsTerminal(int(stream.Fd())) }
