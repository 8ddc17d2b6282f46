//go:build unix

package submission

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func wantSame[T any](t *testing.T, want, got T) {
	t.Helper()
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("(-want +got)\n%s", diff)
	}
}

// A file with no mode is zipped as Windows does it.
type file struct {
	name, text string
	mode       fs.FileMode
}

func zipBytes(t *testing.T, files ...file) []byte {
	t.Helper()
	var data bytes.Buffer
	archive := zip.NewWriter(&data)
	for _, f := range files {
		header := &zip.FileHeader{Name: f.name}
		if f.mode != 0 {
			header.SetMode(f.mode)
		}
		w, err := archive.CreateHeader(header)
		must(t, err)
		_, err = w.Write([]byte(f.text))
		must(t, err)
	}
	must(t, archive.Close())
	return data.Bytes()
}

func saveZip(t *testing.T, data []byte) string {
	t.Helper()
	return filepath.Join(folderOf(t, file{name: "s.zip", text: string(data)}), "s.zip")
}

func zipOf(t *testing.T, files ...file) string { return saveZip(t, zipBytes(t, files...)) }

func folderOf(t *testing.T, files ...file) string {
	t.Helper()
	dir := t.TempDir()
	for _, f := range files {
		path := filepath.Join(dir, f.name)
		must(t, os.MkdirAll(filepath.Dir(path), 0o777))
		switch f.mode.Type() {
		case fs.ModeSymlink:
			must(t, os.Symlink(f.text, path))
		case fs.ModeNamedPipe:
			must(t, syscall.Mkfifo(path, 0o666))
		default:
			must(t, os.WriteFile(path, []byte(f.text), f.mode|0o400))
		}
	}
	return dir
}

// listing shows a folder's files as NAME=TEXT, with a * if they are executable, and its links as NAME>TARGET.
func listing(t *testing.T, dir string) (lines []string) {
	t.Helper()
	must(t, filepath.Walk(dir, func(path string, info fs.FileInfo, err error) error {
		if err != nil || info.IsDir() {
			return err
		}
		name := strings.TrimPrefix(path, dir+"/")
		if target, err := os.Readlink(path); err == nil {
			lines = append(lines, name+">"+target)
			return nil
		}
		if info.Mode()&0o600 != 0o600 || info.Mode()&(fs.ModeSetuid|0o002) != 0 {
			t.Errorf("%s has the mode %v", name, info.Mode())
		}
		if info.Mode()&0o100 != 0 {
			name += "*"
		}
		text, err := os.ReadFile(path)
		lines = append(lines, name+"="+string(text))
		return err
	}))
	return lines
}

func copyOf(t *testing.T, path string) (dir string, leftOut []string, err error) {
	t.Helper()
	contents, err := intakeFor(t, "build expected").Open(Submission{path: path})
	if err != nil {
		return "", nil, err
	}
	defer contents.Close()
	dir = t.TempDir()
	leftOut, err = contents.CopyTo(dir)
	return dir, leftOut, err
}

func link(name, target string) file { return file{name, target, fs.ModeSymlink | 0o777} }

