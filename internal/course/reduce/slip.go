package reduce

import (
	"bytes"
	"cmp"
	"context"
	"slices"

	"bobcat/internal/course/casefile"
	"bobcat/internal/course/judge"
)

// Slipped is Reduce for a program with a lexical or syntax error, given the valid text that it differs from in one place.
//
// Such an error may leave no tree to edit, and hides the errors that a careless edit adds.
// So this shrinks the valid text, and makes the slip again in each candidate.
func Slipped(ctx context.Context, c casefile.Case, mended []byte, test Test) casefile.Case {
	valid := c
	valid.Source = mended
	var err error
	if valid.Want, err = judge.Record(ctx, valid, referenceTime); err != nil {
		return c
	}
	s, errors := slipBetween(mended, c.Source), parse(c).errors()
	Reduce(ctx, valid, func(candidate casefile.Case) bool {
		again, found := s.in(candidate.Source)
		candidate.Source = slices.Concat(again.before, again.wrong, again.after)
		if !found || !slices.Equal(parse(candidate).errors(), errors) {
			return false
		}
		if candidate.Want, err = judge.Record(ctx, candidate, referenceTime); err != nil || !test(candidate) {
			return false
		}
		c, s = candidate, again
		return true
	})
	return c
}

// slip is a text that has wrong where it should have right.
type slip struct {
	before, right, wrong, after []byte
}

func slipBetween(valid, invalid []byte) slip {
	start := sharedStart(valid, invalid)
	end := sharedEnd(valid[start:], invalid[start:])
	return slip{valid[:start], valid[start : len(valid)-end], invalid[start : len(invalid)-end], valid[len(valid)-end:]}
}

// in finds the place in a valid text whose surroundings are most like the slip's.
func (s slip) in(text []byte) (best slip, found bool) {
	var most [2]int
	for at := range len(text) + 1 {
		after, fits := bytes.CutPrefix(text[at:], s.right)
		if !fits {
			continue
		}
		left, right := sharedEnd(s.before, text[:at]), sharedStart(s.after, after)
		const near = 3 // a little on both sides says more than much on one
		likeness := [2]int{min(left, near) + min(right, near), left + right}
		if !found || cmp.Or(likeness[0]-most[0], likeness[1]-most[1]) > 0 {
			best, most, found = slip{text[:at], s.right, s.wrong, after}, likeness, true
		}
	}
	return best, found
}

func sharedStart(a, b []byte) (n int) {
	for n < min(len(a), len(b)) && a[n] == b[n] {
		n++
	}
	return n
}

func sharedEnd(a, b []byte) (n int) {
	for n < min(len(a), len(b)) && a[len(a)-1-n] == b[len(b)-1-n] {
		n++
	}
	return n
}
