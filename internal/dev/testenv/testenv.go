// Package testenv finds the optional tools and rights that tests need.
package testenv

import (
	"fmt"
	"os"
	"os/exec"
	"testing"
)

// Need returns the path of a tool. Without it the test is skipped, or fails in CI.
func Need(tb testing.TB, tool string) string {
	tb.Helper()
	path, err := exec.LookPath(tool)
	if err != nil {
		Assume(tb, fmt.Errorf("%s is not installed", tool))
	}
	return path
}

// Assume skips the test, or fails it in CI, if there is an error that says what this machine lacks.
func Assume(tb testing.TB, lack error) {
	tb.Helper()
	switch {
	case lack == nil:
	case os.Getenv("CI") != "":
		tb.Fatalf("%v, and CI must run every test", lack)
	default:
		tb.Skip(lack)
	}
}

// Many returns how many inputs a search for faults should try: n in CI, and a fifth of that elsewhere.
func Many(n int) int {
	if os.Getenv("CI") != "" {
		return n
	}
	return n / 5
}

// NeedRoot skips a test that runs commands as another user, or fails it in CI, unless it runs as root.
func NeedRoot(tb testing.TB) {
	tb.Helper()
	if os.Geteuid() != 0 {
		Assume(tb, fmt.Errorf("the test runs as user %d, not as root", os.Geteuid()))
	}
}
