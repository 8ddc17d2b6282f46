package model_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"testing"

	"bobcat/internal/course/casefile"
	"bobcat/internal/course/model"
	"bobcat/internal/course/result"
	shell "bobcat/internal/sys/words"
	"bobcat/syntax"
)

// TestMain lets this binary stand in for a student's interpreter: "mutant LANGUAGE MISTAKE FILE", with two indices.
func TestMain(m *testing.M) {
	if len(os.Args) == 5 && os.Args[1] == "mutant" {
		os.Exit(interpret(os.Args[2], os.Args[3], os.Args[4]))
	}
	os.Exit(m.Run())
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func interpret(language, mistake, file string) (status int) {
	c := casefile.Case{Language: syntax.Languages()[must(strconv.Atoi(language))], Source: must(os.ReadFile(file)), Input: must(io.ReadAll(os.Stdin))}
	o := model.Run(c, 1_000_000, model.All()[must(strconv.Atoi(mistake))])
	must(os.Stdout.Write(o.Output))
	for !o.Finished() { // the harness stops a flood sooner than a silent loop
		must(os.Stdout.Write(bytes.Repeat([]byte("."), 1<<16)))
	}
	return o.Status
}

func TestCausesThroughTheCommand(t *testing.T) {
	if !*allCauses {
		t.Skip("needs -causes")
	}
	bobcat := filepath.Join(t.TempDir(), "bobcat.exe")
	if output, err := exec.Command("go", "build", "-o", bobcat, "bobcat/cmd/bobcat").CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	var m measure
	trials, random := loadTrials(t), rand.New(rand.NewPCG(2, 0))
	for i, language := range syntax.Languages() {
		mistakes := model.Mistakes(language)
		for _, pick := range random.Perm(len(mistakes))[:4] {
			mutant := shell.Join([]string{must(os.Executable()), "mutant", fmt.Sprint(i), fmt.Sprint(slices.Index(model.All(), mistakes[pick]))})
			cmd := exec.Command(bobcat, "test", "--lang", language.String(), "--skip", "/stress/", "--interpreter", mutant+" {src}", "--report", "json=-")
			cmd.Env = append(os.Environ(), "XDG_CACHE_HOME="+t.TempDir())
			output, _ := cmd.Output() // its status says that cases failed
			var run struct{ Causes []result.Cause }
			if err := json.Unmarshal(output, &run); err != nil {
				t.Fatal(err)
			}
			m.count(t, run.Causes, trials[language], mistakes[pick])
		}
	}
	m.demand(t, 95)
}
