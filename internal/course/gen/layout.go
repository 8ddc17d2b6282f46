package gen

import (
	"strconv"
	"strings"
)

// code is laid-out text, with what its surroundings must know to leave out every needless parenthesis.
type code struct {
	text     string
	level    level
	open     bool // ends in a form that extends as far right as it can
	dangling bool // ends in an if that would take a following else
}

// level is a precedence: a higher number binds more tightly.
type level uint8

const (
	keywordLevel  level = 0
	orLevel       level = 1
	andLevel      level = 2
	equalityLevel level = 3 // only Walter parts it from compareLevel
	compareLevel  level = 4
	sumLevel      level = 5
	productLevel  level = 6
	unaryLevel    level = 7
	powerLevel    level = 8
	atomLevel     level = 9
)

// width is the most that one construct takes of a line, whatever its indentation.
const width = 64

func atom(text string) code { return code{text: text, level: atomLevel} }

func number(n int64) code {
	if n < 0 {
		return code{text: strconv.FormatInt(n, 10), level: unaryLevel}
	}
	return atom(strconv.FormatInt(n, 10))
}

func (c code) parenthesized() code { return atom(beside("(", c.text, ")")) }

// atLeast returns code that binds at least as tightly as l.
func (c code) atLeast(l level) code {
	if c.level < l {
		return c.parenthesized()
	}
	return c
}

func texts(items []code) []string {
	result := make([]string, len(items))
	for i, item := range items {
		result[i] = item.text
	}
	return result
}

func fits(text string) bool { return len(text) <= width && !strings.Contains(text, "\n") }

// beside joins parts, lining up each one's later lines under its first.
func beside(parts ...string) string {
	text := ""
	for _, part := range parts {
		column := len(text) - strings.LastIndexByte(text, '\n') - 1
		text += strings.ReplaceAll(part, "\n", "\n"+strings.Repeat(" ", column))
	}
	return text
}

func indent(text string) string { return beside("  ", text) }

// flow joins parts on one line if they fit, and otherwise puts each on its own.
func flow(separator string, parts ...string) string {
	if line := strings.Join(parts, separator+" "); fits(line) {
		return line
	}
	return strings.Join(parts, separator+"\n")
}

// hang puts body after head if it fits, and otherwise indented below.
func hang(head, body string) string {
	if line := head + " " + body; fits(line) {
		return line
	}
	return head + "\n" + indent(body)
}

// clauses lays out heads and bodies in turn, which a last head may close.
func clauses(parts ...string) string {
	if line := strings.Join(parts, " "); fits(line) {
		return line
	}
	for i := 1; i < len(parts); i += 2 {
		parts[i] = indent(parts[i])
	}
	return strings.Join(parts, "\n")
}

func infix(left, operator, right string) string { return flow("", left, beside(operator+" ", right)) }

// minus keeps two signs apart, which would be a decrement if they reached C together.
func minus(text string) string {
	if strings.HasPrefix(text, "-") {
		return beside("- ", text)
	}
	return beside("-", text)
}

func call(name string, args ...code) code {
	return atom(beside(name, "(", flow(",", texts(args)...), ")"))
}
