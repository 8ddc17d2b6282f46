package conformance

import (
	"regexp"
	"slices"

	"bobcat/syntax"
)

// Filter chooses cases. The zero Filter chooses all.
type Filter struct {
	Languages  []syntax.Language // if any, only these
	Run, Skip  *regexp.Regexp    // on names, if not nil
	ManualOnly bool              // leave out the cases that rest on a ruling

	// Shard, from 1 to Shards, is the part to take of what the rest of the Filter chooses.
	Shard, Shards int
}

// Choose returns the cases that f chooses, in their order.
func (f Filter) Choose(cases []Case) []Case {
	var chosen []Case
	matches := 0
	for _, c := range cases {
		if !f.matches(c) {
			continue
		}
		// Dealing cases out in turn spreads a slow topic over all shards.
		if f.Shards == 0 || matches%f.Shards == f.Shard-1 {
			chosen = append(chosen, c)
		}
		matches++
	}
	return chosen
}

func (f Filter) matches(c Case) bool {
	return (len(f.Languages) == 0 || slices.Contains(f.Languages, c.Language)) &&
		(f.Run == nil || f.Run.MatchString(c.Name)) &&
		(f.Skip == nil || !f.Skip.MatchString(c.Name)) &&
		(!f.ManualOnly || len(c.Rulings) == 0)
}
