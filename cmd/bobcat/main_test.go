//go:build unix

package main

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"bobcat/internal/dev/testenv"
	"bobcat/internal/sys/confine"
)

var update = flag.Bool("update", false, "rewrite the files that the scripts compare with")

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"bobcat": main})
}

type testKey struct{}

func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir:           filepath.Join("testdata", "script"),
		UpdateScripts: *update,
		Setup: func(env *testscript.Env) error {
			env.Setenv("HOME", filepath.Join(env.WorkDir, ".home"))
			examples, err := filepath.Abs("../../examples")
			env.Setenv("EXAMPLES", examples)
			env.Values[testKey{}] = env.T()
			return err
		},
		Condition: func(name string) (bool, error) {
			if name != "class" {
				return false, fmt.Errorf("there is no condition %q", name)
			}
			return *wholeClass, nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"status":       statusScript,
			"need":         needScript,
			"need-sandbox": needSandboxScript,
			"holds":        holdsScript,
			"commands":     commandsScript,
		},
	})
}

// status N COMMAND... runs the command, which must exit with exactly that status.
func statusScript(ts *testscript.TestScript, _ bool, args []string) {
	want, err := strconv.Atoi(args[0])
	ts.Check(err)
	got, err := 0, ts.Exec(args[1], args[2:]...)
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		got, err = exit.ExitCode(), nil
	}
	ts.Check(err)
	if got != want {
		ts.Fatalf("the status is %d, want %d", got, want)
	}
}

// need NAME... stops the script unless each is installed.
func needScript(ts *testscript.TestScript, _ bool, tools []string) {
	for _, tool := range tools {
		testenv.Need(ts.Value(testKey{}).(testing.TB), tool)
	}
}

// need-sandbox stops the script unless this system has a sandbox.
func needSandboxScript(ts *testscript.TestScript, _ bool, _ []string) {
	_, err := confine.New(confine.Policy{Sandbox: true})
	testenv.Assume(ts.Value(testKey{}).(testing.TB), err)
}

// holds DIR NAME... checks that the folder has these entries and no others, hidden ones included.
func holdsScript(ts *testscript.TestScript, _ bool, args []string) {
	entries, err := os.ReadDir(ts.MkAbs(args[0]))
	ts.Check(err)
	if !slices.EqualFunc(entries, args[1:], func(entry os.DirEntry, name string) bool { return entry.Name() == name }) {
		ts.Fatalf("%s holds %v", args[0], entries)
	}
}

// commands prints every command and flag, one a line.
func commandsScript(ts *testscript.TestScript, _ bool, _ []string) {
	root := newRootCommand(&app{})
	root.InitDefaultVersionFlag()
	for _, cmd := range append([]*cobra.Command{root}, root.Commands()...) {
		fmt.Fprintln(ts.Stdout(), cmd.CommandPath())
		cmd.LocalFlags().VisitAll(func(f *pflag.Flag) {
			line := cmd.CommandPath() + " --" + f.Name
			if f.Shorthand != "" {
				line += " -" + f.Shorthand
			}
			fmt.Fprintln(ts.Stdout(), line)
		})
	}
}

func TestEveryCommandIsDocumented(t *testing.T) {
	manual, err := os.ReadFile("../../docs/commands.md")
	if err != nil {
		t.Fatal(err)
	}
	for _, cmd := range newRootCommand(&app{}).Commands() {
		if !strings.Contains(cmd.Example, cmd.CommandPath()) {
			t.Errorf("the help of %s shows no example", cmd.Name())
		}
		if !strings.Contains(string(manual), "`"+cmd.CommandPath()) {
			t.Errorf("docs/commands.md leaves out %s", cmd.Name())
		}
	}
}
