// Package gradebook turns a class's work into what its teachers read: tables of marks, their
// spread, the commonest mistakes, histories and spreadsheets. It has no HTTP and no SQL.
package gradebook

import (
	"fmt"
	"math"
	"strconv"
	"time"

	"pivotlab/internal/course"
)

// Entry is where one student stands on one assignment.
type Entry struct {
	Attempts int
	// Counted is the number of the attempt that counts, and 0 while none has a mark.
	Counted int
	// Received and Score are those of the attempt that counts or, if none does, of the last.
	Received time.Time
	course.Score
	// Waiting and Ungraded hold if they do of any attempt, since that one might come to count.
	Waiting, Ungraded bool
}

// HasMark reports whether an attempt counts.
func (e Entry) HasMark() bool { return e.Counted > 0 }

// EntryOf sums up a student's work.
func EntryOf(a course.Assignment, w course.Work) Entry {
	e := Entry{Attempts: len(w.Submissions)}
	for _, s := range w.Submissions {
		attempt := AttemptOf(a, w.Extension, s)
		e.Waiting, e.Ungraded = e.Waiting || attempt.Waiting, e.Ungraded || attempt.Ungraded
		e.Received, e.DaysLate, e.Penalty = s.Received, attempt.DaysLate, attempt.Penalty
	}
	if counted, score, ok := a.Standing(w); ok {
		e.Counted, e.Received, e.Score = counted.Attempt, counted.Received, score
	}
	return e
}

// AttemptOf is the entry that an attempt would make by itself.
func AttemptOf(a course.Assignment, extension course.Extension, s course.Submission) Entry {
	score, marked := a.Score(extension, s)
	mark, _ := s.Mark()
	e := Entry{Attempts: 1, Received: s.Received, Score: score, Waiting: mark.Revision < a.Revision}
	if e.Ungraded = !marked && !e.Waiting; marked {
		e.Counted = s.Attempt
	}
	return e
}

// Mark is the mark in words.
func (e Entry) Mark() string {
	if !e.HasMark() {
		return "no mark"
	}
	return OutOf(e.Final, e.Max)
}

// status is a few words on the state of the marking.
func (e Entry) status() string {
	switch {
	case e.Attempts == 0:
		return "not handed in"
	case e.Waiting:
		return "waiting to be marked"
	case e.Ungraded && e.HasMark():
		return "an attempt could not be graded"
	case e.Ungraded:
		return "could not be graded"
	}
	return "marked"
}

// Notes are what a reader of the mark should know, if anything.
func (e Entry) Notes() (notes []string) {
	if !e.HasMark() || e.Waiting || e.Ungraded {
		notes = append(notes, e.status())
	}
	if late := Count(e.DaysLate, "day", "days") + " late"; e.Penalty > 0 {
		notes = append(notes, fmt.Sprintf("%s (−%d%%)", late, e.Penalty))
	} else if e.DaysLate > 0 {
		notes = append(notes, late)
	}
	return notes
}

// Count writes a number with the words that agree with it.
func Count(n int, one, many string) string {
	if n == 1 {
		return "1 " + one
	}
	return strconv.Itoa(n) + " " + many
}

// Points writes marks to the nearest hundredth.
func Points(points float64) string {
	return strconv.FormatFloat(course.Hundredths(points), 'f', -1, 64)
}

// OutOf writes a mark with the most that it could be.
func OutOf(points, most float64) string { return Points(points) + " of " + Points(most) }

// Percent is a share to the nearest tenth of a per cent. A share of nothing is 0.
func Percent(part, whole float64) float64 {
	if whole == 0 {
		return 0
	}
	return math.Round(1000*part/whole+1e-7) / 10 // a half goes up, as in course.Hundredths
}
