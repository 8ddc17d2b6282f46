package manual

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// TestAnotherModule builds the program of docs/go-api.md in a module of its own, with no network.
func TestAnotherModule(t *testing.T) {
	checkout, err := filepath.Abs(root)
	must(t, err)
	_, listing, _ := strings.Cut(readText(t, "docs/go-api.md"), "```go\n")
	listing, _, _ = strings.Cut(listing, "```")
	files := map[string]string{
		"main.go": listing,
		"go.mod":  strings.Replace(readText(t, "go.mod"), "module bobcat", "module user", 1),
		"go.sum":  readText(t, "go.sum"),
	}
	t.Chdir(t.TempDir())
	t.Setenv("GOPROXY", "off")
	t.Setenv("GOWORK", "off")
	for name, text := range files {
		must(t, os.WriteFile(name, []byte(text), 0o644))
	}
	for _, cmd := range []*exec.Cmd{
		exec.Command("go", "mod", "edit", "-require", "bobcat@v0.0.0", "-replace", "bobcat="+checkout),
		exec.Command("go", "build", "-buildvcs=false", "-o", "user.exe"),
	} {
		if output, err := cmd.CombinedOutput(); err != nil {
			t.Fatalf("%v: %v\n%s", cmd, err, output)
		}
	}

	for _, test := range []struct {
		source, want string
		valid        bool
	}{
		{"writei(42)", "    bc_writei(42);\n", true},
		{"(writei(1);\n writei(nothing))", "2:9: error: there is no variable `nothing`", false},
	} {
		cmd := exec.Command("./user.exe")
		cmd.Stdin = strings.NewReader(test.source)
		if output, err := cmd.CombinedOutput(); (err == nil) != test.valid || !strings.Contains(string(output), test.want) {
			t.Errorf("%s: want %q, and got %v and:\n%s", test.source, test.want, err, output)
		}
	}
}
