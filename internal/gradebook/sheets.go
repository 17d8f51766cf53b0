package gradebook

import (
	"fmt"
	"slices"
	"time"

	"pivotlab/internal/course"
	"pivotlab/internal/document"
	"pivotlab/internal/mistakes"
	"pivotlab/internal/spreadsheet"
)

type cell = spreadsheet.Cell

func text(s string) cell { return spreadsheet.Text(s) }

func whole(n int) cell { return spreadsheet.Number(n) }

// figure is empty unless there is one, so that a spreadsheet's average passes over it.
func figure[N int | float64](n N, exists bool) cell {
	if !exists {
		return cell{}
	}
	return spreadsheet.Number(n)
}

func moment(c course.Course, t time.Time) cell {
	if t.IsZero() {
		return cell{}
	}
	return text(t.In(c.Location()).Format("2006-01-02 15:04:05 -07:00"))
}

func yesOrNo(holds bool) cell {
	if holds {
		return text("yes")
	}
	return text("no")
}

func outOf(heading string, points float64) string {
	return fmt.Sprintf("%s (of %s)", heading, Points(points))
}

// Sheet is the table of marks, whole.
func (m Marks) Sheet(c course.Course, a course.Assignment) spreadsheet.Sheet {
	s := spreadsheet.Sheet{Name: "Marks", Headings: []string{"Student", "Name", outOf("Mark", a.Points)}}
	for _, q := range m.Questions {
		s.Headings = append(s.Headings, outOf(fmt.Sprintf("Q%d %s", q.Number, q.ID), q.Points))
	}
	s.Headings = append(s.Headings, "Before penalty", "Days late", "Penalty %", "Attempts", "Attempt that counts", "Handed in", "Extended to", "Status")
	for _, r := range m.Rows {
		cells := []cell{text(r.Student.StudentID), text(r.Student.Name), figure(r.Final, r.HasMark())}
		for _, q := range r.Questions {
			cells = append(cells, figure(q.Points, q.Marked))
		}
		s.Add(append(cells, figure(r.Earned, r.HasMark()), figure(r.DaysLate, r.Attempts > 0), figure(r.Penalty, r.Attempts > 0),
			whole(r.Attempts), figure(r.Counted, r.HasMark()), moment(c, r.Received), moment(c, r.Extension.Due), text(r.status()))...)
	}
	return s
}

// Sheet is the book, whole.
func (b Book) Sheet() spreadsheet.Sheet {
	s := spreadsheet.Sheet{Name: "Gradebook", Headings: []string{"Student", "Name"}}
	for _, c := range b.Columns {
		s.Headings = append(s.Headings, outOf(c.Title, c.Points))
	}
	s.Headings = append(s.Headings, outOf("Total", b.Points), "Total %")
	for _, line := range b.Lines {
		cells := []cell{text(line.Student.StudentID), text(line.Student.Name)}
		for _, e := range line.Entries {
			cells = append(cells, figure(e.Final, e.HasMark()))
		}
		s.Add(append(cells, spreadsheet.Number(line.Total), figure(Percent(line.Total, b.Points), b.Points > 0))...)
	}
	return s
}

// Details is every answer and every mistake of an assignment, in all attempts.
type Details struct {
	Answers, Mistakes spreadsheet.Sheet
	course            course.Course
	assignment        course.Assignment
}

// NewDetails returns the sheets with no rows yet.
func NewDetails(c course.Course, a course.Assignment) *Details {
	headings := func(more ...string) []string {
		return append([]string{"Student", "Name", "Attempt", "Counts", "Question"}, more...)
	}
	return &Details{
		spreadsheet.Sheet{Name: "Answers", Headings: headings("Mark", "Out of", "Grader’s mark", "Comment", "Handed in", "Answer")},
		spreadsheet.Sheet{Name: "Mistakes", Headings: headings("Step", "Mistake", "Code", "Cause", "Points lost", "Explanation")},
		c, a,
	}
}

// Add takes one student's work in full.
func (d *Details) Add(w course.Work) {
	counted, _, _ := d.assignment.Standing(w)
	for _, s := range w.Submissions {
		attempt := []cell{text(w.Student.StudentID), text(w.Student.Name), whole(s.Attempt), yesOrNo(s.Attempt == counted.Attempt)}
		d.addAnswers(attempt, s)
		d.addMistakes(attempt, s)
	}
}

func (d *Details) addAnswers(attempt []cell, s course.Submission) {
	add := func(question, answer string) {
		mark, graded := s.Mark()
		q, asked := questionIn(mark.Result, question)
		o, _ := s.Override(question)
		earned := markFor(s, question)
		d.Answers.Add(slices.Concat(attempt, []cell{
			text(question), figure(earned.Points, earned.Marked), figure(q.MaxScore, asked), figure(q.Score, asked && graded),
			text(o.Comment), moment(d.course, s.Received), text(answer),
		})...)
	}
	file, err := document.Read(s.Text)
	if err != nil {
		add("", s.Text)
	}
	answers := file.Get("answers")
	mark, _ := s.Mark()
	for _, q := range mark.Result.Questions {
		add(q.ID, written(answers.Get(q.ID)))
	}
	// These wait to be marked, or answer a question that a correction has removed.
	for _, answer := range answers.Items {
		if _, asked := questionIn(mark.Result, answer.Key); !asked {
			add(answer.Key, written(answer))
		}
	}
}

func written(answer document.Value) string {
	if answer.Kind == document.Text || answer.IsBlank() {
		return answer.Text
	}
	return answer.Flow()
}

func (d *Details) addMistakes(attempt []cell, s course.Submission) {
	mark, _ := s.Mark()
	for _, q := range mark.Result.Questions {
		for _, f := range q.Findings {
			if f.Code != "" {
				d.Mistakes.Add(slices.Concat(attempt, []cell{
					text(q.ID), figure(f.Step, f.Step > 0), text(mistakes.Name(f.Code, f.Cause)), text(f.Code), text(f.Cause), spreadsheet.Number(f.Lost), text(f.Message),
				})...)
			}
		}
	}
}