func TestFoldersAndZipsAreCopiedAlike(t *testing.T) {
	for name, test := range map[string]struct {
		files   []file
		want    []string
		leftOut int
	}{
		"modes": {
			files: []file{{"a", "1", 0o444}, {"b", "2", fs.ModeSetuid | 0o777}, {name: "c", text: "#!x"}},
			want:  []string{"a=1", "b*=2", "c*=#!x"},
		},
		"wrapped twice": {
			files: []file{{name: "hw/hw/src/a"}, {name: "hw/hw/b"}, {name: "__MACOSX/hw/._b"}, {name: ".DS_Store"}},
			want:  []string{"b=", "src/a="},
		},
		"wrapped in what the commands name": {files: []file{{name: "hw/expected/a"}}, want: []string{"expected/a="}},
		"a folder beside a file":            {files: []file{{name: "src/a"}, {name: "src.c"}}, want: []string{"src/a=", "src.c="}},
		"links": {
			files: []file{
				{name: "a"}, link("d/in", "../a"), link("later", "build/mycc"), link("d/up", ".."),
				link("absolute", "/etc"), link("d/out", "../../x"), link("roundabout", "d/up/.."), link("loop", "loop"),
			},
			want: []string{"a=", "d/in>../a", "d/up>..", "later>build/mycc"}, leftOut: 4,
		},
		"a pipe": {files: []file{{name: "a"}, {"pipe", "", fs.ModeNamedPipe}}, want: []string{"a="}, leftOut: 1},
	} {
		t.Run(name, func(t *testing.T) {
			for _, path := range []string{folderOf(t, test.files...), zipOf(t, test.files...)} {
				dir, leftOut, err := copyOf(t, path)
				must(t, err)
				wantSame(t, test.want, listing(t, dir))
				wantSame(t, test.leftOut, len(leftOut))
			}
		})
	}
}

