package cruntime_test

import (
	"crypto/sha256"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"bobcat/cruntime"
	"bobcat/internal/dev/ctest"
	"bobcat/internal/dev/testenv"
	"bobcat/transpile"
)

// digests sums up the headers' code in each version, from version 2 on. The first release had no number.
var digests = []string{
	"da0065ce11c0",
}

var comments = regexp.MustCompile(`(?s)/\*.*?\*/`)

func TestVersionChangesWithTheHeaders(t *testing.T) {
	var names []string
	for _, header := range cruntime.Headers() {
		names = append(names, header.Name)
	}
	code := strings.Fields(comments.ReplaceAllString(cruntime.Inline(names...), ""))
	digest := fmt.Sprintf("%.6x", sha256.Sum256([]byte(strings.Join(code, " "))))
	if digest != digests[len(digests)-1] {
		t.Errorf("the headers have changed, so add %q to digests, and 1 to the number in include/platform/version.h", digest)
	}
	if want := fmt.Sprint(len(digests) + 1); cruntime.Version() != want {
		t.Errorf("set the number in include/platform/version.h to %s", want)
	}
}

func TestCAndHeadersOfDifferentVersionsGiveOneError(t *testing.T) {
	t.Parallel()
	output := transpile.Transpile(ctest.Check(t, "p.tig", `print(concat("a", getchar()))`), transpile.Options{})
	defined := "#define BC_VERSION " + cruntime.Version() + "\n"
	check := regexp.MustCompile(`(?s)#define BC_HEADERS_VERSION.*?#endif\n`)
	unchanged := func(text string) string { return text }
	for name, test := range map[string]struct {
		c, header func(string) string
		errors    int
	}{
		"the same":        {unchanged, unchanged, 0},
		"later C":         {strings.NewReplacer(defined, "#define BC_VERSION 1000\n").Replace, unchanged, 1},
		"unnumbered C":    {strings.NewReplacer(defined, "").Replace, unchanged, 1},
		"unnumbered ones": {unchanged, func(text string) string { return check.ReplaceAllString(text, "") }, 1},
	} {
		dir := t.TempDir()
		files := map[string]string{"p.c": test.c(string(output.C))}
		for _, header := range output.Headers {
			files[header.Name] = test.header(header.Text)
		}
		for file, text := range files {
			if err := os.WriteFile(filepath.Join(dir, file), []byte(text), 0o644); err != nil {
				t.Fatal(err)
			}
		}
		said, err := exec.Command(testenv.Need(t, "cc"), "-fsyntax-only", filepath.Join(dir, "p.c")).CombinedOutput()
		if got := strings.Count(string(said), "error: "); got != test.errors || (err != nil) != strings.Contains(string(said), "#error") {
			t.Errorf("%s: want %d errors, and got %v:\n%s", name, test.errors, err, said)
		}
	}
}
