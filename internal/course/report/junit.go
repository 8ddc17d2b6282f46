package report

import (
	"encoding/xml"
	"fmt"
	"time"

	"bobcat/internal/course/judge"
	"bobcat/internal/course/result"
)

type junitCounts struct {
	Name     string `xml:"name,attr"`
	Tests    int    `xml:"tests,attr"`
	Failures int    `xml:"failures,attr"`
	Errors   int    `xml:"errors,attr"`
	Skipped  int    `xml:"skipped,attr"`
	Time     string `xml:"time,attr"`
}

type junitRun struct {
	XMLName xml.Name `xml:"testsuites"`
	junitCounts
	Suites []junitSuite `xml:"testsuite"`
}

type junitSuite struct {
	junitCounts
	Cases []junitCase `xml:"testcase"`
	Text  string      `xml:"system-out,omitempty"`
}

type junitCase struct {
	Name    string        `xml:"name,attr"`
	Class   string        `xml:"classname,attr"`
	Time    string        `xml:"time,attr"`
	Failure *junitMessage `xml:"failure"`
	Error   *junitMessage `xml:"error"`
	Skipped *junitMessage `xml:"skipped"`
}

type junitMessage struct {
	Message string     `xml:"message,attr"`
	Type    judge.Kind `xml:"type,attr,omitempty"`
	Text    string     `xml:",chardata"`
}

func junit(run result.Run) ([]byte, error) {
	document := junitRun{junitCounts: junitCountsOf("bobcat", run.Results, run.Duration)}
	for _, topic := range result.Topics(run.Results) {
		document.Suites = append(document.Suites, newJunitSuite(run, topic))
	}
	if run.Graded && len(document.Suites) > 0 { // the format has no place for text about the whole run
		document.Suites[0].Text = GradeOf(run).lines()
	}
	if run.Problem != "" && document.Failures == 0 { // or a reader would take the run for a success
		document.Suites = append(document.Suites, problemSuite(run.Problem))
		document.Tests, document.Errors = document.Tests+1, 1
	}
	text, err := xml.MarshalIndent(document, "", "  ")
	return fmt.Appendf(nil, "%s%s\n", xml.Header, text), err
}

func junitCountsOf(name string, results []result.Result, took time.Duration) junitCounts {
	counts := result.Count(results)
	return junitCounts{Name: name, Tests: len(results), Failures: counts.Failed, Skipped: counts.Skipped, Time: seconds(took)}
}

func newJunitSuite(run result.Run, topic result.Topic) (suite junitSuite) {
	var took time.Duration
	for _, r := range topic.Results {
		c := junitCase{Name: r.Case.Name, Class: topic.Name, Time: seconds(r.Duration)}
		if message := oneLine(r.Verdict.Message); r.Status() == result.Failed {
			c.Failure = &junitMessage{message, r.Verdict.Kind, explanation(run, r)}
		} else if r.Status() == result.Skipped {
			c.Skipped = &junitMessage{Message: message}
		}
		suite.Cases = append(suite.Cases, c)
		took += r.Duration
	}
	suite.junitCounts = junitCountsOf(topic.Name, topic.Results, took)
	return suite
}

func problemSuite(problem string) junitSuite {
	message := &junitMessage{Message: oneLine(problem), Type: result.HarnessError}
	return junitSuite{
		junitCounts: junitCounts{Name: "harness", Tests: 1, Errors: 1, Time: seconds(0)},
		Cases:       []junitCase{{Name: "harness", Class: "harness", Time: seconds(0), Error: message}},
	}
}

func seconds(d time.Duration) string { return fmt.Sprintf("%.3f", d.Seconds()) }
