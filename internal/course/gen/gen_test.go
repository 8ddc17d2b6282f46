package gen_test

import (
	"bytes"
	"context"
	"flag"
	"regexp"
	"strings"
	"testing"
	"time"

	"bobcat/checker"
	"bobcat/internal/course/gen"
	"bobcat/internal/lang/diag"
	"bobcat/internal/lang/ir"
	"bobcat/internal/run/interp"
	"bobcat/syntax"
)

var seeds = flag.Uint64("seeds", 150, "how many programs to generate in each language")

func eachLanguage(t *testing.T, test func(*testing.T, syntax.Language)) {
	for _, lang := range syntax.Languages() {
		t.Run(lang.String(), func(t *testing.T) {
			t.Parallel()
			test(t, lang)
		})
	}
}

// watchedInput notes whether the program asked for input.
type watchedInput struct {
	*bytes.Reader
	read bool
}

func (w *watchedInput) Read(p []byte) (int, error) {
	w.read = true
	return w.Reader.Read(p)
}

type result struct {
	status int
	output string
	read   bool
}

func run(t *testing.T, lang syntax.Language, seed uint64, p gen.Program) result {
	t.Helper()
	program, diagnostics := checker.Check(syntax.Parse("prog", p.Source, lang))
	if d, found := diagnostics.FirstError(); found {
		t.Fatalf("seed %d: line %d: %s", seed, d.File.Line(d.Range.Start), d.Message)
	}
	for _, d := range diagnostics {
		if d.Code == diag.MisleadingIndentation {
			t.Errorf("seed %d: line %d: %s", seed, d.File.Line(d.Range.Start), d.Message)
		}
	}
	ctx, cancel := context.WithTimeout(t.Context(), 20*time.Second)
	defer cancel()
	var output, errors strings.Builder
	input := &watchedInput{Reader: bytes.NewReader(p.Input)}
	status, err := interp.Run(ctx, ir.Unseal(program), input, &output, &errors)
	if err != nil || strings.HasPrefix(errors.String(), "runtime error") {
		t.Fatalf("seed %d did not end: %v %s", seed, err, &errors)
	}
	return result{status, output.String(), input.read}
}

func TestProgramsAreValidEndAndMostlySucceed(t *testing.T) {
	eachLanguage(t, func(t *testing.T, lang syntax.Language) {
		var failed, read uint64
		for seed := range *seeds {
			r := run(t, lang, seed, gen.Draft(lang, seed, 0, gen.Options{}))
			if len(r.output) == 0 && r.status == 0 || len(r.output) > 1<<18 {
				t.Errorf("seed %d printed %d bytes", seed, len(r.output))
			}
			if r.status != 0 {
				failed++
			}
			if r.read {
				read++
			}
		}
		if failed == 0 || failed > *seeds/3 {
			t.Errorf("%d of %d programs failed, want a small share", failed, *seeds)
		}
		if read < *seeds/5 {
			t.Errorf("only %d of %d programs read their input", read, *seeds)
		}
	})
}

func TestTheSeedDecidesTheProgram(t *testing.T) {
	eachLanguage(t, func(t *testing.T, lang syntax.Language) {
		seen := map[string]bool{}
		for seed := range uint64(20) {
			a, b := gen.Draft(lang, seed, 0, gen.Options{}), gen.Draft(lang, seed, 0, gen.Options{})
			if !bytes.Equal(a.Source, b.Source) || !bytes.Equal(a.Input, b.Input) {
				t.Errorf("seed %d gave two programs", seed)
			}
			if seen[string(a.Source)] {
				t.Errorf("seed %d repeats an earlier program", seed)
			}
			seen[string(a.Source)] = true
		}
	})
}

func TestProgramsCoverTheirLanguage(t *testing.T) {
	libraries := map[syntax.Language][]ir.Builtin{
		syntax.Bobcat: ir.BobcatLibrary, syntax.Kitty: ir.KittyLibrary, syntax.Hobbes: ir.HobbesLibrary,
		syntax.Tiger: ir.TigerLibrary,
	}
	features := map[syntax.Language][]string{
		syntax.Bobcat: {`\Alet\b`, `\Avar\b`, `\A\(`, `error int`, `to maxint do`, `while \(`, `var (abs|sqr|ord|chr|expt)\b`, `\bbc_add\b`, `\?\?/`},
		syntax.Kitty:  {`\), \w+\(`, `to maxint do`, `while let`, `[-+*] if `},
		syntax.Hobbes: {`\bbreak\b`, `= nil\b`, `array of`, `(?m)^ {8,}function`, `type \w+ = \w+\n`},
		syntax.Tiger: {
			`\\\^\\`, `\\\n *\\`, `/\*[^*]*/\*[^*]*\*/ \*/`, `var (new|endif|done) :=`, `var \w+ := (print|while|for)\b`,
			`then if [^;()\n]* then [^;()\n]* else`, `\] of \w+ [-+*] `, `do \w+ := \w+ [-+] `, `(=|<>) \w+ \[\d\] of`, `[-+*] if `,
		},
		syntax.Walter: {`>> \w+ >> \w+ >>`, `else if`, `\^ 2`, `\* -`, `: Bool`},
	}
	eachLanguage(t, func(t *testing.T, lang syntax.Language) {
		patterns := features[lang]
		for _, builtin := range libraries[lang] {
			patterns = append(patterns, `\b`+ir.Library[builtin].Name+`\(`)
		}
		for _, pattern := range patterns {
			matcher, seed := regexp.MustCompile(pattern), uint64(0)
			for !matcher.Match(gen.Draft(lang, seed, 0, gen.Options{}).Source) {
				if seed++; seed == 500 {
					t.Fatalf("no program matches %s", pattern)
				}
			}
		}
	})
}
