package result

import (
	"fmt"
	"maps"
	"slices"
)

// Counts are the numbers of results of each status.
type Counts struct {
	Passed  int `json:"passed"`
	Failed  int `json:"failed"`
	Skipped int `json:"skipped"`
}

// Add counts one more result.
func (c *Counts) Add(status Status) {
	switch status {
	case Passed:
		c.Passed++
	case Failed:
		c.Failed++
	default:
		c.Skipped++
	}
}

// Judged returns the number of results that were not skipped.
func (c Counts) Judged() int { return c.Passed + c.Failed }

// Ratio returns "passed/judged", or "-" if there is nothing to count.
func (c Counts) Ratio() string {
	if c.Judged() == 0 {
		return "-"
	}
	return fmt.Sprintf("%d/%d", c.Passed, c.Judged())
}

// String returns a run's last line.
func (c Counts) String() string {
	line := fmt.Sprintf("%d passed, %d failed", c.Passed, c.Failed)
	if c.Skipped > 0 {
		line += fmt.Sprintf(", %d skipped", c.Skipped)
	}
	return line
}

// Tally counts results, with valid and invalid programs apart.
type Tally struct {
	Counts
	Valid   Counts `json:"valid"`
	Invalid Counts `json:"invalid"`
}

// Count returns the tally of results.
func Count(results []Result) (t Tally) {
	for _, r := range results {
		t.Add(r.Status())
		if r.Valid() {
			t.Valid.Add(r.Status())
		} else {
			t.Invalid.Add(r.Status())
		}
	}
	return t
}

// Topic is the results of the cases in one topic.
type Topic struct {
	Name string `json:"name"`
	Tally
	Results []Result `json:"-"`
}

// Topics groups results by topic, in the order of the topics' names.
func Topics(results []Result) []Topic {
	byName := map[string][]Result{}
	for _, r := range results {
		byName[r.Case.Topic()] = append(byName[r.Case.Topic()], r)
	}
	topics := []Topic{}
	for _, name := range slices.Sorted(maps.Keys(byName)) {
		topics = append(topics, Topic{name, Count(byName[name]), byName[name]})
	}
	return topics
}
