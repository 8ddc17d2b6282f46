package syntax_test

import (
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"bobcat/internal/lang/diag"
	"bobcat/syntax"
)

func inUTF16(tb testing.TB, text string, order unicode.Endianness, mark unicode.BOMPolicy) string {
	tb.Helper()
	encoded, err := unicode.UTF16(order, mark).NewEncoder().String(text)
	if err != nil {
		tb.Fatal(err)
	}
	return encoded
}

func TestEveryFormOfAFileMeansTheSame(t *testing.T) {
	const clean = "/* note */\n(writes(\"é😀\n\");\n\twritei(1 == 1))\n"
	crlf := strings.ReplaceAll(clean, "\n", "\r\n")
	want := parse(syntax.Bobcat, clean)
	for name, text := range map[string]string{
		"byte-order mark": "\ufeff" + clean,
		"CRLF":            crlf,
		"CR":              strings.ReplaceAll(clean, "\n", "\r"),
		"UTF-16LE":        inUTF16(t, crlf, unicode.LittleEndian, unicode.UseBOM),
		"UTF-16BE":        inUTF16(t, clean, unicode.BigEndian, unicode.UseBOM),
		"legacy comment":  strings.Replace(clean, "note", "caf\xe9 \x93", 1),
		"no-break spaces": strings.ReplaceAll(clean, " ", "\u00a0"),
		"form feeds":      strings.ReplaceAll(clean, " ", "\f"),
	} {
		got := parse(syntax.Bobcat, text)
		if dumped(t, got) != dumped(t, want) {
			t.Errorf("%s: the tree is\n%s", name, dumped(t, got))
		}
		if len(got.Diagnostics) != 1 {
			t.Fatalf("%s: want one error, got\n%s", name, rendered(t, got.Diagnostics))
		}
		if at := got.Source.Position(got.Diagnostics[0].Range.Start); at.Line != 4 || at.Column != 11 {
			t.Errorf("%s: the error is at %v, want 4:11", name, at)
		}
	}
}

func TestLiteralsHoldAnyByte(t *testing.T) {
	f := parse(syntax.Bobcat, "(writes(\"\x00\x01\x02\xff\"); '\xe9')")
	want := `(sequence writes "\x00\x01\x02\xff" character 233)`
	if got := shape(dumped(t, f), "sequence"); got != want || len(f.Diagnostics) > 0 {
		t.Errorf("got %s, want %s\n%s", got, want, rendered(t, f.Diagnostics))
	}
}

func TestRefusedFilesNameTheCause(t *testing.T) {
	tests := []struct {
		text  string
		code  diag.Code
		cause string
	}{
		{"", diag.EmptyProgram, "empty"},
		{"\ufeff \r\n", diag.EmptyProgram, "empty"},
		{inUTF16(t, "writei(1)", unicode.LittleEndian, unicode.IgnoreBOM), diag.BadEncoding, "UTF-16 with no byte-order mark"},
		{inUTF16(t, "writei(1)", unicode.BigEndian, unicode.IgnoreBOM), diag.BadEncoding, "UTF-16 with no byte-order mark"},
		{inUTF16(t, "/* note */ 1", unicode.LittleEndian, unicode.IgnoreBOM), diag.BadEncoding, "NUL"},
		{"\xff\xfe\x00\x001\x00\x00\x00", diag.BadEncoding, "NUL"},
		{"\x00\x01\x02\x03 abc", diag.BadEncoding, "not text"},
		{"\x93hello\x94", diag.BadCharacter, "0x93 is not UTF-8"},
	}
	for _, lang := range syntax.Languages() {
		for _, test := range tests {
			list := parse(lang, test.text).Diagnostics
			if len(list) != 1 || list[0].Code != test.code || !strings.Contains(list[0].Message, test.cause) {
				t.Errorf("%s %q: want one %s about %q, got\n%s", lang, test.text, test.code, test.cause, rendered(t, list))
			}
		}
	}
}
