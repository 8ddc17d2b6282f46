//go:build !windows

package main

import "os"

// enableEscapes reports whether stream is a terminal, which obeys escape sequences unasked.
func enableEscapes(stream *os.File) bool { return isTerminal(stream) }
