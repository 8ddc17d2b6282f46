//go:build unix

package atomicfile

import (
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func wantContent(t *testing.T, path, want string) {
	t.Helper()
	if got, err := os.ReadFile(path); string(got) != want || err != nil {
		t.Errorf("%s holds %q (error %v), want %q", path, got, err, want)
	}
}

func wantMode(t *testing.T, path string, mask, want fs.FileMode) {
	t.Helper()
	info, err := os.Lstat(path)
	must(t, err)
	if info.Mode()&mask != want {
		t.Errorf("%s has the mode %v, want %v", path, info.Mode(), want)
	}
}

func wantOnly(t *testing.T, names ...string) {
	t.Helper()
	if got, _ := filepath.Glob("*"); !slices.Equal(got, names) {
		t.Errorf("the folder holds %q, want %q", got, names)
	}
}

func TestWriteKeepsPermissions(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.WriteFile("out", []byte("old"), 0o600))
	must(t, Write("out", []byte("new")))
	wantContent(t, "out", "new")
	wantMode(t, "out", fs.ModePerm, 0o600)
	wantOnly(t, "out")
}

func TestWriteFollowsLinks(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.MkdirAll("deep/er", 0o777))
	must(t, os.Symlink("deep/er", "short"))
	must(t, os.Symlink("../target", "deep/er/link"))
	for _, text := range []string{"made", "replaced"} {
		must(t, Write("short/link", []byte(text)))
		wantContent(t, "deep/target", text)
		wantMode(t, "deep/er/link", fs.ModeType, fs.ModeSymlink)
	}
}

func TestWriteFeedsAPipe(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, syscall.Mkfifo("pipe", 0o600))
	written := make(chan error)
	go func() { written <- Write("pipe", []byte("data")) }()
	wantContent(t, "pipe", "data")
	must(t, <-written)
	wantMode(t, "pipe", fs.ModeType, fs.ModeNamedPipe)
}

func TestOneFailureLeavesEveryFile(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.WriteFile("first", []byte("old"), 0o666))
	must(t, os.Mkdir("folder", 0o777))
	must(t, os.Symlink("loop", "loop"))
	for path, want := range map[string]string{
		"folder":                 `cannot write "folder": it is a folder`,
		"missing/out":            `cannot write "missing/out": its folder does not exist`,
		"missing/":               `cannot write "missing/": its folder does not exist`,
		"first/out":              "not a directory",
		"loop":                   "symbolic links",
		strings.Repeat("n", 300): "too long",
	} {
		err := WriteAll(File{Path: "first", Data: []byte("new")}, File{Path: path, Data: nil})
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("writing %s gave the error %v, want %q", path, err, want)
		}
		wantContent(t, "first", "old")
		wantOnly(t, "first", "folder", "loop")
	}
}
