// Bench times Bobcat against twins in C, Nim, OCaml, awk and Lua, and prints the ratios as Markdown.
//
//	go run ./internal/dev/bench [-group NAMES] [-run REGEXP] [-repeat N] [-bobcat EXE]
//
// It fails if twins print different things.
package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

// section is one table of the report.
type section struct {
	name    string
	measure func(*session) (table, []figure, error)
}

var sections = []section{
	{"compute", computing.measure},
	{"io", streaming.measure},
	{"hobbes", allocating.measure},
	{"tuned", tuned.measure},
	{"untuned", untuned.measure},
	{"walter", filtering.measure},
	{"interp", interpreting.measure},
	{"transpile", measureTranspile},
	{"run", measureWaiting},
	{"commands", measureCommands},
}

// session is one run of the benchmarks.
type session struct {
	sections []section
	filter   *regexp.Regexp // on programs' names
	repeat   int
	bobcat   string // the executable under test
	dir      string // scratch space
	progress io.Writer
}

func main() {
	s, err := parseFlags(os.Args[1:])
	if err == nil {
		err = s.run(os.Stdout)
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func parseFlags(args []string) (*session, error) {
	var names []string
	for _, s := range sections {
		names = append(names, s.name)
	}
	s := &session{filter: regexp.MustCompile(""), progress: os.Stderr}
	flags := flag.NewFlagSet("bench", flag.ExitOnError)
	groups := flags.String("group", strings.Join(names, ","), "the `groups` to measure")
	flags.TextVar(s.filter, "run", s.filter, "only the programs that match this `regexp`")
	flags.IntVar(&s.repeat, "repeat", 5, "keep the best of this many `runs`")
	flags.StringVar(&s.bobcat, "bobcat", "", "measure this `executable`, rather than building one")
	if err := flags.Parse(args); err != nil {
		return nil, err
	}
	if flags.NArg() > 0 {
		return nil, fmt.Errorf("unexpected argument %q; choose programs with -run", flags.Arg(0))
	}
	if s.repeat < 1 {
		return nil, errors.New("-repeat must be at least 1")
	}
	for name := range strings.SplitSeq(*groups, ",") {
		i := slices.Index(names, name)
		if i < 0 {
			return nil, fmt.Errorf("there is no group %q; the groups are %s", name, strings.Join(names, ", "))
		}
		s.sections = append(s.sections, sections[i])
	}
	return s, nil
}

func (s *session) run(report io.Writer) (err error) {
	if s.dir, err = os.MkdirTemp("", "bobcat-bench-"); err != nil {
		return err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(s.dir)) }()
	if err := s.prepare(); err != nil {
		return err
	}
	var figures []figure
	for _, section := range s.sections {
		results, measured, err := section.measure(s)
		if err != nil {
			return err
		}
		if err := results.write(report); err != nil {
			return err
		}
		figures = append(figures, measured...)
	}
	if len(figures) == 0 {
		return errors.New("no program was selected")
	}
	return summary(figures).write(report)
}

// prepare unpacks the programs and builds bobcat.
func (s *session) prepare() error {
	err := os.CopyFS(s.dir, sources)
	if err != nil {
		return err
	}
	if s.bobcat != "" {
		if s.bobcat, err = exec.LookPath(s.bobcat); err == nil {
			s.bobcat, err = filepath.Abs(s.bobcat) // some jobs start in other folders
		}
		return err
	}
	s.bobcat = s.path("bobcat.exe")
	return command{"go", "build", "-o", s.bobcat, "bobcat/cmd/bobcat"}.run()
}

// path names a scratch file. Executables end in .exe, which Windows needs and no other system minds.
func (s *session) path(parts ...string) string {
	return filepath.Join(s.dir, filepath.Join(parts...))
}

func (s *session) announce(what string) {
	fmt.Fprintln(s.progress, "measuring", what)
}
