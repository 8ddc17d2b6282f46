package cause

import (
	"fmt"
	"slices"
	"strings"

	"bobcat/internal/course/result"
)

func (c cluster) cause() result.Cause {
	leading := largest(groupBy(c.trials, symptomOf))
	if crashes := those(c.trials, func(t *trial) bool { return symptomOf(t).isCrash() }); len(crashes) > 0 {
		leading = crashes
	}
	summary := sentence(describeSymptom(leading))
	if len(leading) < len(c.trials) {
		summary += fmt.Sprintf(" (%d of %d; the rest fail in other ways)", len(leading), len(c.trials))
	}
	key, trials, evidence := symptomOf(leading[0]).key(), slices.Concat(leading, without(c.trials, leading)), ""
	switch {
	case c.isTelling():
		summary += "; " + c.shared()
	case c.features != nil:
		evidence = sentence(c.shared()) + ". That may be chance."
	}
	if !c.crash().isCrash() {
		key += c.subject(trials[0])
	}
	for _, s := range c.related {
		likeness := fmt.Sprintf("In %d of them, it is as if %s", len(s.same), s.twins[0].What)
		if 3*len(s.same) >= len(trials) {
			summary += ". " + likeness
		} else if evidence == "" {
			evidence = likeness + "."
		}
	}
	if !c.isSharp() {
		summary += rulesTestedBy(trials)
	}
	return newCause(key, summary, evidence, trials)
}

// subject tells a cluster's key from those of others with its symptom.
func (c cluster) subject(first *trial) string {
	switch {
	case len(c.trials) == 1 && first.Case.Rule != "":
		return ": " + ruleOf(first)
	case c.isTelling():
		return ": " + c.phrase()
	default:
		return ""
	}
}

func ruleOf(t *trial) string { return shorten(strings.Join(strings.Fields(t.Case.Rule), " "), 160) }

// rulesTestedBy quotes the rules of a few cases, or else that of the first.
func rulesTestedBy(trials []*trial) string {
	const few = 3
	heading := ". The cases test: "
	if len(trials) == 1 {
		heading = ". The case tests: "
	} else if len(trials) > few {
		heading, trials = ". The first case tests: ", trials[:1]
	}
	var rules []string
	for _, t := range trials {
		if rule := ruleOf(t); rule != "" && !slices.Contains(rules, rule) {
			rules = append(rules, rule)
		}
	}
	if rules == nil {
		return ""
	}
	return heading + strings.Join(rules, " / ")
}

// isTelling reports whether the features are unlikely to fit by chance. Some always fit one case.
func (c cluster) isTelling() bool {
	return c.features != nil && c.gain >= tellingGain
}

// isSharp reports whether the features say enough by themselves.
func (c cluster) isSharp() bool {
	return c.isTelling() && c.failed >= 5 && 4*c.passed <= c.failed && c.features[0].price < mistakePrice
}

func (a account) phrase() string {
	var phrases []string
	for _, f := range a.features {
		phrases = append(phrases, f.phrase)
	}
	return strings.Join(phrases, ", and ")
}

// shared says what the failures have in common, with the counts by which to weigh it.
func (c cluster) shared() string {
	switch size := len(c.trials); {
	case size == 1 && c.passed == 0:
		return "no passing case is among those that " + c.phrase()
	case size == 1:
		return fmt.Sprintf("it is one of %d cases that %s", c.passed+1, c.phrase())
	case c.failed < size:
		return fmt.Sprintf("%d of the %d %s; %s", c.failed, size, c.phrase(), c.contrast())
	case size == 2:
		return fmt.Sprintf("both %s; %s", c.phrase(), c.contrast())
	default:
		return fmt.Sprintf("all %d %s; %s", size, c.phrase(), c.contrast())
	}
}

func (a account) contrast() string {
	switch verb := a.features[0].verb; a.passed {
	case 0:
		return "no passing case " + verb.one
	case 1:
		return fmt.Sprintf("so %s 1 passing case", verb.one)
	default:
		return fmt.Sprintf("so %s %d passing cases", verb.many, a.passed)
	}
}
