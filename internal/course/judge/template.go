package judge

import (
	"fmt"
	"path/filepath"
	"strings"

	"bobcat/internal/course/casefile"
	"bobcat/internal/sys/words"
)

// stdoutFile is {stdout}. Its extension lets a C compiler take it for assembly.
const stdoutFile = "prog.stdout.s"

// A template is a command's words, with placeholders for a case's files.
type template []string

// parseTemplate returns nil for a flag that was not given.
func parseTemplate(flag, text, stage string) (template, error) {
	if text == "" {
		return nil, nil
	}
	list, err := words.Split(strings.ReplaceAll(text, "{stage}", stage))
	if err != nil {
		return nil, fmt.Errorf("cannot read %s: %w", flag, err)
	}
	if len(list) == 0 {
		return nil, fmt.Errorf("%s names no command", flag)
	}
	return list, nil
}

// expand fills in the placeholders word by word, so no path can become two arguments.
func (t template) expand(c casefile.Case, dir string) []string {
	replacer := strings.NewReplacer(
		"{src}", filepath.Join(dir, c.File()), "{exe}", executableIn(dir), "{dir}", dir, "{stdout}", filepath.Join(dir, stdoutFile))
	argv := make([]string, len(t))
	for i, word := range t {
		argv[i] = replacer.Replace(word)
	}
	return argv
}
