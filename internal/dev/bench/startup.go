package main

import (
	"errors"
	"fmt"
	"os"
	"strings"
	"time"
)

const (
	// loggingCompiler is a cc that adds a byte to a file beside it each time it is started.
	loggingCompiler = "#!/bin/sh\necho >>\"$0.log\"\nexec gcc \"$@\"\n"

	// helloC is the unit of waiting: the least that a C programmer waits for.
	helloC = "#include <stdio.h>\nint main(void) { puts(\"hello\"); return 0; }\n"

	// smallProgram takes the number of the edit.
	smallProgram = `let
  function reverse(s: string): string =
    if size(s) <= 1 then s else concat(reverse(substring(s, 1, size(s) - 1)), substring(s, 0, 1))
in
  for i := 1 to 3 do (print(reverse("edit number %d")); print("\n"))
end
`
	// caseSample is an even spread of the built-in cases, valid and invalid.
	caseSample = "1/10"
)

// measureWaiting times `bobcat run` and `bobcat test` where the programs do almost no work.
func measureWaiting(s *session) (table, []figure, error) {
	const work, running, testing = "Waiting for the C compiler", "`bobcat run` on a small program", "`bobcat test` with gcc"
	if !s.filter.MatchString("run") {
		return table{}, nil, nil
	}
	s.announce(work)
	hello, source, generated := s.path("hello.c"), s.path("small.tig"), s.path("small.c")
	edits := 0
	edit := func() error {
		edits++
		return os.WriteFile(source, fmt.Appendf(nil, smallProgram, edits), 0o666)
	}
	cached := job{command: command{s.bobcat, "run", source, "--backend", "c", "--cc", "gcc"}, env: cacheIn(s.path("cache"))}
	first, edited := cached, cached
	first.before = func() error { return os.RemoveAll(s.path("cache")) }
	edited.before = edit
	test := job{command: command{s.bobcat, "test", "--cc", "gcc", "--timeout", "5m", "--shard", caseSample}, env: cacheIn(s.path("test-cache"))}
	var cases strings.Builder
	_, err := job{command: append(test.command, "--list")}.run(&cases)
	if err := errors.Join(err, edit(), os.WriteFile(hello, []byte(helloC), 0o666),
		command{s.bobcat, "transpile", source, "-o", generated}.run()); err != nil {
		return table{}, nil, err
	}
	gcc := func(c string) job { return job{command: command{"gcc", "-O2", c, "-o", s.path("small.exe")}} }
	costs, err := s.best(gcc(hello), gcc(generated), first, edited, cached, test)
	if err != nil {
		return table{}, nil, err
	}
	unit, plain, firstRun, editedRun, cachedRun, oneCase := costs[0], costs[1], costs[2], costs[3], costs[4], costs[5]
	count := time.Duration(strings.Count(cases.String(), "\n"))
	oneCase.cpu, oneCase.wall = oneCase.cpu/count, oneCase.wall/count

	results := costTable(work)
	results.addCost("`gcc -O2 hello.c`", unit)
	results.addCost("`gcc -O2` on the generated C", plain)
	results.addCost("First run, with an empty cache", firstRun)
	results.addCost("Run after an edit", editedRun)
	results.addCost("Run with no edit", cachedRun)
	results.addCost("One case of `bobcat test`", oneCase)
	starts, err := s.compilersStartedAgain(cached)
	return results, []figure{
		{work: running, measure: "run after an edit ÷ `gcc -O2 hello.c`", value: editedRun.over(unit)},
		{work: running, measure: "first run ÷ `gcc -O2` on its C", value: firstRun.over(plain)},
		{work: running, measure: "C compilers started by a run with no edit", value: float64(starts)},
		{work: testing, measure: "one case ÷ `gcc -O2 hello.c`", value: oneCase.over(unit)},
	}, err
}

// cacheIn returns the variables that put the user's cache folder in dir, on any system.
func cacheIn(dir string) []string {
	return []string{"XDG_CACHE_HOME=" + dir, "HOME=" + dir, "LocalAppData=" + dir}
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
