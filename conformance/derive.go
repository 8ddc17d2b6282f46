package conformance

import (
	_ "embed"
	"errors"
	"fmt"
	"path"
	"strings"

	"bobcat/internal/course/casefile"
	"bobcat/syntax"
)

// fromHobbes has a row for each Hobbes case, which says what becomes of it in Tiger.
//
//go:embed cases/tiger/from-hobbes.txt
var fromHobbes string

// A derivation is a row of that table.
type derivation struct {
	name    string   // TOPIC/NAME
	command string   // "manual" or "ruling" to give the Tiger case its label, or "omit"
	words   []string // the label, or why there is no Tiger case
}

func parseDerivations(table string) ([]derivation, error) {
	var rows []derivation
	for line := range strings.Lines(table) {
		words := strings.Fields(line)
		if len(words) == 0 || strings.HasPrefix(words[0], "#") {
			continue
		}
		if len(words) < 3 || words[1] != "manual" && words[1] != "ruling" && words[1] != "omit" {
			return nil, fmt.Errorf("%q is not a name, then manual, ruling or omit, then words", strings.TrimSpace(line))
		}
		rows = append(rows, derivation{words[0], words[1], words[2:]})
	}
	return rows, nil
}

// deriveTiger returns the Tiger cases that the table makes of the Hobbes ones among written.
func deriveTiger(written []Case, table string) ([]Case, error) {
	rows, err := parseDerivations(table)
	if err != nil {
		return nil, err
	}
	named := make(map[string]*Case, len(written))
	for i := range written {
		named[written[i].Name] = &written[i]
	}
	var derived []Case
	for _, row := range rows {
		original := named["hobbes/"+row.name]
		if original == nil {
			return nil, fmt.Errorf("there is no case hobbes/%s to derive from", row.name)
		}
		if row.command == "omit" {
			continue
		}
		c, err := row.derive(*original)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", original.Name, err)
		}
		derived = append(derived, c)
	}
	return derived, nil
}

func (d derivation) derive(original Case) (Case, error) {
	source, err := respell(string(original.Source))
	topic, name := path.Split(d.name)
	c := Case{
		Name: "tiger/" + topic + reword(name, "-"), Rule: reword(original.Rule, " "),
		Language: syntax.Tiger, Source: []byte(source), Input: original.Input, Want: original.Want,
	}
	return c, errors.Join(err, casefile.Apply(&c, d.command, d.words, nil))
}

// tigerTerms are the words of a name or a rule that Tiger has its own for.
var tigerTerms = map[string]string{"char": "chr", "endif": "parenthesis"}

// reword puts Tiger's terms in a name or a rule, whose words have the given separator.
func reword(text, separator string) string {
	words := strings.Split(text, separator)
	for i, word := range words {
		bare := strings.TrimRight(word, ".,")
		if term, found := tigerTerms[bare]; found {
			words[i] = term + word[len(bare):]
		}
	}
	return strings.Join(words, separator)
}
