// Package testenv finds the optional tools that tests need.
package testenv

import (
	"os"
	"os/exec"
	"testing"
)

// Need returns the path of a tool. Without it the test is skipped, or fails in CI.
func Need(tb testing.TB, tool string) string {
	tb.Helper()
	path, err := exec.LookPath(tool)
	if err == nil {
		return path
	}
	if os.Getenv("CI") != "" {
		tb.Fatalf("%s is not installed, and CI must run every test", tool)
	}
	tb.Skipf("%s is not installed", tool)
	return ""
}
