package cause

import (
	"fmt"
	"slices"
	"strings"

	"bobcat/internal/course/judge"
	"bobcat/internal/course/result"
	"bobcat/internal/lang/diag"
)

func codeOf(t *trial) diag.Code { return t.Case.Want.Code }

// errorOf says in one sentence what is wrong with an invalid program. It returns "" if the case does not state that.
func errorOf(t *trial) string {
	if explanation, known := diag.Explain(codeOf(t)); known && invalid(t) {
		what, _, _ := strings.Cut(explanation.Text, ".\n")
		return what
	}
	return ""
}

func slippedThrough(t *trial) bool {
	return t.verdict().Kind == judge.AcceptedInvalid && codeOf(t) != "" && t.complaint.text == ""
}

// forgottenChecks makes one cause of the invalid programs with one kind of error, if a fair part of those were accepted.
// The model knows a mistake for each operand and each escape, but a student forgets the whole check.
func (in *inquiry) forgottenChecks(suspects []*suspect, failed []*trial) (causes []result.Cause, _ []*suspect, _ []*trial) {
	all, byCode := those(failed, slippedThrough), map[diag.Code][]*suspect{}
	for _, s := range suspects {
		if every(s.cases(), slippedThrough) {
			code := codeOf(largest(groupBy(s.cases(), codeOf))[0])
			all, byCode[code] = append(all, s.cases()...), append(byCode[code], s)
		}
	}
	for _, group := range groupBy(all, codeOf) {
		code, unexplained := codeOf(group[0]), those(group, among(failed))
		caught := len(those(in.passed, func(t *trial) bool { return invalid(t) && codeOf(t) == code }))
		if errorOf(group[0]) == "" || len(byCode[code])+len(unexplained) < 2 || caught > 2*len(group) {
			continue
		}
		members, hints := unexplained, []string{}
		for _, s := range byCode[code] {
			seems, _, _ := strings.Cut(s.twins[0].Advice(), "; ")
			members, hints = slices.Concat(members, s.cases()), append(hints, seems+".")
		}
		summary := fmt.Sprintf("%s accepted %d of the %d programs with this error: %s", sentence(group[0].Verdict.Seen.Who), len(group), len(group)+caught, errorOf(group[0]))
		causes = append(causes, newCause("unchecked: "+string(code), summary, strings.Join(hints, " "), bySize(members)))
		suspects = slices.DeleteFunc(suspects, func(s *suspect) bool { return slices.Contains(byCode[code], s) })
		failed = without(failed, unexplained)
	}
	return causes, suspects, failed
}
