package judge

import (
	"errors"
	"maps"
	"slices"
	"strconv"
	"strings"
)

// RejectStatusFlag is the value of --reject-status, which fills a Config's RejectStatus and StageStatus.
type RejectStatusFlag struct{ Config *Config }

// Set adds N[,N] or STAGE=N[,N].
func (f RejectStatusFlag) Set(text string) error {
	stage, list, hasStage := strings.Cut(text, "=")
	if !hasStage {
		list = text
	}
	var statuses []int
	for number := range strings.SplitSeq(list, ",") {
		status, err := strconv.Atoi(strings.TrimSpace(number))
		if err != nil {
			return errors.New("expected N[,N] or STAGE=N[,N], with one stage each time")
		}
		statuses = append(statuses, status)
	}
	c := f.Config
	if !hasStage {
		c.RejectStatus = append(c.RejectStatus, statuses...)
		return nil
	}
	if c.StageStatus == nil {
		c.StageStatus = map[string][]int{}
	}
	stage = strings.TrimSpace(stage)
	c.StageStatus[stage] = append(c.StageStatus[stage], statuses...)
	return nil
}

// GetSlice returns the values that would set the flag again.
func (f RejectStatusFlag) GetSlice() (values []string) {
	if len(f.Config.RejectStatus) > 0 {
		values = append(values, joinNumbers(f.Config.RejectStatus, ","))
	}
	for _, stage := range slices.Sorted(maps.Keys(f.Config.StageStatus)) {
		values = append(values, stage+"="+joinNumbers(f.Config.StageStatus[stage], ","))
	}
	return values
}

// Append is Set.
func (f RejectStatusFlag) Append(text string) error { return f.Set(text) }

// Replace sets the flag afresh.
func (f RejectStatusFlag) Replace(values []string) (err error) {
	f.Config.RejectStatus, f.Config.StageStatus = nil, nil
	for _, text := range values {
		err = errors.Join(err, f.Set(text))
	}
	return err
}

// Type says that each value is an argument of its own.
func (f RejectStatusFlag) Type() string   { return "stringArray" }
func (f RejectStatusFlag) String() string { return strings.Join(f.GetSlice(), " ") }
