// Package words converts between a command line and its words, quoted as a POSIX shell has them.
package words

import (
	"fmt"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/mattn/go-shellwords"
)

// escapable holds the characters that a backslash quotes.
const escapable = " \t\\\"'`$&|;<>()*?[]{}#~!"

// keptBackslash stands in for a backslash that quotes nothing, since the parser would remove it. Users need those in
// CC=C:\tools\gcc.exe on Windows, and in sh -c "printf 'a\n'". It is a NUL because no argument can hold one.
const keptBackslash = "\x00"

var backslashPair = regexp.MustCompile(`(?s)\\.?`)

// Split returns the words of s. It expands nothing, and refuses the operators that need a
// real shell. A backslash that quotes nothing is kept, so that C:\bin\gcc stays a path.
func Split(s string) ([]string, error) {
	if !utf8.ValidString(s) || strings.Contains(s, keptBackslash) {
		return nil, fmt.Errorf("%q is not UTF-8 text", s)
	}
	parser := shellwords.NewParser()
	list, err := parser.Parse(backslashPair.ReplaceAllStringFunc(s, hideIdleBackslash))
	if err != nil {
		return nil, fmt.Errorf("%q has an unclosed quote or an unquoted parenthesis", s)
	}
	if parser.Position >= 0 {
		return nil, fmt.Errorf("%q has one of ; & | < >, but no shell runs it: quote the character, or use a script", s)
	}
	for i, word := range list {
		list[i] = strings.ReplaceAll(word, keptBackslash, `\`)
	}
	return list, nil
}

func hideIdleBackslash(pair string) string {
	if strings.ContainsAny(pair[1:], escapable) {
		return pair
	}
	return keptBackslash + pair[1:]
}

// Join returns a command line that a shell, or Split, divides into these words.
func Join(list []string) string {
	quoted := make([]string, len(list))
	for i, word := range list {
		quoted[i] = Quote(word)
	}
	return strings.Join(quoted, " ")
}

// Quote returns word in the quotes that a shell needs, if any.
func Quote(word string) string {
	if word != "" && !strings.ContainsFunc(word, needsQuotes) {
		return word
	}
	return "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
}

func needsQuotes(r rune) bool {
	return !unicode.IsLetter(r) && !unicode.IsDigit(r) && !strings.ContainsRune("_@%+=:,./-", r)
}
