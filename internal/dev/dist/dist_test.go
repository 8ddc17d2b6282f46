package main

import (
	"archive/zip"
	"crypto/sha256"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"testing/fstest"

	"bobcat/internal/dev/testenv"
)

// module stands in for the real one, which takes too long to build again with release flags.
var module = fstest.MapFS{
	"go.mod":             {Data: []byte("module bobcat\n")},
	"cmd/bobcat/main.go": {Data: []byte("package main\nvar release string\nfunc main() { print(release) }\n")},
	"README.md":          {},
	"docs/commands.md":   {},
	"docs/docs_test.go":  {},
	"editors/emacs/a.el": {},
	"editors/helix":      {Mode: os.ModeDir},
	"editors/neovim":     {Mode: os.ModeDir},
	"labs":               {Mode: os.ModeDir},
	"examples/hello.bob": {},
	"examples/setup.sh":  {Data: []byte("#!/bin/sh\n")},
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func TestArchiveUnpacksAndRuns(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("the archive for Windows is a zip")
	}
	tar := testenv.Need(t, "tar")
	t.Chdir(t.TempDir())
	must(t, os.CopyFS("module", module))
	must(t, release{root: "module", version: "1.2.3"}.write("dist", []platform{{runtime.GOOS, runtime.GOARCH}}))

	folder := "bobcat_1.2.3_" + runtime.GOOS + "_" + runtime.GOARCH
	archive, err := os.ReadFile(filepath.Join("dist", folder+".tar.gz"))
	must(t, err)
	checksums, err := os.ReadFile("dist/checksums.txt")
	must(t, err)
	if want := fmt.Sprintf("%x  %s.tar.gz\n", sha256.Sum256(archive), folder); string(checksums) != want {
		t.Errorf("the checksums are %q, want %q", checksums, want)
	}

	must(t, exec.Command(tar, "-xzf", filepath.Join("dist", folder+".tar.gz")).Run())
	if version, err := exec.Command(folder + "/bobcat").CombinedOutput(); string(version) != "1.2.3" {
		t.Errorf("the binary prints %q (error %v), want its version", version, err)
	}
	must(t, exec.Command(folder+"/examples/setup.sh").Run())
	nested, _ := fs.Glob(os.DirFS(folder), "*/*")
	want := "completions/_bobcat completions/bobcat.bash completions/bobcat.fish completions/bobcat.ps1 docs/commands.md editors/emacs examples/hello.bob examples/setup.sh"
	if got := strings.Join(nested, " "); got != want {
		t.Errorf("the archive's folders hold %s, want %s", got, want)
	}
}

func TestPlaygroundIsPackedAsAZip(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.CopyFS("module", module))
	must(t, os.CopyFS("site", fstest.MapFS{"index.html": {Data: []byte("text")}}))
	must(t, release{root: "module", version: "1.2.3", playground: "site"}.write("dist", nil))
	archive, err := zip.OpenReader("dist/bobcat_1.2.3_playground.zip")
	must(t, err)
	defer archive.Close()
	if got, err := fs.ReadFile(archive, "bobcat_1.2.3_playground/index.html"); string(got) != "text" {
		t.Errorf("the entry holds %q (error %v)", got, err)
	}
}
