package conformance_test

import (
	"fmt"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"bobcat/conformance"
)

func TestRunTellsHowEachCaseWent(t *testing.T) {
	implementation, err := conformance.NewImplementation(t.Context(), conformance.Config{Backend: "interp"})
	if err != nil {
		t.Fatal(err)
	}
	seven := conformance.Expectation{Ending: conformance.Exits, Output: []byte("7")}
	cases := []conformance.Case{
		{Name: "bobcat/own/right", Source: []byte("writei(7)"), Want: seven},
		{Name: "bobcat/own/known", Source: []byte("writei(8)"), Want: seven},
		{Name: "bobcat/own/wrong", Source: []byte("writei(8)"), Want: seven},
		{Name: "bobcat/own/later", Source: []byte("writei(7)"), Want: seven},
	}
	var progress []conformance.Result
	results := conformance.Run(t.Context(), implementation, cases, conformance.Options{
		Jobs: 1, FailFast: true, ExpectFail: []string{"bobcat/own/known"},
		Progress: func(r conformance.Result) { progress = append(progress, r) },
	})
	var got []string
	for _, r := range results {
		got = append(got, fmt.Sprintln(r.Case.Name, r.Status, r.Kind, r.Message != ""))
	}
	want := []string{
		"bobcat/own/right passed passed false\n",
		"bobcat/own/known skipped expected-failure true\n",
		"bobcat/own/wrong failed wrong-output true\n",
		"bobcat/own/later skipped fail-fast true\n",
	}
	if diff := cmp.Diff(want, got) + cmp.Diff(results, progress); diff != "" {
		t.Error(diff)
	}
}

func TestRunHasADeadlineAndCauses(t *testing.T) {
	implementation, err := conformance.NewImplementation(t.Context(), conformance.Config{Backend: "interp", Timeout: time.Hour})
	if err != nil {
		t.Fatal(err)
	}
	endless := conformance.Case{Name: "bobcat/own/endless", Source: []byte("while true do ()")}
	var got []string
	results := conformance.Run(t.Context(), implementation, []conformance.Case{endless, endless}, conformance.Options{
		Deadline: time.Millisecond,
		Causes: func(causes []conformance.Cause) {
			for _, c := range causes {
				got = append(got, fmt.Sprint(c.Summary, " ", len(c.Results)))
			}
		},
	})
	if diff := cmp.Diff([]string{"Not run: the deadline of 1ms passed 2"}, got); diff != "" || results[1].Kind != "not-run" {
		t.Errorf("the last case is %s\n%s", results[1].Kind, diff)
	}
}
