package syntax_test

import (
	"math/rand/v2"
	"os"
	"path/filepath"
	"testing"

	"bobcat/checker"
	"bobcat/syntax"
)

type example struct {
	path string
	lang syntax.Language
	text string
}

func examples(tb testing.TB, lang syntax.Language) []example {
	tb.Helper()
	paths, err := filepath.Glob("../examples/*" + lang.Extension())
	if err != nil || len(paths) == 0 {
		tb.Fatalf("no examples of %s: %v", lang, err)
	}
	var found []example
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			tb.Fatal(err)
		}
		found = append(found, example{path, lang, string(text)})
	}
	return found
}

func TestDeletingATokenGivesFewErrors(t *testing.T) {
	const triesEach = 200
	for _, lang := range syntax.Languages() {
		t.Run(lang.String(), func(t *testing.T) {
			random := rand.New(rand.NewPCG(1, uint64(lang)))
			var byErrors [4]int
			tries := 0
			for _, e := range examples(t, lang) {
				tokens := syntax.TokenRanges(e.text, lang)
				random.Shuffle(len(tokens), func(i, j int) { tokens[i], tokens[j] = tokens[j], tokens[i] })
				for _, token := range tokens[:min(len(tokens), triesEach)] {
					_, list := checker.Check(parse(lang, e.text[:token.Start]+" "+e.text[token.End:]))
					byErrors[min(len(errorsIn(list)), 3)]++
					tries++
				}
			}
			t.Logf("of %d tries, those with 0, 1, 2 and more errors: %v", tries, byErrors)
			if byErrors[3]*20 > tries {
				t.Errorf("%d of %d tries gave more than two errors, which is over 5%%", byErrors[3], tries)
			}
		})
	}
}
