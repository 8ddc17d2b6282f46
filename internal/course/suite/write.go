package suite

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"time"

	"bobcat/internal/course/casefile"
	"bobcat/internal/course/judge"
	"bobcat/internal/course/output"
	"bobcat/internal/course/result"
)

// Export writes the chosen cases under dir as plain files, and returns how many.
// It leaves a case that someone has edited there as it is.
func (s Suite) Export(w *output.Writer, dir string) (exported int, err error) {
	for _, c := range s.Chosen {
		stem := filepath.Join(dir, filepath.FromSlash(c.Name))
		files := output.OfCase(casefile.PlainFiles(stem, c))
		if edited := w.InTheWay(files...); edited != "" {
			s.Say(fmt.Sprintf("%s differs from what Bobcat wrote, so that case is left as it is; remove its files to export it afresh", edited))
			continue
		}
		if err := output.MakeFolder(filepath.Dir(stem)); err != nil {
			return exported, err
		}
		if err := w.Write(files...); err != nil {
			return exported, err
		}
		exported++
	}
	return exported, nil
}

// Add saves c as an archive in dir, under name or else name~2 and so on, so that it replaces no other case.
// It returns c as a run on dir will find it.
func Add(w *output.Writer, dir, name string, c casefile.Case) (casefile.Case, error) {
	if err := output.MakeFolder(dir); err != nil {
		return c, err
	}
	archive, tried := casefile.Format(c), casefile.Names{}
	for {
		path := filepath.Join(dir, tried.Take(name)+".txtar")
		if old, err := os.ReadFile(path); err == nil && !bytes.Equal(old, archive) {
			continue
		}
		if err := w.Write(output.File{Path: path, Data: archive, Role: output.PartOfCase}); err != nil {
			return c, err
		}
		saved, err := casefile.Load(path)
		if err != nil {
			return c, err
		}
		return saved[0], nil
	}
}

// Update records the reference interpreter's result in each chosen case, and prints a line for each that changes
// or cannot be recorded. The second kind count as failed, and all others as passed.
func (s Selection) Update(ctx context.Context, w *output.Writer, config judge.Config, printLine func(string)) (counts result.Counts, err error) {
	if len(s.Paths) == 0 {
		return counts, errors.New("--update needs a PATH: the built-in cases cannot change")
	}
	drafts, err := s.choose(casefile.LoadDrafts(s.Paths...))
	if err != nil {
		return counts, err
	}
	if err := cleanAll(ctx, drafts.Chosen); err != nil {
		return counts, err
	}
	for _, c := range drafts.Chosen {
		fresh, changed, err := updated(ctx, c, config)
		switch {
		case ctx.Err() != nil:
			return counts, context.Cause(ctx)
		case err != nil:
			counts.Failed++
			printLine(fmt.Sprintf("FAIL %s: %v; the case is left as it was", c.Name, err))
			continue
		case changed != "":
			if err := w.Write(output.OfCase(casefile.ResultFiles(fresh))...); err != nil {
				return counts, err
			}
			printLine(fmt.Sprintf("updated %s: %s", c.Path, changed))
		}
		counts.Passed++
	}
	return counts, nil
}

// updated returns c with its result recorded, and what that now is if it has changed. A script has no reference
// but the programs that it starts, in the current folder.
func updated(ctx context.Context, c casefile.Case, config judge.Config) (fresh casefile.Case, changed string, err error) {
	if c.Script != nil {
		if fresh, err = judge.RecordScript(ctx, c, config); fresh.Script != c.Script {
			changed = "what its commands now give"
		}
		return fresh, changed, err
	}
	got, err := record(ctx, c, config.Timeout)
	if !casefile.Allows(c.Want, got) {
		c.Want, changed = got, got.String()
	}
	return c, changed, err
}

// record returns c's result, unless recording it would most likely spoil a case.
func record(ctx context.Context, c casefile.Case, timeout time.Duration) (casefile.Expectation, error) {
	got, err := judge.Record(ctx, c, timeout)
	if err != nil {
		return got, err
	}
	isNew := casefile.IsPlain(c) && c.Want.Ending == casefile.Unrecorded
	if got.Ending == casefile.Rejected && c.Valid() && !isNew {
		return got, fmt.Errorf("the case is of a valid program, but the reference gives %v; mend the program, or make it a reject case", got)
	}
	namesakes, err := casefile.Namesakes(c)
	for _, other := range namesakes {
		if theirs, err := judge.Record(ctx, other, timeout); err != nil || !casefile.SameAsPlain(got, theirs) {
			return got, fmt.Errorf("it shares its result files with %s, whose result differs, so rename one of them", other.Path)
		}
	}
	return got, err
}
