package report

import (
	"bobcat/internal/course/judge"
	"bobcat/internal/course/result"
)

type jsonRun struct {
	Submission     string         `json:"submission"`
	Implementation string         `json:"implementation"`
	Problem        string         `json:"problem"`
	Seconds        float64        `json:"seconds"`
	Score          *float64       `json:"score"` // null if the grade is withheld
	MaxScore       float64        `json:"maxScore"`
	Explanation    []string       `json:"explanation"`
	BuildLog       string         `json:"buildLog,omitempty"`
	Summary        result.Tally   `json:"summary"`
	Causes         []jsonCause    `json:"causes"`
	Topics         []result.Topic `json:"topics"`
	Cases          []jsonCase     `json:"cases"`
}

type jsonCause struct {
	Key      string   `json:"key"`
	Summary  string   `json:"summary"`
	Evidence string   `json:"evidence"`
	Cases    []string `json:"cases"`
}

type jsonCase struct {
	Name     string        `json:"name"`
	Language string        `json:"language"`
	Topic    string        `json:"topic"`
	Valid    bool          `json:"valid"`
	Rule     string        `json:"rule"`
	Read     []string      `json:"read"`
	Status   result.Status `json:"status"`
	Kind     judge.Kind    `json:"kind"`
	Message  string        `json:"message"`
	Details  string        `json:"details"`
	Repeat   string        `json:"repeat"`
	Seconds  float64       `json:"seconds"`
	Score    float64       `json:"score"`
	MaxScore float64       `json:"maxScore"`
}

func jsonReport(run result.Run) ([]byte, error) {
	grading, grade := run.Grading(), GradeOf(run)
	document := jsonRun{
		Submission: run.Submission, Implementation: run.Implementation, Problem: run.Problem, Seconds: run.Duration.Seconds(),
		MaxScore:    run.Points,
		Explanation: append([]string{}, grade.Explanation...), BuildLog: buildLog(run),
		Summary: result.Count(run.Results), Causes: []jsonCause{}, Topics: result.Topics(run.Results), Cases: []jsonCase{},
	}
	if !grade.Withheld {
		document.Score = &grade.Score
	}
	for _, c := range run.Causes {
		cause := jsonCause{Key: oneLine(c.Key), Summary: oneLine(c.Summary), Evidence: oneLine(c.Evidence)}
		for _, r := range c.Results {
			cause.Cases = append(cause.Cases, r.Case.Name)
		}
		document.Causes = append(document.Causes, cause)
	}
	for _, r := range run.Results {
		document.Cases = append(document.Cases, jsonCase{
			Name: r.Case.Name, Language: r.Case.Language.String(), Topic: r.Case.Topic(), Valid: r.Valid(), Rule: rule(r.Case),
			Read: placesToRead(r.Case), Status: r.Status(), Kind: r.Verdict.Kind, Message: r.Verdict.Message,
			Details: explanation(run, r), Repeat: repeat(run, r.Case),
			Seconds: r.Duration.Seconds(), Score: grading.Score(r), MaxScore: grading.MaxScore(r),
		})
	}
	return marshalJSON(document)
}
