package class

import (
	"bytes"
	"cmp"
	"compress/gzip"
	"encoding/json"
	"errors"
	"io"
	"os"
	"slices"

	"bobcat/internal/course/casefile"
	"bobcat/internal/course/harness"
	"bobcat/internal/course/result"
)

// A row keeps what its run found, so that other points or weights need no second run. The file leaves out all
// that the plan holds. Only the same version of Bobcat reads it, and a row that lacks it is just graded again.

func packRun(run result.Run) ([]byte, error) {
	run.Scheme, run.Command, run.BareCommand, run.Results = result.Scheme{}, nil, nil, slices.Clone(run.Results)
	for i, r := range run.Results {
		run.Results[i].Case, run.Results[i].Demand = casefile.Case{Name: r.Case.Name}, casefile.Expectation{}
	}
	named := func(r result.Result) result.Result { return result.Result{Case: casefile.Case{Name: r.Case.Name}} }
	run.Causes, run.VisibleCauses = withResults(run.Causes, named), withResults(run.VisibleCauses, named)
	var data bytes.Buffer
	w, _ := gzip.NewWriterLevel(&data, gzip.BestSpeed) // which is a valid level
	err := cmp.Or(json.NewEncoder(w).Encode(run), w.Close())
	return data.Bytes(), err
}

func unpackRun(path string, plan harness.Plan) (run result.Run, err error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return run, err
	}
	r, err := gzip.NewReader(bytes.NewReader(data))
	if err != nil {
		return run, err
	}
	data, err = io.ReadAll(r)
	if err = cmp.Or(err, json.Unmarshal(data, &run)); err != nil {
		return run, err
	}
	if len(run.Results) > 0 && !slices.EqualFunc(run.Results, plan.Cases, func(r result.Result, c casefile.Case) bool { return r.Case.Name == c.Name }) {
		return run, errors.New("it is of other cases")
	}
	byName := map[string]result.Result{}
	for i := range run.Results {
		run.Results[i].Case, run.Results[i].Demand = plan.Cases[i], plan.Implementation.Demand(plan.Cases[i])
		byName[plan.Cases[i].Name] = run.Results[i]
	}
	whole := func(r result.Result) result.Result { return byName[r.Case.Name] }
	run.Causes, run.VisibleCauses = withResults(run.Causes, whole), withResults(run.VisibleCauses, whole)
	run.Scheme, run.Command, run.BareCommand = plan.Scheme, plan.Command, plan.BareCommand
	return run, nil
}

func withResults(causes []result.Cause, change func(result.Result) result.Result) []result.Cause {
	causes = slices.Clone(causes)
	for i, c := range causes {
		causes[i].Results = nil
		for _, r := range c.Results {
			causes[i].Results = append(causes[i].Results, change(r))
		}
	}
	return causes
}
