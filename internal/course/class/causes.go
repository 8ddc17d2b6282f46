package class

import (
	"cmp"
	"maps"
	"regexp"
	"slices"
	"strings"

	"bobcat/internal/course/report"
	"bobcat/internal/course/result"
)

type recordedCause struct{ Key, Summary string }

var quoted = regexp.MustCompile("\\B['\"`‘][^\\s'\"`’]+['\"`’]\\B")

// classKey tells one student's bug from another's. A cause's own key leaves out the words that a crash quotes, as those
// often come from the program. If every case has the same ones, as in KeyError: '%', they belong to the bug.
func classKey(c result.Cause) string {
	wordsOf := func(r result.Result) string { return strings.Join(quoted.FindAllString(r.Verdict.Crash, -1), " ") }
	words := wordsOf(c.Results[0])
	if words == "" || strings.Contains(c.Key, words) || slices.ContainsFunc(c.Results, func(r result.Result) bool { return wordsOf(r) != words }) {
		return oneLine(c.Key)
	}
	return oneLine(c.Key + " " + words)
}

// A commonCause is one key, with each wording that the reports give it. Nobody stands under another's words.
type commonCause struct {
	Key      string
	Count    int // of submissions
	Wordings []wording
}

type wording struct {
	Summary []string // prose and code in turn
	Rows    []*row
}

// commonCauses returns every cause of every row, the commonest first.
func commonCauses(rows []row) (causes []commonCause) {
	byKey, counts := map[string]map[string][]*row{}, map[string]int{}
	for i := range rows {
		counted := map[string]bool{}
		for _, c := range rows[i].Causes {
			if byKey[c.Key] == nil {
				byKey[c.Key] = map[string][]*row{}
			}
			if list := byKey[c.Key][c.Summary]; len(list) == 0 || list[len(list)-1] != &rows[i] {
				byKey[c.Key][c.Summary] = append(list, &rows[i])
			}
			if !counted[c.Key] {
				counts[c.Key], counted[c.Key] = counts[c.Key]+1, true
			}
		}
	}
	for _, key := range slices.Sorted(maps.Keys(byKey)) {
		common := commonCause{Key: key, Count: counts[key]}
		for _, summary := range slices.Sorted(maps.Keys(byKey[key])) {
			common.Wordings = append(common.Wordings, wording{report.SplitCode(summary), byKey[key][summary]})
		}
		slices.SortStableFunc(common.Wordings, func(a, b wording) int { return cmp.Compare(len(b.Rows), len(a.Rows)) })
		causes = append(causes, common)
	}
	slices.SortStableFunc(causes, func(a, b commonCause) int { return cmp.Compare(b.Count, a.Count) })
	return causes
}
