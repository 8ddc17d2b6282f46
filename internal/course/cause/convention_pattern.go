package cause

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"bobcat/internal/course/judge"
	"bobcat/internal/course/result"
	"bobcat/internal/sys/words"
)

const maxAlternatives = 4

// commonMarks are tried first, since they hold for the errors that the run did not meet too.
var commonMarks = []string{`prog\.\w+:\d+`, `(?i:error)`, `(?i:line) \d+`, `^\d+[.:]\d+`}

var openingWords = regexp.MustCompile(`^\pL+:?`)

// rejectionsByMessage finds the habit of printing an error and ending with status 0, and a pattern for those errors.
func (in *inquiry) rejectionsByMessage(failed []*trial) (c result.Cause, cured []*trial) {
	left := those(failed, func(t *trial) bool {
		return t.Verdict.Kind == judge.AcceptedInvalid && t.Verdict.Seen.Status == 0 && t.complaint.text != ""
	})
	if len(left) < 2 || in.config.Compiler+in.config.Interpreter == "" {
		return c, nil
	}
	marks := slices.Clone(commonMarks)
	for _, t := range left {
		if mark := openingWords.FindString(t.complaint.text); mark != "" && !slices.Contains(marks, mark) && len(marks) < 50 {
			marks = append(marks, mark)
		}
	}
	var chosen []string
	for len(chosen) < maxAlternatives {
		mark, matched := in.bestMark(marks, left)
		if len(matched) < 2 {
			break
		}
		chosen, cured, left = append(chosen, mark), append(cured, matched...), without(left, matched)
	}
	if len(cured) == 0 {
		return c, nil
	}
	if in.config.RejectPattern != "" {
		chosen = append(chosen, "(?:"+in.config.RejectPattern+")")
	}
	summary := fmt.Sprintf("%d invalid programs got a message, such as %s, but status 0: end with another status, or try `%s`",
		len(cured), bySize(cured)[0].complaint.quoted(), words.Join([]string{"--reject-pattern", strings.Join(chosen, "|")}))
	return newCause("habit: rejection with status 0", summary, "", cured), cured
}

// bestMark returns the one that matches most of the complaints, and hardly anything that is printed for a valid program.
func (in *inquiry) bestMark(marks []string, trials []*trial) (best string, matched []*trial) {
	valid := those(in.passed, endsWell)
	for _, mark := range marks {
		pattern := regexp.MustCompile("(?m)" + mark)
		fits := those(trials, func(t *trial) bool { return pattern.MatchString(t.complaint.line) })
		if len(fits) <= len(matched) {
			continue
		}
		spoilt := those(valid, func(t *trial) bool {
			return slices.ContainsFunc(t.Verdict.Said, func(r judge.Remark) bool { return r.Who == fits[0].complaint.who && pattern.Match(r.Text) })
		})
		if 20*len(spoilt) <= len(valid) {
			best, matched = mark, fits
		}
	}
	return best, matched
}
