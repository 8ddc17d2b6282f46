package ctest

import (
	"os"
	"slices"

	"bobcat/transpile"
)

// Target is a way to build and run C.
type Target struct {
	Name    string
	Compile []string // the compiler and its flags
	Runner  []string // what runs the executable, if it does not run by itself
	Suffix  string   // of the executable
	Options transpile.Options

	isQuick bool
}

var strict = []string{
	"-std=c99", "-pedantic", "-Wall", "-Wextra", "-Wconversion", "-Wshadow", "-Wstrict-prototypes", "-Werror",
}

// Strict returns the target for a compiler with every warning that we promise to avoid as an error.
func Strict(name, compiler string, flags ...string) Target {
	return Target{Name: name, Compile: slices.Concat([]string{compiler}, strict, flags)}
}

// Zig returns the Strict target for the clang in zig, which brings the C library of each platform with it.
func Zig(name, platform string, flags ...string) Target {
	t := Strict(name, "zig", append([]string{"-O1", "-target", platform}, flags...)...)
	t.Compile = slices.Insert(t.Compile, 1, "cc")
	return t
}

// Under returns t, run by an emulator.
func (t Target) Under(runner ...string) Target {
	t.Runner = runner
	return t
}

// Unchecked returns t, for the unchecked form of C.
func (t Target) Unchecked() Target {
	t.Name, t.Compile, t.Options.Unchecked = t.Name+"-unchecked", append(slices.Clone(t.Compile), "-fwrapv"), true
	return t
}

// Quickly returns t, set to build programs as `bobcat run` does, in a quarter of the time.
// In CI it changes nothing, so there every program is built as a user would build it.
func (t Target) Quickly() Target {
	t.isQuick = os.Getenv("CI") == ""
	return t
}

// Sanitizers are the flags that make any memory error or undefined behaviour fatal.
var Sanitizers = []string{"-fsanitize=address,undefined", "-fno-sanitize-recover=all"}

// The targets that most tests use.
var (
	GCC   = Strict("gcc-O2", "gcc", "-O2")
	Clang = Strict("clang-O0", "clang", "-O0")
	// System is whatever compiler the machine has, with no flags at all.
	System = Target{Name: "cc", Compile: []string{"cc"}}
)
