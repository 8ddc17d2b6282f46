package report

import (
	"bytes"
	_ "embed"
	"html/template"
	"time"

	"bobcat/internal/lang/escape"
)

//go:embed page.html
var pageTemplate string

type page struct {
	Implementation, Problem string
	Duration                time.Duration
	Score, Points           float64
	Tally                   Tally
	Topics                  []pageTopic
}

type pageTopic struct {
	Name  string
	Tally Tally
	Cases []pageCase
}

type pageCase struct {
	Name, Note string // Note is the case's rule if it passed, and otherwise the reason why not
	Status     Status
	Account    []part
}

func htmlPage(run Run) ([]byte, error) {
	parsed, err := template.New("page").Parse(pageTemplate) // not at start-up, which every command would pay for
	if err != nil {
		return nil, err
	}
	p := page{
		Implementation: escape.AsInGo(run.Implementation), Problem: escape.AsInGo(run.Problem),
		Duration: run.Duration.Round(time.Millisecond),
		Score:    gradeOf(run).total(run.Results), Points: run.Points, Tally: Count(run.Results),
	}
	for _, topic := range topicsOf(run.Results) {
		p.Topics = append(p.Topics, run.pageTopic(topic))
	}
	var out bytes.Buffer
	err = parsed.Execute(&out, p)
	return out.Bytes(), err
}

func (run Run) pageTopic(t topic) pageTopic {
	section := pageTopic{Name: t.Name, Tally: t.Tally}
	for _, r := range t.results {
		c := pageCase{Name: r.Case.Name, Status: r.Status(), Note: oneLine(rule(r.Case))}
		if c.Status != Passed {
			c.Note, c.Account = headline(r), run.account(r)
		}
		section.Cases = append(section.Cases, c)
	}
	return section
}
