package casefile

import (
	"errors"
	"fmt"
	"io/fs"
	"regexp"
	"slices"
	"strings"

	"github.com/rogpeppe/go-internal/imports"
)

// A slip in a script would fail every student, so it is found when the case is read.

// A form says how a command is written.
type form struct {
	usage   string
	args    *regexp.Regexp // for its arguments, each followed by a line end
	negates bool
}

func takes(usage, args string, negates bool) form {
	return form{usage, regexp.MustCompile(`\A` + strings.NewReplacer("_", `(?:.*\n)`, ";", `\n`).Replace(args) + `\z`), negates}
}

// In these patterns _ is any argument, and ; ends one that is spelt out.
var forms = map[string]form{
	"cd":       takes("DIR", `_`, false),
	"chmod":    takes("MODE PATH...", `0*[0-7]{1,3};_+`, false),
	"cmp":      takes("FILE FILE", `__`, true),
	"cmpenv":   takes("FILE FILE", `__`, true),
	"cp":       takes("FILE... TARGET", `__+`, false),
	"env":      takes("[NAME=VALUE...]", `_*`, false),
	"exec":     takes("PROGRAM [ARGUMENT...] [&]", `[^&\n].*;_*`, true),
	"exists":   takes("[-readonly] PATH...", `_+`, true),
	"grep":     takes("[-count=N] REGEXP FILE", `(-count=[1-9]\d{0,8};)?__`, true),
	"kill":     takes("[-INT|-KILL] [NAME]", `(-INT;|-KILL;)?([^-\n].*;)?`, false),
	"mkdir":    takes("DIR...", `_+`, false),
	"mv":       takes("OLD NEW", `__`, false),
	"rm":       takes("PATH...", `_+`, false),
	"skip":     takes("[MESSAGE]", `_?`, false),
	"stderr":   takes("[-count=N] REGEXP", `(-count=[1-9]\d{0,8};)?_`, true),
	"stdin":    takes("FILE", `_`, false),
	"stdout":   takes("[-count=N] REGEXP", `(-count=[1-9]\d{0,8};)?_`, true),
	"stop":     takes("[MESSAGE]", `_?`, false),
	"symlink":  takes("LINK -> TARGET", `_->;_`, false),
	"unix2dos": takes("FILE...", `_+`, false),
	"unquote":  takes("FILE...", `_+`, false),
	"wait":     takes("[NAME]", `_?`, false),

	"manual": takes("WORDS...", `_+`, false),
	"ruling": takes("WORDS...", `_+`, false),
	"run":    takes("FILE [exit STATUS | error [LINE]]", `_+`, false),
	"reject": takes("FILE [LINE [CODE]]", `_+`, false),
}

var otherConditions = regexp.MustCompile(`^(short|net|link|symlink|unix|gc|gccgo|go[1-9]\d*\.[1-9]\d*|exec:.+)$`)

// checkLine also takes note of the line's labels, and of an answer that has yet to be recorded.
func (c *Case) checkLine(l Line) error {
	for _, condition := range l.Conditions {
		name := strings.TrimSpace(strings.TrimPrefix(condition, "!"))
		if !imports.KnownOS[name] && !imports.KnownArch[name] && !otherConditions.MatchString(name) {
			return fmt.Errorf("unknown condition %q", name)
		}
	}
	form, known := forms[l.Command]
	switch {
	case l.Command == "ttyin" || l.Command == "ttyout":
		return fmt.Errorf("%s cannot be used, since the commands have no terminal", l.Command)
	case !known:
		return fmt.Errorf("unknown command %q; to start a program, put exec before it", l.Command)
	case l.Negated && !form.negates:
		return fmt.Errorf("%s cannot be negated", l.Command)
	case !form.args.MatchString(strings.Join(append(slices.Clip(l.Args), ""), "\n")):
		return fmt.Errorf("usage: %s %s", l.Command, form.usage)
	}
	switch l.Command {
	case "manual", "ruling":
		return Apply(c, l.Command, l.Args, nil)
	case "run", "reject":
		return checkResult(l)
	case "stdout", "stderr":
		return checkPattern(l, l.Args[len(l.Args)-1])
	case "grep":
		return checkPattern(l, l.Args[len(l.Args)-2])
	case "cmp", "cmpenv":
		if l.Args[0] == l.Args[1] {
			return errors.New("a file is compared with itself")
		}
		for _, name := range l.Args {
			if _, found := c.Script.Section(name); !found && strings.HasPrefix(name, Answers) && !Expands(name) {
				c.Want.Ending = Unrecorded
			}
		}
	}
	return nil
}

// checkResult reads a run or reject line as if its program, which an earlier command may make, were there.
func checkResult(l Line) error {
	if slices.ContainsFunc(l.Args, Expands) {
		return nil
	}
	return Apply(new(Case), l.Command, l.Args, func(name string) ([]byte, error) {
		if name == l.Args[0] {
			return nil, nil
		}
		return nil, fs.ErrNotExist
	})
}

var variable = regexp.MustCompile(`\$(\w+|\{.*?\})`)

func checkPattern(l Line, pattern string) error {
	if l.Negated && strings.HasPrefix(l.Args[0], "-count=") {
		return errors.New("a match with -count cannot be negated")
	}
	_, err := regexp.Compile(variable.ReplaceAllString(pattern, "0"))
	return err
}
