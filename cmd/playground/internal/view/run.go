package view

import (
	"context"
	"slices"
	"strings"
	"unicode/utf8"

	"bobcat/internal/lang/ir"
	"bobcat/internal/run/interp"
)

// A page stays quick with this much of each stream.
const (
	maxShownBytes  = 256 << 10
	maxShownPieces = 10_000
)

// run returns the program's status.
func (p program) run(show Print) *int {
	checked := p.check()
	if checked == nil {
		return nil
	}
	show = errorsOnNewLines(show, p.fileName())
	stdout, stderr := &pane{show: show, kind: "output"}, &pane{show: show, kind: "error"}
	// The page stops a run by ending its worker, so there is no context to cancel, and no error.
	status, _ := interp.RunWithBacktrace(context.Background(), ir.Unseal(checked), strings.NewReader(p.Input), stdout, stderr)
	stdout.flush()
	stderr.flush()
	return &status
}

// errorsOnNewLines ends an unfinished line before an error. The line may be output, or the program's own text on
// standard error, from which a run-time error differs by starting with the file's name.
func errorsOnNewLines(show Print, fileName string) Print {
	var unfinished string // the kind of the last piece, if that did not end its line
	return func(kind, text string) {
		if kind == "error" && (unfinished == "output" || unfinished == "error" && strings.HasPrefix(text, fileName+":")) {
			text = "\n" + text
		}
		if unfinished = kind; strings.HasSuffix(text, "\n") {
			unfinished = ""
		}
		show(kind, text)
	}
}

// A pane shows the start of a stream. It drops the rest, but lets the program go on to its end.
type pane struct {
	show          Print
	kind          string
	unfinished    []byte // the first bytes of a character
	bytes, pieces int
	full          bool
}

func (p *pane) Write(data []byte) (int, error) {
	if p.full {
		return len(data), nil
	}
	room := maxShownBytes - p.bytes
	if p.pieces == maxShownPieces {
		room = 0
	}
	taken := data[:min(len(data), room)]
	p.bytes, p.pieces, p.full = p.bytes+len(taken), p.pieces+1, len(taken) < len(data)

	text := slices.Concat(p.unfinished, taken)
	whole := wholeCharacters(text)
	if p.unfinished = text[whole:]; whole > 0 {
		p.show(p.kind, string(text[:whole]))
	}
	if p.full {
		p.unfinished = nil
		p.show("remark", "\nThe rest of this output is not shown.\n")
	}
	return len(data), nil
}

func (p *pane) flush() {
	if len(p.unfinished) > 0 {
		p.show(p.kind, string(p.unfinished))
	}
}

// wholeCharacters returns the length of text, less the bytes at its end that may begin a character.
func wholeCharacters(text []byte) int {
	for i := len(text) - 1; i >= max(len(text)-utf8.UTFMax, 0); i-- {
		if utf8.RuneStart(text[i]) && !utf8.FullRune(text[i:]) {
			return i
		}
	}
	return len(text)
}
