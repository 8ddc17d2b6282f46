package cause

import (
	"cmp"
	"slices"

	"bobcat/internal/course/judge"
	"bobcat/internal/course/model"
	"bobcat/internal/course/result"
)

// A trial is a result, with what has been learnt of it.
type trial struct {
	result.Result
	amended   *judge.Verdict // once conventions are allowed for, if there are any
	complaint complaint
	names     map[string]bool      // of its program, once they have been asked for
	traits    map[model.Trait]bool // likewise

	correct  *model.Outcome // nil if the model has not been tried on it
	modelled bool           // whether the correct model passes it
}

func (t *trial) verdict() judge.Verdict {
	if t.amended != nil {
		return *t.amended
	}
	return t.Verdict
}

func (t *trial) size() int { return len(t.Case.Source) + len(t.Case.Input) }

// bySize sorts trials, the smallest first.
func bySize(trials []*trial) []*trial {
	slices.SortStableFunc(trials, func(a, b *trial) int { return cmp.Compare(a.size(), b.size()) })
	return trials
}

func those(trials []*trial, keep func(*trial) bool) []*trial {
	return slices.DeleteFunc(slices.Clone(trials), func(t *trial) bool { return !keep(t) })
}

func every(trials []*trial, holds func(*trial) bool) bool {
	return !slices.ContainsFunc(trials, func(t *trial) bool { return !holds(t) })
}

func among(trials []*trial) func(*trial) bool {
	set := map[*trial]bool{}
	for _, t := range trials {
		set[t] = true
	}
	return func(t *trial) bool { return set[t] }
}

func without(trials, others []*trial) []*trial {
	return slices.DeleteFunc(slices.Clone(trials), among(others))
}

// inLanguagesOf returns those of trials whose language one of others has.
func inLanguagesOf(others, trials []*trial) []*trial {
	groups := groupBy(others, languageOf)
	return those(trials, func(t *trial) bool {
		return slices.ContainsFunc(groups, func(group []*trial) bool { return languageOf(group[0]) == languageOf(t) })
	})
}

func languageOf(t *trial) string { return t.Case.Language.String() }

// groupBy keeps the trials' order, both among the groups and within each.
func groupBy[K comparable](trials []*trial, keyOf func(*trial) K) (groups [][]*trial) {
	places := map[K]int{}
	for _, t := range trials {
		key := keyOf(t)
		if _, known := places[key]; !known {
			places[key], groups = len(groups), append(groups, nil)
		}
		groups[places[key]] = append(groups[places[key]], t)
	}
	return groups
}

// largest returns the first of the largest groups.
func largest(groups [][]*trial) []*trial {
	return slices.MaxFunc(groups, func(a, b []*trial) int { return cmp.Compare(len(a), len(b)) })
}
