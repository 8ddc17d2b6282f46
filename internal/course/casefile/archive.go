package casefile

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"regexp"
	"strings"

	"github.com/rogpeppe/go-internal/txtar"

	"bobcat/internal/lang/source"
)

// safeSection matches names that testscript neither expands nor unpacks outside its folder.
var safeSection = regexp.MustCompile(`^\w[\w.-]*$`)

// Parse reads a case from a testscript archive, and leaves its Name and Path empty.
// It refuses whatever is not the case format, so what it accepts is safe to hand to testscript.
func Parse(data []byte) (Case, error) {
	c, err := parseDraft(data)
	if err == nil && c.Want.Ending == Unrecorded {
		err = errNoOutput
	}
	return c, err
}

var errNoOutput = errors.New(`the case asserts nothing: add an "output" section, or record one with --update`)

func parseDraft(data []byte) (Case, error) {
	archive, err := parseArchive(data)
	if err != nil {
		return Case{}, err
	}
	unread, err := sectionsOf(archive)
	if err != nil {
		return Case{}, err
	}
	c, err := parseScript(string(archive.Comment), unread.take)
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
		if !safeSection.MatchString(file.Name) {
			return nil, fmt.Errorf("the section name %q is not a plain file name", file.Name)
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

func parseScript(script string, read ReadFunc) (Case, error) {
	var c Case
	var rule []string
	checks := 0
	for i, line := range strings.Split(script, "\n") {
		if comment, ok := strings.CutPrefix(strings.TrimSpace(line), "#"); ok {
			rule = append(rule, strings.TrimSpace(comment))
			continue
		}
		isCheck, err := c.applyLine(line, read)
		if err != nil {
			return Case{}, fmt.Errorf("line %d: %w", i+1, err)
		}
		if isCheck {
			checks++
		}
	}
	if checks == 0 {
		return Case{}, errors.New(`the case asserts nothing: it needs a "run" or a "reject" line`)
	}
	c.Rule = strings.Join(rule, "\n")
	return c, nil
}

func (c *Case) applyLine(line string, read ReadFunc) (isCheck bool, err error) {
	line, _, _ = strings.Cut(line, "#")
	if strings.ContainsAny(line, "'$") {
		return false, errors.New("a script line cannot hold ' or $")
	}
	words := strings.Fields(line)
	if len(words) == 0 {
		return false, nil
	}
	return words[0] == "run" || words[0] == "reject", Apply(c, words[0], words[1:], read)
}

// Format writes c as a testscript archive, from which Parse reads back the same bytes.
func Format(c Case) []byte {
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
		lines = append(lines, "manual "+section)
	}
	for _, topic := range c.Rulings {
		lines = append(lines, "ruling "+topic)
	}
	return strings.Join(append(lines, checkLine(c.File(), c.Want)), "\n") + "\n"
}

func checkLine(file string, want Expectation) string {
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
