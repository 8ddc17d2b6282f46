package syntax_test

import (
	"errors"
	"io"
	"strings"
	"testing"

	"bobcat/internal/lang/diag"
	"bobcat/syntax"
)

func TestDumpTokensReportsOnlyLexicalErrors(t *testing.T) {
	for _, test := range []struct {
		text, want string
		code       diag.Code
	}{
		{"a==//", "1:1 name a\n1:2 symbol =\n1:3 symbol =\n1:4 symbol /\n1:5 symbol /\n", ""},
		{"a != 1", "1:1 name a\n1:3 invalid \"!=\"\n1:6 integer 1\n", diag.ForeignCharacter},
		{"\x00a\x00b", "1:1 invalid \"\\x00a\\x00b\"\n", diag.BadEncoding},
	} {
		var out strings.Builder
		list, err := syntax.DumpTokens(&out, "prog.bob", []byte(test.text), syntax.Bobcat)
		if first, _ := list.FirstError(); err != nil || out.String() != test.want || first.Code != test.code {
			t.Errorf("%q: got %q, %q, %v; want %q, %q", test.text, out.String(), first.Code, err, test.want, test.code)
		}
	}
}

func TestDumpsReportAFailedWrite(t *testing.T) {
	reader, closed := io.Pipe()
	if err := reader.Close(); err != nil {
		t.Fatal(err)
	}
	if _, err := syntax.DumpTokens(closed, "prog.kit", []byte("1"), syntax.Kitty); !errors.Is(err, io.ErrClosedPipe) {
		t.Errorf("DumpTokens gave %v", err)
	}
	if err := syntax.DumpTree(closed, parse(syntax.Kitty, "1")); !errors.Is(err, io.ErrClosedPipe) {
		t.Errorf("DumpTree gave %v", err)
	}
}
