package casefile

import (
	"errors"
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/rogpeppe/go-internal/txtar"

	"bobcat/syntax"
)

// Answers is the folder of the sections that a script's commands cannot read.
const Answers = "want/"

// Script is a case that testscript runs.
type Script struct {
	Text     string
	Sections []txtar.File // those that were quoted are here as their bytes, under their plain names
}

// Lines returns the script's commands.
func (s *Script) Lines() []Line {
	lines, _ := parseLines(s.Text) // which passed when the case was read
	return lines
}

// Uses reports whether the script has one of these commands.
func (s *Script) Uses(commands ...string) bool {
	return slices.ContainsFunc(s.Lines(), func(l Line) bool { return slices.Contains(commands, l.Command) })
}

// OnlyDemandsFailure reports whether a submission would pass the script just by failing in silence.
func (s *Script) OnlyDemandsFailure() (demands bool) {
	for _, l := range s.Lines() {
		if !l.Negated && slices.Contains([]string{"run", "exec", "cmp", "cmpenv", "grep", "stdout", "stderr", "exists"}, l.Command) {
			return false
		}
		demands = demands || l.Command == "reject" || l.Command == "exec" && strings.Contains(strings.Join(l.Args, " "), "SUBMISSION")
	}
	return demands
}

// Section returns a section's bytes.
func (s *Script) Section(name string) (data []byte, found bool) {
	if i := slices.IndexFunc(s.Sections, func(f txtar.File) bool { return f.Name == name }); i >= 0 {
		return s.Sections[i].Data, true
	}
	return nil, false
}

// With returns a copy of the script in which a section holds data.
func (s *Script) With(name string, data []byte) *Script {
	sections := slices.Clone(s.Sections)
	if i := slices.IndexFunc(sections, func(f txtar.File) bool { return f.Name == name }); i >= 0 {
		sections[i].Data = data
	} else {
		sections = append(sections, txtar.File{Name: name, Data: data})
	}
	return &Script{s.Text, sections}
}

// isScript reports whether the lines say more than one program's result, which needs no testscript to judge.
func isScript(lines []Line) bool {
	checks := 0
	for _, l := range lines {
		if l.Command == "run" || l.Command == "reject" {
			checks++
		} else if l.Command != "manual" && l.Command != "ruling" {
			return true
		}
		if checks > 1 || l.Negated || l.Conditions != nil || slices.ContainsFunc(l.Args, Expands) {
			return true
		}
	}
	return false
}

func scriptCase(archive *txtar.Archive, lines []Line, all sections) (Case, error) {
	c := Case{Script: &Script{Text: string(archive.Comment)}, Want: Expectation{Ending: Scripted}}
	c.Rule = ruleOf(strings.Join(strings.SplitAfter(c.Script.Text, "\n")[:lines[0].Number], "")) // later comments head its phases
	for _, file := range archive.Files {
		name := strings.TrimSuffix(file.Name, quotedSuffix)
		data, err := readSection(name, all.take)
		if err != nil {
			return c, err
		}
		c.Script.Sections = append(c.Script.Sections, txtar.File{Name: name, Data: data})
		if language, isProgram := syntax.LanguageOf(name); isProgram && c.Source == nil && !strings.HasPrefix(name, Answers) {
			c.Language, c.Source = language, data
		}
	}
	for _, l := range lines {
		if err := c.checkLine(l); err != nil {
			return c, l.fault(err)
		}
	}
	if !asserts(lines) {
		return c, errNoCheck
	}
	if c.Source == nil {
		return c, fmt.Errorf("a script takes its language from its program: add a section, even an empty one, whose name ends in %s", extensions())
	}
	return c, c.Script.checkSections()
}

var errNoCheck = errors.New(`the case asserts nothing: it needs a "run", a "reject" or an "exec" line`)

// Asserts reports whether a command's success says something about the implementation.
func Asserts(l Line) bool {
	switch l.Command {
	case "run", "reject":
		return true
	case "exec":
		_, unwatched := Background(l.Args)
		return !unwatched
	case "cmp", "cmpenv", "grep", "exists":
		return slices.ContainsFunc(l.Args, Expands) // as $SUBMISSION does
	}
	return false
}

func asserts(lines []Line) bool {
	started := false
	for _, l := range lines {
		switch {
		case Asserts(l), started && l.Command == "wait", l.Command == "cd" && Expands(l.Args[0]):
			return true
		case l.Command == "stop" && l.Conditions == nil:
			return false
		}
		started = started || l.Command == "exec"
	}
	return false
}

// checkSections refuses what cannot be unpacked, and an answer that is compared with nothing.
func (s *Script) checkSections() error {
	computed := strings.Contains(s.Text, Answers+"$")
	for _, file := range s.Sections {
		for folder := path.Dir(file.Name); folder != "."; folder = path.Dir(folder) {
			if _, isFile := s.Section(folder); isFile {
				return fmt.Errorf("%q is both a section and a folder", folder)
			}
		}
		name := path.Base(file.Name)
		if s.Uses("run") && path.Ext(name) == outputFile {
			name = stem(name)
		}
		if strings.HasPrefix(file.Name, Answers) && !computed && !strings.Contains(s.Text, name) {
			return fmt.Errorf("the case does not use its section %q", file.Name)
		}
	}
	return nil
}

func (s *Script) format() []byte {
	archive := &txtar.Archive{Comment: []byte(s.Text)}
	for _, file := range s.Sections {
		archive.Files = append(archive.Files, section(file.Name, file.Data))
	}
	return txtar.Format(archive)
}
