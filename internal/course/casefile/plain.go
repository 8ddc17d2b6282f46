package casefile

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"bobcat/internal/lang/source"
	"bobcat/syntax"
)

// The extensions of the files that stand beside a plain case's program.
const (
	inputFile  = ".in"
	outputFile = ".out"
	statusFile = ".exit"
	rejectFile = ".reject"
)

var besideProgram = []string{inputFile, outputFile, statusFile, rejectFile}

// Files returns the paths of the files that c was read from, if it is not built in.
func Files(c Case) []string {
	if c.Path == "" {
		return nil
	}
	files := []string{c.Path}
	for _, extension := range besideProgram {
		if _, err := os.Stat(stem(c.Path) + extension); err == nil {
			files = append(files, stem(c.Path)+extension)
		}
	}
	return files
}

func readPlain(path string) (c Case, err error) {
	c.Language, _ = syntax.LanguageOf(path)
	if c.Source, err = readFile(path); err != nil {
		return c, err
	}
	beside := map[string][]byte{}
	for _, extension := range besideProgram {
		data, err := readFile(stem(path) + extension)
		if err == nil {
			beside[extension] = data
		} else if !errors.Is(err, fs.ErrNotExist) {
			return c, err
		}
	}
	c.Input = beside[inputFile]
	c.Want, err = plainExpectation(stem(path), beside)
	return c, err
}

func plainExpectation(stem string, beside map[string][]byte) (Expectation, error) {
	output, hasOutput := beside[outputFile]
	status, hasStatus := beside[statusFile]
	line, rejected := beside[rejectFile]
	switch {
	case rejected && (hasOutput || hasStatus):
		return Expectation{}, fmt.Errorf("%s%s: an invalid program has no .out or .exit file", stem, rejectFile)
	case rejected:
		line, err := optionalNumber(line, parseLine)
		return Expectation{Ending: Rejected, Line: line}, inFile(stem+rejectFile, err)
	case !hasOutput:
		return Expectation{Ending: Unrecorded}, nil
	}
	n, err := optionalNumber(status, parseStatus)
	want := Expectation{Output: output, Status: n}
	if n == ErrorStatus {
		want.Ending = Fails
	}
	return want, inFile(stem+statusFile, err)
}

func optionalNumber(data []byte, parse func(string) (int, error)) (int, error) {
	text := strings.TrimSpace(string(source.UTF8(data)))
	if text == "" {
		return 0, nil
	}
	return parse(text)
}

// plainResults returns the files that state want, by their extensions.
func plainResults(want Expectation) map[string][]byte {
	switch {
	case want.Ending == Rejected && want.Line == 0:
		return map[string][]byte{rejectFile: nil}
	case want.Ending == Rejected:
		return map[string][]byte{rejectFile: fmt.Appendln(nil, want.Line)}
	case want.Status == 0:
		return map[string][]byte{outputFile: want.Output}
	default:
		return map[string][]byte{outputFile: want.Output, statusFile: fmt.Appendln(nil, want.Status)}
	}
}

// IsPlain reports whether c was read from plain files.
func IsPlain(c Case) bool { return c.Path != "" && !isArchive(c.Path) }

// SameAsPlain reports whether the same plain files state both a and b.
func SameAsPlain(a, b Expectation) bool {
	return maps.EqualFunc(plainResults(a), plainResults(b), bytes.Equal)
}

// Namesakes returns the other programs that share the files beside a plain case, as less.kit does with less.bob.
func Namesakes(c Case) (namesakes []Case, err error) {
	if !IsPlain(c) {
		return nil, nil
	}
	programs, err := programsBeside(c.Path)
	for _, path := range programs {
		other := Case{Path: path, Input: c.Input}
		other.Language, _ = syntax.LanguageOf(path)
		if other.Source, err = readFile(path); err != nil {
			return nil, err
		}
		namesakes = append(namesakes, other)
	}
	return namesakes, err
}

// IsPart reports whether the file at path is a program, an archive, or the input or a result of a program beside it.
func IsPart(path string) bool {
	if !slices.Contains(besideProgram, filepath.Ext(path)) {
		return isCase(path)
	}
	programs, _ := programsBeside(path) // a folder that cannot be read has no cases
	return len(programs) > 0
}

// programsBeside returns the programs whose paths differ from path only in the extension.
func programsBeside(path string) (programs []string, err error) {
	folder, name := filepath.Dir(path), filepath.Base(path)
	entries, err := os.ReadDir(folder)
	for _, entry := range entries {
		if stem(entry.Name()) != stem(name) || entry.Name() == name || entry.IsDir() {
			continue
		}
		if _, isProgram := syntax.LanguageOf(entry.Name()); isProgram {
			programs = append(programs, filepath.Join(folder, entry.Name()))
		}
	}
	return programs, err
}
