package judge

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"os"
	"path/filepath"
	"runtime/debug"
	"time"

	"bobcat/checker"
	"bobcat/internal/course/casefile"
	"bobcat/internal/lang/diag"
	"bobcat/internal/run/cc"
	"bobcat/internal/sys/proc"
	"bobcat/transpile"
)

// minBuildTime is how long the C compiler gets however short --timeout is, since it is not under test.
const minBuildTime = 2 * time.Minute

// One case in plainBuildStride is built as `bobcat build` does it. The others take the quicker way of `bobcat run`.
const plainBuildStride = 64

// own is Bobcat itself, which is also held to the lines and codes of its errors.
type own struct {
	compiler  *cc.Compiler // nil if the C back end is not tested
	interpret bool
	timeout   time.Duration
}

func newOwn(ctx context.Context, config Config) (*Implementation, error) {
	o := own{interpret: config.Backend != "c", timeout: config.Timeout}
	var warnings []string
	if config.Backend != "interp" {
		var err error
		o.compiler, err = workingCompiler(ctx, config)
		if errors.Is(err, cc.ErrNoCompiler) && config.Backend+config.CFlags == "" {
			warnings = append(warnings, fmt.Sprintf("%v, so only the interpreter is tested", err))
		} else if err != nil {
			return nil, err
		}
	}
	return &Implementation{judge: o.judge, config: config, description: o.String(), warnings: warnings}, nil
}

// workingCompiler tries the compiler once, so that a bad flag is one error and not one for each case.
func workingCompiler(ctx context.Context, config Config) (*cc.Compiler, error) {
	compiler, err := cc.Find(config.CC, config.CFlags)
	if err != nil {
		return nil, err
	}
	dir, err := os.MkdirTemp("", "bobcat-cc-")
	if err != nil {
		return nil, err
	}
	defer func() { _ = os.RemoveAll(dir) }()
	ctx, cancel := context.WithTimeoutCause(ctx, minBuildTime, fmt.Errorf("the C compiler does not end: %v", compiler))
	defer cancel()
	return compiler, compiler.Build(ctx, []byte("int main(void) { return 0; }\n"), executableIn(dir))
}

func (o own) String() string {
	switch {
	case o.compiler == nil:
		return "Bobcat's reference interpreter"
	case o.interpret:
		return fmt.Sprintf("Bobcat's reference interpreter and C back end (%v)", o.compiler)
	default:
		return fmt.Sprintf("Bobcat's C back end (%v)", o.compiler)
	}
}

func (o own) judge(ctx context.Context, c casefile.Case, dir string) (verdict Verdict, err error) {
	defer func() { // one bug of ours must not cost the other cases their verdicts
		if value := recover(); value != nil {
			verdict = Observation{Who: "Bobcat", Stderr: debug.Stack()}.fail(Panic, "panicked: %v", value)
		}
	}()
	program, diagnostics := check(c)
	if program == nil || !c.Valid() {
		return compareDiagnostics(c, diagnostics)
	}
	return o.judgeBackends(ctx, c, program, dir)
}

func compareDiagnostics(c casefile.Case, diagnostics diag.List) (Verdict, error) {
	var text bytes.Buffer
	if err := diag.Render(&text, diagnostics, false); err != nil {
		return Verdict{}, err
	}
	seen := Observation{Who: "the front end", Stderr: text.Bytes()}
	switch {
	case !diagnostics.HasErrors():
		return seen.acceptedInvalid(), nil
	case c.Valid():
		return seen.rejectedValid(), nil
	}
	return compareResult(c.Want, rejectionOf(diagnostics), seen), nil
}

func compareResult(want, got casefile.Expectation, seen Observation) Verdict {
	if !casefile.Allows(want, got) {
		return seen.fail(WrongDiagnostic, "gave %v; expected %v", got, want)
	}
	return Verdict{Kind: Passed, Seen: seen}
}

func (o own) judgeBackends(ctx context.Context, c casefile.Case, program *checker.Program, dir string) (Verdict, error) {
	if !o.interpret {
		return o.judgeC(ctx, c, program, dir)
	}
	interpreted, err := o.judgeRun(ctx, c, interpreterStep(program, c.Input, maxOutputOf(c), o.timeout))
	if err != nil || interpreted.Failed() || o.compiler == nil {
		return interpreted, err
	}
	compiled, err := o.judgeC(ctx, c, program, dir)
	if err != nil || compiled.Failed() || bytes.Equal(compiled.Seen.Stderr, interpreted.Seen.Stderr) {
		return compiled, err
	}
	return compiled.Seen.fail(BackendsDisagree, "wrote another standard error than the interpreter's %.300q", interpreted.Seen.Stderr), nil
}

func (o own) judgeC(ctx context.Context, c casefile.Case, program *checker.Program, dir string) (Verdict, error) {
	text := transpile.Transpile(program, transpile.Options{Standalone: true}).C
	if err := os.WriteFile(filepath.Join(dir, "prog.c"), text, 0o666); err != nil { // so that --keep saves the C
		return Verdict{}, err
	}
	var err error
	exe, building := executableIn(dir), proc.Budget{Limit: max(o.timeout, minBuildTime)}
	if building.Do(ctx, func(ctx context.Context) { err = o.builderOf(c)(ctx, text, exe) }); err != nil {
		seen := Observation{Who: "the C compiler", Stderr: []byte(err.Error())}
		return seen.fail(NoExecutable, "did not build the generated C"), nil //nolint:nilerr // the error is the verdict
	}
	budget := &proc.Budget{Limit: o.timeout}
	run := func(ctx context.Context, stdout, stderr io.Writer) (proc.Exit, error) {
		return proc.Command{Argv: []string{exe}, Input: c.Input, Stdout: stdout, Stderr: stderr, Budget: budget}.Run(ctx)
	}
	return o.judgeRun(ctx, c, step{who: "the compiled C", command: []string{exe}, maxOutput: maxOutputOf(c), budget: budget, do: run})
}

// builderOf chooses by the source, so that a case is built the same way in every run.
func (o own) builderOf(c casefile.Case) func(ctx context.Context, standaloneC []byte, exe string) error {
	if crc32.ChecksumIEEE(c.Source)%plainBuildStride == 0 {
		return o.compiler.Build
	}
	return o.compiler.BuildQuickly
}

func (o own) judgeRun(ctx context.Context, c casefile.Case, run step) (Verdict, error) {
	ran, err := run.observe(ctx)
	if err != nil || ran.Failed() {
		return ran, err
	}
	isError := func(status int) bool { return status == casefile.ErrorStatus }
	if verdict := (comparison{isError: isError}).judge(c.Want, ran.Seen); verdict.Failed() {
		return verdict, nil
	}
	return compareResult(c.Want, resultOf(ran.Seen), ran.Seen), nil
}
