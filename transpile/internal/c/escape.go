package c

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// MaxStringLength is the longest string literal that C99 promises to accept.
const MaxStringLength = 4095

func appendInt(out []byte, n *Int) []byte {
	switch {
	case n.Value == math.MinInt32:
		return append(out, "INT32_MIN"...) // -2147483648 would negate a wider constant
	case n.Notation == Long:
		return append(strconv.AppendInt(out, int64(n.Value), 10), "LL"...)
	case n.Notation == NoCharacter:
		return append(out, "EOF"...)
	case n.Notation == Limit:
		return append(out, "INT32_MAX"...)
	case n.Notation == Boolean:
		return strconv.AppendBool(out, n.Value != 0)
	case n.Notation == Character && n.Value < utf8.RuneSelf: // a higher one is negative where char is signed
		return appendChar(out, byte(n.Value))
	}
	return strconv.AppendInt(out, int64(n.Value), 10)
}

func appendPosition(out []byte, at *Position) []byte {
	out = strconv.AppendInt(append(out, '"'), int64(at.Line), 10)
	return append(strconv.AppendInt(append(out, ':'), int64(at.Column), 10), '"')
}

func appendChar(out []byte, b byte) []byte {
	if b == 0 {
		return append(out, `'\0'`...)
	}
	return append(appendEscaped(append(out, '\''), b, '\''), '\'')
}

func appendString(out []byte, s string) []byte {
	out = append(out, '"')
	for i := range len(s) {
		if s[i] == '?' && i > 0 && s[i-1] == '?' {
			out = append(out, '\\') // or it could start a trigraph
		}
		out = appendEscaped(out, s[i], '"')
	}
	return append(out, '"')
}

// appendEscaped uses three octal digits where it must, since no digit can run on from those.
func appendEscaped(out []byte, b, quote byte) []byte {
	switch {
	case b == quote || b == '\\':
		return append(out, '\\', b)
	case b >= ' ' && b <= '~':
		return append(out, b)
	case b >= '\a' && b <= '\r':
		return append(out, '\\', "abtnvfr"[b-'\a'])
	}
	return append(out, '\\', '0'+b>>6, '0'+b>>3&7, '0'+b&7)
}

// comment prints text as a comment that nothing in the text can end, nest or continue.
func (p *printer) comment(text string) {
	lines := strings.Split(harmless(text), "\n")
	// C joins such a line to the next before it looks for comments.
	joinsLines := slices.ContainsFunc(lines, func(line string) bool {
		line = strings.TrimRight(line, " \t")
		return strings.HasSuffix(line, `\`) || strings.HasSuffix(line, "??/")
	})
	for i, line := range lines {
		isFirst, isLast := i == 0, i == len(lines)-1
		if !isLast {
			line = strings.TrimRight(line, " \t")
		}
		if isFirst || joinsLines {
			line = "/*" + spaceBefore(line) + line
		}
		if isLast || joinsLines {
			line += spaceAfter(line) + "*/"
		}
		if !isFirst {
			p.newline()
		}
		if line != "" {
			p.pad(p.indent)
			p.text(line)
		}
	}
}

func spaceBefore(line string) string {
	if line == "" || strings.ContainsAny(line[:1], " \t*") {
		return ""
	}
	return " "
}

func spaceAfter(line string) string {
	if line == "" || strings.ContainsAny(line[len(line)-1:], " \t") || strings.HasSuffix(line, "**") {
		return ""
	}
	return " "
}

// harmless spaces out comment delimiters, and spells out what cannot be seen or is not UTF-8.
func harmless(text string) string {
	var out strings.Builder
	for i, previous := 0, rune(0); i < len(text); {
		r, size := utf8.DecodeRuneInString(text[i:])
		switch {
		case r == utf8.RuneError && size == 1:
			fmt.Fprintf(&out, `\x%02X`, text[i])
		case r != '\n' && r != '\t' && !unicode.IsGraphic(r):
			fmt.Fprintf(&out, "<%U>", r)
		case previous == '*' && r == '/', previous == '/' && r == '*':
			out.WriteString(" " + string(r))
		default:
			out.WriteRune(r)
		}
		i, previous = i+size, r
	}
	return out.String()
}
