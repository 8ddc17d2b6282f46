package cause

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"bobcat/internal/course/judge"
	"bobcat/internal/course/result"
)

// A convention is a way of failing many cases that is no bug in the language's implementation.
type convention struct {
	key    string
	did    string // what the failed programs did, after their number
	brief  string // what they had, where they had other conventions too
	advice string // for a convention that no flag cures
	flags  string // that cure it, as they are typed

	shows  func(*trial) bool // whether a case could show it
	narrow bool              // whether its flag is tried only on such cases, because another convention has the same flag
	// A convention has one of these: flag makes the judge allow for it, and excuse tells whether it explains a failure.
	flag   func(*judge.Config)
	excuse func(*trial) bool

	// It is a convention if this many failures show it, and more than this share of the cases that could.
	least int
	share float64
}

type conventions []*convention

const usualShare = 0.2

// findConventions returns those that show in a fair part of the cases that could show them.
// Otherwise a bug would be called a convention, whenever a flag happened to hide it.
func findConventions(passed, failed []*trial, config judge.Config, suspects []*suspect) conventions {
	if config.Compiler+config.Interpreter == "" {
		return nil
	}
	found := slices.Concat(flagConventions(failed), blanketConventions(failed, config))
	for {
		needers := map[*convention][]*trial{}
		for _, t := range failed {
			for _, h := range found.neededBy(t, config) {
				needers[h] = append(needers[h], t)
			}
		}
		// Only one is dropped in a round, since a later one may take over its cases.
		doubtful := slices.IndexFunc(found, func(h *convention) bool {
			return len(needers[h]) > 0 && (!h.isPlausible(needers[h], passed) || areMistakes(needers[h], suspects))
		})
		if doubtful < 0 {
			return slices.DeleteFunc(found, func(h *convention) bool { return len(needers[h]) == 0 })
		}
		found = slices.Delete(found, doubtful, doubtful+1)
	}
}

func (h *convention) isPlausible(needers, passed []*trial) bool {
	could := len(needers) + len(those(passed, h.shows))
	return len(needers) >= h.least && float64(len(needers)) > cmp.Or(h.share, usualShare)*float64(could)
}

// areMistakes reports whether one or two known mistakes explain all the trials.
func areMistakes(trials []*trial, suspects []*suspect) bool {
	needed := 0
	for _, s := range suspects {
		rest := without(trials, s.cases())
		needed, trials = needed+count(len(rest) < len(trials)), rest
	}
	return needed <= 2 && every(trials, func(t *trial) bool { return !t.modelled }) && needed > 0
}

func (cs conventions) amend(config judge.Config) judge.Config {
	config.IgnoreLines = slices.Clip(config.IgnoreLines)
	for _, h := range cs {
		if h.flag != nil {
			h.flag(&config)
		}
	}
	return config
}

// rejudge returns the verdict that t would have had with the conventions' flags.
func (cs conventions) rejudge(t *trial, config judge.Config) judge.Verdict {
	verdict := t.verdict()
	if !isAnswer(verdict.Kind) || !verdict.Seen.Ran || config.Stage != "" {
		return verdict
	}
	rules := rulesOf(cs.amend(config))
	if verdict.Kind == judge.RejectedValid && len(verdict.Seen.Stderr) > 0 {
		return verdict // --ignore-status would pass it if it prints nothing, but it was never run
	}
	return rules.JudgeRun(t.Case, verdict.Seen)
}

// neededBy returns the fewest of the conventions with which t passes, or none if it fails even so.
func (cs conventions) neededBy(t *trial, config judge.Config) conventions {
	needed := slices.DeleteFunc(slices.Clone(cs), func(h *convention) bool {
		return h.flag == nil || h.narrow && !h.shows(t)
	})
	if needed.rejudge(t, config).Failed() {
		if i := slices.IndexFunc(cs, func(h *convention) bool { return h.excuse != nil && h.shows(t) && h.excuse(t) }); i >= 0 {
			return cs[i : i+1]
		}
		return nil
	}
	for i := len(needed) - 1; i >= 0; i-- {
		if fewer := slices.Delete(slices.Clone(needed), i, i+1); !fewer.rejudge(t, config).Failed() {
			needed = fewer
		}
	}
	return needed
}

// cure returns the causes of the failures that the conventions explain, those of them that a flag would pass, and the rest.
func (cs conventions) cure(failed []*trial, config judge.Config) (causes []result.Cause, cured, rest []*trial) {
	needs := map[*trial]conventions{}
	for _, t := range failed {
		needs[t] = cs.neededBy(t, config)
	}
	for _, group := range groupBy(failed, func(t *trial) string { return needs[t].key() }) {
		needed := needs[group[0]]
		if len(needed) == 0 {
			rest = group
			continue
		}
		if needed[0].flag != nil {
			cured = append(cured, group...)
		}
		telling := those(group, needed[0].shows)
		group = slices.Concat(telling, without(group, telling))
		summary := fmt.Sprintf("%d %s", len(group), needed.describe())
		causes = append(causes, newCause("habit: "+needed.key(), summary, "", group)) // reports and stored grades have this key
	}
	for _, t := range rest {
		if verdict := cs.rejudge(t, config); verdict.Failed() {
			t.amended = &verdict
		}
	}
	return causes, cured, rest
}

func (cs conventions) each(text func(*convention) string) (texts []string) {
	for _, h := range cs {
		texts = append(texts, text(h))
	}
	return slices.Compact(texts)
}

func (cs conventions) key() string {
	return strings.Join(cs.each(func(h *convention) string { return h.key }), ", ")
}

func (cs conventions) describe() string {
	if len(cs) == 1 {
		return cs[0].did + ": " + cs.advice()
	}
	return "printed the right output, but with " + strings.Join(cs.each(func(h *convention) string { return h.brief }), " and ") + ": " + cs.advice()
}

// advice takes the conventions that one failure needs: either one that no flag cures, or any number that flags do.
func (cs conventions) advice() string {
	return cmp.Or(cs[0].advice, "try `"+strings.Join(cs.each(func(h *convention) string { return h.flags }), " ")+"`")
}

// withFlag tells of a flag that would pass all of a cause's cases, for a course that does not mind.
func withFlag(c result.Cause, trials, passed []*trial, config judge.Config) result.Cause {
	if config.Compiler+config.Interpreter == "" {
		return c
	}
	for _, h := range flagConventions(trials) {
		if h.flag != nil && h.isPlausible(trials, passed) && every(trials, func(t *trial) bool { return h.shows(t) && !(conventions{h}).rejudge(t, config).Failed() }) {
			c.Summary += fmt.Sprintf(" (if your course allows this, %s)", conventions{h}.advice())
			break
		}
	}
	return c
}
