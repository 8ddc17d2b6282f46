package usercache

import (
	"errors"
	"os"
	"path/filepath"
	"testing"
	"time"
)

func TestIdleListsAreForgotten(t *testing.T) {
	dir := t.TempDir()
	idle := filepath.Join(dir, "idle")
	if err := errors.Join(os.WriteFile(idle, nil, 0o666), os.WriteFile(filepath.Join(dir, "recent"), nil, 0o666),
		os.Chtimes(idle, time.Time{}, time.Now().AddDate(0, -4, 0))); err != nil {
		t.Fatal(err)
	}
	trim(dir)
	if left, err := os.ReadDir(dir); err != nil || len(left) != 1 || left[0].Name() != "recent" {
		t.Errorf("got %v, %v; want only the recent list", left, err)
	}
}
