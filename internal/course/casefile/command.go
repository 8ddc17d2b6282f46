package casefile

import (
	"errors"
	"fmt"
	"io/fs"
	"math"
	"strconv"
	"strings"

	"bobcat/internal/lang/diag"
	"bobcat/syntax"
)

// ReadFunc returns a section of an archive, or fs.ErrNotExist.
type ReadFunc func(name string) ([]byte, error)

// Apply adds to c what one command of its script states.
func Apply(c *Case, command string, args []string, read ReadFunc) error {
	switch command {
	case "manual":
		return cite(&c.Manual, args)
	case "ruling":
		return cite(&c.Rulings, args)
	case "run":
		return c.applyRun(args, read)
	case "reject":
		return c.applyReject(args, read)
	default:
		return fmt.Errorf("unknown command %q", command)
	}
}

func cite(citations *[]string, words []string) error {
	if len(words) == 0 {
		return errors.New("name the section or the topic")
	}
	*citations = append(*citations, strings.Join(words, " "))
	return nil
}

// run FILE [exit STATUS | error [LINE]]
func (c *Case) applyRun(args []string, read ReadFunc) (err error) {
	if err = c.readProgram(args, read); err != nil {
		return err
	}
	if c.Want, err = parseEnding(args[1:]); err != nil {
		return err
	}
	c.Want.Output, err = readSection("output", read)
	if errors.Is(err, fs.ErrNotExist) {
		c.Want.Ending, err = Unrecorded, nil
	}
	return err
}

func parseEnding(args []string) (want Expectation, err error) {
	switch {
	case len(args) == 0:
	case len(args) == 2 && args[0] == "exit":
		want.Status, err = parseStatus(args[1])
	case len(args) <= 2 && args[0] == "error":
		want = Expectation{Ending: Fails, Status: ErrorStatus}
		if len(args) == 2 {
			want.Line, err = parseLine(args[1])
		}
	default:
		err = errors.New("usage: run FILE [exit STATUS | error [LINE]]")
	}
	return want, err
}

// reject FILE [LINE [CODE]]
func (c *Case) applyReject(args []string, read ReadFunc) (err error) {
	if len(args) > 3 {
		return errors.New("usage: reject FILE [LINE [CODE]]")
	}
	if err = c.readProgram(args, read); err != nil {
		return err
	}
	c.Want = Expectation{Ending: Rejected}
	if len(args) > 1 {
		c.Want.Line, err = parseLine(args[1])
	}
	if len(args) > 2 {
		c.Want.Code = diag.Code(args[2])
	}
	return err
}

func (c *Case) readProgram(args []string, read ReadFunc) (err error) {
	if len(args) == 0 {
		return errors.New("name the program's section, such as prog.bob")
	}
	var known bool
	if c.Language, known = syntax.LanguageOf(args[0]); !known {
		return fmt.Errorf("%q does not end in %s", args[0], extensions())
	}
	if c.Source, err = readSection(args[0], read); err != nil {
		return err
	}
	if c.Input, err = readSection("input", read); errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	return err
}

// extensions lists the usual extension of each language, as in ".bob, .kit or .hob".
func extensions() string {
	var list []string
	for _, language := range syntax.Languages() {
		list = append(list, language.Extension())
	}
	last := len(list) - 1
	return strings.Join(list[:last], ", ") + " or " + list[last]
}

func parseStatus(text string) (int, error) {
	return parseNumber(text, "a status from 0 to 255", 0, 255)
}
func parseLine(text string) (int, error) { return parseNumber(text, "a line number", 1, math.MaxInt32) }

func parseNumber(text, what string, least, most int) (int, error) {
	n, err := strconv.Atoi(text)
	if err != nil || n < least || n > most {
		return 0, fmt.Errorf("%.40q is not %s", text, what)
	}
	return n, nil
}
