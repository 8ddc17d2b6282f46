package suite

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/text/encoding/unicode"
)

const mark = "\uFEFF"

func utf16(t *testing.T, order unicode.Endianness, text string) string {
	t.Helper()
	encoded, err := unicode.UTF16(order, unicode.UseBOM).NewEncoder().String(text)
	if err != nil {
		t.Fatal(err)
	}
	return encoded
}

func folderWith(t *testing.T, files map[string]string) string {
	t.Helper()
	dir := t.TempDir()
	for name, text := range files {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	return dir
}

func TestHowACaseWasSavedDoesNotCount(t *testing.T) {
	const (
		double = `(writei(2 * readi(0)); writes("\nend\n"))`
		bytes  = `for i := 1 to 3 do (writei(readc()); writec(' '))`
	)
	type files struct{ Program, In, Out string }
	clean := files{double, "21\n", "42\nend\n"}
	for name, test := range map[string]struct{ saved, want files }{
		"CRLF":     {files{double, "21\r\n", "42\r\nend\r\n"}, clean},
		"CR":       {files{double, "21\r", "42\rend\r"}, clean},
		"marks":    {files{mark + double, mark + "21\n", mark + "42\nend\n"}, clean},
		"UTF-16LE": {files{utf16(t, unicode.LittleEndian, double), utf16(t, unicode.LittleEndian, "21\r\n"), utf16(t, unicode.LittleEndian, "42\r\nend\r\n")}, clean},
		"UTF-16BE": {files{double, "21\n", utf16(t, unicode.BigEndian, "42\nend\n")}, clean},

		"a course's own rule":  {files{double, "21\r\n", "43\r\n"}, files{double, "21\n", "43\n"}},
		"a CR that is printed": {files{"(writec(13); writec(10))", "", mark + "\r\n"}, files{"(writec(13); writec(10))", "", "\r\n"}},
		"a printed mark":       {files{"(writec(255); writec(254))", "", "\xff\xfe"}, files{"(writec(255); writec(254))", "", "\xff\xfe"}},
		"a CR that is read":    {files{bytes, "a\r\n", "97 13 10 "}, files{bytes, "a\r\n", "97 13 10 "}},
		"a mark that is read":  {files{bytes, mark, "239 187 191 "}, files{bytes, mark, "239 187 191 "}},
	} {
		cases, err := Read(t.Context(), folderWith(t, map[string]string{"a.kit": test.saved.Program, "a.in": test.saved.In, "a.out": test.saved.Out}))
		if err != nil {
			t.Fatal(err)
		}
		if diff := cmp.Diff(test.want, files{string(cases[0].Source), string(cases[0].Input), string(cases[0].Want.Output)}); diff != "" {
			t.Errorf("%s (-want +got)\n%s", name, diff)
		}
	}
}

func TestOtherDifferencesAreSaid(t *testing.T) {
	dir := folderWith(t, map[string]string{
		"fine.kit": "writei(1)", "fine.out": mark + "1", "line.kit": "\nwritei(x)", "line.reject": "1",
		"newline.kit": "writei(1)", "newline.out": "1\r\n", "typo.kit": "writei(1", "typo.out": "1", "valid.kit": "()", "valid.reject": "",
	})
	var said []string
	cases, err := Selection{Paths: []string{dir}, Say: func(text string) { said = append(said, text) }}.Load(t.Context())
	if err == nil {
		err = cases.CheckAgainstReference(t.Context(), 0)
	}
	want := []string{`newline.kit: the reference interpreter prints "1" where the case has "1\n"`,
		"typo.kit: the reference gives a rejection on line 1", "valid.kit: the reference gives status 0, and the case expects a rejection"}
	if err != nil || len(said) != len(want) {
		t.Fatalf("got %v and %q", err, said)
	}
	for i := range want {
		if !strings.Contains(said[i], want[i]) {
			t.Errorf("got %q, want %q", said[i], want[i])
		}
	}
}

func TestListWithAnyLineEnd(t *testing.T) {
	for _, list := range []string{"a # one\rb\r", mark + "a\r\nb", utf16(t, unicode.LittleEndian, "a\r\nb\r\n")} {
		names, err := Suite{Selection: Selection{Say: func(string) {}}}.ReadNames(filepath.Join(folderWith(t, map[string]string{"list": list}), "list"))
		if diff := cmp.Diff([]string{"a", "b"}, names); diff != "" || err != nil {
			t.Errorf("%q: %v\n%s", list, err, diff)
		}
	}
}
