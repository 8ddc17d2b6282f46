//go:build unix

package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/spf13/pflag"
)

// rightCompiler is a student's compiler that leaves the work to the reference interpreter.
const rightCompiler = `#!/bin/sh
bobcat=$(command -v bobcat)
"$bobcat" check "$1" || exit
printf '#!/bin/sh\nexec "%s" run --backend interp "%s"\n' "$bobcat" "$1" >"$3"
chmod +x "$3"
`

func writeFiles(t *testing.T, root string, files map[string]string) {
	t.Helper()
	for name, text := range files {
		path := filepath.Join(root, name)
		if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(text), 0o777); err != nil {
			t.Fatal(err)
		}
	}
}

func readText(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func TestGitHubWorkflowRunsAShard(t *testing.T) {
	workflow := readText(t, "../../examples/github-actions/conformance.yml")
	command := regexp.MustCompile(`bobcat test (?:.*\\\n)*.*`).FindString(workflow)
	cmd := exec.Command("sh", "-c", command)
	cmd.Dir, cmd.Env = t.TempDir(), append(os.Environ(), "SHARD=2/10")
	writeFiles(t, cmd.Dir, map[string]string{"mycc": rightCompiler})
	if output, err := cmd.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	names, err := exec.Command("bobcat", "test", "--lang", "kitty", "--shard", "2/10", "--list").Output()
	want := fmt.Sprintf(`tests="%d" failures="0"`, strings.Count(string(names), "\n"))
	if junit := readText(t, filepath.Join(cmd.Dir, "reports", "junit.xml")); err != nil || !strings.Contains(junit, want) {
		t.Errorf("want %s, and got %v and:\n%s", want, err, junit)
	}
}

func TestHarnessReferenceHasEveryFlag(t *testing.T) {
	reference := readText(t, "../../docs/harness.md")
	newTestCommand(&app{}).Flags().VisitAll(func(flag *pflag.Flag) {
		if !strings.Contains(reference, "`--"+flag.Name) {
			t.Errorf("docs/harness.md leaves out --%s", flag.Name)
		}
	})
}

func TestDocumentedArchivePasses(t *testing.T) {
	dir := t.TempDir()
	writeFiles(t, dir, map[string]string{"doc.txtar": strings.Split(readText(t, "../../docs/cases.md"), "```\n")[1]})
	if output, err := exec.Command("bobcat", "test", "--backend", "interp", dir).CombinedOutput(); err != nil {
		t.Errorf("%v\n%s", err, output)
	}
}
