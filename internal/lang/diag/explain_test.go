package diag_test

import (
	"go/ast"
	"go/parser"
	"go/token"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"bobcat/checker"
	"bobcat/internal/lang/diag"
	"bobcat/syntax"
)

func TestEveryCodeIsExplained(t *testing.T) {
	file, err := parser.ParseFile(token.NewFileSet(), "codes.go", nil, 0)
	if err != nil {
		t.Fatal(err)
	}
	var declared []diag.Code
	for node := range ast.Preorder(file) {
		if literal, ok := node.(*ast.BasicLit); ok && literal.Kind == token.STRING {
			declared = append(declared, diag.Code(strings.Trim(literal.Value, `"`)))
		}
	}
	slices.Sort(declared)
	if diff := cmp.Diff(declared, diag.Codes()); diff != "" {
		t.Errorf("codes (-declared +explained):\n%s", diff)
	}
}

func summary(e diag.Explanation) string {
	first, _, _ := strings.Cut(e.Text, "\n")
	return first
}

func TestExplainedExamples(t *testing.T) {
	for _, code := range diag.Codes() {
		t.Run(string(code), func(t *testing.T) {
			e, _ := diag.Explain(code)
			if got := codesOfExample(t, e.Language, e.Wrong); !slices.Equal(got, []diag.Code{code}) {
				t.Errorf("the wrong example gives %v", got)
			}
			if got := codesOfExample(t, e.Language, e.Right); len(got) > 0 {
				t.Errorf("the right example gives %v", got)
			}
			if !strings.HasSuffix(summary(e), ".") {
				t.Errorf("the first line is not a sentence: %q", summary(e))
			}
		})
	}
}

func TestExplanationShowsBothExamples(t *testing.T) {
	e, _ := diag.Explain(diag.ChainedPower)
	for _, want := range []string{"chained-power: " + summary(e), "\nWrong, in Walter:\n\n    Tower", "\nRight:\n\n    Tower"} {
		if !strings.Contains(e.String(), want) {
			t.Errorf("no %q in:\n%s", want, e)
		}
	}
}

func TestExplainRefusesOtherWords(t *testing.T) {
	for _, word := range []diag.Code{"", "no-such-code", "../explanations/unclosed"} {
		if _, ok := diag.Explain(word); ok {
			t.Errorf("%q is explained", word)
		}
	}
}

// repetition is how an example writes what is too long to show, or cannot be shown: <3 of "\x00">.
var repetition = regexp.MustCompile(`<(\d+) of ("[^"]*")>`)

func codesOfExample(t *testing.T, language, program string) []diag.Code {
	t.Helper()
	lang, ok := syntax.LanguageNamed(language)
	if !ok {
		t.Fatalf("no language is named %q", language)
	}
	program = repetition.ReplaceAllStringFunc(program, func(match string) string {
		parts := repetition.FindStringSubmatch(match)
		count, countErr := strconv.Atoi(parts[1])
		text, textErr := strconv.Unquote(parts[2])
		if countErr != nil || textErr != nil {
			t.Fatalf("malformed repetition %s", match)
		}
		return strings.Repeat(text, count)
	})
	_, list := checker.Check(syntax.Parse("example", []byte(program), lang))
	var codes []diag.Code
	for _, d := range list {
		codes = append(codes, d.Code)
	}
	return codes
}
