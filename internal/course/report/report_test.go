package report

import (
	"encoding/json"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode"
	"unicode/utf8"

	"github.com/google/go-cmp/cmp"

	"bobcat/internal/course/casefile"
	"bobcat/internal/course/judge"
	"bobcat/internal/course/result"
	"bobcat/internal/dev/testenv"
	"bobcat/syntax"
)

// hostile would break each report's syntax, or a terminal, if it did not stay text.
const hostile = "\x00\x1b[2J\xff\uFFFE\r]]></pre><script>document.title='broken'</script>&\"\nok 9\nBail out!\n"

func resultOf(name string, want casefile.Expectation, verdict judge.Verdict) result.Result {
	return result.Result{Case: casefile.Case{Name: name, Source: []byte("writei(7)\n"), Want: want}, Demand: want, Verdict: verdict}
}

// sample has a result of each status, and hostile text wherever a user's text goes.
func sample() result.Run {
	seven, rejected := casefile.Expectation{Output: []byte("7")}, casefile.Expectation{Ending: casefile.Rejected}
	long := []byte(hostile + strings.Repeat("wide", 500))
	failure := resultOf("bobcat/io/a # TODO <b>"+strings.Repeat("long", 30), seven, judge.Verdict{
		Kind: judge.WrongOutput, Message: hostile,
		Seen: judge.Observation{Who: "it", Command: []string{hostile}, Exited: true, Ran: true, Stdout: long, Stderr: long},
	})
	failure.Case.Source, failure.Case.Input, failure.Case.Rule = long, long, hostile
	failure.Case.Language, failure.Case.Rulings = syntax.Bobcat, []string{"Control escapes", hostile}
	causes := []result.Cause{{Key: hostile, Summary: "`" + hostile + "`" + strings.Repeat("wide", 50), Evidence: hostile, Results: []result.Result{failure}}}
	return result.Run{
		Causes: causes, VisibleCauses: causes,
		Implementation: hostile, Command: []string{"bobcat", "test"},
		Scheme: result.Scheme{Points: 30, Hidden: []*regexp.Regexp{regexp.MustCompile("secret")}},
		Results: []result.Result{
			resultOf("bobcat/io/good", seven, judge.Verdict{Kind: judge.Passed}),
			failure,
			resultOf("bobcat/secret/invalid", rejected, judge.Verdict{Kind: judge.Passed}),
			resultOf("bobcat/io/open", rejected, judge.Verdict{Kind: judge.FairlyOpen, Message: hostile}),
		},
	}
}

func render(t *testing.T, format string, run result.Run) string {
	t.Helper()
	data, err := Render(format, run)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func decode[T any](t *testing.T, text string) (value T) {
	t.Helper()
	if err := json.Unmarshal([]byte(text), &value); err != nil {
		t.Fatal(err)
	}
	return value
}

func wantSame[T any](t *testing.T, want, got T) {
	t.Helper()
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("(-want +got)\n%s", diff)
	}
}

func writeTemp(t *testing.T, name, text string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
	return path
}

// everyReport returns the sample in each format, and its failure as the console shows it.
func everyReport(t *testing.T) map[string]string {
	t.Helper()
	run := sample()
	texts := map[string]string{"console": (&Console{Details: 1}).Result(run, run.Results[1])}
	for _, format := range Formats() {
		texts[format] = render(t, format, run)
	}
	return texts
}

func TestNoReportHoldsRawControlBytes(t *testing.T) {
	for format, text := range everyReport(t) {
		if !utf8.ValidString(text) || strings.ContainsFunc(text, func(r rune) bool { return unicode.IsControl(r) && r != '\n' }) {
			t.Errorf("%s holds raw bytes: %q", format, text)
		}
	}
}

func TestEveryReportSaysWhyARunDidNotFinish(t *testing.T) {
	for _, format := range Formats() {
		if text := render(t, format, result.Run{Problem: "the disk is full"}); !strings.Contains(text, "the disk is full") {
			t.Errorf("%s does not say why:\n%s", format, text)
		}
	}
}

// addFields adds "path:type" for each leaf of a JSON value.
func addFields(fields map[string]bool, path string, value any) {
	switch value := value.(type) {
	case map[string]any:
		for key, member := range value {
			addFields(fields, strings.TrimPrefix(path+"."+key, "."), member)
		}
	case []any:
		for _, element := range value {
			addFields(fields, path+"[]", element)
		}
	default:
		fields[fmt.Sprintf("%s:%T", path, value)] = true
	}
}

