// Package scripting runs a case that is a testscript.
//
// testscript reads the lines, expands their variables, tests their conditions and matches stdout and stderr. Its
// commands that start a process or open a file would do so with our rights and with no limit, and it lets nothing
// replace them. So each such line gets a word before its command, which sends it to the command of that name here.
package scripting

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"strconv"
	"strings"

	"github.com/rogpeppe/go-internal/testscript"

	"bobcat/internal/course/casefile"
)

// Host is where a script runs. An error from one of its functions ends the script, and becomes the Outcome's Err.
type Host struct {
	Work, Submission string   // absolute paths; Work is empty at first
	Closed           []string // what the script may not open even there
	Env              []string // that of a command, before the script adds to it
	Offline          bool

	// Give hands a file that the script has made to the user of its commands.
	Give func(root *os.Root, name string) error
	// Start starts a command, which ends if ctx does. Each wait is called once, on the script's goroutine.
	Start func(ctx context.Context, command Command) (wait func() (Printed, error))
	// Judge judges a run or a reject line. If the script states no output, that of the reference is due.
	Judge func(ctx context.Context, c casefile.Case, hasOutput bool) (Printed, error)

	// Record makes cmp record what it finds in the section that it compares with.
	Record bool
}

// Command is what exec starts.
type Command struct {
	Argv, Env []string
	Dir       string
	Input     []byte
}

// Printed is what a command left, if it ended by itself.
type Printed struct {
	Stdout, Stderr []byte
	Status         int
}

// Outcome is how a script went. If it passed, it has no Err, Failure or Skipped.
type Outcome struct {
	Line     int    // at which it failed
	Failure  string // what was not as the script says
	Err      error
	Skipped  string
	Mismatch *Mismatch        // if cmp failed
	Recorded *casefile.Script // the script that was given, unless Record has changed it
}

// Mismatch is two texts that should have been equal.
type Mismatch struct{ Got, Want []byte }

// A session is one run of a script. It implements testscript.T.
type session struct {
	Host
	Outcome
	ctx    context.Context //nolint:containedctx // testscript's commands take none
	script *casefile.Script
	lines  map[int]casefile.Line
	files  *files

	log      string
	env      []string // what the script has set
	stdin    []byte
	jobs     []*job
	asserted bool
}

// Run runs a script.
func Run(ctx context.Context, script *casefile.Script, host Host) Outcome {
	s := &session{Host: host, Outcome: Outcome{Recorded: script}, ctx: ctx, script: script, lines: map[int]casefile.Line{}}
	if err := s.run(); err != nil {
		return Outcome{Err: err}
	}
	if s.Err == nil && s.Failure+s.Skipped == "" && !s.asserted {
		s.Skipped = "the script's conditions leave it nothing to check here"
	}
	return s.Outcome
}

func (s *session) run() (err error) {
	if s.files, err = unpack(s.script, s.Host); err != nil {
		return err
	}
	defer s.files.close()
	private, err := os.MkdirTemp("", "bobcat-script-")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(private) }() // a leftover does not change the verdict
	file := filepath.Join(private, "case.txtar")
	if err := os.WriteFile(file, []byte(s.guardedText()), 0o600); err != nil {
		return err
	}
	done := make(chan struct{})
	go func() { // on a goroutine of its own, which FailNow ends
		defer close(done)
		defer s.endJobs()
		testscript.RunT(s, testscript.Params{
			Files: []string{file}, WorkdirRoot: private,
			Cmds:      map[string]func(*testscript.TestScript, bool, []string){"guarded": s.guarded},
			Condition: func(name string) (bool, error) { return name == "our-net" && !s.Offline, nil },
			Setup: func(env *testscript.Env) error {
				env.Cd, env.Vars = s.Work, append(append(env.Vars, s.Env...), "WORK="+s.Work, "SUBMISSION="+s.Submission)
				return os.Remove(file) // its lines may hold answers too
			},
		})
	}()
	<-done
	return s.readFailure(file)
}

// goTestConditions are those that testscript can answer only inside "go test".
var goTestConditions = regexp.MustCompile(`\[(!?)(short|net)\]`)

func (s *session) guardedText() string {
	text := strings.Split(s.script.Text, "\n")
	for _, l := range s.script.Lines() {
		whole := text[l.Number-1]
		start := goTestConditions.ReplaceAllString(whole[:l.Column], "[${1}our-$2]")
		if _, isOurs := commands[l.Command]; isOurs {
			start += fmt.Sprint("guarded ", l.Number, " ")
		}
		text[l.Number-1], s.lines[l.Number] = start+whole[l.Column:], l
	}
	return strings.Join(text, "\n")
}

// guarded LINE COMMAND ARGUMENT...
func (s *session) guarded(ts *testscript.TestScript, negated bool, args []string) {
	number, err := strconv.Atoi(args[0])
	ts.Check(err)
	line := s.lines[number]
	s.asserted = s.asserted || casefile.Asserts(line)
	ts.Check(commands[line.Command](&call{s, ts, negated, args[2:]}))
}

// readFailure takes the failed line from the log, which is the only place where testscript tells of it.
func (s *session) readFailure(file string) error {
	if s.Failure == "" {
		return nil
	}
	_, told, _ := strings.Cut(s.log, "FAIL: "+file+":")
	number, message, _ := strings.Cut(told, ": ")
	if s.Line, _ = strconv.Atoi(number); s.Line == 0 {
		return errors.New(s.log)
	}
	s.Failure, _, _ = strings.Cut(message, "\n")
	return nil
}

func (s *session) Run(_ string, f func(testscript.T)) { f(s) }
func (s *session) Log(args ...any)                    { s.log += fmt.Sprint(args...) }
func (s *session) Fatal(args ...any)                  { s.Log(args...); s.FailNow() }
func (s *session) FailNow()                           { s.Failure = "it failed"; runtime.Goexit() }
func (s *session) Parallel()                          {}
func (s *session) Verbose() bool                      { return false }

func (s *session) Skip(args ...any) {
	s.Skipped = strings.TrimSuffix("the script skips it: "+fmt.Sprint(args...), ": ")
	runtime.Goexit()
}
