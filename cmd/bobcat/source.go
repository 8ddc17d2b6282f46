package main

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"bobcat/syntax"
)

// stdinPath is the path that stands for standard input.
const stdinPath = "-"

// sourceFile is a program's bytes, and where they came from.
type sourceFile struct {
	Name     string
	Text     []byte
	Language syntax.Language

	file fs.FileInfo
}

// readSource reads the program at path. A nil language means the one that the extension stands for.
func readSource(path string, stdin *os.File, language *syntax.Language) (*sourceFile, error) {
	source, file := &sourceFile{Name: "<stdin>"}, stdin
	if path != stdinPath {
		source.Name = path
		var err error
		if file, err = os.Open(path); err != nil {
			return nil, source.unreadable(err)
		}
		defer file.Close()
	}
	if err := source.identify(file); err != nil {
		return nil, source.unreadable(err)
	}
	if err := source.chooseLanguage(path, language); err != nil {
		return nil, err
	}
	if err := source.fill(file); err != nil {
		return nil, source.unreadable(err)
	}
	return source, nil
}

func (s *sourceFile) identify(file *os.File) (err error) {
	if s.file, err = file.Stat(); err == nil && s.file.IsDir() {
		return errors.New("it is a folder (directory), not a program's file")
	}
	return err
}

func (s *sourceFile) chooseLanguage(path string, given *syntax.Language) error {
	named, known := syntax.LanguageOf(path)
	switch {
	case given != nil:
		s.Language = *given
	case known:
		s.Language = named
	case path == stdinPath:
		s.Language = syntax.Bobcat
	default:
		return fmt.Errorf("cannot tell the language of %q: %s", path, s.whyUnknown())
	}
	return nil
}

func (s *sourceFile) whyUnknown() string {
	extension := filepath.Ext(s.Name)
	cure := "use " + usualExtensions() + ", or give --lang"
	switch {
	case !s.file.Mode().IsRegular():
		return "it is a device or a pipe, with no known extension; give --lang"
	case extension == "":
		return "it has no extension; " + cure
	case isProgram(strings.TrimSuffix(s.Name, extension)): // such as hello.bob.txt
		return fmt.Sprintf("its name ends in the extra extension %q; rename it, or give --lang", extension)
	}
	return fmt.Sprintf("the extension %q is unknown; %s", extension, cure)
}

func usualExtensions() string {
	var list []string
	for _, language := range syntax.Languages() {
		list = append(list, language.Extension())
	}
	return "one of " + strings.Join(list, " ")
}

// fill stops one byte past the parser's limit, so that an endless stream is refused too.
func (s *sourceFile) fill(file *os.File) (err error) {
	s.Text, err = io.ReadAll(io.LimitReader(file, syntax.MaxSourceBytes+1))
	return err
}

func (s *sourceFile) unreadable(err error) error {
	return fmt.Errorf("cannot read %q: %w", s.Name, withoutPath(err))
}

// Parse parses the program.
func (s *sourceFile) Parse() *syntax.File { return syntax.Parse(s.Name, s.Text, s.Language) }

// CheckOutput refuses an output file that is this program, under any name or link, or that is another program.
func (s *sourceFile) CheckOutput(path string) error {
	old, err := os.Stat(path)
	if err != nil || !old.Mode().IsRegular() {
		return nil //nolint:nilerr // there is nothing to lose
	}
	if os.SameFile(old, s.file) {
		return fmt.Errorf("the output %q would overwrite the source; choose another with -o", path)
	}
	if isProgram(path) {
		return fmt.Errorf("the output %q would overwrite a program's source; choose another with -o", path)
	}
	return nil
}
