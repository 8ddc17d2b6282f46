package main

import (
	"bytes"
	"crypto/sha256"
	"fmt"
	"math"
)

// contest times programs against their twins.
type contest struct {
	title    string
	programs []program
	size     func(program) int
	ours     contender
	rivals   []rival
}

// rival is a contender, and the most that our time may be as a multiple of its time.
type rival struct {
	contender
	limit float64
}

const noLimit = 0

var (
	computing = contest{"Bobcat, computing", computePrograms, large, compiled,
		[]rival{{plainC, 1}, {nimDanger, 1}, {nimRelease, noLimit}}}
	streaming = contest{"Bobcat, I/O", ioPrograms, large, compiled,
		[]rival{{plainC, 0.3}, {nimDanger, noLimit}, {nimRelease, noLimit}}}
	allocating   = contest{"Hobbes", hobbesPrograms, large, compiled, []rival{{plainC, 1.2}, {nimOrc, 1}}}
	filtering    = contest{"Walter", walterPrograms, large, compiled, []rival{{plainC, 0.3}, {mawk, noLimit}}}
	interpreting = contest{"Reference interpreter", allPrograms, small, interpreted, []rival{{lua, 1}}}
)

func large(p program) int { return p.large }
func small(p program) int { return p.small }

func (c contest) measure(s *session) (table, []target, error) {
	results := table{title: c.title, header: []string{"Program", c.ours.name + ", CPU"}}
	contenders := []contender{c.ours}
	for _, r := range c.rivals {
		results.header = append(results.header, "÷ "+r.name)
		contenders = append(contenders, r.contender)
	}
	ratios := make([][]float64, len(c.rivals))
	for _, p := range c.programs {
		if !s.filter.MatchString(p.name()) {
			continue
		}
		s.announce(c.title + ": " + p.name())
		costs, err := s.race(p, c.size(p), contenders)
		if err != nil {
			return table{}, nil, fmt.Errorf("%s: %w", p.name(), err)
		}
		row := []string{p.name(), formatTime(costs[0].cpu)}
		for i, theirs := range costs[1:] {
			ratio := costs[0].over(theirs)
			ratios[i], row = append(ratios[i], ratio), append(row, formatRatio(ratio))
		}
		results.add(row...)
	}
	if len(results.rows) == 0 {
		return results, nil, nil
	}
	return results, c.conclude(&results, ratios), nil
}

// conclude adds the row of means to results, and returns those that have a target.
func (c contest) conclude(results *table, ratios [][]float64) (targets []target) {
	row := []string{"**Geometric mean**", ""}
	for i, r := range c.rivals {
		mean := geometricMean(ratios[i])
		row = append(row, "**"+formatRatio(mean)+"**")
		if r.limit != noLimit {
			targets = append(targets, target{c.title, "time ÷ " + r.name, mean, r.limit})
		}
	}
	results.add(row...)
	return targets
}

func geometricMean(ratios []float64) float64 {
	sum := 0.0
	for _, r := range ratios {
		sum += math.Log(r)
	}
	return math.Exp(sum / float64(len(ratios)))
}

// race builds each contender, checks that all print the same, and returns the cost of each.
func (s *session) race(p program, size int, contenders []contender) ([]cost, error) {
	input := s.path("input")
	if err := generate(input, p.input, size); err != nil {
		return nil, err
	}
	var jobs []job
	for _, c := range contenders {
		build, run := c.plan(s, p)
		if build != nil {
			if err := build.run(); err != nil {
				return nil, err
			}
		}
		jobs = append(jobs, job{command: run, input: input})
	}
	if err := checkAgreement(jobs); err != nil {
		return nil, err
	}
	return s.best(jobs...)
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
