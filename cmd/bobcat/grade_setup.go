package main

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"bobcat/internal/course/class"
	"bobcat/internal/course/submission"
	"bobcat/internal/sys/confine"
)

// setUp finds the submissions and makes the grader. It finds every slip that it can before anything is graded.
func (g *gradeCommand) setUp(ctx context.Context, paths []string) ([]submission.Submission, error) {
	paths, err := g.withoutOwnFolders(paths)
	if err != nil {
		return nil, err
	}
	submissions, err := submission.Named(paths)
	if err != nil {
		return nil, err
	}
	all, cases, err := g.selectCases(g.app, g.load)
	if err != nil {
		return nil, err
	}
	if err := g.prepare(g.app, all); err != nil {
		return nil, err
	}
	g.implementation.hide(all, slices.Concat(g.paths, paths, []string{g.out})...)
	if _, err := g.implementation.open(ctx, g.app); err != nil {
		return nil, err
	}
	a := &g.assignment
	a.Judge, a.Cases, a.Options, a.Deadline, a.Blank = g.implementation.config, cases, g.options, g.deadline, g.newRun()
	a.Version, _, _ = strings.Cut(version(), " ") // the rest names the machine
	if g.grader, err = class.NewGrader(*a, g.out); err != nil {
		return nil, err
	}
	if !a.Judge.Confinement.Confines() {
		g.app.say("warning: with neither --sandbox nor --user, students' code runs with your rights, " +
			"and can read the answers and change the grades")
	}
	return submissions, g.implementation.warnOfExposure(ctx, g.app)
}

// withoutOwnFolders passes over the output and the cases, which "*" may have matched.
// A submission that holds one of them would get it in its copy.
func (g *gradeCommand) withoutOwnFolders(paths []string) (kept []string, err error) {
	own := append([]string{g.out}, g.paths...)
	for _, path := range paths {
		if slices.ContainsFunc(own, func(folder string) bool { return confine.Holds(path, folder) && confine.Holds(folder, path) }) {
			g.app.say(fmt.Sprintf("passing over %s, which holds the grades or the cases", path))
			continue
		}
		for _, folder := range own {
			if confine.Holds(path, folder) {
				return nil, fmt.Errorf("the submission %q holds %q; keep --out and --cases outside the submissions", path, folder)
			}
		}
		kept = append(kept, path)
	}
	if len(kept) == 0 {
		return nil, errors.New("no submission is left")
	}
	return kept, nil
}
