package main

import (
	"errors"
	"os"
)

// loggingCompiler is a cc that adds a byte to a file beside it each time it is started.
const loggingCompiler = "#!/bin/sh\necho >>\"$0.log\"\nexec gcc \"$@\"\n"

// measureRun times `bobcat run` on a program that does almost no work.
func measureRun(s *session) (table, []target, error) {
	const work = "`bobcat run` on a small program"
	if !s.filter.MatchString("run") {
		return table{}, nil, nil
	}
	s.announce(work)
	p, input, generated, cache := computePrograms[0], s.path("input"), s.path("small.c"), s.path("cache")
	if err := errors.Join(
		generate(input, p.input, p.tiny),
		command{s.bobcat, "transpile", s.source(p), "-o", generated}.run(),
	); err != nil {
		return table{}, nil, err
	}
	cached := job{
		command: command{s.bobcat, "run", s.source(p), "--backend", "c", "--cc", "gcc"},
		input:   input,
		env:     []string{"XDG_CACHE_HOME=" + cache, "HOME=" + cache, "LocalAppData=" + cache},
	}
	first := cached
	first.before = func() error { return os.RemoveAll(cache) }
	costs, err := s.best(first, cached, job{command: command{"gcc", "-O2", generated, "-o", s.path("small.exe")}})
	if err != nil {
		return table{}, nil, err
	}
	starts, err := s.compilersStartedAgain(cached)
	results := costTable(work)
	results.addCost("First run", costs[0])
	results.addCost("Cached run", costs[1])
	results.addCost("`gcc -O2` on the generated C", costs[2])
	return results, []target{
		{work, "first run ÷ `gcc -O2`", costs[0].over(costs[2]), 1.5},
		{work, "C compilers started by a cached run", float64(starts), 0},
	}, err
}

// compilersStartedAgain runs a job twice, and counts the C compilers that the second run starts.
func (s *session) compilersStartedAgain(j job) (int64, error) {
	compiler := s.path("logging-gcc")
	if err := os.WriteFile(compiler, []byte(loggingCompiler), 0o755); err != nil {
		return 0, err
	}
	j.command = append(j.command, "--cc", compiler)
	var starts [2]int64
	for i := range starts {
		if _, err := j.run(nil); err != nil {
			return 0, err
		}
		log, err := os.Stat(compiler + ".log")
		if err != nil {
			return 0, err
		}
		starts[i] = log.Size()
	}
	return starts[1] - starts[0], nil
}
