package class

import (
	"bytes"
	"cmp"
	_ "embed"
	"fmt"
	"html/template"
	"maps"
	"math"
	"slices"
	"strings"

	"bobcat/internal/course/casefile"
	"bobcat/internal/course/report"
	"bobcat/internal/course/result"
)

//go:embed page.html
var pageTemplate string

const (
	bands       = 10 // of the spread, with one more for full marks
	shownCauses = 10
	shownCases  = 30
	nearlyAll   = 0.75
)

type page struct {
	Style              template.CSS
	Command            string
	Cases              int
	Graded, Ungraded   int
	Median, Mean       report.Grade
	Spread             []band
	Topics             []string
	Class              []cell
	Rows               []pageRow
	Causes, MoreCauses []commonCause
	Concerns, Zeros    []row
	Waiting            int // the rows that the run has not reached
	Roll               []nameList
	HasHidden          bool
	Hard               []hardCase
	MoreHard           int
	Earners            int
}

type band struct {
	Label         string
	Count, Height int // Height is a percentage of the highest
}

type pageRow struct {
	row
	Cells []cell
}

// A cell shows how many of a topic's cases passed.
type cell struct{ result.Counts }

// Percent is 0 or 100 only if that is exact.
func (c cell) Percent() int {
	percent := 100 * c.Passed / c.Judged()
	return max(percent, min(c.Passed, 1))
}

type hardCase struct {
	Name, Rule     string
	Failed, Judged int
}

func (s *summary) page(a Assignment) ([]byte, error) {
	parsed, err := template.New("page").Funcs(template.FuncMap{"odd": func(i int) bool { return i%2 == 1 }, "split": report.SplitCode}).Parse(pageTemplate)
	if err != nil {
		return nil, err
	}
	p := page{
		Style: template.CSS(report.Style), Command: oneLine(a.Plan.Implementation.String()), Cases: len(a.Plan.Cases),
		Earners: s.earners, Roll: s.roll.lists(), HasHidden: len(hiddenNames(a.Plan)) > 0,
	}
	causes := commonCauses(s.rows)
	p.Causes, p.MoreCauses = causes[:min(len(causes), shownCauses)], causes[min(len(causes), shownCauses):]
	for _, r := range s.rows {
		if concern := r.Concern(); concern == waiting {
			p.Waiting++
		} else if concern != "" {
			p.Concerns = append(p.Concerns, r)
		} else if r.Grade.Score == 0 && r.Grade.Points > 0 {
			p.Zeros = append(p.Zeros, r)
		}
	}
	p.addSpread(s.rows, a.Plan.Points)
	p.addTopics(s.rows, a.Plan.Cases)
	hard := s.hardCases(a.Plan.Cases)
	p.Hard, p.MoreHard = hard[:min(len(hard), shownCases)], max(0, len(hard)-shownCases)
	var out bytes.Buffer
	err = parsed.Execute(&out, p)
	return out.Bytes(), err
}

func (p *page) addSpread(rows []row, points float64) {
	var scores []float64
	for _, r := range rows {
		if r.HasGrade() {
			scores = append(scores, outOf(points, r.Grade).Score)
		}
	}
	if p.Graded, p.Ungraded = len(scores), len(rows)-len(scores); p.Graded == 0 {
		return
	}
	slices.Sort(scores)
	p.Spread = make([]band, bands+1)
	sum, highest := 0.0, 0
	for _, score := range scores {
		i := bands
		if score < points {
			i = min(bands-1, int(math.Floor(score*bands/points+1e-9))) // 0.3 of 1 is in the band from 30
		}
		p.Spread[i].Count++
		sum, highest = sum+score, max(highest, p.Spread[i].Count)
	}
	for i := range p.Spread {
		p.Spread[i].Label, p.Spread[i].Height = fmt.Sprint(i*100/bands), 100*p.Spread[i].Count/highest
	}
	p.Mean = report.Grade{Score: min(max(sum/float64(len(scores)), scores[0]), scores[len(scores)-1]), Points: points} // despite rounding
	p.Median = report.Grade{Score: (scores[(len(scores)-1)/2] + scores[len(scores)/2]) / 2, Points: points}
}

func (p *page) addTopics(rows []row, cases []casefile.Case) {
	set := map[string]bool{}
	for _, c := range cases {
		set[c.Topic()] = true
	}
	topics := slices.Sorted(maps.Keys(set))
	p.Class = make([]cell, len(topics))
	for _, r := range rows {
		cells := make([]cell, len(topics))
		for i, topic := range topics {
			cells[i].Counts = r.Topics[topic]
			p.Class[i].Passed += cells[i].Passed
			p.Class[i].Failed += cells[i].Failed
		}
		p.Rows = append(p.Rows, pageRow{r, cells})
	}
	oneLanguage := !slices.ContainsFunc(cases, func(c casefile.Case) bool { return c.Language != cases[0].Language })
	for _, topic := range topics {
		if oneLanguage {
			topic = strings.TrimPrefix(topic, cases[0].Language.String()+"/")
		}
		p.Topics = append(p.Topics, topic)
	}
}

func (s *summary) hardCases(cases []casefile.Case) (hard []hardCase) {
	for _, c := range cases {
		count := s.cases[c.Name]
		if judged := s.earners - count.unjudged; count.failed > 1 && float64(count.failed) >= nearlyAll*float64(judged) {
			hard = append(hard, hardCase{c.Name, oneLine(c.Rule), count.failed, judged})
		}
	}
	slices.SortStableFunc(hard, func(a, b hardCase) int { return cmp.Compare(b.Failed*a.Judged, a.Failed*b.Judged) })
	return hard
}
