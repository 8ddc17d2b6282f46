package view

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func tiger(source string) program { return program{Language: "tiger", Source: source} }

func TestOffsetsCountAsJavaScriptDoes(t *testing.T) {
	// The mark is one unit, é is one, and the cat is two.
	v := tiger("\uFEFF/*é🐈*/ nope").view("c")
	if len(v.Problems) != 1 || v.Problems[0].span != (span{9, 13}) || v.Problems[0].Severity != "error" {
		t.Errorf("the problems are %+v", v.Problems)
	}
	if len(v.Colours) != 1 || v.Colours[0] != (colour{span{1, 8}, "comment"}) {
		t.Errorf("the colours are %+v", v.Colours)
	}
}

func TestEachStageShowsAsFarAsTheProgramGets(t *testing.T) {
	for source, want := range map[string]string{
		`print("a")`: "tokens tree types c", `print(1)`: "tokens tree", `print(`: "tokens", "": "tokens", "\x00": "tokens",
	} {
		var shown []string
		for _, stage := range []string{"tokens", "tree", "types", "c"} {
			if tiger(source).view(stage).Text != nil {
				shown = append(shown, stage)
			}
		}
		if got := strings.Join(shown, " "); got != want {
			t.Errorf("%q shows %s, want %s", source, got, want)
		}
	}
}

func TestContinuedLinesJoinTheirStatement(t *testing.T) {
	got := matchLines([]int{0, 2, 2, 0, 6, 2}, map[int]bool{1: true, 2: true, 3: true, 4: true, 6: true, 9: true})
	if diff := cmp.Diff([]match{{[]int{2, 3, 4}, []int{2, 3, 6}}, {[]int{6}, []int{5}}}, got); diff != "" {
		t.Error(diff)
	}
}

// printedBy returns what a run shows of each kind, and its status as JSON.
func printedBy(t *testing.T, p program) (printed map[string]string, status string) {
	t.Helper()
	text, err := json.Marshal(request{Action: "run", Program: p})
	if err != nil {
		t.Fatal(err)
	}
	printed = map[string]string{}
	status = Answer(string(text), func(kind, text string) { printed[kind] += strings.ToValidUTF8(text, "?") })
	return printed, strings.TrimSpace(status)
}

func TestAFloodIsCutButItsErrorShows(t *testing.T) {
	printed, status := printedBy(t, tiger(`(for i := 1 to 100000 do print("€€"); print(chr(300)))`))
	if want := strings.Repeat("€", maxShownBytes/3); printed["output"] != want {
		t.Errorf("%d bytes were shown, want %d in whole characters", len(printed["output"]), len(want))
	}
	if status != "70" || strings.Count(printed["remark"], "not shown") != 1 || !strings.HasPrefix(printed["error"], "prog.tig:1:") {
		t.Errorf("got status %s, remark %q and error %q", status, printed["remark"], printed["error"])
	}
}

func TestAnErrorStartsItsOwnLine(t *testing.T) {
	for before, want := range map[string]string{
		`()`: "prog.tig:", `print("a\n")`: "prog.tig:", `print("a")`: "\nprog.tig:", `print_err("a"); print_err("b")`: "ab\nprog.tig:",
	} {
		if printed, _ := printedBy(t, tiger("("+before+"; print(chr(300)))")); !strings.HasPrefix(printed["error"], want) {
			t.Errorf("after %s the error is %q", before, printed["error"])
		}
	}
}

func TestAProgramWithErrorsGivesNothing(t *testing.T) {
	p := tiger("print(")
	if printed, status := printedBy(t, p); status != "null" || len(printed) > 0 || p.format() != nil || p.download() != nil {
		t.Errorf("got status %s and %v", status, printed)
	}
}
