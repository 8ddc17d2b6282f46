package class

import (
	"crypto/sha256"
	"fmt"
	"slices"

	"bobcat/internal/course/judge"
	"bobcat/internal/course/report"
	"bobcat/internal/course/result"
	"bobcat/internal/course/submission"
)

// Status says how far a submission got. grades.csv holds these words, so they never change.
type Status string

// The statuses. The last two come with no grade.
const (
	Graded    Status = "graded"
	OutOfTime Status = "out of time"
	NotBuilt  Status = "not built"
	Refused   Status = "refused"
	NotGraded Status = "not graded"
)

// Mark is a submission's grade in short.
type Mark struct {
	Status Status
	Grade  report.Grade
	Counts result.Counts
}

// HasGrade reports whether the mark has a score, even one of 0.
func (m Mark) HasGrade() bool { return m.Status != Refused && m.Status != NotGraded }

// String describes the mark in a line.
func (m Mark) String() string {
	switch m.Status {
	case Graded:
		return fmt.Sprintf("%v (%v)", m.Grade, m.Counts)
	case OutOfTime:
		return fmt.Sprintf("%v (%v; %s)", m.Grade, m.Counts, m.Status)
	default:
		return fmt.Sprintf("%v (%s) %s", m.Grade, m.Status, m.Grade.Explanation[0])
	}
}

// A record is what the gradebook knows of one submission. Users keep it as grade.json, so its fields never change.
type record struct {
	Name    string
	Student submission.Student
	Mark
	Problems         []string // in how it was handed in
	Topics           map[string]result.Counts
	Failed, Unjudged []string // names of cases
	Causes           []recordedCause

	Fingerprint string // of the submission and the Terms together; empty if the grade must be made again
	Terms       string // the assignment's fingerprint
	Scoring     string // a digest of the points and weights; empty in the first release
	Questions   questions
	Hidden      []string // the cases that its page to hand back does not show, in order
	Doubtful    bool     // whether the machine may be behind some of the failures
}

func recordOf(run result.Run, status Status) record {
	r := record{Name: run.Submission, Mark: Mark{status, report.GradeOf(run), result.Count(run.Results).Counts}, Topics: map[string]result.Counts{}}
	r.Problems = run.Packaging
	for _, one := range run.Results {
		if one.Status() == result.Skipped || one.Verdict.Kind == result.NotRun {
			r.Unjudged = append(r.Unjudged, one.Case.Name)
		} else if one.Status() == result.Failed {
			r.Failed = append(r.Failed, one.Case.Name)
		}
	}
	for _, topic := range result.Topics(run.Results) {
		r.Topics[topic.Name] = topic.Counts
	}
	if status == NotBuilt || status == Refused {
		r.Causes = []recordedCause{{string(status), "The submission was " + string(status)}}
	}
	for _, c := range run.Causes {
		r.Causes = append(r.Causes, recordedCause{classKey(c), c.Summary})
	}
	// A missing tool or a faulty script can show as any verdict, but it leaves the submission no points.
	r.Doubtful = r.HasGrade() && r.Grade.Score < r.Grade.Points && (r.Grade.Score == 0 || slices.ContainsFunc(run.Results, mayBeTheMachine))
	return r
}

func mayBeTheMachine(r result.Result) bool {
	return r.Verdict.Denial != "" ||
		slices.Contains([]judge.Kind{judge.Timeout, judge.ResourceLimit, judge.MissingCommand, result.NotRun}, r.Verdict.Kind)
}

// ungraded returns the record of a submission that has no grade through no fault of its own.
func ungraded(s submission.Submission, points float64, why string) record {
	return record{Name: s.Name, Student: s.Student, Mark: Mark{Status: NotGraded, Grade: report.Grade{Points: points, Withheld: true, Explanation: []string{oneLine(why)}}}}
}

// questions tell one assignment from another. For each case's name they hold a digest of its program, the
// stage and whether a compiler or an interpreter was asked for. The digest is "" where only the name is known.
type questions map[string]string

func questionsOf(a Assignment) questions {
	q := questions{}
	for _, c := range a.Plan.Cases {
		digest := sha256.Sum256(fmt.Appendln(nil, a.config().Stage, a.config().Compiler != "", string(c.Source)))
		q[c.Name] = fmt.Sprintf("%x", digest[:4])
	}
	return q
}

// resemble reports whether two sets have at least half of each in common, as an assignment does with its own next
// version. One that is not known resembles any.
func (q questions) resemble(other questions) bool {
	shared := 0
	for name, digest := range q {
		if theirs, asked := other[name]; asked && (digest == theirs || digest == "" || theirs == "") {
			shared++
		}
	}
	return len(q) == 0 || len(other) == 0 || 2*shared >= max(len(q), len(other))
}
