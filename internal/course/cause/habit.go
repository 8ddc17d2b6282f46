package cause

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"
	"strings"

	"bobcat/internal/course/casefile"
	"bobcat/internal/course/judge"
	"bobcat/internal/course/report"
)

// A habit is a way of failing many cases that is no bug in the language's implementation.
type habit struct {
	key    string
	did    string // what the failed programs did, after their number
	brief  string // what they had, where they had other habits too
	advice string

	shows func(*trial) bool // whether a case could show it
	// One of these makes allowance for it.
	flag   func(*judge.Config)
	excuse func(*trial) bool

	// It is a habit if this many failures show it, and more than this share of the cases that could.
	least int
	share float64
}

type habits []*habit

const usualShare = 0.2

func exits(t *trial) bool   { return t.Demand.Ending == casefile.Exits }
func fails(t *trial) bool   { return t.Demand.Ending == casefile.Fails }
func invalid(t *trial) bool { return !t.Valid() }
func prints(t *trial) bool  { return len(t.Demand.Output) > 0 }

func ignoreStatus(c *judge.Config) { c.IgnoreStatus = true }

// flagHabits are those that a flag cures, the narrowest first.
func flagHabits(failed []*trial) habits {
	return slices.Concat(habits{
		{key: "error status", did: "printed the right output and ended a run-time error with another status",
			brief: "another status", advice: "try `--ignore-status`", shows: fails, share: 0.6, flag: ignoreStatus},
		{key: "status", did: "printed the right output and ended with another status",
			brief: "another status", advice: "try `--ignore-status`", shows: exits, flag: ignoreStatus},
		{key: "errors on stdout", did: "printed the right output and then a run-time error's message, which belongs on standard error",
			brief: "an error's message", advice: "try `--errors-on-stdout`", shows: fails, share: 0.6, flag: func(c *judge.Config) { c.ErrorsOnStdout = true }},
		spacing(failed),
	}, banners(failed))
}

// spacing is the habit of other white space. It is named after the commonest difference.
func spacing(failed []*trial) *habit {
	h := &habit{key: "spacing", did: "printed the right output apart from white space",
		brief: "other white space", advice: "try `--ignore-space`", shows: prints, flag: func(c *judge.Config) { c.IgnoreSpace = true }}
	squeezed := func(text []byte) string { return string(bytes.Join(bytes.Fields(text), nil)) }
	spaced := those(failed, func(t *trial) bool {
		got := t.Verdict.Seen.Stdout
		return !bytes.Equal(got, t.Demand.Output) && squeezed(got) == squeezed(t.Demand.Output)
	})
	for _, kind := range []struct {
		key, words string
		change     func(want string) string
		shows      func(*trial) bool
	}{
		{"extra newline", "an extra newline at the end", func(want string) string { return want + "\n" }, prints},
		{"missing newline", "no newline at the end", func(want string) string { return strings.TrimSuffix(want, "\n") },
			func(t *trial) bool { return bytes.HasSuffix(t.Demand.Output, []byte("\n")) }},
		{"CRLF", "CRLF for each line end", func(want string) string { return strings.ReplaceAll(want, "\n", "\r\n") },
			func(t *trial) bool { return bytes.Contains(t.Demand.Output, []byte("\n")) }},
	} {
		fits := those(spaced, func(t *trial) bool { return kind.change(string(t.Demand.Output)) == string(t.Verdict.Seen.Stdout) })
		if 4*len(fits) > 3*len(spaced) {
			h.key, h.brief, h.did, h.shows = kind.key, kind.words, "printed the right output with "+kind.words, kind.shows
			break
		}
	}
	return h
}

