// Package ctest builds and runs translated programs, for tests.
package ctest

import (
	"bytes"
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"sync"
	"testing"
	"time"

	"bobcat/checker"
	"bobcat/internal/dev/testenv"
	"bobcat/internal/lang/ir"
	"bobcat/internal/run/cc"
	"bobcat/internal/run/interp"
	"bobcat/internal/sys/proc"
	"bobcat/internal/sys/words"
	"bobcat/syntax"
	"bobcat/transpile"
)

// patience only stops a test that hangs; it measures nothing.
const patience = 5 * time.Minute

// Outcome is all that can be seen of a run.
type Outcome struct {
	Stdout, Stderr string
	Status         int
	Signal         string
}

// Check returns a valid program, in the language that its name's extension stands for.
func Check(tb testing.TB, name, source string) *checker.Program {
	tb.Helper()
	language, _ := syntax.LanguageOf(name)
	program, diagnostics := checker.Check(syntax.Parse(name, []byte(source), language))
	if first, rejected := diagnostics.FirstError(); rejected {
		tb.Fatalf("%s:%d: %s", name, first.File.Line(first.Range.Start), first.Message)
	}
	return program
}

// Interpret runs a program on the reference interpreter.
func Interpret(tb testing.TB, program *checker.Program, input []byte) Outcome {
	tb.Helper()
	ctx, cancel := context.WithTimeout(tb.Context(), patience)
	defer cancel()
	stdout, stderr := capped{stop: cancel}, capped{stop: cancel}
	status, err := interp.Run(ctx, ir.Unseal(program), bytes.NewReader(input), &stdout, &stderr)
	if err != nil {
		tb.Fatal(err)
	}
	return Outcome{Stdout: stdout.String(), Stderr: stderr.String(), Status: status}
}

// Build compiles a program, failing the test if the compiler says anything, and returns the command that runs it.
func (t Target) Build(tb testing.TB, program *checker.Program) []string {
	tb.Helper()
	if t.isQuick {
		return t.buildQuickly(tb, program)
	}
	return t.BuildC(tb, transpile.Transpile(program, t.Options))
}

// compilers has a *cc.Compiler for each command, so that tests at once wait for one library rather than each build it.
var compilers sync.Map

func (t Target) buildQuickly(tb testing.TB, program *checker.Program) []string {
	tb.Helper()
	testenv.Need(tb, t.Compile[0])
	found, err := cc.Find(t.Compile[0], words.Join(t.Compile[1:]))
	if err != nil {
		tb.Fatal(err)
	}
	shared, _ := compilers.LoadOrStore(found.String(), found)
	compiler := *shared.(*cc.Compiler)
	compiler.Warn = func(said string) { tb.Errorf("%s:\n%.3000s", t.Name, said) }
	t.Options.Standalone = true
	exe := filepath.Join(tb.TempDir(), "prog"+t.Suffix)
	if err := compiler.BuildQuickly(tb.Context(), transpile.Transpile(program, t.Options).C, exe); err != nil {
		tb.Fatalf("%s: %v", t.Name, err)
	}
	return append(slices.Clone(t.Runner), exe)
}

// BuildC is Build for a program that is already translated.
func (t Target) BuildC(tb testing.TB, output transpile.Output) []string {
	tb.Helper()
	compiler := testenv.Need(tb, t.Compile[0])
	if t.Runner != nil {
		testenv.Need(tb, t.Runner[0])
	}
	folder := tb.TempDir()
	source, exe := filepath.Join(folder, "prog.c"), filepath.Join(folder, "prog"+t.Suffix)
	write(tb, source, output.C)
	for _, header := range output.Headers {
		write(tb, filepath.Join(folder, header.Name), []byte(header.Text))
	}
	said, err := exec.CommandContext(tb.Context(), compiler, slices.Concat(t.Compile[1:], []string{source, "-o", exe})...).CombinedOutput()
	if err != nil || len(said) > 0 {
		tb.Fatalf("%s: %v\n%.3000s", t.Name, err, said)
	}
	return append(slices.Clone(t.Runner), exe)
}

// Run builds a program and runs it.
func (t Target) Run(tb testing.TB, program *checker.Program, input []byte) Outcome {
	tb.Helper()
	return Run(tb, t.Build(tb, program), input)
}

// Run runs a command.
func Run(tb testing.TB, command []string, input []byte) Outcome {
	tb.Helper()
	ctx, cancel := context.WithTimeout(tb.Context(), patience)
	defer cancel()
	stdout, stderr := capped{stop: cancel}, capped{stop: cancel}
	exit, err := proc.Command{Argv: command, Input: input, Stdout: &stdout, Stderr: &stderr}.Run(ctx)
	if err != nil {
		tb.Fatal(err)
	}
	return Outcome{stdout.String(), stderr.String(), exit.Status, exit.Signal}
}

func write(tb testing.TB, path string, data []byte) {
	tb.Helper()
	if err := os.WriteFile(path, data, 0o644); err != nil {
		tb.Fatal(err)
	}
}

// capped keeps what a program prints, and stops one that prints for ever before it fills the memory.
type capped struct {
	text []byte
	stop func()
}

func (c *capped) Write(data []byte) (int, error) {
	const limit = 256 << 20
	if len(c.text) > limit {
		c.stop()
	} else {
		c.text = append(c.text, data...)
	}
	return len(data), nil
}

func (c *capped) String() string { return string(c.text) }