func TestNamesFromOtherSystems(t *testing.T) {
	dir, _, err := copyOf(t, zipOf(t, file{name: "/"}, file{name: `hw\`}, file{name: `hw\src\a.c`}, file{name: "hw\\caf\x82"}, file{name: "./hw/b", text: "old"}, file{name: "hw/b", text: "new"}))
	must(t, err)
	wantSame(t, []string{"b=new", "café=", "src/a.c="}, listing(t, dir))
	if runtime.GOOS == "linux" {
		dir, _, err = copyOf(t, folderOf(t, file{name: "caf\xe9"}))
		must(t, err)
		wantSame(t, []string{"caf\xe9="}, listing(t, dir))
	}
}

func TestRefusals(t *testing.T) {
	var crowd, deep []file
	for i := range maxEntries + 1 {
		crowd = append(crowd, file{name: fmt.Sprint(i)})
	}
	for i := range 200 {
		deep = append(deep, file{name: fmt.Sprint(i, strings.Repeat("/d", 300))})
	}
	half := strings.Repeat("x", 600<<10)
	whole := zipBytes(t, file{name: "a", text: "content"})
	understated := slices.Clone(whole)
	understated[bytes.Index(whole, []byte("PK\x01\x02"))+24] = 1
	for _, test := range []struct{ path, want string }{
		{zipOf(t, file{name: "../a"}), "leads out"},
		{zipOf(t, file{name: `a\..\..\b`}), "leads out"},
		{zipOf(t, file{name: "/a"}), "leads out"},
		{zipOf(t, file{name: `C:\a`}), "leads out"},
		{zipOf(t, link("d", ".."), file{name: "d/a"}), "both as a folder"},
		{zipOf(t, file{name: "d/a"}, link("d", "..")), "both as a folder"},
		{zipOf(t, file{name: "a\x00"}), "no file can have"},
		{zipOf(t, file{name: strings.Repeat("n", 256) + "/a"}), "too long"},
		{zipOf(t, file{name: "a", text: half}, file{name: "b", text: half}), "more than 1 MiB"},
		{folderOf(t, file{name: "a", text: half}, file{name: "b", text: half}), "more than 1 MiB"},
		{zipOf(t, crowd...), "more than 50000"},
		{zipOf(t, deep...), "more than 50000"},
		{saveZip(t, nil), "damaged"},
		{saveZip(t, whole[:len(whole)-10]), "damaged"},
		{saveZip(t, bytes.Replace(whole, []byte("content"), []byte("CONTENT"), 1)), "damaged"},
		{saveZip(t, understated), "damaged"},
		{filepath.Join(folderOf(t, file{name: "s.c"}), "s.c"), "neither a folder nor"},
	} {
		if _, _, err := copyOf(t, test.path); !errors.As(err, new(Refusal)) || !strings.Contains(err.Error(), test.want) {
			t.Errorf("got %v, want a refusal that says %q", err, test.want)
		}
	}
}

// Whichever byte is damaged, the zip is copied or refused: the grader never takes the blame.
func TestDamageIsTheSubmissionsFault(t *testing.T) {
	whole := zipBytes(t, file{"d/a", "content", 0o644}, link("b", "d/a"))
	path := saveZip(t, nil)
	must(t, os.Chmod(path, 0o600))
	for i := range whole {
		data := slices.Clone(whole)
		data[i] ^= 0x81
		must(t, os.WriteFile(path, data, 0o600))
		if _, _, err := copyOf(t, path); err != nil && !errors.As(err, new(Refusal)) {
			t.Errorf("byte %d: %v", i, err)
		}
	}
}

func TestDigestFollowsTheCopy(t *testing.T) {
	digest := func(path string) string {
		contents, err := intakeFor(t, "make").Open(Submission{path: path})
		must(t, err)
		defer contents.Close()
		text, err := contents.Digest()
		must(t, err)
		return text
	}
	seen := map[string]bool{}
	for _, f := range []file{{"a", "1", 0o644}, {"a", "2", 0o644}, {"b", "1", 0o644}, {"a", "1", 0o755}, link("a", "1")} {
		wantSame(t, digest(folderOf(t, f)), digest(zipOf(t, f)))
		seen[digest(folderOf(t, f))] = true
	}
	wantSame(t, 5, len(seen))
}

func TestExtrasReplaceOnlyTheirNamesakes(t *testing.T) {
	dir, _, err := copyOf(t, folderOf(t, file{name: "lib/mine", text: "s"}, file{name: "lib/rt", text: "s"}, link("Makefile", "lib/mine")))
	must(t, err)
	course := folderOf(t, file{name: "lib/rt", text: "c"}, file{name: "Makefile", text: "c"})
	extras, err := Extras([]string{course + "/lib/", course + "/Makefile"})
	must(t, err)
	_, err = extras.CopyTo(dir)
	must(t, err)
	wantSame(t, []string{"Makefile=c", "lib/mine=s", "lib/rt=c"}, listing(t, dir))
}

func TestEarlierBuildsAreOutdated(t *testing.T) {
	dir, _, err := copyOf(t, folderOf(t, file{name: "a.c"}, file{name: "a.o", text: "\x00"}, file{name: "binary", text: "\x00"}, file{name: "script"}))
	must(t, errors.Join(err, Outdate(dir, "./binary"), Outdate(dir, "./script")))
	wantSame(t, []string{"a.c=", "a.o=\x00", "script="}, listing(t, dir))
	for name, old := range map[string]bool{"a.c": false, "a.o": true, "script": true} {
		info, err := os.Stat(filepath.Join(dir, name))
		must(t, err)
		wantSame(t, old, time.Since(info.ModTime()) > time.Hour)
	}
}

func TestEverySubmissionHasItsOwnNameAndFolder(t *testing.T) {
	paths := []string{"ann", "ann.zip", "Bo.ZIP", "x/bo", "x/cy", "y/cy", "x/di.zip", "y/di.zip", "con", "a\nb", "a b", "a-b", ".zip"}
	var files []file
	for _, path := range paths {
		files = append(files, file{name: path})
	}
	t.Chdir(folderOf(t, files...))
	all, err := intakeFor(t, "make").Gather(append(paths, "./ann"))
	must(t, err)
	var names []string
	folders := map[string]bool{}
	for _, s := range all {
		names, folders[strings.ToLower(Folder(s.Name))] = append(names, s.Name), true
	}
	wantSame(t, []string{".zip", "a b", "a-b", `a\nb`, "ann", "ann.zip", "Bo", "bo", "con", "x/cy", "x/di.zip", "y/cy", "y/di.zip"}, names)
	if len(folders) != len(all) || folders["con"] || !folders["ann"] {
		t.Errorf("the folders are %v", folders)
	}
	if _, err := intakeFor(t, "make").Gather([]string{"missing"}); err == nil {
		t.Error("a missing submission was accepted")
	}
}
