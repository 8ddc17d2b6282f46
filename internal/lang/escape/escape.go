// Package escape keeps users' text from steering a terminal or hiding in a message.
package escape

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Controls writes control characters as <1B>, apart from line ends and tabs.
// It changes as little as it can, so that a path stays fit to copy.
func Controls(text string) string {
	return respell(text, func(r rune, raw string) string {
		if len(raw) == 1 {
			r = rune(raw[0]) // a terminal may take a byte that is not UTF-8 as Latin-1
		}
		if unicode.IsControl(r) && r != '\n' && r != '\t' {
			return fmt.Sprintf("<%02X>", r)
		}
		return raw
	})
}

// Invisible writes whatever a terminal would obey, hide or garble as <1B> or <U+200B>.
// That suits source text, in which a backslash has a meaning of its own.
func Invisible(text string) string {
	return respell(text, func(r rune, raw string) string {
		switch {
		case len(raw) == 1 && (r < ' ' || r > '~'):
			return fmt.Sprintf("<%02X>", raw[0])
		case !unicode.IsGraphic(r):
			return fmt.Sprintf("<%U>", r)
		}
		return raw
	})
}

// AsInGo writes whatever is not printable as \x1b or \u200b, apart from line ends and tabs.
// Reports use it, because their quoted lines have the same escapes, and XML can hold the result.
func AsInGo(text string) string {
	return respell(text, func(r rune, raw string) string {
		if r == '\n' || r == '\t' || strconv.IsPrint(r) && r != utf8.RuneError {
			return raw
		}
		return strings.Trim(strconv.QuoteToASCII(raw), `"`)
	})
}

// respell is like strings.Map, but a byte that is not UTF-8 reaches the callback as it is.
func respell(text string, spell func(r rune, raw string) string) string {
	var out strings.Builder
	for text != "" {
		r, size := utf8.DecodeRuneInString(text)
		out.WriteString(spell(r, text[:size]))
		text = text[size:]
	}
	return out.String()
}
