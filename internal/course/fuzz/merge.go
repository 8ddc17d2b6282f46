package fuzz

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"
	"sync"

	"bobcat/internal/course/casefile"
	"bobcat/internal/course/cause"
	"bobcat/internal/course/judge"
	"bobcat/internal/course/result"
)

// Finding is what seems to be one bug.
type Finding struct {
	Summary, Evidence string // as in a result.Cause
	Smallest          Result
	Count             int // of the programs that failed
}

const (
	// maxKept is how many passes, and how many failures with one symptom, are kept as evidence.
	maxKept = 200
	// earlyShrinks is how many failures are shrunk as they come, so that an interrupted run has something small to show.
	earlyShrinks = 3
	// More different messages than maxMessages probably quote the programs, and so tell no causes apart.
	maxMessages = 16
)

// evidence is what a run keeps of its results.
type evidence struct {
	*fuzzer
	passed  []result.Result
	failed  []*Result
	repeats map[symptom]int // how many failures had each symptom, kept or not
}

func (e *evidence) add(ctx context.Context, r Result) {
	if r.Status() == result.Passed && len(e.passed) < maxKept {
		e.passed = append(e.passed, r.Result)
	}
	if !r.Verdict.Failed() {
		return
	}
	s := symptomOf(r.Case, r.Verdict)
	if e.repeats[s]++; e.repeats[s] == 1 && len(e.repeats) <= earlyShrinks && !e.FailFast {
		r = e.shrink(ctx, r)
	}
	if e.repeats[s] <= maxKept {
		e.failed = append(e.failed, &r)
	}
}

// A group is failures that seem to have one cause, the smallest first.
type group struct {
	result.Cause
	members []*Result
}

// findings groups the failures, and shrinks only the smallest of each group. Large programs have too much in common
// to be told apart well, so it then groups again, and each failure goes where its group's smallest does.
func (e *evidence) findings(ctx context.Context) (findings []Finding) {
	groups := byMessage(e.groups(nil))
	var shrinking sync.WaitGroup
	pending := make(chan struct{}, e.Jobs)
	for _, g := range groups {
		if smallest := g.members[0]; !smallest.shrunk && ctx.Err() == nil {
			pending <- struct{}{}
			shrinking.Go(func() {
				*smallest = e.shrink(ctx, *smallest)
				<-pending
			})
		}
	}
	shrinking.Wait()
	// The first grouping only chose what to shrink. The guesses that are shown are tested.
	groups = regrouped(groups, e.groups(func(c casefile.Case) (result.Result, error) {
		verdict, _, err := e.judge(ctx, c, 0)
		return e.result(0, c, verdict).Result, cmp.Or(err, ctx.Err())
	}))
	for _, g := range merged(groups) {
		count := e.count(g)
		if count != len(g.Results) {
			g.Evidence = strings.TrimSpace(fmt.Sprintf("%s That was judged on %d programs.", g.Evidence, len(g.Results)))
		}
		findings = append(findings, Finding{g.Summary, g.Evidence, *g.members[0], count})
	}
	slices.SortStableFunc(findings, func(a, b Finding) int { return cmp.Compare(b.Count, a.Count) })
	return findings
}

func (e *evidence) groups(probe cause.Probe) (groups []group) {
	results, byName := slices.Clone(e.passed), map[string]*Result{}
	for _, r := range e.failed {
		told := r.Result
		told.Case.Rule = describeError(r.Case) // a summary may quote the error, but the seed says nothing
		results, byName[r.Case.Name] = append(results, told), r
	}
	for _, c := range cause.Find(results, e.Judging, probe) {
		g := group{Cause: c}
		for _, r := range c.Results {
			g.members = append(g.members, byName[r.Case.Name])
		}
		groups = append(groups, g.sorted())
	}
	return groups
}

// byMessage splits groups by what their rejections say. A guess that has not been tested may have joined
// two bugs, and only the smallest of a group is looked at again.
func byMessage(groups []group) (split []group) {
	for _, g := range groups {
		var parts []group
		for _, r := range g.members {
			i := slices.IndexFunc(parts, func(p group) bool {
				return r.Verdict.Kind != judge.RejectedValid || cause.SayTheSame(p.members[0].Result, r.Result)
			})
			if i < 0 {
				i, parts = len(parts), append(parts, group{Cause: g.Cause})
			}
			if parts[i].members = append(parts[i].members, r); len(parts) > maxMessages {
				parts = []group{g}
				break
			}
		}
		split = append(split, parts...)
	}
	return split
}

func (g group) sorted() group {
	size := func(r *Result) int { return len(r.Case.Source) + len(r.Case.Input) }
	slices.SortStableFunc(g.members, func(a, b *Result) int { return cmp.Compare(size(a), size(b)) })
	return g
}

// regrouped puts each old group under the new cause of its smallest failure.
func regrouped(old, fresh []group) (groups []group) {
	for _, f := range fresh {
		joined := group{Cause: f.Cause}
		for _, o := range old {
			if slices.Contains(f.members, o.sorted().members[0]) {
				joined.members = append(joined.members, o.members...)
			}
		}
		if len(joined.members) > 0 {
			groups = append(groups, joined.sorted())
		}
	}
	return groups
}

// merged joins the groups that have shrunk to the same program.
func merged(groups []group) (distinct []group) {
	for _, g := range groups {
		i := slices.IndexFunc(distinct, func(d group) bool { return keyOf(d.members[0].Case) == keyOf(g.members[0].Case) })
		if i < 0 {
			distinct = append(distinct, g)
		} else {
			distinct[i].members = append(distinct[i].members, g.members...)
		}
	}
	return distinct
}

// count returns a group's size. Failures that were not kept go to the first group that has their symptom.
func (e *evidence) count(g group) int {
	n := len(g.members)
	for _, r := range g.members {
		s := symptomOf(r.Case, r.Verdict)
		n += max(e.repeats[s]-maxKept, 0)
		delete(e.repeats, s)
	}
	return n
}
