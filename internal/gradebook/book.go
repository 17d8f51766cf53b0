package gradebook

import (
	"time"

	"pivotlab/internal/course"
)

// Book is a course's students by its assignments.
type Book struct {
	Columns []Column
	// Lines has one for each student, in the order of their ids.
	Lines []Line
	// Points is the sum over the columns that have begun.
	Points float64
}

// Column is one assignment.
type Column struct {
	course.Assignment
	// Begun means that it has opened, or that work has been handed in all the same.
	Begun  bool
	Spread Spread
}

// Line is one student's marks.
type Line struct {
	Student course.Member
	Entries []Entry
	Total   float64
}

// NewBook returns a book of the students among the members, with no columns yet.
func NewBook(members []course.Member) Book {
	var b Book
	for _, m := range members {
		if m.Role == course.Student {
			b.Lines = append(b.Lines, Line{Student: m})
		}
	}
	return b
}

// Add makes an assignment the last column. It keeps none of the works.
func (b *Book) Add(a course.Assignment, works []course.Work, now time.Time) {
	entries := make(map[string]Entry, len(works))
	for _, w := range works {
		entries[w.Student.ID] = EntryOf(a, w)
	}
	column := Column{Assignment: a, Begun: a.HasOpened(now)}
	var finals []float64
	for k := range b.Lines {
		line := &b.Lines[k]
		e := entries[line.Student.ID]
		line.Entries, column.Begun = append(line.Entries, e), column.Begun || e.Attempts > 0
		if e.HasMark() {
			line.Total, finals = course.Hundredths(line.Total+e.Final), append(finals, e.Final)
		}
	}
	column.Spread = spreadOf(finals, a.Points)
	if b.Columns = append(b.Columns, column); column.Begun {
		b.Points = course.Hundredths(b.Points + a.Points)
	}
}

// AverageTotal is over all the students, also those who have handed in nothing.
func (b Book) AverageTotal() float64 {
	var sum float64
	for _, line := range b.Lines {
		sum += line.Total
	}
	return sum / float64(max(len(b.Lines), 1))
}
