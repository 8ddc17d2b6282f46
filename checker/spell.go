package checker

import (
	"iter"
	"strings"
)

// searchBudget bounds the steps spent on better messages for one file, so that
// many unknown names among many declarations do not take quadratic time.
const searchBudget = 20_000_000

// A speller finds the name that was probably meant.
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
		d := editDistance(lower, strings.ToLower(candidate))
		if d < limit || d == limit && (best == "" || candidate < best) {
			best, limit = candidate, d
		}
	}
	return best
}

// allowedSlips is a third of the name. Any letter is one slip from any other, so one alone gets none.
func allowedSlips(name string) int {
	return min((len(name)+1)/3, 3)
}

// editDistance counts the letters to add, drop, change or swap to turn a into b.
func editDistance(a, b string) int {
	beforeLast, last, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range last {
		last[j] = j
	}
	for i := range len(a) {
		row[0] = i + 1
		for j := range len(b) {
			change := last[j]
			if a[i] != b[j] {
				change++
			}
			row[j+1] = min(change, last[j+1]+1, row[j]+1)
			if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				row[j+1] = min(row[j+1], beforeLast[j-1]+1)
			}
		}
		beforeLast, last, row = last, row, beforeLast
	}
	return last[len(b)]
}