// findHabits returns those that show in a fair part of the cases that could show them.
// Otherwise a bug would be called a habit, whenever a flag happened to hide it.
func findHabits(passed, failed []*trial, config judge.Config, suspects []*suspect) habits {
	if config.Compiler+config.Interpreter == "" {
		return nil
	}
	found := slices.Concat(flagHabits(failed), blanketHabits(failed, config))
	for {
		needers := map[*habit][]*trial{}
		for _, t := range failed {
			for _, h := range found.neededBy(t, config) {
				needers[h] = append(needers[h], t)
			}
		}
		// Only one is dropped in a round, since a later one may take over its cases.
		doubtful := slices.IndexFunc(found, func(h *habit) bool {
			return len(needers[h]) > 0 && (!h.isPlausible(needers[h], passed) || areMistakes(needers[h], suspects))
		})
		if doubtful < 0 {
			return slices.DeleteFunc(found, func(h *habit) bool { return len(needers[h]) == 0 })
		}
		found = slices.Delete(found, doubtful, doubtful+1)
	}
}

func (h *habit) isPlausible(needers, passed []*trial) bool {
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

func (hs habits) amend(config judge.Config) judge.Config {
	config.IgnoreLines = slices.Clip(config.IgnoreLines)
	for _, h := range hs {
		if h.flag != nil {
			h.flag(&config)
		}
	}
	return config
}

// rejudge returns the verdict that t would have had with the habits' flags.
func (hs habits) rejudge(t *trial, config judge.Config) judge.Verdict {
	verdict := t.verdict()
	if !isAnswer(verdict.Kind) || !verdict.Seen.Ran || config.Stage != "" {
		return verdict
	}
	rules := rulesOf(hs.amend(config))
	if verdict.Kind == judge.RejectedValid && len(verdict.Seen.Stderr) > 0 {
		return verdict // --ignore-status would pass it if it prints nothing, but it was never run
	}
	return rules.JudgeRun(t.Case, verdict.Seen)
}

// neededBy returns the fewest of the habits with which t passes, or none if it fails even so.
func (hs habits) neededBy(t *trial, config judge.Config) habits {
	needed := slices.DeleteFunc(slices.Clone(hs), func(h *habit) bool {
		return h.flag == nil || strings.HasSuffix(h.key, "status") && !h.shows(t)
	})
	if needed.rejudge(t, config).Failed() {
		if i := slices.IndexFunc(hs, func(h *habit) bool { return h.excuse != nil && h.shows(t) && h.excuse(t) }); i >= 0 {
			return hs[i : i+1]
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

// cure returns the causes of the failures that the habits explain, those of them that a flag would pass, and the rest.
func (hs habits) cure(failed []*trial, config judge.Config) (causes []report.Cause, cured, rest []*trial) {
	needs := map[*trial]habits{}
	for _, t := range failed {
		needs[t] = hs.neededBy(t, config)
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
		causes = append(causes, newCause("habit: "+needed.key(), fmt.Sprintf("%d %s", len(group), needed.describe()), "", group))
	}
	for _, t := range rest {
		if verdict := hs.rejudge(t, config); verdict.Failed() {
			t.amended = &verdict
		}
	}
	return causes, cured, rest
}

func (hs habits) each(text func(*habit) string) (texts []string) {
	for _, h := range hs {
		texts = append(texts, text(h))
	}
	return slices.Compact(texts)
}

func (hs habits) key() string {
	return strings.Join(hs.each(func(h *habit) string { return h.key }), ", ")
}

func (hs habits) describe() string {
	if len(hs) == 1 {
		return hs[0].did + ": " + hs[0].advice
	}
	had, advice := hs.each(func(h *habit) string { return h.brief }), hs.each(func(h *habit) string { return h.advice })
	return "printed the right output, but with " + strings.Join(had, " and ") + ": " +
		strings.ReplaceAll(strings.Join(advice, ""), "`try `", " ")
}

// withFlag tells of a flag that would pass all of a cause's cases, for a course that does not mind.
func withFlag(c report.Cause, trials, passed []*trial, config judge.Config) report.Cause {
	if config.Compiler+config.Interpreter == "" {
		return c
	}
	for _, h := range flagHabits(trials) {
		if h.flag != nil && h.isPlausible(trials, passed) && every(trials, func(t *trial) bool { return h.shows(t) && !(habits{h}).rejudge(t, config).Failed() }) {
			c.Summary += fmt.Sprintf(" (if your course allows this, %s)", h.advice)
			break
		}
	}
	return c
}
