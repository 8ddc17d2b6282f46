package scripting

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"

	"bobcat/internal/course/casefile"
)

// A job is a command that has been started.
type job struct {
	name, program string
	negated       bool
	kill          context.CancelCauseFunc
	wait          func() (Printed, error)
}

var errKilled = errors.New("the script killed it")

func (c *call) setEnv() error {
	for _, setting := range c.args {
		if name, value, found := strings.Cut(setting, "="); found && name != "" {
			c.ts.Setenv(name, value)
			c.env = append(c.env, setting)
		}
	}
	return nil
}

func (c *call) setStdin() error {
	data, _, err := c.read(c.args[0])
	c.stdin = append([]byte{}, data...)
	return err
}

func (c *call) exec() error {
	name, inBackground := casefile.Background(c.args)
	command := Command{Argv: c.args, Dir: c.ts.MkAbs("."), Input: c.stdin}
	if inBackground {
		command.Argv = c.args[:len(c.args)-1]
	}
	command.Env = append([]string{"WORK=" + c.Work, "SUBMISSION=" + c.Submission, "PWD=" + command.Dir}, c.env...)
	ctx, kill := context.WithCancelCause(c.ctx)
	started := &job{name, filepath.Base(c.args[0]), c.negated, kill, c.Start(ctx, command)}
	c.stdin, c.jobs = nil, append(c.jobs, started)
	if inBackground {
		return c.show(Printed{}, nil)
	}
	return c.finish(started)
}

// chosenJobs returns the job that the last argument names, or all if there is none.
func (c *call) chosenJobs() ([]*job, error) {
	if len(c.args) == 0 || strings.HasPrefix(c.args[len(c.args)-1], "-") {
		return slices.Clone(c.jobs), nil
	}
	name := c.args[len(c.args)-1]
	if i := slices.IndexFunc(c.jobs, func(j *job) bool { return j.name == name }); i >= 0 {
		return []*job{c.jobs[i]}, nil
	}
	return nil, fmt.Errorf("no command in the background is called %q", name)
}

func (c *call) kill() error {
	jobs, err := c.chosenJobs()
	for _, j := range jobs {
		j.kill(errKilled)
	}
	return err
}

func (c *call) wait() error {
	jobs, err := c.chosenJobs()
	if err != nil {
		return err
	}
	c.asserted = c.asserted || len(jobs) > 0
	return c.finish(jobs...)
}

// finish waits for jobs, and makes what they printed the script's stdout and stderr.
func (c *call) finish(jobs ...*job) error {
	var all Printed
	for _, j := range jobs {
		c.jobs = slices.DeleteFunc(c.jobs, func(other *job) bool { return other == j })
		printed, err := j.wait()
		j.kill(nil)
		switch killed := errors.Is(err, errKilled); {
		case killed && !j.negated:
			return fmt.Errorf("%s was killed before it had ended", j.program)
		case killed:
		case err != nil:
			return c.show(printed, err)
		case j.negated && printed.Status == 0:
			return fmt.Errorf("%s ended with status 0, and should have failed", j.program)
		case !j.negated && printed.Status != 0:
			return fmt.Errorf("%s ended with status %d", j.program, printed.Status)
		}
		all.Stdout, all.Stderr = append(all.Stdout, printed.Stdout...), append(all.Stderr, printed.Stderr...)
	}
	return c.show(all, nil)
}

// show takes the result of one of the host's functions.
func (c *call) show(printed Printed, err error) error {
	_, _ = c.ts.Stdout().Write(printed.Stdout) // a builder takes every write
	_, _ = c.ts.Stderr().Write(printed.Stderr)
	c.Err = err
	return err
}

// endJobs stops what is still in the background. As in testscript, how those commands end does not count.
func (s *session) endJobs() {
	for _, j := range s.jobs {
		j.kill(errKilled)
		_, _ = j.wait()
	}
}

// judge is run or reject.
func (c *call) judge(command string) error {
	program := c.args[0]
	output, hasOutput := c.files.answers[casefile.Answers+strings.TrimSuffix(program, filepath.Ext(program))+".out"]
	if !hasOutput {
		output, hasOutput = c.files.answers["output"]
	}
	if c.stdin == nil {
		c.stdin, _ = c.script.Section("input")
	}
	source, _, err := c.read(program)
	if err != nil {
		return err
	}
	var stated casefile.Case
	parts := map[string][]byte{program: source, "input": c.stdin, "output": output}
	err = casefile.Apply(&stated, command, c.args, func(name string) ([]byte, error) {
		if data, found := parts[name]; found {
			return data, nil
		}
		return nil, fs.ErrNotExist
	})
	if c.stdin = nil; err != nil {
		return err
	}
	return c.show(c.Judge(c.ctx, stated, hasOutput))
}
