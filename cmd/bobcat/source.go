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

	"bobcat/internal/sys/fspath"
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

// readSource reads the program at path, in the language that is given or else in that of its extension.
func readSource(path string, stdin *os.File, lang languageFlag) (s *sourceFile, err error) {
	s, file := &sourceFile{Name: "<stdin>", Language: lang.language}, stdin
	if path != stdinPath {
		s.Name = path
		if file, err = os.Open(path); err != nil {
			return nil, unreadable(s.Name, err)
		}
		defer file.Close()
	}
	if s.file, err = file.Stat(); err != nil {
		return nil, unreadable(s.Name, err)
	}
	named, known := syntax.LanguageOf(path)
	switch {
	case s.file.IsDir():
		return nil, unreadable(s.Name, errors.New("it is a folder (directory), not a program's file"))
	case lang.given:
	case known:
		s.Language = named
	case path == stdinPath:
		s.Language = syntax.Bobcat
	default:
		return nil, fmt.Errorf("cannot tell the language of %q: %s", path, s.whyUnknown())
	}
	// One byte past the parser's limit is enough to have an endless stream refused.
	if s.Text, err = io.ReadAll(io.LimitReader(file, syntax.MaxSourceBytes+1)); err != nil {
		return nil, unreadable(s.Name, err)
	}
	return s, nil
}

func (s *sourceFile) whyUnknown() string {
	var usual []string
	for _, language := range syntax.Languages() {
		usual = append(usual, language.Extension())
	}
	extension, cure := filepath.Ext(s.Name), "use one of "+strings.Join(usual, " ")+", or give --lang"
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

func unreadable(path string, err error) error {
	return fmt.Errorf("cannot read %q: %w", path, fspath.Reason(err))
}

// Parse parses the program.
func (s *sourceFile) Parse() *syntax.File { return syntax.Parse(s.Name, s.Text, s.Language) }
