//go:build unix

package main

import (
	"errors"
	"flag"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"bobcat/internal/dev/testenv"
	"bobcat/internal/sys/confine"
)

var wholeLabs = flag.Bool("whole-labs", false, "run every case of the example labs, and not only a few")

// With this flag the runtime allocates each object by itself, and never gets round to collecting.
const noCollector = "LAB_FLAGS=-DBOBCAT_GC_STRESS=2000000000"

func TestSemester(t *testing.T) {
	desk, guide := labDesk(t), readText(t, "../../docs/instructors.md")
	labs := map[string]struct{ few, slip, failure string }{
		"1-scanner":   {"--shard=1/60", "SLIP=s/keyword/name/", "wrong-output"},
		"2-parser":    {"--shard=1/60", "SLIP=/sequence/d", "wrong-output"},
		"3-checker":   {"--shard=1/60", "SLIP=s/tig:/tig:9/", "wrong-diagnostic"},
		"4-messages":  {"--shard=1/1", "SLIP=s/error.*/error/", "script-failed"},
		"5-ir":        {"--shard=1/1", "SLIP=/^label/d", "script-failed"},
		"6-liveness":  {"--shard=1/1", "SLIP=s/ k//", "script-failed"},
		"7-code":      {"--run=escapes/decimal$", "SLIP=s/072/073/", "wrong-output"},
		"8-collector": {"", noCollector, "resource-limit"},
	}
	files, _ := filepath.Glob("../../labs/*.toml")
	if len(files) != len(labs) {
		t.Errorf("there are %d assignment files, and %d tests", len(files), len(labs))
	}
	for name, lab := range labs {
		t.Run(name, func(t *testing.T) {
			file := "labs/" + name + ".toml"
			if !strings.Contains(guide, file) {
				t.Error("docs/instructors.md leaves it out")
			}
			if name == "8-collector" {
				if !*wholeLabs {
					t.Skip("give -whole-labs")
				}
				_, err := confine.New(confine.Policy{Memory: 256 << 20})
				testenv.Assume(t, err)
			}
			run := func(whole bool, args ...string) string {
				if !whole {
					args = append(args, lab.few)
				}
				cmd := exec.Command("bobcat", append([]string{"test", "--config", file, "--env", "LAB_CC=" + testenv.Need(t, "cc")}, args...)...)
				cmd.Dir = desk
				output, _ := cmd.CombinedOutput() // the last line tells
				return string(output)
			}
			if output := run(*wholeLabs); !regexp.MustCompile(`\n[1-9]\d* passed, 0 failed.*\n$`).MatchString(output) {
				t.Errorf("the solution gives:\n%s", output)
			}
			output := run(lab.slip == noCollector, "--env", lab.slip)
			if !strings.Contains(output, "["+lab.failure+"]") || lab.slip == noCollector && !strings.Contains(output, "\n0 passed") {
				t.Errorf("with %s, want %s, and got:\n%s", lab.slip, lab.failure, output)
			}
		})
	}
}

func TestSMLAssignment(t *testing.T) {
	if !*wholeLabs {
		t.Skip("give -whole-labs")
	}
	testenv.Need(t, "ml-build")
	dir := t.TempDir()
	writeFiles(t, dir, map[string]string{
		"smlnj.toml":     readText(t, "../../examples/assignments/smlnj.toml"),
		"ann/sources.cm": "Group is\n$/basis.cm\nmain.sml\n",
		"ann/main.sml": `structure Main = struct
			fun wrong file = String.isSubstring "?" (TextIO.inputAll (TextIO.openIn file))
			fun main (_, files) = (if wrong (hd files) then print (hd files ^ ":1.1:illegal character\n") else (); OS.Process.success)
			end`,
		"cases/bad.tig": "?", "cases/bad.reject": "", "cases/good.tig": "()", "cases/good.out": "",
	})
	cmd := exec.Command("bobcat", "grade", "ann", "--config", "smlnj.toml", "--cases", "cases")
	cmd.Dir = dir
	if output, err := cmd.CombinedOutput(); err != nil || !strings.Contains(string(output), "100.00 of 100") {
		t.Errorf("%v\n%s", err, output)
	}
}

// labDesk returns a student's folder. It has a bobcat of its own, since the sandbox hides ours.
func labDesk(t *testing.T) string {
	t.Helper()
	desk := t.TempDir()
	solution, parseErr := txtar.ParseFile("testdata/labs.txtar")
	self, selfErr := os.Executable()
	if err := errors.Join(parseErr, selfErr, os.CopyFS(filepath.Join(desk, "labs"), os.DirFS("../../labs"))); err != nil {
		t.Fatal(err)
	}
	files := map[string]string{"tools/bobcat": readText(t, self)}
	for _, file := range solution.Files {
		files[file.Name] = string(file.Data)
	}
	writeFiles(t, desk, files)
	return desk
}
