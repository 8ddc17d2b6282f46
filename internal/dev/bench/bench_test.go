package main

import (
	"bytes"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strings"
	"testing"

	"bobcat/checker"
	"bobcat/internal/dev/testenv"
	"bobcat/internal/lang/ir"
	"bobcat/internal/run/interp"
	"bobcat/syntax"
)

func TestProgramsAgreeWithTheirCTwins(t *testing.T) {
	for _, p := range allPrograms {
		t.Run(p.name(), func(t *testing.T) {
			t.Parallel()
			base := "programs/" + p.name() + "/"
			var input bytes.Buffer
			p.input(&input, p.tiny)
			expectAgreement(t, base+p.file, base+p.name()+".c", input.Bytes())
		})
	}
}

func TestGeneratedProgramAgreesWithItsCTwin(t *testing.T) {
	program, twin := filepath.Join(t.TempDir(), "bulk.bob"), filepath.Join(t.TempDir(), "bulk.c")
	must(t, generate(program, bulkBobcat.write, 500))
	must(t, generate(twin, bulkC.write, 500))
	expectAgreement(t, program, twin, nil)
}

func TestEveryTwinIsRun(t *testing.T) {
	files, err := fs.Glob(sources, "programs/*/*")
	must(t, err)
	run := map[string]bool{}
	for _, c := range []contest{computing, streaming, allocating, tuned, untuned, filtering, interpreting} {
		for _, p := range c.programs {
			run[p.file], run[p.name()+".in"], run[p.name()+".small"] = true, true, true
			for _, one := range c.contenders(p) {
				run[p.name()+one.twin] = true
			}
		}
	}
	for _, name := range files {
		if !run[path.Base(name)] {
			t.Errorf("%s is never run", name)
		}
	}
}

func TestGeneratedTigerRuns(t *testing.T) {
	program := filepath.Join(t.TempDir(), "bulk.tig")
	must(t, generate(program, bulkTiger.write, 100))
	interpret(t, load(t, program), nil, io.Discard)
}

func TestDisagreementIsAnError(t *testing.T) {
	echo := testenv.Need(t, "echo")
	one, two := job{command: command{echo, "1"}}, job{command: command{echo, "2"}}
	must(t, checkAgreement([]job{one, one}))
	if err := checkAgreement([]job{one, one, two}); err == nil || !strings.Contains(err.Error(), "different") {
		t.Errorf("got %v, want a disagreement", err)
	}
}

func TestSummaryGivesMeansWithoutFibAndTheSlowest(t *testing.T) {
	var report strings.Builder
	must(t, summary([]figure{
		{work: "One", measure: overC[1].String(), ratios: []ratio{{"fib", 0.01}, {"tak", 0.5}, {"primes", 8}}},
		{work: "Two", measure: overC[1].String(), ratios: []ratio{{"sieve", 16}}},
		{work: "Two", measure: "Bobcat ÷ OCaml", ratios: []ratio{{"trees", 99}}},
		{work: "Three", measure: "size", value: 215},
	}).write(&report))
	for _, want := range []string{
		"| All compiled programs | `build` ÷ C | 4.00 | 16.00 (sieve) |",
		"| One | `build` ÷ C | 2.00 | 8.00 (primes) |",
		"| Three | size | 215 |  |",
	} {
		if !strings.Contains(report.String(), want) {
			t.Errorf("no %q in\n%s", want, &report)
		}
	}
}

func TestBadFlagsAreRefused(t *testing.T) {
	for _, args := range [][]string{{"-group", "compute,nothing"}, {"-repeat", "0"}, {"fib"}} {
		if _, err := parseFlags(args); err == nil {
			t.Errorf("%q is accepted", args)
		}
	}
}

// BenchmarkInterpreter runs each program in this process, for the profiler.
func BenchmarkInterpreter(b *testing.B) {
	for _, p := range allPrograms {
		b.Run(p.name(), func(b *testing.B) {
			var input bytes.Buffer
			p.input(&input, p.small)
			checked := load(b, path.Join("programs", p.name(), p.file))
			for b.Loop() {
				interpret(b, checked, input.Bytes(), io.Discard)
			}
		})
	}
}

func expectAgreement(t *testing.T, program, twin string, input []byte) {
	t.Helper()
	exe, inputFile := filepath.Join(t.TempDir(), "twin.exe"), filepath.Join(t.TempDir(), "input")
	must(t, command{testenv.Need(t, "gcc"), twin, "-o", exe}.run())
	must(t, os.WriteFile(inputFile, input, 0o600))
	var got, want strings.Builder
	_, err := job{command: command{exe}, input: inputFile}.run(&want)
	must(t, err)
	interpret(t, load(t, program), input, &got)
	if got.Len() == 0 || got.String() != strings.ReplaceAll(want.String(), "\r\n", "\n") {
		t.Errorf("the program prints %q, and its twin %q", &got, &want)
	}
}

func load(tb testing.TB, name string) *ir.Program {
	tb.Helper()
	src, err := os.ReadFile(name)
	must(tb, err)
	lang, _ := syntax.LanguageOf(name)
	checked, diagnostics := checker.Check(syntax.Parse(name, src, lang))
	if checked == nil {
		tb.Fatal(diagnostics)
	}
	return ir.Unseal(checked)
}

func interpret(tb testing.TB, p *ir.Program, input []byte, stdout io.Writer) {
	tb.Helper()
	var stderr strings.Builder
	if status, err := interp.Run(tb.Context(), p, bytes.NewReader(input), stdout, &stderr); status != 0 || err != nil {
		tb.Fatalf("status %d, error %v: %s", status, err, &stderr)
	}
}

func must(tb testing.TB, err error) {
	tb.Helper()
	if err != nil {
		tb.Fatal(err)
	}
}
