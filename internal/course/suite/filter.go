package suite

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"bobcat/internal/course/casefile"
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
func (f Filter) Choose(cases []casefile.Case) []casefile.Case {
	return Take(Shard{f.Shard, f.Shards}, slices.DeleteFunc(slices.Clone(cases), func(c casefile.Case) bool { return !f.matches(c) }))
}

func (f Filter) matches(c casefile.Case) bool {
	return (len(f.Languages) == 0 || slices.Contains(f.Languages, c.Language)) &&
		(f.Run == nil || f.Run.MatchString(c.Name)) &&
		(f.Skip == nil || !f.Skip.MatchString(c.Name)) &&
		(!f.ManualOnly || len(c.Rulings) == 0)
}

// Shard is one of Count equal parts of some cases or submissions, counted from 1. The zero Shard is the whole.
type Shard struct{ Index, Count int }

// ParseShard reads I/N.
func ParseShard(text string) (Shard, error) {
	before, after, _ := strings.Cut(text, "/")
	index, indexErr := strconv.Atoi(before)
	count, countErr := strconv.Atoi(after)
	if indexErr != nil || countErr != nil || index < 1 || index > count {
		return Shard{}, errors.New("expected I/N, with I from 1 to N")
	}
	return Shard{index, count}, nil
}

func (s Shard) String() string { return fmt.Sprintf("%d/%d", s.Index, s.Count) }

// Take returns a shard's items. Dealing them out in turn spreads a slow topic over all shards.
func Take[T any](s Shard, items []T) (taken []T) {
	for i, item := range items {
		if s.Count == 0 || i%s.Count == s.Index-1 {
			taken = append(taken, item)
		}
	}
	return taken
}
