//go:build unix

package main

import (
	"encoding/json"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"bobcat/internal/dev/testenv"
)

type gradescopeResults struct {
	Score  *float64
	Output string
	Tests  []struct{ Output, Visibility string }
}

// newAutograder lays a course out as Gradescope does, with the example's settings for secret cases taken in.
func newAutograder(t *testing.T) course {
	t.Helper()
	c := newCourse(t)
	settings := regexp.MustCompile(`(?m)^# (\w+ = )`).ReplaceAllString(readText(t, "../../examples/gradescope/assignment.toml"), "$1")
	writeFiles(t, c.dir, map[string]string{
		"source/assignment.toml": settings, "run_autograder": readText(t, "../../examples/gradescope/run_autograder"),
	})
	c.shell(`mv cases secret source; ln "$(command -v bobcat)" source/bobcat || cp "$(command -v bobcat)" source/bobcat`)
	return c
}

const fewCases = "--cases cases --cases secret --builtin=false"

func (c course) autograde(arguments string) (results gradescopeResults) {
	c.t.Helper()
	c.shell("AUTOGRADER=. ./run_autograder " + arguments + " || true")
	if err := json.Unmarshal([]byte(c.read("results/results.json")), &results); err != nil || results.Score == nil {
		c.t.Fatalf("%v in:\n%s", err, c.read("results/results.json"))
	}
	return results
}

func (c course) wantAutograde(arguments string, score float64, says string) {
	c.t.Helper()
	if got := c.autograde(arguments); *got.Score != score || !strings.Contains(got.Output, says) {
		c.t.Errorf("got %v and %q, want %v and %q", *got.Score, got.Output, score, says)
	}
}

func TestAutograderGrades(t *testing.T) {
	c := newAutograder(t)
	c.submit("submission", "right.sh")
	c.wantAutograde(fewCases, 100, "3 passed, 0 failed")
	c.submitStale("submission")
	c.wantAutograde(fewCases, 0, "sh -n source.sh")
	c.must(os.Remove(filepath.Join(c.dir, "source", "assignment.toml")))
	c.wantAutograde("", 0, "the build ended with status 2")
}

func TestAutograderKeepsItsSecrets(t *testing.T) {
	testenv.NeedRoot(t)
	c := newAutograder(t)
	c.submit("submission", "proxy.sh", "BOBCAT", c.dir+"/source/bobcat")
	c.wantAutograde(fewCases, 0, "0/2")

	// This one prints the secret case if it can read it, and every program that it has been given.
	writeFiles(t, c.dir, map[string]string{"submission_metadata.json": "987654"})
	c.submit("submission", "right.sh", "sum=$(", `cat "$1" >>seen; cat seen `+c.dir+"/source/secret/* "+c.dir+"/*.json; exit 3; sum=$(")
	results := c.autograde("--cases secret --cases cases --builtin=false")
	shown := results.Output
	for _, test := range results.Tests {
		if test.Visibility == "visible" {
			shown += test.Output
		}
	}
	if !strings.Contains(shown, "/source/secret/*") || strings.Contains(shown, "98765") {
		t.Errorf("students are shown:\n%s", shown)
	}
}

func TestAutograderSaysWhyItFailed(t *testing.T) {
	c := newAutograder(t)
	c.submit("submission", "right.sh")
	c.wantAutograde(`'--wrong"\flag'`, 0, `unknown flag: --wrong"\flag`)
	writeFiles(t, c.dir, map[string]string{"submission/large": strings.Repeat("x", 2<<20)})
	c.wantAutograde(fewCases+" --max-size 1M", 0, "not your grade. There is no grade: the submission could not be opened")
	c.must(os.Remove(filepath.Join(c.dir, "source", "bobcat")))
	c.wantAutograde("", 0, "There is no bobcat")
	for script, says := range map[string]string{
		"printf '\\377\\t\\1'; kill -KILL $$": "killed by signal 9",
		"kill -KILL $PPID":                    "stopped before it had finished",
	} {
		writeFiles(t, c.dir, map[string]string{"source/bobcat": "#!/bin/sh\nexec >&2\n" + script})
		c.wantAutograde("", 0, says)
	}
}

func TestGitHubWorkflowBuildsAfresh(t *testing.T) {
	c := newCourse(t)
	c.submitStale("repository")
	workflow := readText(t, "../../examples/github-actions/conformance.yml")
	c.shell("cd repository; make; ! " + regexp.MustCompile(`name: Build\n +run: (.*)`).FindStringSubmatch(workflow)[1])
}
