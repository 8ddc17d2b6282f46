package cause

import (
	"fmt"
	"slices"
	"strings"

	"bobcat/internal/course/report"
)

func (c cluster) cause() report.Cause {
	symptoms := groupBy(c.trials, symptomOf)
	leading := largest(symptoms)
	if i := slices.IndexFunc(symptoms, func(group []*trial) bool { return symptomOf(group[0]).isCrash() }); i >= 0 {
		leading = symptoms[i]
	}
	summary := sentence(describeSymptom(leading))
	if len(symptoms) > 1 {
		summary += fmt.Sprintf(" (%d of %d; the rest fail in other ways)", len(leading), len(c.trials))
	}
	key, trials := symptomOf(leading[0]).key(), slices.Concat(leading, without(c.trials, leading))
	if c.features != nil {
		summary += "; " + c.shared()
	}
	if c.features != nil && !c.hasCrash() {
		key += ": " + c.phrase()
	}
	for _, s := range c.related[:min(len(c.related), 2)] {
		summary += fmt.Sprintf(". In %d of them, it is as if %s", len(s.same), s.twins[0].What)
	}
	if rule := strings.Join(strings.Fields(trials[0].Case.Rule), " "); rule != "" && !c.isSharp() {
		summary += fmt.Sprintf(". The rule of %s: %s", trials[0].Case.Name, shorten(rule, 200))
	}
	return newCause(key, summary, "", trials)
}

// isSharp reports whether the features say enough by themselves.
func (c cluster) isSharp() bool { return c.features != nil && c.failed >= 5 && 4*c.passed <= c.failed }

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
	verb := "does"
	switch first, _, _ := strings.Cut(a.phrase(), " "); first {
	case "are":
		verb = "is"
	case "should", "would":
		verb = first
	}
	if a.passed == 0 {
		return "no passing case " + verb
	}
	if plural, changes := map[string]string{"does": "do", "is": "are"}[verb]; changes && a.passed > 1 {
		verb = plural
	}
	return fmt.Sprintf("so %s %s", verb, strings.Replace(cases(a.passed), " ", " passing ", 1))
}
