package syntax_test

import (
	"slices"
	"strings"
	"testing"

	"bobcat/syntax"
)

func TestTokens(t *testing.T) {
	const letters = "?#kn0'\"+" // by class
	for _, c := range []struct {
		lang      syntax.Language
		src, want string
	}{
		{syntax.Bobcat, `/* a /* b */ */ if x then 'c' else 12`, `#/* a /* b */ */|kif|nx|kthen|''c'|kelse|012`},
		{syntax.Walter, "A: // one\n# two\n>>", "nA|+:|#// one|## two|+>>"},
		{syntax.Tiger, "f(\"open\n, \"shut\")", "nf|+(|\"\"open|+,|\"\"shut\"|+)"},
		{syntax.Kitty, "a @ /* never\nclosed", "na|?@|#/* never\nclosed"},
		{syntax.Kitty, strings.Repeat("@ a ", 200) + "b", strings.Repeat("?@|na|", 200) + "nb"},
	} {
		file := syntax.Parse("prog", []byte(c.src), c.lang)
		var got []string
		for token := range file.Tokens() {
			got = append(got, letters[token.Class:token.Class+1]+file.Source.Slice(token.Range))
		}
		if !slices.Equal(got, strings.Split(c.want, "|")) {
			t.Errorf("%q gives %q", c.src, got)
		}
	}
}
