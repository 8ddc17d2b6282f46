package report

import "bobcat/internal/course/judge"

type jsonRun struct {
	Submission     string      `json:"submission"`
	Implementation string      `json:"implementation"`
	Problem        string      `json:"problem"`
	Seconds        float64     `json:"seconds"`
	Score          float64     `json:"score"`
	MaxScore       float64     `json:"maxScore"`
	Explanation    []string    `json:"explanation"`
	BuildLog       string      `json:"buildLog,omitempty"`
	Summary        Tally       `json:"summary"`
	Causes         []jsonCause `json:"causes"`
	Topics         []topic     `json:"topics"`
	Cases          []jsonCase  `json:"cases"`
}

type jsonCause struct {
	Key      string   `json:"key"`
	Summary  string   `json:"summary"`
	Evidence string   `json:"evidence"`
	Cases    []string `json:"cases"`
}

type jsonCase struct {
	Name     string     `json:"name"`
	Language string     `json:"language"`
	Topic    string     `json:"topic"`
	Valid    bool       `json:"valid"`
	Rule     string     `json:"rule"`
	Read     []string   `json:"read"`
	Status   Status     `json:"status"`
	Kind     judge.Kind `json:"kind"`
	Message  string     `json:"message"`
	Details  string     `json:"details"`
	Repeat   string     `json:"repeat"`
	Seconds  float64    `json:"seconds"`
	Score    float64    `json:"score"`
	MaxScore float64    `json:"maxScore"`
}

func jsonReport(run Run) ([]byte, error) {
	grade := gradeOf(run)
	document := jsonRun{
		Submission: run.Submission, Implementation: run.Implementation, Problem: run.Problem, Seconds: run.Duration.Seconds(),
		Score: grade.total(run.Results), MaxScore: run.Points,
		Explanation: append([]string{}, run.Grade().Explanation...), BuildLog: run.buildLog(),
		Summary: Count(run.Results), Causes: []jsonCause{}, Topics: topicsOf(run.Results), Cases: []jsonCase{},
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
			Details: run.explanation(r), Repeat: run.repeat(r.Case),
			Seconds: r.Duration.Seconds(), Score: grade.score(r), MaxScore: grade.maxScore(r),
		})
	}
	return marshalJSON(document)
}
