package syntax_test

import (
	"strings"
	"testing"

	"bobcat/internal/lang/diag"
	"bobcat/syntax"
)

func parse(lang syntax.Language, text string) *syntax.File {
	return syntax.Parse("prog"+lang.Extension(), []byte(text), lang)
}

func errorsIn(list syntax.Diagnostics) syntax.Diagnostics {
	var errors syntax.Diagnostics
	for _, d := range list {
		if d.Severity == diag.Error {
			errors = append(errors, d)
		}
	}
	return errors
}

func rendered(tb testing.TB, list syntax.Diagnostics) string {
	tb.Helper()
	var out strings.Builder
	if err := diag.Render(&out, list, false); err != nil {
		tb.Fatal(err)
	}
	return out.String()
}

func dumped(tb testing.TB, f *syntax.File) string {
	tb.Helper()
	var out strings.Builder
	if err := syntax.DumpTree(&out, f); err != nil {
		tb.Fatal(err)
	}
	return out.String()
}

// stage wraps statements in a Walter program.
func stage(statements string) string {
	return "F: {} [a : Int] -> " + statements + "\nMain: stdin >> F >> stdout"
}
