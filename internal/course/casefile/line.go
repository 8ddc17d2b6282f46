package casefile

import (
	"errors"
	"fmt"
	"regexp"
	"strings"
)

// Line is a line of a script that holds a command.
type Line struct {
	Number     int
	Conditions []string // without their brackets
	Negated    bool
	Command    string
	Args       []string // without their quotes, and with any variables still in them

	Column int // the offset of the command in the line
}

// Expands reports whether an argument may hold a variable, so that its value is not known before the script runs.
func Expands(arg string) bool { return strings.Contains(arg, "$") }

var (
	scriptWord  = regexp.MustCompile(`(?:'[^']*'|[^ \t\r#'])+|[#']`)
	quotedPart  = regexp.MustCompile(`'(?:[^']|'')*'`)
	inCondition = regexp.MustCompile(`^\[(.*)\]$`)
)

// parseLines splits a script as testscript does.
func parseLines(script string) (lines []Line, err error) {
	for i, text := range strings.Split(script, "\n") {
		line := Line{Number: i + 1}
		if err := line.parse(text); err != nil {
			return nil, line.fault(err)
		}
		if line.Command != "" {
			lines = append(lines, line)
		}
	}
	return lines, nil
}

func (l *Line) parse(text string) error {
	for _, at := range scriptWord.FindAllStringIndex(text, -1) {
		raw := text[at[0]:at[1]]
		if raw == "#" {
			break
		}
		word := quotedPart.ReplaceAllStringFunc(raw, func(part string) string { return strings.ReplaceAll(part[1:len(part)-1], "''", "'") })
		switch {
		case raw == "'":
			return errors.New("a ' is not closed; for the character itself, write '' between quotes")
		case l.Command != "":
			l.Args = append(l.Args, word)
		case !l.Negated && inCondition.MatchString(word) && (raw == word || strings.Contains(word, "exec:")):
			l.Conditions = append(l.Conditions, strings.TrimSpace(word[1:len(word)-1]))
		case !l.Negated && word == "!":
			l.Negated = true
		case word == "":
			return errors.New("the command has no name")
		default:
			l.Command, l.Column = word, at[0]
		}
	}
	if l.Command == "" && (l.Negated || l.Conditions != nil) {
		return errors.New("the command is missing")
	}
	return nil
}

func (l *Line) fault(err error) error { return fmt.Errorf("line %d: %w", l.Number, err) }

var background = regexp.MustCompile(`^&(?:(\w+)&)?$`)

// Background reports whether the last argument of exec sends the command to the background, and gives the job's name if it has one.
func Background(args []string) (name string, found bool) {
	if match := background.FindStringSubmatch(args[len(args)-1]); match != nil && len(args) > 1 {
		return match[1], true
	}
	return "", false
}
