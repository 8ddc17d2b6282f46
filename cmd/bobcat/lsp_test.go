//go:build unix

package main

import (
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"bobcat/internal/dev/testenv"
)

// TestNeovim edits a file in the real Neovim, set up by nothing but the lines that users are given.
func TestNeovim(t *testing.T) {
	nvim, home := testenv.Need(t, "nvim"), t.TempDir()
	if err := os.CopyFS(filepath.Join(home, "nvim", "plugin"), os.DirFS("../../editors/neovim")); err != nil {
		t.Fatal(err)
	}
	program := filepath.Join(home, "my+cat é.tig")
	const before = "let\r\n  var total := 1\r\n  function f(total: int): int = total\r\nin\r\n/* 🐱 */ printi(f(total)+totl)\r\nend\r\n"
	const after = "let\r\n  var sum := 1\r\n  function f(total: int): int = total\r\nin\r\n  /* 🐱 */ printi(f(sum) + sum)\r\nend\r\n"
	if err := os.WriteFile(program, []byte(before), 0o666); err != nil {
		t.Fatal(err)
	}
	ctx, cancel := context.WithTimeout(t.Context(), 2*time.Minute)
	defer cancel()
	cmd := exec.CommandContext(ctx, nvim, "--headless", "-n", "-i", "NONE", program, "-c", "luafile testdata/neovim.lua")
	cmd.Env = append(os.Environ(), "HOME="+home, "XDG_CONFIG_HOME="+home, "XDG_CACHE_HOME="+home, "XDG_DATA_HOME="+home, "XDG_STATE_HOME="+home)
	if output, err := cmd.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	saved, err := os.ReadFile(program)
	if err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff(after, string(saved)); diff != "" {
		t.Errorf("(-want +saved):\n%s", diff)
	}
}
