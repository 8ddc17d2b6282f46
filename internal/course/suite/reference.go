package suite

import (
	"bytes"
	"context"
	"fmt"
	"runtime"
	"slices"
	"time"

	"golang.org/x/sync/errgroup"

	"bobcat/internal/course/casefile"
	"bobcat/internal/course/judge"
	"bobcat/internal/lang/source"
)

// Read returns the user's cases under some paths, without the traces of how their files were saved.
func Read(ctx context.Context, paths ...string) ([]casefile.Case, error) {
	cases, err := casefile.Load(paths...)
	if err != nil {
		return cases, err
	}
	return cases, cleanAll(ctx, cases)
}

func cleanAll(ctx context.Context, cases []casefile.Case) error {
	return ForEach(ctx, cases, func(i int, c casefile.Case) {
		if casefile.IsPlain(c) {
			cases[i] = cleaned(ctx, c)
		}
	})
}

// ForEach calls do with each item and its index, on every processor, until ctx is done.
func ForEach[T any](ctx context.Context, items []T, do func(int, T)) error {
	var pool errgroup.Group
	pool.SetLimit(runtime.GOMAXPROCS(0))
	for i, item := range items {
		pool.Go(func() error {
			if ctx.Err() == nil {
				do(i, item)
			}
			return context.Cause(ctx)
		})
	}
	return pool.Wait()
}

// cleaned undoes what an editor, Git or a shell may have done to a plain case: a byte-order mark, UTF-16, or
// other line ends. A program may also read or print those very bytes, so the reference interpreter decides.
func cleaned(ctx context.Context, c casefile.Case) casefile.Case {
	c.Source = source.UTF8(c.Source)
	if bytes.Equal(c.Input, cleanText(c.Input)) && bytes.Equal(c.Want.Output, cleanText(c.Want.Output)) {
		return c
	}
	inputs := slices.CompactFunc([][]byte{cleanText(c.Input), source.UTF8(c.Input), c.Input}, bytes.Equal)
	var nearly []casefile.Case // those that agree with the reference, apart from how the output was saved
	for _, input := range inputs {
		variant := c
		variant.Input = input
		got, err := judge.Record(ctx, variant, 0)
		if err != nil || c.Want.Ending == casefile.Unrecorded {
			break
		}
		if got.Status != c.Want.Status {
			continue
		}
		if bytes.Equal(got.Output, c.Want.Output) {
			return variant
		}
		if bytes.Equal(cleanText(got.Output), cleanText(c.Want.Output)) {
			variant.Want.Output = got.Output
			nearly = append(nearly, variant)
		}
	}
	if len(nearly) > 0 {
		return nearly[0]
	}
	c.Input, c.Want.Output = cleanText(c.Input), cleanText(c.Want.Output)
	return c
}

func cleanText(data []byte) []byte { return []byte(source.Decode("", data).Text) }

// CheckAgainstReference tells of each of the user's chosen cases that the reference interpreter fails.
// That is no error, since a course may have rules of its own.
func (s Suite) CheckAgainstReference(ctx context.Context, timeout time.Duration) error {
	faults := make([]string, len(s.Chosen))
	err := ForEach(ctx, s.Chosen, func(i int, c casefile.Case) {
		if c.Path != "" && c.Script == nil {
			faults[i] = disagreement(ctx, c, timeout)
		}
	})
	for i, fault := range faults {
		if fault != "" && err == nil {
			s.Say(fmt.Sprintf("warning: a right implementation may fail %s: %s", s.Chosen[i].Path, fault))
		}
	}
	return err
}

// disagreement compares only what another implementation is held to, which is not an error's line or code.
func disagreement(ctx context.Context, c casefile.Case, timeout time.Duration) string {
	got, err := judge.Record(ctx, c, timeout)
	c.Want.Line, c.Want.Code = 0, ""
	switch {
	case err != nil:
		return err.Error()
	case casefile.Allows(c.Want, got):
		return ""
	case c.Valid() && got.Ending != casefile.Rejected && !bytes.Equal(c.Want.Output, got.Output):
		same := 0
		for same < min(len(got.Output), len(c.Want.Output)) && got.Output[same] == c.Want.Output[same] {
			same++
		}
		line := bytes.LastIndexByte(got.Output[:same], '\n') + 1
		return fmt.Sprintf("the reference interpreter prints %.60q where the case has %.60q", got.Output[line:], c.Want.Output[line:])
	}
	return fmt.Sprintf("the reference gives %v, and the case expects %v", got, c.Want)
}
