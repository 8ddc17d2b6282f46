package main

import (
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
	if a.color != colorAuto {
		return a.color == colorAlways
	}
	return os.Getenv("NO_COLOR") == "" && os.Getenv("TERM") != "dumb" && isTerminal(stream)
}

func isTerminal(stream *os.File) bool { return term.IsTerminal(int(stream.Fd())) }
