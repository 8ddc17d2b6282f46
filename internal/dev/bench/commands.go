package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime"
)

// workload is a command whose work grows with a size. It is timed at its usual size and at ten times that.
type workload struct {
	name, unit string
	usual      int
	// prepare writes the files for one size into dir, which is new.
	prepare func(s *session, dir string, size int) (job, error)
}

var workloads = []workload{
	{"check", "lines", 2000, onProgram("check")},
	{"fmt", "lines", 2000, onProgram("fmt")},
	{"transpile", "lines", 2000, onProgram("transpile")},
	{"run", "lines, after an edit", 200, editedRun},
	{"test", "cases", 100, testRun},
	{"grade", "students, with 20 cases each", 10, gradeRun},
}

func measureCommands(s *session) (table, []figure, error) {
	const work = "Commands"
	results := table{title: work, header: []string{"Command", "Usual size", "CPU", "At ten times", "Growth", "Peak memory at ten times"}}
	growth := figure{work: work, measure: "time at ten times the size ÷ usual"}
	for _, w := range workloads {
		if !s.filter.MatchString(w.name) {
			continue
		}
		s.announce(work + ": " + w.name)
		usual, err1 := w.job(s, w.usual)
		larger, err2 := w.job(s, 10*w.usual)
		if err := errors.Join(err1, err2); err != nil {
			return table{}, nil, err
		}
		costs, err := s.best(usual, larger)
		if err != nil {
			return table{}, nil, err
		}
		r := ratio{w.name, costs[1].over(costs[0])}
		growth.ratios = append(growth.ratios, r)
		results.add("`"+w.name+"`", fmt.Sprint(w.usual, " ", w.unit), formatTime(costs[0].cpu), formatTime(costs[1].cpu),
			formatRatio(r.value), formatPeak(costs[1]))
	}
	if growth.ratios == nil {
		return table{}, nil, nil
	}
	return results, []figure{growth}, nil
}

func (w workload) job(s *session, size int) (job, error) {
	dir := s.path(fmt.Sprint(w.name, "-", size))
	if err := os.Mkdir(dir, 0o777); err != nil {
		return job{}, err
	}
	j, err := w.prepare(s, dir, size)
	j.env = cacheIn(s.path("commands-cache"))
	return j, err
}

func onProgram(name string) func(*session, string, int) (job, error) {
	return func(s *session, dir string, lines int) (job, error) {
		source := filepath.Join(dir, "program.tig")
		return job{command: command{s.bobcat, name, source}}, generate(source, bulkTiger.write, lines)
	}
}

func editedRun(s *session, dir string, lines int) (job, error) {
	source, edits := filepath.Join(dir, "program.tig"), 0
	edit := func() error {
		edits++
		return generate(source, func(w io.Writer, lines int) {
			fmt.Fprintf(w, "/* Edit %d. */\n", edits)
			bulkTiger.write(w, lines)
		}, lines)
	}
	j := job{command: command{s.bobcat, "run", source, "--backend", "c", "--cc", "gcc"}, before: edit, env: cacheIn(s.path("commands-cache"))}
	_, err := j.run(nil) // the first run also compiles the runtime
	return j, err
}

// The cases each print a number. An "interpreter" that keeps the source's digits passes them, and costs almost
// nothing, so the time is the harness's own. The wrong one drops zeros, and gives the harness failures to explain.
const (
	rightInterpreter = "exec tr -dc 0-9 < \"$1\"\n"
	wrongInterpreter = "exec tr -dc 1-9 < \"$1\"\n"
)

func writeCases(dir string, count int) error {
	files := map[string]string{}
	for i := range count {
		files[fmt.Sprintf("n%d.kit", i)], files[fmt.Sprintf("n%d.out", i)] = fmt.Sprintf("writei(%d)\n", 5*i), fmt.Sprint(5*i)
	}
	return writeFiles(dir, files)
}

func writeFiles(dir string, files map[string]string) error {
	err := os.MkdirAll(dir, 0o777)
	for name, text := range files {
		err = errors.Join(err, os.WriteFile(filepath.Join(dir, name), []byte(text), 0o666))
	}
	return err
}

func testRun(s *session, dir string, count int) (job, error) {
	return job{command: command{s.bobcat, "test", "cases", "--interpreter", "sh run.sh {src}"}, dir: dir},
		errors.Join(writeCases(filepath.Join(dir, "cases"), count), writeFiles(dir, map[string]string{"run.sh": rightInterpreter}))
}

func gradeRun(s *session, dir string, students int) (job, error) {
	grade := command{s.bobcat, "grade", "--cases", "cases", "--interpreter", "sh run.sh {src}", fmt.Sprint("--sandbox=", runtime.GOOS == "linux")}
	err := writeCases(filepath.Join(dir, "cases"), 20)
	for i := range students {
		name := fmt.Sprint("student", i)
		grade = append(grade, name)
		script := fmt.Sprintf("# %s\n%s", name, []string{rightInterpreter, wrongInterpreter}[i%2])
		err = errors.Join(err, writeFiles(filepath.Join(dir, name), map[string]string{"run.sh": script}))
	}
	return job{command: grade, dir: dir, before: func() error { return os.RemoveAll(filepath.Join(dir, "grades")) }}, err
}
