package main

import (
	"errors"
	"fmt"
	"os"
	"slices"

	"bobcat/conformance"
	"bobcat/internal/course/casefile"
	"bobcat/syntax"
)

// A loader reads the cases under some paths.
type loader func(paths ...string) ([]conformance.Case, error)

// load adds the built-in suite if it is wanted. A case of the user's own gives way to a built-in one of its name.
func (f *suiteFlags) load(paths ...string) ([]conformance.Case, error) {
	own, err := conformance.Load(paths...)
	if err != nil || !f.builtin || len(paths) == 0 || len(own) == 0 { // a PATH with no case is a slip, which more cases would hide
		return own, err
	}
	all, err := conformance.Load()
	taken := map[string]bool{}
	for _, c := range all {
		taken[c.Name] = true
	}
	for _, c := range own {
		for wanted, n := c.Name, 2; taken[c.Name]; n++ {
			c.Name = fmt.Sprint(wanted, "~", n)
		}
		all, taken[c.Name] = append(all, c), true
	}
	return all, err
}

// selectCases returns all the cases that load finds, and those of them that the flags choose, before any --shard.
func (f *suiteFlags) selectCases(app *app, load loader) (all, chosen []conformance.Case, err error) {
	if all, err = load(f.paths...); err != nil {
		return nil, nil, err
	}
	if len(all) == 0 {
		return nil, nil, errors.New("no case was found: a case is a .txtar file, or a program with a .out or .reject file")
	}
	if chosen = f.matching(all); len(chosen) == 0 {
		return nil, nil, fmt.Errorf("no case was selected, out of %d; --list with no filter shows their names", len(all))
	}
	if f.manualOnly && slices.ContainsFunc(chosen, casefile.IsPlain) {
		app.say("--manual-only leaves out no plain case, since plain files do not name their rulings; give it with --export instead")
	}
	return all, chosen, nil
}

func (f *suiteFlags) matching(all []conformance.Case) []conformance.Case {
	filter := conformance.Filter{Run: f.only.Regexp, Skip: f.skip.Regexp, ManualOnly: f.manualOnly}
	if f.language.given {
		filter.Languages = []syntax.Language{f.language.language}
	}
	return slices.DeleteFunc(filter.Choose(all), func(c conformance.Case) bool {
		return f.implementation.config.SkipRuntimeErrors && c.Want.Ending == casefile.Fails
	})
}

// prepare completes the options for a run on some of these cases, and warns of what matches nothing.
func (f *suiteFlags) prepare(app *app, all []conformance.Case) error {
	isCase := func(matches func(name string) bool) bool {
		return slices.ContainsFunc(all, func(c conformance.Case) bool { return matches(c.Name) })
	}
	for _, weight := range f.weights {
		if !slices.ContainsFunc(f.matching(all), func(c conformance.Case) bool { return weight.Pattern.MatchString(c.Name) }) {
			app.say(fmt.Sprintf("--weight %s matches no case that was chosen, so it has no share of the grade", weight.Pattern))
		}
	}
	if f.options.Hidden = f.hidden.Regexp; f.hidden.Regexp != nil && !isCase(f.hidden.MatchString) {
		app.say(fmt.Sprintf("--hidden %s matches no case, so it hides none", f.hidden.Regexp))
	}
	if f.expectFail == "" {
		return nil
	}
	data, err := os.ReadFile(f.expectFail)
	if err != nil {
		return fmt.Errorf("cannot read %q: %w", f.expectFail, withoutPath(err))
	}
	f.options.ExpectFail = casefile.ParseNames(data)
	for _, listed := range f.options.ExpectFail {
		if !isCase(func(name string) bool { return name == listed }) {
			app.say(fmt.Sprintf("%s lists %q, which is not among the cases", f.expectFail, listed))
		}
	}
	return nil
}
