package conformance_test

import (
	"regexp"
	"strings"
	"testing"

	"bobcat/conformance"
	"bobcat/syntax"
)

func TestFilter(t *testing.T) {
	cases := []conformance.Case{
		{Name: "a1"}, {Name: "a2", Rulings: []string{"Order"}}, {Name: "b1", Language: syntax.Kitty}, {Name: "b2"}, {Name: "a3"},
	}
	for want, filter := range map[string]conformance.Filter{
		"a1 a2 b1 b2 a3": {},
		"b1":             {Languages: []syntax.Language{syntax.Kitty}},
		"a1 b1 b2 a3":    {ManualOnly: true},
		"a1 a3":          {Run: regexp.MustCompile("^a"), Skip: regexp.MustCompile("2")},
		"a1 b1 a3":       {Shard: 1, Shards: 2},
		"a2 b2":          {Shard: 2, Shards: 2},
		"a3":             {Run: regexp.MustCompile("^a"), Shard: 3, Shards: 3},
	} {
		var names []string
		for _, c := range filter.Choose(cases) {
			names = append(names, c.Name)
		}
		if got := strings.Join(names, " "); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
