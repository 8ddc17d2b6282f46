package source

import (
	"strings"
	"testing"
)

func TestDecode(t *testing.T) {
	for src, want := range map[string]string{
		"a\r\nb\rc\n\r\r\n":                 "a\nb\nc\n\n\n",
		"\xef\xbb\xbfa\xe9":                 "a\xe9",
		"\xff\xfea\x00\r\x00\n\x00\xe9\x00": "a\né",
		"\xfe\xff\xd8\x3d\xde\x00\xff\xfd":  "😀\ufffd",
	} {
		if f := Decode("name", []byte(src)); f.Text != want {
			t.Errorf("%q: got %q, want %q", src, f.Text, want)
		}
	}
}

func TestColumnsCountCharacters(t *testing.T) {
	const repeats = 3 * milestoneSpacing
	f := &File{Text: "a\n" + strings.Repeat("é\t\xff", repeats) + "\nb"}
	for i := range repeats {
		if got, want := f.Position(Pos(2+4*i)), (Position{2, 1 + 3*i}); got != want {
			t.Fatalf("repeat %d is at %v, want %v", i, got, want)
		}
	}
	if got, want := f.Position(Pos(len(f.Text))), (Position{3, 2}); got != want {
		t.Errorf("the end is at %v, want %v", got, want)
	}
}
