package main

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"os/exec"
	"strings"
	"time"
)

type command []string

func (c command) String() string { return "`" + strings.Join(c, " ") + "`" }

func (c command) run() error {
	_, err := job{command: c}.run(nil)
	return err
}

// job is a command to be timed.
type job struct {
	command command
	input   string       // a file, if any
	dir     string       // where it starts, if not here
	env     []string     // added to ours
	before  func() error // not timed; may be nil
}

// cost includes that of a process's children. CPU time, unlike the clock, leaves out a busy machine's other work.
type cost struct {
	cpu, wall time.Duration
	peakBytes int64
}

func (c cost) over(other cost) float64 { return c.cpu.Seconds() / other.cpu.Seconds() }

// run discards the output if stdout is nil.
func (j job) run(stdout io.Writer) (cost, error) {
	if j.before != nil {
		if err := j.before(); err != nil {
			return cost{}, err
		}
	}
	var stderr bytes.Buffer
	cmd := exec.Command(j.command[0], j.command[1:]...)
	cmd.Stdout, cmd.Stderr, cmd.Dir = stdout, &stderr, j.dir
	cmd.Env = append(append(cmd.Environ(), "CFLAGS="), j.env...) // Bobcat's own flags are what is measured
	if j.input != "" {
		file, err := os.Open(j.input)
		if err != nil {
			return cost{}, err
		}
		defer file.Close()
		cmd.Stdin = file
	}
	start := time.Now()
	if err := cmd.Run(); err != nil {
		return cost{}, fmt.Errorf("%s: %w\n%s", j.command, err, bytes.TrimSpace(stderr.Bytes()))
	}
	state := cmd.ProcessState
	return cost{state.UserTime() + state.SystemTime(), time.Since(start), peakBytes(state)}, nil
}

// best returns each job's least times and greatest memory.
// The jobs take turns, so that a slow spell of the machine falls on all of them.
func (s *session) best(jobs ...job) ([]cost, error) {
	costs := make([]cost, len(jobs))
	for round := range s.repeat {
		for i, j := range jobs {
			c, err := j.run(nil)
			if err != nil {
				return nil, err
			}
			if b := costs[i]; round > 0 {
				c = cost{min(b.cpu, c.cpu), min(b.wall, c.wall), max(b.peakBytes, c.peakBytes)}
			}
			costs[i] = c
		}
	}
	return costs, nil
}
