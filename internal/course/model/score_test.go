package model_test

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"text/tabwriter"

	"bobcat/internal/course/model"
	"bobcat/syntax"
)

var stages = []model.Part{model.Scanning, model.Parsing, model.Checking, model.Evaluation, model.Library, model.BackEnd}

// writeScore lists each mistake with a case that catches it in each language, and then the totals.
func writeScore(w io.Writer, mutants []mutant, trials map[syntax.Language][]trial) {
	for _, s := range stages {
		fmt.Fprintf(w, "%s\n", s)
		for _, m := range model.All() {
			if m.Stage == s {
				fmt.Fprintf(w, "  %s: %s\n", m.What, catchers(m, mutants))
			}
		}
	}
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', tabwriter.AlignRight)
	writeTotals(table, "caught", func(language syntax.Language) string { return language.String() }, "all")
	for _, s := range stages {
		writeCaught(table, string(s), those(mutants, func(m mutant) bool { return m.Stage == s }))
	}
	writeCaught(table, "all", mutants)
	cases := 0
	for _, list := range trials {
		cases += len(list)
	}
	writeTotals(table, "cases", func(language syntax.Language) string { return fmt.Sprint(len(trials[language])) }, fmt.Sprint(cases))
	_ = table.Flush() // it writes to the test's log
	fmt.Fprintf(w, "%d mistakes, %s mutants caught\n", len(model.All()), fraction(mutants))
}

func catchers(of *model.Mistake, mutants []mutant) string {
	var names []string
	for _, m := range those(mutants, func(m mutant) bool { return m.Mistake == of }) {
		if m.caughtBy == "" {
			names = append(names, "SURVIVES in "+m.language.String())
		} else {
			names = append(names, m.caughtBy)
		}
	}
	return strings.Join(names, ", ")
}

func writeCaught(table io.Writer, heading string, mutants []mutant) {
	writeTotals(table, heading, func(language syntax.Language) string {
		return fraction(those(mutants, func(m mutant) bool { return m.language == language }))
	}, fraction(mutants))
}

func writeTotals(table io.Writer, heading string, cell func(syntax.Language) string, total string) {
	fmt.Fprintf(table, "%s\t", heading)
	for _, language := range syntax.Languages() {
		fmt.Fprintf(table, "%s\t", cell(language))
	}
	fmt.Fprintf(table, "%s\t\n", total)
}

func fraction(mutants []mutant) string {
	return fmt.Sprintf("%d/%d", len(those(mutants, func(m mutant) bool { return m.caughtBy != "" })), len(mutants))
}

func those(mutants []mutant, keep func(mutant) bool) []mutant {
	return slices.DeleteFunc(slices.Clone(mutants), func(m mutant) bool { return !keep(m) })
}
