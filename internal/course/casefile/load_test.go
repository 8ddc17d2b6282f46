package casefile

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"bobcat/syntax"
)

func folderWith(t *testing.T, files map[string]string) string {
	t.Helper()
	root := filepath.Join(t.TempDir(), "suite")
	for name, text := range files {
		path := filepath.Join(root, name)
		if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	return root
}

func mustLoad(t *testing.T, paths ...string) []Case {
	t.Helper()
	cases, err := Load(paths...)
	if err != nil {
		t.Fatal(err)
	}
	for i := range cases {
		cases[i].Path, cases[i].Places = "", nil
	}
	return cases
}

func TestFrozenCases(t *testing.T) {
	wantSame(t, []Case{
		{Name: "hobbes/frozen/archive-exit", Language: syntax.Hobbes, Source: []byte("exit(3)"), Want: Expectation{Status: 3}},
		{
			Name: "bobcat/frozen/archive-reject", Source: []byte("writei(x)\n"),
			Want: Expectation{Ending: Rejected, Line: 1, Code: "unknown-name"},
		},
		{
			Name: "kitty/frozen/archive", Language: syntax.Kitty,
			Rule: "Output comes before\nthe error.", Manual: []string{"Kitty 3.4"}, Rulings: []string{"Run-time errors"},
			Source: []byte("(writec(255);\n writei(1 / readi(0)))\n"), Input: []byte("0\n"),
			Want: Expectation{Ending: Fails, Status: 70, Line: 2, Output: []byte{255}},
		},
		{Name: "kitty/frozen/plain-reject", Language: syntax.Kitty, Source: []byte("\nwritei(x)\n"), Want: Expectation{Ending: Rejected, Line: 2}},
		{
			Name: "bobcat/frozen/plain", Source: []byte("(writei(7); writei(1 / readi(0)))\n"), Input: []byte("0\n"),
			Want: Expectation{Ending: Fails, Status: 70, Output: []byte("7")},
		},
	}, mustLoad(t, "testdata/frozen"))
}

func TestFrozenExpectFailList(t *testing.T) {
	data, err := os.ReadFile("testdata/frozen/expect-fail.txt")
	if err != nil {
		t.Fatal(err)
	}
	wantSame(t, []string{"bobcat/frozen/plain", "kitty/frozen/archive"}, ParseNames(data))
}

func TestNames(t *testing.T) {
	files := map[string]string{}
	for _, stem := range []string{"top", "bobcat/loops/for", "bobcat/direct", "week1/valid/a", "week2/valid/a", ".git/x"} {
		files[stem+".bob"], files[stem+".reject"] = "", ""
	}
	root := folderWith(t, files)
	for paths, want := range map[string]string{
		".":                       "bobcat/suite/direct bobcat/loops/for bobcat/suite/top bobcat/week1/valid/a bobcat/week2/valid/a",
		"bobcat":                  "bobcat/suite/direct bobcat/loops/for",
		"bobcat/loops/for.bob":    "bobcat/loops/for",
		"bobcat/loops bobcat":     "bobcat/loops/for bobcat/suite/direct",
		"week1/valid week2/valid": "bobcat/valid/a bobcat/valid/a~2",
	} {
		t.Chdir(root)
		var names []string
		for _, c := range mustLoad(t, strings.Fields(paths)...) {
			names = append(names, c.Name)
		}
		wantSame(t, want, strings.Join(names, " "))
	}
}

func TestEveryMalformedCaseIsNamed(t *testing.T) {
	_, err := Load(folderWith(t, map[string]string{
		"silent.bob": "",
		"both.bob":   "", "both.out": "", "both.reject": "",
		"status.bob": "", "status.out": "", "status.exit": "seventy",
		"line.bob": "", "line.reject": "0",
		"marker.txtar": "-- --\n",
	}))
	for _, want := range []string{
		"silent.bob: the case asserts nothing", "both.reject: an invalid program has no",
		`status.exit: "seventy" is not a status`, `line.reject: "0" is not a line`, "marker.txtar: line 1",
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("want %q in: %v", want, err)
		}
	}
}

func TestPlainCaseSavedOnWindows(t *testing.T) {
	cases := mustLoad(t, folderWith(t, map[string]string{"a.HOB": "", "a.out": "x\r\n", "a.exit": byteOrderMark + "3\r\n"}))
	wantSame(t, []Case{{Name: "hobbes/suite/a", Language: syntax.Hobbes, Want: Expectation{Status: 3, Output: []byte("x\r\n")}}}, cases)
}
