package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"

	"bobcat/conformance"
	"bobcat/internal/course/casefile"
	"bobcat/internal/course/judge"
	"bobcat/internal/course/report"
	"bobcat/internal/lang/escape"
)

func (t *testCommand) listCases() error {
	_, cases, err := t.choose(t.load)
	if err != nil {
		return err
	}
	return t.app.print(func(w io.Writer) error {
		for _, c := range cases {
			fmt.Fprintln(w, c.Name)
		}
		return nil
	})
}

func (t *testCommand) exportCases() error {
	_, cases, err := t.choose(t.load)
	if err != nil {
		return err
	}
	for _, c := range cases {
		if err := casefile.WritePlain(filepath.Join(t.export, filepath.FromSlash(c.Name)), c); err != nil {
			return err
		}
	}
	_, err = fmt.Fprintf(t.app.stdout, "%d exported to %s\n", len(cases), escape.Controls(t.export))
	return err
}

// updateCases records the reference interpreter's result in each case.
// In its last line, a case has failed if it could not be recorded, and has otherwise passed.
func (t *testCommand) updateCases(ctx context.Context) error {
	if len(t.paths) == 0 {
		return errors.New("--update needs a PATH: the built-in cases cannot change")
	}
	if err := t.implementation.check(); err != nil {
		return err
	}
	_, cases, err := t.choose(casefile.LoadDrafts)
	if err != nil {
		return err
	}
	var counts report.Counts
	for _, c := range cases {
		if err := t.updateCase(ctx, c, &counts); err != nil {
			return err
		}
	}
	if _, err := fmt.Fprintln(t.app.stdout, counts); err != nil || counts.Failed == 0 {
		return err
	}
	return statusRejected
}

func (t *testCommand) updateCase(ctx context.Context, c conformance.Case, counts *report.Counts) error {
	got, err := judge.Record(ctx, c, t.implementation.config.Timeout)
	if ctx.Err() != nil {
		return context.Cause(ctx)
	}
	if err == nil {
		err = t.checkNamesakes(ctx, c, got)
	}
	if err != nil {
		counts.Failed++
		fmt.Fprintf(t.app.stdout, "FAIL %s: %v; the case is left as it was\n", c.Name, err)
		return nil
	}
	counts.Passed++
	if casefile.Allows(c.Want, got) {
		return nil
	}
	c.Want = got
	if err := casefile.Save(c); err != nil {
		return err
	}
	_, err = fmt.Fprintf(t.app.stdout, "updated %s: %v\n", escape.Controls(c.Path), got)
	return err
}

// checkNamesakes refuses to record a result in files that a program with another result also reads.
func (t *testCommand) checkNamesakes(ctx context.Context, c conformance.Case, got casefile.Expectation) error {
	namesakes, err := casefile.Namesakes(c)
	if err != nil {
		return err
	}
	for _, other := range namesakes {
		if theirs, err := judge.Record(ctx, other, t.implementation.config.Timeout); err != nil || !casefile.SameAsPlain(got, theirs) {
			return fmt.Errorf("it shares its result files with %s, whose result differs, so rename one of them", escape.Controls(other.Path))
		}
	}
	return nil
}
