package fuzz

import (
	"context"
	"time"

	"bobcat/internal/course/casefile"
	"bobcat/internal/course/cause"
	"bobcat/internal/course/judge"
	"bobcat/internal/course/reduce"
	"bobcat/internal/course/ruling"
	"bobcat/internal/lang/diag"
)

// While shrinking, a run is taken to hang once it has lasted this many times longer than any that ended,
// since waiting out the time limit at each step would leave time for few steps.
const (
	patienceFactor = 4
	minPatience    = 300 * time.Millisecond
)

// shrink returns the smallest failure like the given one that it finds in the time allowed.
func (f *fuzzer) shrink(ctx context.Context, failure Result) Result {
	allowed := f.ShrinkTime
	if end, limited := ctx.Deadline(); limited { // leave some for the other causes
		allowed = min(allowed, time.Until(end)/2)
	}
	limited, cancel := context.WithTimeout(ctx, allowed)
	defer cancel()
	failure.shrunk = true
	for range 2 { // if a supposed hang was only slow, slowest has grown, and a second attempt waits longer
		best, seemedToHang := f.reduce(limited, failure)
		if seemedToHang { // make sure, with the full time limit
			var err error
			if best.Verdict, _, err = f.judge(ctx, best.Case, 0); err != nil || best.Verdict.Kind != judge.Timeout {
				continue
			}
		}
		f.remember(best)
		return best
	}
	return failure
}

// reduce makes one attempt at shrinking. If the smallest case was cut short as a supposed hang, best has no verdict.
func (f *fuzzer) reduce(ctx context.Context, failure Result) (best Result, seemedToHang bool) {
	best, wanted := failure, symptomOf(failure.Case, failure.Verdict)
	test := func(c casefile.Case) bool {
		if f.ManualOnly && c.Valid() && ruling.Behind(ctx, c) != "" {
			return false
		}
		verdict, cutShort, err := f.judgeBriefly(ctx, c)
		same := cutShort && wanted.kind == judge.Timeout || err == nil && symptomOf(c, verdict) == wanted
		if same {
			best, seemedToHang = f.result(failure.Seed, described(c, failure.Seed), verdict), cutShort
			best.shrunk = true
		}
		return same
	}
	if c := failure.Case; c.Valid() || diag.PhaseOf(c.Want.Code) == diag.Check {
		reduce.Reduce(ctx, c, test)
	} else if _, mended, err := generate(ctx, f.Language, failure.Seed, f.Options); err == nil {
		reduce.Slipped(ctx, c, mended, test)
	}
	return best, seemedToHang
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
	return f.judge(ctx, c, patience)
}

func (f *fuzzer) remember(failure Result) {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	f.failures[keyOf(failure.Case)] = failure.Verdict
}

type caseKey struct{ source, input string }

func keyOf(c casefile.Case) caseKey { return caseKey{string(c.Source), string(c.Input)} }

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
	case v.Kind == judge.Timeout, v.Kind == judge.OutputLimit, v.Kind == judge.AcceptedInvalid,
		v.Kind == judge.WrongOutput && endedAsItShould:
		// The kind is enough: the status and the messages say nothing about these.
	case v.Kind == judge.Signal:
		s.complaint = v.Message
	default:
		s.status, s.complaint = v.Seen.Status, cause.Complaint(c, v)
	}
	return s
}
