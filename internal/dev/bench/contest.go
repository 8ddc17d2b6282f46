package main

import (
	"bytes"
	"crypto/sha256"
	"fmt"
	"slices"
)

// contest times programs against their twins.
type contest struct {
	title    string
	programs []program
	size     func(program) int
	columns  []comparison
}

// comparison is one contender's time divided by another's.
type comparison struct{ ours, theirs contender }

func (c comparison) String() string { return c.ours.name + " ÷ " + c.theirs.name }

func (c comparison) suits(p program) bool { return c.theirs.canRun(p) }

// overC are the columns of every compiled program. The twin's own shows what the flags alone are worth.
var overC = []comparison{{byPlainCC, plainC}, {byBuild, plainC}, {byRun, plainC}, {nativeC, plainC}, {unchecked, plainC}}

// overCAnd adds a column for each peer.
func overCAnd(peers ...contender) []comparison {
	columns := slices.Clone(overC)
	for _, peer := range peers {
		columns = append(columns, comparison{byBuild, peer})
	}
	return columns
}

var (
	computing    = contest{"Bobcat, computing", computePrograms, large, overCAnd(nimDanger)}
	streaming    = contest{"Bobcat, I/O", ioPrograms, large, overCAnd(nimDanger)}
	allocating   = contest{"Hobbes", hobbesPrograms, large, overCAnd(nimOrc, ocaml)}
	tuned        = contest{"Arrays and text, tuned to", tunedPrograms, large, overC}
	untuned      = contest{"Arrays and text, not tuned to", untunedPrograms, large, overC}
	filtering    = contest{"Walter", walterPrograms, large, overCAnd(mawk)}
	interpreting = contest{"Reference interpreter", allPrograms, small, []comparison{{interpreted, lua}}}
)

func large(p program) int { return p.large }
func small(p program) int { return p.small }

func (c contest) measure(s *session) (table, []figure, error) {
	ours := c.columns[0].ours.name
	results := table{title: c.title, header: []string{"Program", ours + ", CPU"}}
	var figures []figure
	for _, column := range c.columns {
		results.header = append(results.header, column.String())
		figures = append(figures, figure{work: c.title, measure: column.String()})
	}
	for _, p := range c.programs {
		if !s.filter.MatchString(p.name()) || !c.columns[0].suits(p) {
			continue
		}
		s.announce(c.title + ": " + p.name())
		costs, err := s.race(p, c.size(p), c.contenders(p))
		if err != nil {
			return table{}, nil, fmt.Errorf("%s: %w", p.name(), err)
		}
		row := []string{p.name(), formatTime(costs[ours].cpu)}
		for i, column := range c.columns {
			cell := ""
			if column.suits(p) {
				r := ratio{p.name(), costs[column.ours.name].over(costs[column.theirs.name])}
				figures[i].ratios, cell = append(figures[i].ratios, r), formatRatio(r.value)
			}
			row = append(row, cell)
		}
		results.add(row...)
	}
	return results, slices.DeleteFunc(figures, func(f figure) bool { return len(f.ratios) == 0 }), nil
}

// contenders lists, once each, those that run a program.
func (c contest) contenders(p program) (all []contender) {
	for _, column := range c.columns {
		for _, one := range []contender{column.ours, column.theirs} {
			if column.suits(p) && !slices.ContainsFunc(all, func(other contender) bool { return other.name == one.name }) {
				all = append(all, one)
			}
		}
	}
	return all
}

// race builds each contender, checks that all print the same, and returns the cost of each by its name.
func (s *session) race(p program, size int, contenders []contender) (map[string]cost, error) {
	input := s.path("input")
	if err := generate(input, p.input, size); err != nil {
		return nil, err
	}
	var jobs []job
	for _, c := range contenders {
		build, run := c.plan(s, p)
		for _, step := range build {
			if err := step.run(); err != nil {
				return nil, err
			}
		}
		jobs = append(jobs, job{command: run, input: input, env: cacheIn(s.path("race-cache"))})
	}
	if err := checkAgreement(jobs); err != nil {
		return nil, err
	}
	costs, err := s.best(jobs...)
	byName := map[string]cost{}
	for i, c := range costs {
		byName[contenders[i].name] = c
	}
	return byName, err
}

func checkAgreement(jobs []job) error {
	var first []byte
	for i, j := range jobs {
		digest := sha256.New()
		if _, err := j.run(digest); err != nil {
			return err
		}
		if i == 0 {
			first = digest.Sum(nil)
		} else if !bytes.Equal(first, digest.Sum(nil)) {
			return fmt.Errorf("%s and %s print different things", jobs[0].command, j.command)
		}
	}
	return nil
}