// Other people's scripts read these fields. Add to them, but never remove or change one.
func TestFrozenJSONFields(t *testing.T) {
	const counts = "%passed:float64 %failed:float64 %skipped:float64 "
	tally := strings.ReplaceAll(counts, "%", "%valid.") + strings.ReplaceAll(counts, "%", "%invalid.") + counts
	for format, want := range map[string]string{
		"json": strings.ReplaceAll(tally, "%", "summary.") + strings.ReplaceAll(tally, "%", "topics[].") + `
			submission:string explanation[]:string
			implementation:string problem:string seconds:float64 score:float64 maxScore:float64 topics[].name:string
			causes[].key:string causes[].summary:string causes[].evidence:string causes[].cases[]:string
			cases[].name:string cases[].language:string cases[].topic:string cases[].valid:bool cases[].rule:string
			cases[].status:string cases[].kind:string cases[].message:string cases[].details:string
			cases[].read[]:string cases[].repeat:string cases[].seconds:float64 cases[].score:float64 cases[].maxScore:float64`,
		"gradescope": `score:float64 execution_time:float64 output:string output_format:string
			test_output_format:string test_name_format:string stdout_visibility:string
			tests[].name:string tests[].score:float64 tests[].max_score:float64 tests[].status:string
			tests[].output:string tests[].output_format:string tests[].visibility:string`,
	} {
		fields := map[string]bool{}
		addFields(fields, "", decode[any](t, render(t, format, sample())))
		wantSame(t, slices.Sorted(strings.FieldsSeq(want)), slices.Sorted(maps.Keys(fields)))
	}
}

func TestFrozenKinds(t *testing.T) {
	wantSame(t, strings.Fields(`passed any-stage wrong-output wrong-status rejected-valid accepted-invalid missed-error
		wrong-diagnostic backends-disagree signal exception panic timeout output-limit missing-command no-executable
		expected-failure unexpected-pass fail-fast not-run harness-error`), strings.Fields(fmt.Sprintln(
		judge.Passed, judge.FairlyOpen, judge.WrongOutput, judge.WrongStatus, judge.RejectedValid, judge.AcceptedInvalid,
		judge.MissedError, judge.WrongDiagnostic, judge.BackendsDisagree, judge.Signal, judge.Exception, judge.Panic,
		judge.Timeout, judge.OutputLimit, judge.MissingCommand, judge.NoExecutable,
		result.ExpectedFailure, result.UnexpectedPass, result.FailFast, result.NotRun, result.HarnessError)))
}

func TestFrozenJUnitElements(t *testing.T) {
	var got []string
	decoder := xml.NewDecoder(strings.NewReader(render(t, "junit", sample())))
	for {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			t.Fatal(err)
		}
		if element, ok := token.(xml.StartElement); ok {
			got = append(got, describe(element))
		}
	}
	wantSame(t, []string{
		"testsuites name tests=4 failures=1 errors=0 skipped=1 time",
		"testsuite name tests=3 failures=1 errors=0 skipped=1 time",
		"testcase name classname=bobcat/io time",
		"testcase name classname=bobcat/io time", "failure message type=wrong-output",
		"testcase name classname=bobcat/io time", "skipped message",
		"testsuite name tests=1 failures=0 errors=0 skipped=0 time",
		"testcase name classname=bobcat/secret time",
	}, got)
}

func describe(element xml.StartElement) string {
	text := element.Name.Local
	for _, attribute := range element.Attr {
		text += " " + attribute.Name.Local
		if !slices.Contains([]string{"name", "time", "message"}, attribute.Name.Local) {
			text += "=" + attribute.Value
		}
	}
	return text
}

func TestGradescope(t *testing.T) {
	got := decode[gradescopeResults](t, render(t, "gradescope", sample()))
	var tests []string
	for _, test := range got.Tests {
		tests = append(tests, fmt.Sprintln(test.Status, test.Score, test.MaxScore, test.Visibility, test.OutputFormat))
	}
	wantSame(t, []string{"passed 10 10 visible text\n", "failed 0 10 visible text\n", "passed 5 10 hidden text\n"}, tests)
	wantSame(t, "15 text text text\n", fmt.Sprintln(*got.Score, got.OutputFormat, got.TestOutputFormat, got.TestNameFormat))
	if strings.Contains(got.Output, "secret") || !strings.Contains(got.Output, "bobcat/io") {
		t.Errorf("students are shown:\n%s", got.Output)
	}
}

func TestProveReadsTheTAP(t *testing.T) {
	prove := testenv.Need(t, "prove")
	passing := sample()
	passing.Results = slices.Delete(passing.Results, 1, 2)
	for want, run := range map[string]result.Run{
		`(?s)Tests: 4 Failed: 1\)\s+Failed test:  2\n.*Result: FAIL`: sample(),
		`(?s)Tests=3,.*Result: PASS`:                                 passing,
		`Further testing stopped: no case`:                           {Problem: "no case"},
	} {
		output, _ := exec.Command(prove, "--exec", "cat", writeTemp(t, "report.tap", render(t, "tap", run))).CombinedOutput()
		if !regexp.MustCompile(want).Match(output) || run.Problem == "" && strings.Contains(string(output), "Parse errors") {
			t.Errorf("want %s in:\n%s", want, output)
		}
	}
}
