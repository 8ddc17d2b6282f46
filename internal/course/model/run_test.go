package model_test

import (
	"bytes"
	"flag"
	"math/rand/v2"
	"testing"

	"bobcat/internal/course/casefile"
	"bobcat/internal/course/model"
	"bobcat/syntax"
)

var runs = flag.Int("runs", 2000, "how many programs to run with many mistakes at once")

// The harness runs the model on anyone's cases, with any mistakes together.
func TestAnyMistakesComeToAnEnd(t *testing.T) {
	cases := loadCases(t)
	random := rand.New(rand.NewPCG(1, 1))
	for range *runs {
		c := cases[random.IntN(len(cases))]
		if words := bytes.Fields(c.Source); len(words) > 1 && random.IntN(2) == 0 {
			words[random.IntN(len(words))] = words[random.IntN(len(words))]
			c.Source = bytes.Join(words, []byte(" "))
		}
		mistakes := model.Mistakes(c.Language)
		random.Shuffle(len(mistakes), func(i, j int) { mistakes[i], mistakes[j] = mistakes[j], mistakes[i] })
		if o := model.Run(c, 2000, mistakes[:random.IntN(len(mistakes))>>random.IntN(4)]...); o.Finished() && o.Steps > 2000 {
			t.Errorf("%s finished after %d steps, which is beyond its limit", c.Name, o.Steps)
		}
	}
}

func TestScannerThatTakesNothingEnds(t *testing.T) {
	var made []*model.Mistake
	for _, m := range model.All() {
		if m.What == "a name may start with _" || m.What == "a name cannot hold _" {
			made = append(made, m)
		}
	}
	if o := model.Run(casefile.Case{Language: syntax.Tiger, Source: []byte("_")}, 100, made...); o.Finished() {
		t.Errorf("it ended with status %d", o.Status)
	}
}
