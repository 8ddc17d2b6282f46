//go:build unix

package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"testing"

	"bobcat/internal/dev/testenv"
)

func TestGuidesLinesPassUnderSPIM(t *testing.T) {
	testenv.Need(t, "spim")
	desk := t.TempDir()
	shell(t, ".", `go build -buildvcs=false -o "$0/mycc" . && go build -buildvcs=false -o "$0/bobcat" bobcat/cmd/bobcat`, desk)
	if err := os.CopyFS(filepath.Join(desk, "examples", "assignments"), os.DirFS("../../../examples/assignments")); err != nil {
		t.Fatal(err)
	}
	guide, err := os.ReadFile("../../../docs/students.md")
	if err != nil {
		t.Fatal(err)
	}
	lines := regexp.MustCompile(`(?m)^bobcat test .*spim.*$`).FindAllString(string(guide), -1)
	if len(lines) < 2 {
		t.Fatalf("the guide should show SPIM with flags and with an assignment file, but has %q", lines)
	}
	t.Setenv("PATH", desk+":"+os.Getenv("PATH"))
	t.Setenv("XDG_CACHE_HOME", desk)
	for _, line := range lines {
		if os.Getenv("CI") == "" {
			line += " --shard 1/5"
		}
		if output := shell(t, desk, line, "sh"); !regexp.MustCompile(`\n\d\d+ passed, 0 failed\n$`).MatchString(output) {
			t.Errorf("%s printed:\n%s", line, output)
		}
	}
}

func shell(t *testing.T, dir, command, zero string) string {
	t.Helper()
	cmd := exec.Command("sh", "-c", command, zero)
	cmd.Dir = dir
	output, err := cmd.CombinedOutput()
	if err != nil {
		t.Fatalf("%s: %v\n%s", command, err, output)
	}
	return string(output)
}
