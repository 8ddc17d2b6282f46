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
	for range 2 { // if a supposed hang was only slow, slowest has grown, and a second attempt waits longer
		best, seemedToHang := f.reduce(limited, failure)
		if seemedToHang { // make sure, with the full time limit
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

// reduce makes one attempt at shrinking. If the smallest case was cut short as a supposed hang, best has no verdict.
func (f *fuzzer) reduce(ctx context.Context, failure Result) (best Result, seemedToHang bool) {
	best, wanted := failure, symptomOf(failure.Case, failure.Verdict)
	reduce.Reduce(ctx, failure.Case, func(c casefile.Case) bool {
		verdict, cutShort, err := f.judgeBriefly(ctx, c)
		same := cutShort && wanted.kind == judge.Timeout || err == nil && symptomOf(c, verdict) == wanted
		if same {
			best, seemedToHang = Result{failure.Seed, c, verdict}, cutShort
		}
		return same
	})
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
	brief, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	verdict, err = f.judge(brief, c)
	return verdict, err != nil && brief.Err() != nil && ctx.Err() == nil, err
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
	case v.Kind == judge.Timeout, v.Kind == judge.OutputLimit, v.Kind == judge.WrongOutput && endedAsItShould:
		// The kind is enough: the status and the messages say nothing about these.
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
