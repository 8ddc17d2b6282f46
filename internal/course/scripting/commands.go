package scripting

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"

	"github.com/rogpeppe/go-internal/testscript"
	"github.com/rogpeppe/go-internal/txtar"

	"bobcat/internal/course/casefile"
	"bobcat/syntax"
)

// A call is one line's command. casefile has checked the number and the form of its arguments.
type call struct {
	*session
	ts      *testscript.TestScript
	negated bool
	args    []string
}

var commands = map[string]func(*call) error{
	"exec": (*call).exec, "wait": (*call).wait, "kill": (*call).kill, "env": (*call).setEnv, "stdin": (*call).setStdin,
	"cmp": (*call).cmp, "cmpenv": (*call).cmpenv, "grep": (*call).grep, "exists": (*call).exists,
	"cd": (*call).cd, "chmod": (*call).chmod, "cp": (*call).cp, "mv": (*call).mv, "symlink": (*call).symlink,
	"mkdir":    forEach((*files).mkdir),
	"rm":       forEach((*files).remove),
	"unquote":  rewriting(txtar.Unquote),
	"unix2dos": rewriting(withCRLF),

	"run":    func(c *call) error { return c.judge("run") },
	"reject": func(c *call) error { return c.judge("reject") },
	"manual": func(*call) error { return nil },
	"ruling": func(*call) error { return nil },
}

func forEach(do func(f *files, path string) error) func(*call) error {
	return func(c *call) (err error) {
		for _, name := range c.args {
			err = errors.Join(err, do(c.files, c.ts.MkAbs(name)))
		}
		return err
	}
}

func rewriting(change func([]byte) ([]byte, error)) func(*call) error {
	return forEach(func(f *files, path string) error {
		data, _, err := f.read(path)
		if err != nil {
			return err
		}
		if data, err = change(data); err != nil {
			return err
		}
		return f.write(path, data, 0o666)
	})
}

func withCRLF(text []byte) (changed []byte, _ error) {
	for line := range bytes.Lines(text) {
		changed = append(append(changed, bytes.TrimSuffix(bytes.TrimSuffix(line, []byte("\n")), []byte("\r"))...), "\r\n"...)
	}
	return changed, nil
}

// read also takes the names of the last command's streams.
func (c *call) read(name string) ([]byte, fs.FileMode, error) {
	if name == "stdout" || name == "stderr" {
		return []byte(c.ts.ReadFile(name)), 0o666, nil
	}
	return c.files.read(c.ts.MkAbs(name))
}

func (c *call) cmp() error {
	failure := c.compare(func(text string) string { return text })
	section, isSection := c.files.sectionAt(c.ts.MkAbs(c.args[1]))
	if failure == nil || !c.Record || !isSection || c.negated {
		return failure
	}
	got, _, err := c.read(c.args[0])
	old, _ := c.script.Section(section)
	switch _, isProgram := syntax.LanguageOf(section); {
	case isProgram && !strings.HasPrefix(section, casefile.Answers):
		return fmt.Errorf("%w, and a program is no result to record", failure)
	case err == nil && len(got) == 0 && len(old) > 0: // as when a compiler reports an error and ends with 0
		return fmt.Errorf("%s is empty; to record that, first empty %s", c.args[0], section)
	}
	c.Recorded, c.Mismatch = c.Recorded.With(section, got), nil
	return err
}

func (c *call) cmpenv() error {
	return c.compare(func(text string) string {
		return os.Expand(text, func(name string) string {
			if name, forPattern := strings.CutSuffix(name, "@R"); forPattern {
				return regexp.QuoteMeta(c.ts.Getenv(name))
			}
			return c.ts.Getenv(name)
		})
	})
}

func (c *call) compare(expand func(string) string) error {
	got, _, gotErr := c.read(c.args[0])
	want, _, wantErr := c.read(c.args[1])
	if err := errors.Join(gotErr, wantErr); err != nil {
		return err
	}
	want = []byte(expand(string(want)))
	switch same := bytes.Equal(got, want); {
	case same && c.negated:
		return fmt.Errorf("%s and %s do not differ", c.args[0], c.args[1])
	case !same && !c.negated:
		if c.Mismatch = (&Mismatch{got, want}); strings.HasPrefix(c.args[0], casefile.Answers) {
			c.Mismatch = &Mismatch{want, got}
		}
		return fmt.Errorf("%s and %s differ", c.args[0], c.args[1])
	}
	return nil
}

func (c *call) grep() error {
	args, due := c.args, 0
	if len(args) == 3 {
		due, _ = strconv.Atoi(strings.TrimPrefix(args[0], "-count="))
		args = args[1:]
	}
	pattern, patternErr := regexp.Compile("(?m)" + args[0])
	text, _, err := c.read(args[1])
	if err := errors.Join(patternErr, err); err != nil {
		return err
	}
	switch found := len(pattern.FindAllIndex(text, due+1)); {
	case c.negated && found > 0:
		return fmt.Errorf("unexpected match for %#q found in %s: %.200s", args[0], args[1], pattern.Find(text))
	case !c.negated && found == 0:
		return fmt.Errorf("no match for %#q found in %s", args[0], args[1])
	case due > 0 && found != due:
		return fmt.Errorf("%s does not have exactly %d matches for %#q", args[1], due, args[0])
	}
	return nil
}

func (c *call) exists() error {
	for _, name := range c.args {
		if name == "-readonly" {
			continue
		}
		switch mode, err := c.files.mode(c.ts.MkAbs(name)); {
		case errors.Is(err, errOutside):
			return err
		case err == nil && c.negated:
			return fmt.Errorf("%s unexpectedly exists", name)
		case err != nil && !c.negated:
			return fmt.Errorf("%s does not exist", name)
		case c.args[0] == "-readonly" && mode&0o222 != 0:
			return fmt.Errorf("%s exists but is writable", name)
		}
	}
	return nil
}

func (c *call) cd() error {
	if _, err := c.files.mode(c.ts.MkAbs(c.args[0])); err != nil {
		return err
	}
	c.asserted = c.asserted || !strings.HasPrefix(c.ts.MkAbs(c.args[0]), c.Work) // the checks that follow are of the submission's files
	return c.ts.Chdir(c.args[0])
}

func (c *call) chmod() error {
	mode, _ := strconv.ParseUint(c.args[0], 8, 9)
	c.args = c.args[1:]
	return forEach(func(f *files, path string) error { return f.chmod(path, fs.FileMode(mode)) })(c)
}

func (c *call) cp() error {
	sources, target := c.args[:len(c.args)-1], c.ts.MkAbs(c.args[len(c.args)-1])
	mode, _ := c.files.mode(target) // it need not exist
	if len(sources) > 1 && !mode.IsDir() {
		return fmt.Errorf("%s is not a folder", c.args[len(sources)])
	}
	for _, name := range sources {
		data, perm, err := c.read(name)
		to := target
		if mode.IsDir() {
			to = filepath.Join(target, filepath.Base(name))
		}
		if err == nil {
			err = c.files.write(to, data, perm)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (c *call) mv() error      { return c.files.rename(c.ts.MkAbs(c.args[0]), c.ts.MkAbs(c.args[1])) }
func (c *call) symlink() error { return c.files.symlink(c.ts.MkAbs(c.args[0]), c.args[2]) }
