package escape

import "testing"

func TestSpellings(t *testing.T) {
	for text, want := range map[string][3]string{
		`é "a" \`: {`é "a" \`, `é "a" \`, `é "a" \`},
		"\x1b[0m": {"<1B>[0m", "<1B>[0m", `\x1b[0m`},
		"\t\n":    {"\t\n", "<09><0A>", "\t\n"},
		"\x9b":    {"<9B>", "<9B>", `\x9b`},
		"\xe9":    {"\xe9", "<E9>", `\xe9`},
		"\u200b":  {"\u200b", "<U+200B>", `\u200b`},
	} {
		if got := [3]string{Controls(text), Invisible(text), AsInGo(text)}; got != want {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
}
