package cause

import (
	"fmt"
	"path"
	"strings"

	"bobcat/internal/course/judge"
	"bobcat/internal/course/result"
)

// bySymptom returns the causes of the failures that no convention or mistake explains.
func (in *inquiry) bySymptom(failed []*trial) (causes []result.Cause) {
	add := func(trials []*trial, key, more, evidence string) {
		causes = append(causes, withFlag(newCause(key, sentence(describeSymptom(trials))+more, evidence, trials), trials, in.passed, in.config))
	}
	for _, group := range groupBySymptom(failed) {
		key := sortOf(group[0]).key()
		if lastWords(group[0]) != "" || symptomOf(group[0]).line != "" && group[0].Verdict.Kind != judge.Signal {
			key = strings.TrimSuffix(key+": "+sharedGist(group, lastWords), ": ")
			if s, found := in.likeliestTrait(group, max(3, len(group))); found {
				add(group, key, "; "+s.phrase(), s.String())
			} else {
				add(group, key, "", "")
			}
			continue
		}
		// Many bugs fail in silence, so the symptom alone does not make these one cause.
		least := 2
		if isCrash(group[0].Verdict.Kind) && in.probe != nil { // a test can tell what even one crash needs
			least = 1
		}
		for s, found := in.likeliestTrait(group, least); found; s, found = in.likeliestTrait(group, least) {
			add(s.failed, key+": "+s.trait.String(), "; "+s.phrase(), s.String())
			group = without(group, s.failed)
		}
		for _, part := range in.byTopic(group) {
			add(part, key+": "+part[0].Case.Name, whereabouts(part), "")
		}
	}
	return causes
}

// byTopic parts failures that are few and have nothing in common. Where they are many, one bug is the likelier story.
// If most rejections work, a crash on an invalid program points to the check for its error.
func (in *inquiry) byTopic(trials []*trial) [][]*trial {
	many := 6*len(trials) > len(those(in.passed, endsWell))
	mostlyRejects := len(those(in.passed, invalid)) > len(those(trials, invalid))
	return groupBy(trials, func(t *trial) string {
		switch {
		case mostlyRejects && isCrash(t.Verdict.Kind) && errorOf(t) != "":
			return errorOf(t)
		case many || t.Verdict.Kind == judge.Timeout:
			return ""
		}
		return topicOf(t)
	})
}

func topicOf(t *trial) string { return t.Case.Topic() }

// whereabouts is for failures of which nothing else is known. The rule of one case would mislead about the others.
func whereabouts(trials []*trial) string {
	const few = 4
	if rule := strings.Join(strings.Fields(trials[0].Case.Rule), " "); len(trials) == 1 && rule != "" {
		return ". The case tests: " + shorten(strings.TrimSuffix(rule, "."), 160)
	}
	if what := errorOf(trials[0]); what != "" && len(trials) > 1 && len(groupBy(trials, errorOf)) == 1 {
		return ", on programs with this error: " + what
	}
	if len(trials) == 1 || len(groupBy(trials, topicOf)) > 1 || trials[0].Case.Rule == "" {
		return ""
	}
	var names []string
	for _, t := range trials[:min(len(trials), few)] {
		names = append(names, path.Base(t.Case.Name))
	}
	return fmt.Sprintf(", in cases under %s such as %s", topicOf(trials[0]), strings.Join(names, ", "))
}
