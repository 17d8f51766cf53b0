package takeout

import (
	"slices"
	"time"

	"pivotlab/internal/course"
	"pivotlab/internal/mistakes"
	"pivotlab/pedagogy/grade"
)

func headOf(kind string, c course.Course, members []course.Member, now time.Time) head {
	h := head{Version: version, Kind: kind, Exported: now.UTC().Truncate(time.Millisecond), Course: courseRecord{c.ID, c.Title, c.Zone}}
	for _, m := range members {
		h.People = append(h.People, person{m.ID, string(m.Role), m.StudentID, m.Name, m.Login})
	}
	return h
}

func assignmentOf(a course.Assignment, revisions []course.Revision) assignment {
	record := assignment{
		ID: a.ID, Title: a.Title, Points: a.Points, Revision: a.Revision, Opens: a.Opens, Due: a.Due, Attempts: a.Attempts, Counts: "best",
		LateDays: a.LateDays, LatePenalty: a.LatePenalty, Feedback: string(a.Feedback), Solutions: string(a.Solutions),
		FeedbackReleased: a.FeedbackReleased, SolutionsReleased: a.SolutionsReleased,
	}
	if a.CountsLast {
		record.Counts = "last"
	}
	for _, r := range revisions {
		record.Exercises = append(record.Exercises, exercise{r.Number, r.Made, r.Points, r.Text})
	}
	return record
}

// sight is how much of the marking a reader gets.
type sight int

const (
	seesNoMarks sight = iota
	seesMarks         // with the names of mistakes, and the comments that hold
	seesSolutions
	seesAll // the staff, who also get what a later override has replaced
)

func sightOf(by course.Seat, a course.Assignment, e course.Extension, now time.Time) sight {
	switch {
	case by.Grades():
		return seesAll
	case a.ShowsSolutions(e, now):
		return seesSolutions
	case a.HasOpened(now) && a.ShowsFeedback(e, now):
		return seesMarks
	}
	return seesNoMarks
}

func isUntouched(w course.Work) bool {
	return len(w.Submissions) == 0 && w.Draft.Saved.IsZero() && w.Extension.Due.IsZero() && w.Extension.Attempts == 0
}

func (s sight) workOf(a course.Assignment, w course.Work) work {
	record := work{Person: w.Student.ID, Attempts: []attempt{}}
	if s < seesMarks {
		record.Withheld = append(record.Withheld, "marks")
	} else if counted, _, ok := a.Standing(w); ok {
		record.Counted = counted.Attempt
	}
	if s < seesSolutions {
		record.Withheld = append(record.Withheld, "explanations")
	}
	if e := w.Extension; !e.Due.IsZero() || e.Attempts > 0 {
		record.Extension = &extension{e.Due, e.Attempts}
	}
	if !w.Draft.Saved.IsZero() {
		record.Draft = &draft{w.Draft.Saved, w.Draft.Fields}
	}
	for _, in := range w.Submissions {
		record.Attempts = append(record.Attempts, s.attemptOf(a, w.Extension, in))
	}
	return record
}

func (s sight) attemptOf(a course.Assignment, e course.Extension, in course.Submission) attempt {
	record := attempt{Number: in.Attempt, Received: in.Received, Revision: in.Revision, DaysLate: a.DaysLate(e, in.Received), Fields: in.Fields, Submission: in.Text}
	if s < seesMarks {
		return record
	}
	if worth, ok := a.Score(e, in); ok {
		record.Score = &score{worth.Earned, worth.Penalty, worth.Final, worth.Max}
	}
	for _, m := range in.Marks {
		record.Marks = append(record.Marks, s.markOf(m))
	}
	for k, o := range in.Overrides {
		replaced := slices.ContainsFunc(in.Overrides[k+1:], func(later course.Override) bool { return later.Question == o.Question })
		if s == seesAll || !replaced {
			record.Overrides = append(record.Overrides, override{o.Question, o.Score, o.Comment, o.By, o.Made})
		}
	}
	return record
}

func (s sight) markOf(m course.Mark) mark {
	record := mark{Revision: m.Revision, Made: m.Made, Score: m.Result.Score, Max: m.Result.MaxScore, Error: m.Result.Error}
	if record.Error != "" {
		if s < seesAll {
			record.Error = "could not be graded" // the reason may quote the exercise file
		}
		return record
	}
	for _, q := range m.Result.Questions {
		findings := namedFindings(q.Findings)
		if s >= seesSolutions {
			findings = wholeFindings(q.Findings)
		}
		record.Questions = append(record.Questions, question{q.ID, q.Score, q.MaxScore, findings})
	}
	return record
}

func wholeFindings(all []grade.Finding) []finding {
	findings := []finding{}
	for _, f := range all {
		record := finding{Name: mistakes.Name(f.Code, f.Cause), Code: f.Code, Cause: f.Cause, Step: f.Step, Part: f.Part, Lost: f.Lost, Message: f.Message}
		for _, c := range f.Cells {
			record.Cells = append(record.Cells, cell{c.Row, c.Column, c.Value})
		}
		findings = append(findings, record)
	}
	return findings
}

// namedFindings gives nothing away. A code such as unbounded-column would state
// the verdict, and repeats of a name would count the corners that are missing.
func namedFindings(all []grade.Finding) []finding {
	findings := []finding{}
	for _, f := range all {
		if f.Code == "" && f.Lost == 0 {
			continue
		}
		name := mistakes.Name(f.Code, f.Cause)
		if at := slices.IndexFunc(findings, func(g finding) bool { return g.Name == name && g.Step == f.Step }); at >= 0 {
			findings[at].Lost = course.Hundredths(findings[at].Lost + f.Lost)
		} else {
			findings = append(findings, finding{Name: name, Step: f.Step, Lost: f.Lost})
		}
	}
	return findings
}
