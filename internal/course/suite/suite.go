// Package suite gathers the cases for a run: it loads, merges and chooses them, and writes them back.
package suite

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"

	"bobcat/internal/course/casefile"
	"bobcat/internal/course/judge"
	"bobcat/internal/course/result"
	"bobcat/internal/sys/fspath"
)

// Selection says where the cases are, and which of them are wanted.
type Selection struct {
	Paths       []string
	Builtin     func(...string) ([]casefile.Case, error) // is conformance.Load; its cases stand in if there are no Paths
	WithBuiltin bool                                     // whether it is added to the Paths' cases

	Filter            Filter // without its shard
	SkipRuntimeErrors bool
	Shard             Shard
	LastFailedBy      *judge.Config // if it is not nil, only the cases that this implementation failed

	Say func(string) // is told what the user should know
}

// Suite is what a Selection finds.
type Suite struct {
	Selection
	All    []casefile.Case
	Chosen []casefile.Case // empty only by Shard or LastFailedBy
}

// Load reads the cases and chooses among them.
func (s Selection) Load(ctx context.Context) (Suite, error) {
	if len(s.Paths) == 0 {
		return s.choose(s.Builtin())
	}
	own, err := Read(ctx, s.Paths...)
	if err != nil || !s.WithBuiltin || len(own) == 0 { // a PATH with no case is a slip, which more cases would hide
		return s.choose(own, err)
	}
	all, err := s.Builtin()
	names := casefile.Names{}
	all = append(all, own...)
	for i := range all { // a built-in case keeps its name
		all[i].Name = names.Take(all[i].Name)
	}
	return s.choose(all, err)
}

func (s Selection) choose(all []casefile.Case, err error) (Suite, error) {
	if err != nil {
		return Suite{}, err
	}
	matching := s.matching(all)
	switch {
	case len(all) == 0:
		return Suite{}, errors.New("no case was found: a case is a .txtar file, or a program with a .out or .reject file")
	case len(matching) == 0:
		return Suite{}, fmt.Errorf("no case was selected, out of %d; \"bobcat test --list\" with no filter shows their names", len(all))
	case s.Filter.ManualOnly && slices.ContainsFunc(matching, casefile.IsPlain):
		s.Say("--manual-only leaves out no plain case, since plain files do not name their rulings; give it with --export instead")
	}
	found := Suite{s, all, Take(s.Shard, matching)}
	if len(found.Chosen) == 0 {
		s.Say(fmt.Sprintf("shard %v is empty: there are more shards than the %d chosen", s.Shard, len(matching)))
	} else if s.LastFailedBy != nil {
		err = found.chooseLastFailures(*s.LastFailedBy)
	}
	return found, err
}

func (s Selection) matching(all []casefile.Case) []casefile.Case {
	return slices.DeleteFunc(s.Filter.Choose(all), func(c casefile.Case) bool {
		return s.SkipRuntimeErrors && c.Want.Ending == casefile.Fails
	})
}

// CheckScheme refuses a pattern that would show cases, or weigh them wrongly, in silence.
func (s Suite) CheckScheme(scheme result.Scheme) error {
	for _, pattern := range scheme.Hidden {
		if err := s.checkPattern(pattern); err != nil {
			return fmt.Errorf("--hidden %s %w", pattern, err)
		}
	}
	for _, weight := range scheme.Weights {
		if err := s.checkPattern(weight.Pattern); err != nil {
			return fmt.Errorf("--weight %s %w", weight.Pattern, err)
		}
		if !matchesAny(weight.Pattern, s.matching(s.All)) {
			s.Say(fmt.Sprintf("warning: the cases of --weight %s are all left out, so the others share the points", weight.Pattern))
		}
	}
	return nil
}

// checkPattern accepts a match that --run or --skip leaves out, so that one assignment file also serves a run of a few cases.
func (s Suite) checkPattern(pattern *regexp.Regexp) error {
	cases := Filter{Languages: s.Filter.Languages}.Choose(s.All)
	for _, c := range cases {
		// With secret/* for the PATHs, /secret/ would match secret/top.kit and miss secret/loops/sum.kit.
		if filepath.IsLocal(c.Path) && pattern.MatchString("/"+filepath.ToSlash(filepath.Clean(c.Path))) && !result.Matches(pattern, c) {
			return fmt.Errorf("would miss %s, whose path counts only from its PATH's own folder on, as %s; give a folder above as the PATH", c.Path, c.Places[0])
		}
	}
	if !matchesAny(pattern, cases) {
		return errors.New("matches no case: it must match a name such as kitty/loops/sum, or a path such as /secret/loops/sum.kit")
	}
	return nil
}

func matchesAny(pattern *regexp.Regexp, cases []casefile.Case) bool {
	return slices.ContainsFunc(cases, func(c casefile.Case) bool { return result.Matches(pattern, c) })
}

// ReadNames reads a file that lists some of the cases. With no path, the list is empty.
func (s Suite) ReadNames(path string) ([]string, error) {
	if path == "" {
		return nil, nil
	}
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, fmt.Errorf("cannot read %q: %w", path, fspath.Reason(err))
	}
	names := casefile.ParseNames(data)
	for _, name := range names {
		if !slices.ContainsFunc(s.All, func(c casefile.Case) bool { return c.Name == name }) {
			s.Say(fmt.Sprintf("warning: %s lists %q, which is not among the cases", path, name))
		}
	}
	return names, nil
}
