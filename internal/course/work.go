package course

import (
	"math"
	"slices"
	"time"

	"pivotlab/pedagogy/grade"
)

// Work is all that one student has done on one assignment.
type Work struct {
	Student   Member
	Extension Extension
	Draft     Draft
	// Submissions are in the order of their attempts.
	Submissions []Submission
	// Version rises whenever the student's mark, or their right to see it, is changed.
	Version int64
	// Shortcut leads to the student's variant without a search. It only saves time.
	Shortcut string
}

// Extension is what one student gets beyond the terms. The zero value is nothing.
type Extension struct {
	Due      time.Time
	Attempts int
}

// Fields are the boxes of an answer form, by name.
type Fields map[string]string

// Draft is what a student has typed so far.
type Draft struct {
	Fields Fields
	Saved  time.Time
	// Version counts the saves, so that one tab can notice another's.
	Version int64
}

// Submission is one attempt. It never changes; marks and overrides are only added to it.
type Submission struct {
	ID string
	// Attempt counts from 1.
	Attempt  int
	Received time.Time
	// Revision is that of the exercise which the student saw.
	Revision int
	Fields   Fields
	// Text is the submission file that is graded.
	Text string
	// Marks and Overrides are histories, oldest first.
	Marks     []Mark
	Overrides []Override
}

// Mark is the grader's result under one revision of the exercise.
type Mark struct {
	Revision int
	Made     time.Time
	Result   grade.Result
}

// Override is a person's word on one question. The latest for a question holds, also after a regrade.
type Override struct {
	Question string
	// Score is nil for a comment that leaves the grader's mark as it is.
	Score   *float64
	Comment string
	// By is the name of who made it.
	By   string
	Made time.Time
}

// LongestComment is in characters.
const LongestComment = 4000

// Mark returns the latest mark. It reports false while there is none, or if the grader could give none.
func (s Submission) Mark() (Mark, bool) {
	if len(s.Marks) == 0 {
		return Mark{}, false
	}
	latest := s.Marks[len(s.Marks)-1]
	return latest, latest.Result.Error == ""
}

// Override returns the latest override of a question.
func (s Submission) Override(question string) (Override, bool) {
	for _, o := range slices.Backward(s.Overrides) {
		if o.Question == question {
			return o, true
		}
	}
	return Override{}, false
}

// Points is what a question of the latest mark earns, with its override.
func (s Submission) Points(q grade.Question) float64 {
	if o, ok := s.Override(q.ID); ok && o.Score != nil {
		return min(*o.Score, q.MaxScore)
	}
	return q.Score
}

// Score is what an attempt is worth.
type Score struct {
	// Earned includes overrides. Final is what the late penalty, in per cent, leaves of it.
	Earned, Final, Max float64
	DaysLate, Penalty  int
}

// Score returns the worth of an attempt under today's terms, so an extension
// lifts a penalty afterwards. It reports false if the attempt has no mark.
func (a Assignment) Score(e Extension, s Submission) (Score, bool) {
	mark, marked := s.Mark()
	score := Score{Max: mark.Result.MaxScore, DaysLate: a.DaysLate(e, s.Received), Penalty: a.Penalty(e, s.Received)}
	for _, q := range mark.Result.Questions {
		score.Earned += s.Points(q)
		// Where the grader gave up, a person can still mark.
		o, _ := s.Override(q.ID)
		marked = marked || o.Score != nil
	}
	score.Earned = Hundredths(score.Earned)
	score.Final = Hundredths(score.Earned * float64(100-score.Penalty) / 100)
	return score, marked
}

// Hundredths rounds marks, with a half going up even where a float falls just short of it, as 70% of 12.25 does.
func Hundredths(points float64) float64 { return math.Round(points*100+1e-7) / 100 }

// Standing returns the attempt that counts, with its score: the last that has a
// mark, or the best, and of equals the later. It reports false if none has a mark.
func (a Assignment) Standing(w Work) (counted Submission, best Score, ok bool) {
	for _, s := range w.Submissions {
		if score, marked := a.Score(w.Extension, s); marked && (!ok || a.CountsLast || score.Final >= best.Final) {
			counted, best, ok = s, score, true
		}
	}
	return counted, best, ok
}
