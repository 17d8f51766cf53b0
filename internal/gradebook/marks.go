package gradebook

import (
	"slices"

	"pivotlab/internal/course"
	"pivotlab/pedagogy/exercise"
	"pivotlab/pedagogy/grade"
)

// Question is a column of the table of marks.
type Question struct {
	ID     string
	Number int
	Points float64
	// Average is over the attempts that count, before any late penalty. Marked is how many those are.
	Average float64
	Marked  int
}

// Questions returns those of an exercise file, with no averages yet.
func Questions(exerciseText string) ([]Question, error) {
	e, err := exercise.Parse(exerciseText)
	if err != nil {
		return nil, err
	}
	questions := make([]Question, len(e.Questions))
	for k, q := range e.Questions {
		questions[k] = Question{ID: q.ID, Number: k + 1, Points: q.Points.Float()}
	}
	return questions, nil
}

// Marks is a class's results on one assignment.
type Marks struct {
	Questions []Question
	// Rows has one for each student, in the order of their ids.
	Rows     []Row
	HandedIn int
	Spread   Spread
}

// Row is one student's line.
type Row struct {
	Student   course.Member
	Extension course.Extension
	Entry
	// Questions has the marks of the attempt that counts, in the order of the columns.
	Questions []QuestionMark
	// Before is what Mark would say without the last correction of the exercise, if that differs.
	Before string
}

// QuestionMark is what one answer earns. The zero value is no mark.
type QuestionMark struct {
	Points         float64
	Marked, ByHand bool
}

// MarksOf tabulates works as Store.Works gives them.
func MarksOf(a course.Assignment, questions []Question, works []course.Work) Marks {
	m := Marks{Questions: slices.Clone(questions), Rows: make([]Row, len(works))}
	var finals []float64
	for k, w := range works {
		row := rowOf(a, questions, w)
		if m.Rows[k] = row; row.Attempts > 0 {
			m.HandedIn++
		}
		if row.HasMark() {
			finals = append(finals, row.Final)
		}
		for j, mark := range row.Questions {
			if q := &m.Questions[j]; mark.Marked {
				q.Average, q.Marked = q.Average+mark.Points, q.Marked+1
			}
		}
	}
	for j, q := range m.Questions {
		m.Questions[j].Average /= float64(max(q.Marked, 1))
	}
	m.Spread = spreadOf(finals, a.Points)
	return m
}

func rowOf(a course.Assignment, questions []Question, w course.Work) Row {
	row := Row{Student: w.Student, Extension: w.Extension, Entry: EntryOf(a, w), Questions: make([]QuestionMark, len(questions))}
	if row.HasMark() {
		for j, q := range questions {
			row.Questions[j] = markFor(w.Submissions[row.Counted-1], q.ID)
		}
	}
	return row
}

// markFor is what an attempt earns for one question. Where the grader gave up, only a person's mark is one.
func markFor(s course.Submission, question string) QuestionMark {
	mark, graded := s.Mark()
	q, asked := questionIn(mark.Result, question)
	o, _ := s.Override(question)
	if !asked || !graded && o.Score == nil {
		return QuestionMark{}
	}
	return QuestionMark{Points: s.Points(q), Marked: true, ByHand: o.Score != nil}
}

func questionIn(r grade.Result, id string) (grade.Question, bool) {
	at := slices.IndexFunc(r.Questions, func(q grade.Question) bool { return q.ID == id })
	if at < 0 {
		return grade.Question{}, false
	}
	return r.Questions[at], true
}

// Notes adds to those of the entry.
func (r Row) Notes() []string {
	notes := r.Entry.Notes()
	if r.isExtended() {
		notes = append(notes, "extension")
	}
	if r.Before != "" {
		notes = append(notes, r.Before+" before the regrade")
	}
	return notes
}

func (r Row) isExtended() bool { return !r.Extension.Due.IsZero() || r.Extension.Attempts > 0 }
