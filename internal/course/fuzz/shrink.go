package fuzz

import (
	"context"
	"regexp"
	"time"

	"bobcat/internal/course/casefile"
	"bobcat/internal/course/judge"
	"bobcat/internal/course/reduce"
)

// While shrinking, a run is taken to hang once it has lasted this many times longer than any that ended,
// since waiting out the time limit at each step would leave time for few steps.
const (
	patienceFactor = 4
	minPatience    = 300 * time.Millisecond
)

// shrink returns the smallest failure like the given one that it finds in the time allowed.
func (f *fuzzer) shrink(ctx context.Context, failure Result) Result {
	limited, cancel := context.WithTimeout(ctx, f.ShrinkTime)
	defer cancel()
	for range 2 { // a run that only seemed to hang has taught the second attempt more patience
		best, presumed := f.reduce(limited, failure)
		if presumed {
			var err error
			if best.Verdict, err = f.judge(ctx, best.Case); err != nil || best.Verdict.Kind != judge.Timeout {
				continue
			}
		}
		f.remember(best)
		return best
	}
	return failure
}

// reduce makes one attempt. If its result is only presumed to hang, it has no verdict.
func (f *fuzzer) reduce(ctx context.Context, failure Result) (best Result, presumed bool) {
	best, wanted := failure, symptomOf(failure.Case, failure.Verdict)
	reduce.Reduce(ctx, failure.Case, func(c casefile.Case) bool {
		verdict, cutShort, err := f.judgeBriefly(ctx, c)
		same := cutShort && wanted.kind == judge.Timeout || err == nil && symptomOf(c, verdict) == wanted
		if same {
			best, presumed = Result{failure.Seed, c, verdict}, cutShort
		}
		return same
	})
	return best, presumed
}

// judgeBriefly is judge, with little patience for a run that does not end.
func (f *fuzzer) judgeBriefly(ctx context.Context, c casefile.Case) (verdict judge.Verdict, cutShort bool, err error) {
	f.mutex.Lock()
	verdict, known := f.failures[keyOf(c)]
	patience := max(minPatience, patienceFactor*f.slowest)
	f.mutex.Unlock()
	if known {
		return verdict, false, nil
	}
	brief, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	verdict, err = f.judge(brief, c)
	return verdict, err != nil && brief.Err() != nil && ctx.Err() == nil, err
}

func (f *fuzzer) remember(failure Result) {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	if f.failures == nil {
		f.failures = map[[2]string]judge.Verdict{}
	}
	f.failures[keyOf(failure.Case)] = failure.Verdict
}

func keyOf(c casefile.Case) [2]string { return [2]string{string(c.Source), string(c.Input)} }

// symptom is what two failures share if they fail in the same way.
type symptom struct {
	kind      judge.Kind
	who       string
	status    int
	complaint string
}

func symptomOf(c casefile.Case, v judge.Verdict) symptom {
	s := symptom{kind: v.Kind, who: v.Seen.Who}
	endedAsItShould := v.Seen.Status == 0 || c.Want.Status != 0
	switch {
	case v.Kind == judge.Timeout, v.Kind == judge.OutputLimit, v.Kind == judge.WrongOutput && endedAsItShould:
	case v.Kind == judge.Signal:
		s.complaint = v.Message
	default:
		s.status, s.complaint = v.Seen.Status, complaintIn(v.Seen.Stderr)
	}
	return s
}

var (
	errorLine = regexp.MustCompile(`(?im)^.*(error|exception|panic).*$`)
	// What changes as a program shrinks: quotations from it, paths, positions and other numbers.
	particulars = regexp.MustCompile(`"[^"]*"|'[^']*'|‘[^’]*’|` + "`[^`']*[`']" + `|\S*[/\\]\S*|-?(0x[[:xdigit:]]+|\d+)`)
)

// complaintIn returns the gist of the first error among an implementation's messages.
func complaintIn(messages []byte) string {
	return string(particulars.ReplaceAll(errorLine.Find(messages), nil))
}
