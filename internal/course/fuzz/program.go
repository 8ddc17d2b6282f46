package fuzz

import (
	"cmp"
	"context"
	"fmt"
	"strings"

	"bobcat/checker"
	"bobcat/internal/course/casefile"
	"bobcat/internal/course/gen"
	"bobcat/internal/course/judge"
	"bobcat/internal/course/ruling"
	"bobcat/syntax"
)

const (
	maxAttempts = 1000     // far more drafts than any seed needs
	maxSource   = 16 << 10 // a slow compiler would take too long over more
)

// Generate returns the case that a run with these options makes of a seed: the first draft that is what they ask for.
func Generate(ctx context.Context, lang syntax.Language, seed uint64, options gen.Options) (casefile.Case, error) {
	c, _, err := generate(ctx, lang, seed, options)
	if err != nil && ctx.Err() == nil {
		err = fmt.Errorf("the program of seed %d is faulty, which is a bug in Bobcat: %w", seed, err)
	}
	return c, cmp.Or(context.Cause(ctx), err)
}

// generate also returns an invalid program's text without its error.
func generate(ctx context.Context, lang syntax.Language, seed uint64, options gen.Options) (c casefile.Case, mended []byte, err error) {
	for attempt := range maxAttempts {
		draft := gen.Draft(lang, seed, attempt, options)
		if len(draft.Source) > maxSource {
			continue
		}
		c = casefile.Case{Name: fmt.Sprintf("%v/fuzz/seed-%d", lang, seed), Language: lang, Source: draft.Source, Input: draft.Input}
		if c.Want, err = judge.Record(ctx, c, 0); err != nil {
			return c, nil, err
		}
		sound := c
		if options.Flawed(seed) {
			sound.Source = draft.Mended
			if len(errorsIn(c)) != 1 || len(errorsIn(sound)) != 0 {
				continue
			}
		} else if !c.Valid() {
			return c, nil, fmt.Errorf("it gives %v", c.Want)
		}
		if !options.ManualOnly || ruling.Behind(ctx, sound) == "" {
			return described(c, seed), draft.Mended, nil
		}
	}
	return c, nil, fmt.Errorf("none of its %d drafts will do", maxAttempts)
}

// described gives a case the rule that reports show: where it came from, and its error if it has one.
func described(c casefile.Case, seed uint64) casefile.Case {
	c.Rule = strings.TrimSpace(fmt.Sprintf("Found by fuzzing, from seed %d.\n%s", seed, describeError(c)))
	return c
}

// describeError returns "" for a valid program.
func describeError(c casefile.Case) string {
	if c.Valid() {
		return ""
	}
	return fmt.Sprintf("Its one error is on line %d: %s.", c.Want.Line, errorsIn(c)[0].Message)
}

func errorsIn(c casefile.Case) (found syntax.Diagnostics) {
	_, diagnostics := checker.Check(syntax.Parse(c.File(), c.Source, c.Language))
	for _, d := range diagnostics {
		if d.Severity == syntax.SeverityError {
			found = append(found, d)
		}
	}
	return found
}
