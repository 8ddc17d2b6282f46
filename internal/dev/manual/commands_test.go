//go:build unix

package manual

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"bobcat/internal/dev/testenv"
)

var (
	quoted     = regexp.MustCompile(`'[^']*'`)
	longFlag   = regexp.MustCompile(`(?:^|\s)(--[a-z][a-z-]*)`)
	subcommand = regexp.MustCompile(`(?m)^  ([a-z]+)  `)
)

func TestCommands(t *testing.T) {
	testenv.Need(t, "cc")
	t.Setenv("REAL_BOBCAT", filepath.Join(t.TempDir(), "bobcat"))
	mustRun(t, root, `go build -buildvcs=false -o "$REAL_BOBCAT" ./cmd/bobcat`)
	t.Setenv("HOME", t.TempDir())
	t.Setenv("XDG_CACHE_HOME", "")
	t.Setenv("CC", quickCompiler(t))
	desk := newDesk(t)
	t.Setenv("PATH", filepath.Join(desk, "bin")+":"+os.Getenv("PATH"))

	t.Run("succeed", func(t *testing.T) { commandsSucceed(t, desk) })
	t.Run("print what is shown", func(t *testing.T) { commandsPrintWhatIsShown(t, desk) })
	t.Run("have the flags", func(t *testing.T) { commandsHaveTheFlags(t, desk) })
}

// newDesk returns a folder with all that the pages take their reader to have.
func newDesk(t *testing.T) string {
	t.Helper()
	desk := filepath.Join(t.TempDir(), "my course")
	archive, err := txtar.ParseFile("testdata/desk.txtar")
	must(t, err)
	must(t, txtar.Write(archive, desk))
	must(t, os.CopyFS(filepath.Join(desk, "examples"), os.DirFS(filepath.Join(root, "examples"))))
	mustRun(t, desk, "chmod +x mycc wide/mycc bin/*")
	return desk
}

func commandsSucceed(t *testing.T, desk string) {
	ran := 0
	for _, p := range pages(t) {
		for _, command := range p.commands() {
			if strings.Contains(command, "spim") { // internal/dev/mips runs these, with a compiler to MIPS
				continue
			}
			if strings.HasPrefix(command, "bobcat grade ") { // cmd/bobcat runs these, on a class
				continue
			}
			if command = strings.Replace(command, "go run ./cmd/bobcat", "bobcat", 1); strings.HasPrefix(command, "bobcat ") {
				mustRun(t, desk, command)
				ran++
			}
		}
	}
	if ran == 0 {
		t.Error("no command was found")
	}
}

func commandsPrintWhatIsShown(t *testing.T, desk string) {
	for _, test := range []struct{ page, command string }{
		{"docs/diagnostics.md", "! bobcat check sum.bob"},
		{"docs/diagnostics.md", "echo 'writei(2 * (n + 1))' | bobcat dump ast --lang kitty -"},
		{"docs/students.md", `cd wide && "$REAL_BOBCAT" test --compiler './mycc {src} -o {exe}' --run kitty/arithmetic/factorial-wraps |
			sed -n '/^Cause/,/status:/p'`},
	} {
		if output := mustRun(t, desk, test.command); output == "" || !strings.Contains(readText(t, test.page), "```\n"+output) {
			t.Errorf("%s does not show what `%s` prints:\n%s", test.page, test.command, output)
		}
	}
}

// commandsHaveTheFlags looks for a flag in the help of the command that it follows, or else of any.
func commandsHaveTheFlags(t *testing.T, desk string) {
	help := map[string]string{}
	anyHelp := mustRun(t, desk, "bobcat --help")
	for _, name := range captured(subcommand, anyHelp) {
		help[name] = mustRun(t, desk, "bobcat help "+name)
		anyHelp += help[name]
	}
	for _, p := range pages(t) {
		for _, code := range append(p.spans(), p.commands()...) {
			known := anyHelp
			if words := strings.Fields(code); len(words) > 2 && words[0] == "bobcat" {
				known = help[words[1]]
			} else if !strings.HasPrefix(code, "--") {
				continue
			}
			for _, flag := range captured(longFlag, quoted.ReplaceAllString(code, "")) {
				if !strings.Contains(known, flag+" ") {
					t.Errorf("%s: there is no %s, in `%s`", p.name, flag, code)
				}
			}
		}
	}
}

func mustRun(t *testing.T, dir, command string) string {
	t.Helper()
	cmd := exec.Command("sh", "-c", command)
	cmd.Dir = dir
	output, err := cmd.CombinedOutput()
	if err != nil {
		t.Fatalf("%s: %v\n%s", command, err, output)
	}
	return string(output)
}
