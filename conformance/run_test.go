package conformance_test

import (
	"fmt"
	"testing"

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
