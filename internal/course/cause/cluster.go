package cause

import (
	"cmp"
	"math"
	"slices"

	"bobcat/internal/course/judge"
	"bobcat/internal/course/model"
)

// Failures are grouped by the principle of minimum description length. An account such as "they all read a
// variable" has a cost: a price for each feature that it names, plus the information that is still needed to tell
// which cases failed. So a feature that no passing case has is cheap, and one that most have saves nothing.
// The cheapest grouping wins. Costs are in nats, which are bits to the base e.
const (
	causePrice   = 6
	secondPrice  = 1.5 // of a second feature, beyond its own price
	nearDiscount = 2   // for a feature that comes just before the wrong output
	tellingGain  = 2   // below which an account is not worth a place in the summary
	suspectPrice = 6   // of a known mistake

	pairedFeatures = 12 // how many of the best are tried with a second one
	maxClusters    = 40 // that are tried for merging
)

// A cluster is failures, and the best account of them.
type cluster struct {
	trials []*trial
	account
	related []*suspect // the known mistakes that explained some of them, and were merged into this cluster
}

// An account is what failures have in common.
type account struct {
	features []*feature // none, one or two
	has      set        // the cases that have them all
	failed   int        // how many of the failures do
	passed   int        // how many of the passed cases do
	cost     float64
	gain     float64 // what it saves, against knowing nothing
}

// clusterFailures groups what no convention or mistake explains. A suspect that looks like a part of a wider bug
// joins that bug's cluster; it returns the others.
func clusterFailures(passed, failed []*trial, suspects []*suspect, config judge.Config) ([]cluster, []*suspect) {
	if len(failed) == 0 {
		return nil, suspects
	}
	all := slices.Clone(failed)
	for _, s := range suspects {
		all = append(all, s.cases()...)
	}
	s := newSurvey(passed, all, config)
	var clusters []cluster
	for _, alike := range groupBy(failed, symptomOf) {
		if symptomOf(alike[0]).isCrash() {
			clusters = append(clusters, s.cluster(alike))
		} else {
			clusters = append(clusters, s.split(alike, maxClusters)...)
		}
	}
	clusters = s.merge(clusters)
	suspects = slices.DeleteFunc(suspects, func(suspect *suspect) bool { return s.absorb(clusters, suspect) })
	return s.merge(clusters), suspects
}

// logChoose is the cost of picking some out of some+others.
func logChoose(some, others int) float64 {
	logFactorial := func(n int) float64 {
		value, _ := math.Lgamma(float64(n + 1))
		return value
	}
	return logFactorial(some+others) - logFactorial(some) - logFactorial(others)
}

// weigh returns the account that the features give of members, of which there are size.
func (s *survey) weigh(members set, size int, features ...*feature) account {
	a := account{features: features, has: features[0].has, cost: causePrice + secondPrice*float64(len(features)-1)}
	if len(features) > 1 {
		a.has = a.has.and(features[1].has)
	}
	a.failed, a.passed = a.has.countIn(members), a.has.countIn(s.passed)
	for _, f := range features {
		a.cost += f.price - nearDiscount*float64(f.near.countIn(members))/float64(size)
	}
	a.cost += logChoose(a.failed, a.passed) + logChoose(size-a.failed, s.passed.countIn(s.passed)-a.passed) + logChoose(a.failed, size-a.failed)
	return a
}

// bestAccount returns the cheapest one that holds for at least that many of the trials.
func (s *survey) bestAccount(trials []*trial, least int) account {
	members, size := s.setOf(trials), len(trials)
	best := account{has: members, cost: causePrice + logChoose(size, s.passed.countIn(s.passed))}
	blind := best.cost
	var singles []account
	for _, f := range s.features {
		if f.has.countIn(members) >= least {
			singles = append(singles, s.weigh(members, size, f))
		}
	}
	slices.SortStableFunc(singles, func(a, b account) int { return cmp.Compare(a.cost, b.cost) })
	for i, first := range singles[:min(len(singles), pairedFeatures)] {
		if first.cost < best.cost {
			best = first
		}
		for _, second := range singles[i+1:] {
			if both := s.weigh(members, size, first.features[0], second.features[0]); both.failed >= least && both.cost < best.cost {
				best = both
			}
		}
	}
	best.gain = blind - best.cost
	// Among a few cases nothing saves much, but a plain feature that parts them cleanly is still worth telling.
	if len(singles) > 0 && best.gain < tellingGain && size >= 3 && s.passed.countIn(s.passed) >= 3 {
		if clean := singles[0]; clean.failed == size && clean.passed == 0 && clean.features[0].price <= grainPrices[model.Plain] {
			clean.cost, clean.gain = best.cost, tellingGain
			return clean
		}
	}
	return best
}

// cluster finds an account of three quarters of the trials or more. The rest may meet the same bug in another way.
func (s *survey) cluster(trials []*trial) cluster {
	return cluster{trials: bySize(trials), account: s.bestAccount(trials, len(trials)-len(trials)/4)}
}

// split returns at most limit clusters.
func (s *survey) split(trials []*trial, limit int) []cluster {
	whole := s.cluster(trials)
	part := s.bestAccount(trials, 2)
	if limit == 1 || part.features == nil || part.failed == len(trials) {
		return []cluster{whole}
	}
	inside := those(trials, func(t *trial) bool { return part.has.contains(s.places[t]) })
	parts := append([]cluster{s.cluster(inside)}, s.split(without(trials, inside), limit-1)...)
	cost := 0.0
	for _, c := range parts {
		cost += c.cost
	}
	if cost < whole.cost {
		return parts
	}
	return []cluster{whole}
}

// merge joins the clusters that one bug seems to give, with different symptoms.
func (s *survey) merge(clusters []cluster) []cluster {
	slices.SortStableFunc(clusters, func(a, b cluster) int { return len(b.trials) - len(a.trials) })
	for i := 0; i < len(clusters) && i < maxClusters/4; i++ {
		for j := i + 1; j < min(len(clusters), maxClusters); j++ {
			a, b := clusters[i], clusters[j]
			if x, y := a.crash(), b.crash(); x.isCrash() && y.isCrash() && !crashedAlike(x, y) {
				continue
			}
			if joined, ok := s.join(a, b.trials, b.cost); ok {
				joined.related = slices.Concat(a.related, b.related)
				clusters[i], clusters = joined, slices.Delete(clusters, j, j+1)
				j--
			}
		}
	}
	return clusters
}

// join adds trials to c, if one account holds for both and costs less than the two did.
func (s *survey) join(c cluster, trials []*trial, cost float64) (joined cluster, ok bool) {
	joined = s.cluster(slices.Concat(c.trials, trials))
	holdsFor := func(part []*trial) bool { return 2*joined.has.countIn(s.setOf(part)) >= len(part) }
	return joined, joined.isTelling() && joined.passed <= 8*joined.failed && holdsFor(c.trials) && holdsFor(trials) && joined.cost < c.cost+cost
}

func (s *survey) absorb(clusters []cluster, suspect *suspect) bool {
	for i, c := range clusters[:min(len(clusters), maxClusters/4)] {
		if joined, ok := s.join(c, suspect.cases(), causePrice+suspectPrice); ok && joined.passed <= 2*joined.failed {
			joined.related = append(slices.Clip(c.related), suspect)
			clusters[i] = joined
			return true
		}
	}
	return false
}

// crash returns the first crash among the cluster's symptoms, if there is one.
func (c cluster) crash() symptom {
	for _, t := range c.trials {
		if s := symptomOf(t); s.isCrash() {
			return s
		}
	}
	return symptom{}
}
