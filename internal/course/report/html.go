package report

import (
	"bytes"
	_ "embed"
	"html/template"
	"slices"
	"strings"
	"time"

	"bobcat/internal/course/result"
	"bobcat/internal/lang/escape"
	"bobcat/internal/lang/plural"
)

//go:embed page.html
var pageTemplate string

// Style is the style sheet that a student's page and the class's share.
//
//go:embed style.css
var Style string

type page struct {
	Implementation, Problem string
	Duration                time.Duration
	Submission, BuildLog    string
	WholeLog                string // if BuildLog is only a part of it
	Late, ForStaff          bool
	Packaging, Notes        []string
	Table                   []gradeLine
	Sections                []*section // of the languages' pages, which explain the rules of the failed cases
	Style                   template.CSS
	Grade                   Grade
	Tally                   result.Tally
	Causes                  []pageCause
	Topics                  []pageTopic
}

type pageCause struct {
	Summary  []string // prose and code in turn
	Evidence []string
	Size     string
	First    pageCase
	Others   []string // the names of its other cases
}

type pageTopic struct {
	Name  string
	Tally result.Tally
	Cases []pageCase
}

type pageCase struct {
	Name, Note string // Note is the case's rule if it passed, and otherwise the reason why not
	Status     result.Status
	Hidden     bool
	Account    []part
}

func htmlPage(run result.Run) ([]byte, error) {
	functions := template.FuncMap{"odd": func(i int) bool { return i%2 == 1 }}
	parsed, err := template.New("page").Funcs(functions).Parse(pageTemplate) // not at start-up, which every command would pay for
	if err != nil {
		return nil, err
	}
	p := page{
		Implementation: escape.AsInGo(run.Implementation), Problem: escape.AsInGo(run.Problem),
		Duration:   run.Duration.Round(time.Millisecond),
		Submission: run.Submission, BuildLog: buildLog(run), Style: template.CSS(Style),
		Grade: GradeOf(run), Tally: result.Count(run.Results),
		WholeLog: wholeLog(run), Late: run.Late, Packaging: run.Packaging, Table: gradeTable(run),
		Notes: slices.Concat(run.Notes, notCounted(run.Results)), ForStaff: !run.Handout && len(run.Visible()) < len(run.Results),
	}
	if p.Grade.Withheld {
		p.Notes = p.Grade.Explanation
	}
	for _, c := range run.Causes {
		cause := pageCause{Summary: SplitCode(c.Summary), Evidence: SplitCode(c.Evidence), Size: plural.Of(len(c.Results), "case"), First: p.newCase(run, c.Results[0])}
		for _, r := range c.Results[1:] {
			cause.Others = append(cause.Others, r.Case.Name)
		}
		p.Causes = append(p.Causes, cause)
	}
	for _, topic := range result.Topics(run.Results) {
		p.Topics = append(p.Topics, p.newTopic(run, topic))
	}
	var out bytes.Buffer
	err = parsed.Execute(&out, p)
	return out.Bytes(), err
}

func (p *page) newTopic(run result.Run, t result.Topic) pageTopic {
	topic := pageTopic{Name: t.Name, Tally: t.Tally}
	for _, r := range t.Results {
		topic.Cases = append(topic.Cases, p.newCase(run, r))
	}
	return topic
}

func (p *page) newCase(run result.Run, r result.Result) pageCase {
	c := pageCase{Name: r.Case.Name, Status: r.Status(), Note: oneLine(rule(r.Case)), Hidden: run.Hides(r.Case)}
	if c.Status != result.Passed {
		c.Note, c.Account = headline(r), accountWith(run, r, maxLinesOnPage)
	}
	if i := slices.IndexFunc(c.Account, func(p part) bool { return p.Label == "read" }); i >= 0 {
		c.Account[i].Links = sectionsOf(r.Case)
		for _, s := range c.Account[i].Links {
			if !slices.Contains(p.Sections, s) {
				p.Sections = append(p.Sections, s)
			}
		}
	}
	return c
}

// SplitCode splits text at its backquotes, if they pair up, into prose and code in turn.
func SplitCode(text string) []string {
	switch text = oneLine(text); {
	case text == "":
		return nil
	case strings.Count(text, "`")%2 == 1:
		return []string{text}
	default:
		return strings.Split(text, "`")
	}
}
