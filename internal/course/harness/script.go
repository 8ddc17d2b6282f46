package harness

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"

	"github.com/rogpeppe/go-internal/testscript"

	"bobcat/internal/course/casefile"
	"bobcat/internal/course/judge"
)

type judgeFunc func(ctx context.Context, c casefile.Case, dir string) (judge.Verdict, error)

type scriptCommand = func(ts *testscript.TestScript, negated bool, args []string)

// runScript runs c through testscript. It hands over a fresh archive formatted from c, never the user's
// file. So plain cases run in the same way as archives, and only checked sections are ever unpacked.
func runScript(ctx context.Context, c casefile.Case, judgeIn judgeFunc) (judge.Verdict, error) {
	if ctx.Err() != nil {
		return judge.Verdict{}, context.Cause(ctx)
	}
	root, err := os.MkdirTemp("", "bobcat-")
	if err != nil {
		return judge.Verdict{}, err
	}
	defer func() { _ = os.RemoveAll(root) }() // a leftover does not change the verdict
	file := filepath.Join(root, "case.txtar")
	if err := os.WriteFile(file, casefile.Format(c), 0o600); err != nil {
		return judge.Verdict{}, err
	}
	s := &script{stated: casefile.Case{Name: c.Name}, judge: func(c casefile.Case, dir string) (judge.Verdict, error) {
		// The answers are gone by now, and a command that runs as another user must reach dir.
		if err := os.Chmod(root, 0o711); err != nil {
			return judge.Verdict{}, err
		}
		return judgeIn(ctx, c, dir)
	}}
	s.run(file)
	return s.verdict, s.err
}

// A script is one run of testscript. It implements testscript.T, since there is no testing.T here.
type script struct {
	judge   func(c casefile.Case, dir string) (judge.Verdict, error)
	stated  casefile.Case // what the commands so far have said
	verdict judge.Verdict
	err     error
	log     string
}

func (s *script) run(file string) {
	done := make(chan struct{})
	go func() { // on a goroutine of its own, which FailNow ends
		defer close(done)
		testscript.RunT(s, testscript.Params{
			Files:       []string{file},
			WorkdirRoot: filepath.Dir(file),
			Setup:       func(*testscript.Env) error { return os.Remove(file) }, // the archive holds the answer too
			Cmds: map[string]scriptCommand{
				"manual": s.statement("manual"),
				"ruling": s.statement("ruling"),
				"run":    s.check("run"),
				"reject": s.check("reject"),
			},
		})
	}()
	<-done
	if s.verdict.Kind == "" && s.err == nil {
		s.err = errors.New(s.log)
	}
}

// statement returns a command that adds what its line says to s.stated.
func (s *script) statement(command string) scriptCommand {
	return func(ts *testscript.TestScript, _ bool, args []string) {
		ts.Check(casefile.Apply(&s.stated, command, args, func(name string) ([]byte, error) {
			return takeSection(ts.MkAbs(name))
		}))
	}
}

// check returns the command run or reject. It has the judge start the processes,
// because testscript's exec has no exact status, time limit or cap on output.
func (s *script) check(command string) scriptCommand {
	return func(ts *testscript.TestScript, negated bool, args []string) {
		s.statement(command)(ts, negated, args)
		s.verdict, s.err = s.judge(s.stated, ts.MkAbs("."))
	}
}

// takeSection removes the file that it reads, so that no answer lies beside the program.
func takeSection(path string) ([]byte, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	return data, os.Remove(path)
}

func (s *script) Run(_ string, f func(testscript.T)) { f(s) }
func (s *script) Log(args ...any)                    { s.log += fmt.Sprint(args...) }
func (s *script) Fatal(args ...any)                  { s.Log(args...); s.FailNow() }
func (s *script) Skip(args ...any)                   { s.Fatal(args...) }
func (s *script) FailNow()                           { runtime.Goexit() }
func (s *script) Parallel()                          {}
func (s *script) Verbose() bool                      { return false }
