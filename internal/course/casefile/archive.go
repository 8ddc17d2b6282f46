package casefile

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"regexp"
	"strings"
	"sync"

	"github.com/rogpeppe/go-internal/txtar"

	"bobcat/internal/lang/source"
)

// safeSection matches the names that are unpacked inside their folder on every system.
var safeSection = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^\.?[\pL\w][\pL\w .+-]*(/\.?[\pL\w][\pL\w .+-]*)*$`)
})

// Parse reads a case from a testscript archive, and leaves its Name and Path empty.
func Parse(data []byte) (Case, error) {
	c, err := parseDraft(data)
	if err == nil && c.Want.Ending == Unrecorded {
		err = errNoOutput
	}
	return c, err
}

var errNoOutput = errors.New(`the case asserts nothing: add its "output" or want/ section, or record one with --update`)

func parseDraft(data []byte) (Case, error) {
	archive, err := parseArchive(data)
	if err != nil {
		return Case{}, err
	}
	unread, err := sectionsOf(archive)
	if err != nil {
		return Case{}, err
	}
	lines, err := parseLines(string(archive.Comment))
	if err != nil {
		return Case{}, err
	}
	if isScript(lines) {
		return scriptCase(archive, lines, unread)
	}
	c, err := statedCase(string(archive.Comment), lines, unread.take)
	if err != nil {
		return Case{}, err
	}
	for _, file := range archive.Files {
		if _, left := unread[file.Name]; left {
			return Case{}, fmt.Errorf("the case does not use its section %q", file.Name)
		}
	}
	return c, nil
}

func parseArchive(data []byte) (*txtar.Archive, error) {
	data = source.UTF8(data)
	if first, _, _ := bytes.Cut(data, []byte("\n")); bytes.HasSuffix(first, []byte("\r")) {
		data = bytes.ReplaceAll(data, []byte("\r\n"), []byte("\n"))
	}
	if !bytes.Contains(data, []byte("\n")) {
		data = bytes.ReplaceAll(data, []byte("\r"), []byte("\n"))
	}
	for i, line := range strings.Split(string(data), "\n") {
		if strings.TrimSuffix(line, "\r") == "-- --" { // txtar.Parse would panic
			return nil, fmt.Errorf(`line %d: "-- --" names no section; as text, it belongs in a .quoted section`, i+1)
		}
	}
	return txtar.Parse(data), nil
}

// sections holds an archive's files by name.
type sections map[string][]byte

func sectionsOf(archive *txtar.Archive) (sections, error) {
	all := sections{}
	for _, file := range archive.Files {
		if !safeSection().MatchString(file.Name) {
			return nil, fmt.Errorf("the section name %q is not a plain file name, or a path of those", file.Name)
		}
		if _, repeated := all[file.Name]; repeated {
			return nil, fmt.Errorf("the section %q is repeated", file.Name)
		}
		all[file.Name] = file.Data
	}
	return all, nil
}

func (s sections) take(name string) ([]byte, error) {
	data, found := s[name]
	if !found {
		return nil, fs.ErrNotExist
	}
	delete(s, name)
	return data, nil
}

// statedCase returns the case of a script that only states one program's result.
func statedCase(script string, lines []Line, read ReadFunc) (Case, error) {
	c := Case{Rule: ruleOf(script)}
	for _, l := range lines {
		if err := Apply(&c, l.Command, l.Args, read); err != nil {
			return Case{}, l.fault(err)
		}
	}
	if c.Source == nil {
		return Case{}, errNoCheck
	}
	return c, nil
}

func ruleOf(script string) string {
	var rule []string
	for line := range strings.Lines(script) {
		if comment, ok := strings.CutPrefix(strings.TrimSpace(line), "#"); ok {
			rule = append(rule, strings.TrimSpace(comment))
		}
	}
	return strings.Join(rule, "\n")
}

// Format writes c as a testscript archive, from which Parse reads back the same bytes.
func Format(c Case) []byte {
	if c.Script != nil {
		return c.Script.format()
	}
	archive := &txtar.Archive{
		Comment: []byte(script(c)),
		Files:   []txtar.File{section(c.File(), c.Source)},
	}
	if len(c.Input) > 0 {
		archive.Files = append(archive.Files, section("input", c.Input))
	}
	if c.Valid() {
		archive.Files = append(archive.Files, section("output", c.Want.Output))
	}
	return txtar.Format(archive)
}

func script(c Case) string {
	var lines []string
	for line := range strings.Lines(c.Rule) {
		lines = append(lines, strings.TrimSpace("# "+line))
	}
	for _, section := range c.Manual {
		lines = append(lines, "manual "+quotedWords(section))
	}
	for _, topic := range c.Rulings {
		lines = append(lines, "ruling "+quotedWords(topic))
	}
	return strings.Join(append(lines, resultLine(c.File(), c.Want)), "\n") + "\n"
}

func quotedWords(label string) string {
	if !strings.ContainsAny(label, "'#") {
		return label
	}
	return "'" + strings.ReplaceAll(label, "'", "''") + "'"
}

func resultLine(file string, want Expectation) string {
	line := "run " + file
	switch {
	case want.Ending == Rejected:
		line = "reject " + file
	case want.Ending == Fails:
		line += " error"
	case want.Status != 0:
		line += fmt.Sprint(" exit ", want.Status)
	}
	if want.Line > 0 {
		line += fmt.Sprint(" ", want.Line, " ", want.Code)
	}
	return strings.TrimSpace(line)
}
