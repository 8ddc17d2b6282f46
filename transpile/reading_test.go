package transpile_test

import (
	"regexp"
	"strings"
	"testing"

	"bobcat/internal/course/gen"
	"bobcat/internal/dev/ctest"
	"bobcat/syntax"
	"bobcat/transpile"
)

// eachProgram visits the C of the examples and of some generated programs.
func eachProgram(t *testing.T, options transpile.Options, visit func(name, c string)) {
	t.Helper()
	try := func(name, source string) {
		visit(name, string(transpile.Transpile(ctest.Check(t, name, source), options).C))
	}
	eachExample(t, func(path, source, _ string) { try(path, source) })
	for _, language := range syntax.Languages() {
		for seed := range uint64(40) {
			try("generated"+language.Extension(), string(gen.Draft(language, 30+seed, 0, gen.Options{}).Source))
		}
	}
}

var (
	arithmeticCall = regexp.MustCompile(`\bbc_(add|sub|mul|neg|div|rem|int|int_div|int_rem|in_range|floor_div|floor_mod|div_down|mod_down|checked_pow)\(`)
	textOrComment  = regexp.MustCompile(`(?s)"(\\.|[^"\\])*"|'(\\.|[^'\\])*'|/\*.*?\*/`)
)

// arguments splits the text that follows a call's opening bracket, and returns what follows the call.
func arguments(text string) (args []string, rest string) {
	start := 0
	for i, depth := 0, 0; depth >= 0; i++ {
		switch text[i] {
		case '(':
			depth++
		case ')':
			depth--
		}
		if depth < 0 || depth == 0 && text[i] == ',' {
			args, start = append(args, strings.TrimSpace(text[start:i])), i+1
		}
	}
	return args, text[start:]
}

func TestNoArithmeticCallIsTheArgumentOfAnother(t *testing.T) {
	calls := 0
	eachProgram(t, transpile.Options{}, func(name, c string) {
		c = textOrComment.ReplaceAllString(c, "_")
		for _, call := range arithmeticCall.FindAllStringIndex(c, -1) {
			calls++
			args, _ := arguments(c[call[1]:])
			for _, arg := range args {
				if inner := arithmeticCall.FindStringIndex(arg); inner != nil && inner[0] == 0 {
					if _, rest := arguments(arg[inner[1]:]); rest == "" {
						t.Errorf("%s: %s stands directly inside %s", name, arg, c[call[0]:call[1]])
					}
				}
			}
		}
	})
	if calls == 0 {
		t.Error("there is no arithmetic to look at")
	}
}

func TestNoLineEndsInTheRuntimesOpeningBracket(t *testing.T) {
	opening := regexp.MustCompile(`(?m)\b(bc|BC)_\w+\($`)
	eachProgram(t, transpile.Options{}, func(name, c string) {
		if found := opening.FindString(c); found != "" {
			t.Errorf("%s: a line ends in %s", name, found)
		}
	})
}

func TestUncheckedCHasNoPositions(t *testing.T) {
	position := regexp.MustCompile(`, "\d+:\d+"\)|BC_SOURCE`)
	eachProgram(t, transpile.Options{Unchecked: true}, func(name, c string) {
		if found := position.FindString(c); found != "" {
			t.Errorf("%s: the C has %s", name, found)
		}
	})
}

func TestUncheckedExamplesHaveOnlyCsOperators(t *testing.T) {
	helper := regexp.MustCompile(`\bbc_(add|sub|mul|neg|div|rem|int|in_range|increment|check_\w+)\(|BC_(AT|FOR|NOT_NIL)\b`)
	eachExample(t, func(path, source, _ string) {
		c := transpile.Transpile(ctest.Check(t, path, source), transpile.Options{Unchecked: true}).C
		if found := helper.Find(c); found != nil {
			t.Errorf("%s: the C has %s", path, found)
		}
	})
}
