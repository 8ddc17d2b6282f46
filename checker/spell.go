package checker

import (
	"iter"
	"strings"

	"bobcat/internal/lang/diag"
)

// searchBudget bounds the steps spent on better messages for one file, so that
// many unknown names among many declarations do not take quadratic time.
const searchBudget = 20_000_000

// A speller finds the name that was probably meant. The other searches for a cure share its budget.
type speller struct {
	spent int
}

func (s *speller) spend(steps int) bool {
	s.spent += steps
	return s.spent <= searchBudget
}

// nearest returns the candidate that is fewest slips away from name, or "" if none is close.
// Of equally near ones it returns the first in the alphabet, so the candidates may come in any order.
func (s *speller) nearest(name string, candidates iter.Seq[string]) string {
	if len(name) > maxQuoted {
		return ""
	}
	best, limit := "", allowedSlips(name)
	lower := strings.ToLower(name)
	for candidate := range candidates {
		if !s.spend(1) {
			return ""
		}
		if candidate == "" || max(len(name)-len(candidate), len(candidate)-len(name)) > limit {
			continue
		}
		s.spend(len(name) * len(candidate))
		d := diag.EditDistance(lower, strings.ToLower(candidate))
		if d < limit || d == limit && (best == "" || candidate < best) {
			best, limit = candidate, d
		}
	}
	return best
}

// allowedSlips is a third of the name's length, and at most 3. A name of one letter gets none,
// since every other such name is one slip away.
func allowedSlips(name string) int {
	return min((len(name)+1)/3, 3)
}
