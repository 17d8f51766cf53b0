package web

import (
	"context"
	"maps"
	"net/http"
	"net/url"
	"slices"

	"pivotlab/internal/account"
	"pivotlab/internal/course"
	"pivotlab/internal/view"
	"pivotlab/pedagogy/exercise"
	"pivotlab/templates"
)

// correctExercise takes over from the builder, and asks before anything is changed.
func (s *server) correctExercise(w http.ResponseWriter, r *http.Request, assignmentID, exerciseText string) error {
	path := "/assignments/" + url.PathEscape(assignmentID) + "/exercise"
	return s.handOver(w, r, path, url.Values{"exercise": {packExercise(exerciseText)}}, func(w http.ResponseWriter, r *http.Request, user account.User) error {
		seat, a, err := s.store.Assignment(r.Context(), user, storable(assignmentID))
		if err == nil {
			err = seat.MustRun()
		}
		if err != nil {
			return err
		}
		return s.takeCorrection(w, r, seat, a)
	})
}

func (s *server) takeCorrection(w http.ResponseWriter, r *http.Request, seat course.Seat, a course.Assignment) error {
	corrected, text, err := s.postedExercise(r)
	if err != nil {
		return err
	}
	page := view.Correction{Seat: seat, Assignment: a, Exercise: packExercise(text), Points: corrected.Points().Float()}
	if r.PostForm.Has("save") {
		if err := s.store.CorrectExercise(r.Context(), seat, a.ID, text, page.Points); err != nil {
			return err
		}
		s.wakeMarker()
		return seeOther(w, r, view.AssignmentPath(a)+"/marks")
	}
	works, err := s.store.Works(r.Context(), seat, a.ID)
	if err != nil {
		return err
	}
	var begun []string
	for _, work := range works {
		switch {
		case len(work.Submissions) > 0:
			page.HandedIn++
		case work.Draft.Version > 0:
			page.Drafting++
		default:
			continue
		}
		begun = append(begun, work.Student.StudentID)
	}
	err = s.work(r.Context(), func(ctx context.Context) error {
		before, err := exercise.Parse(a.Exercise)
		if err != nil {
			return err
		}
		page.Altered, page.NewNotation = alteredQuestions(before, corrected), !maps.Equal(before.Notation, corrected.Notation)
		page.Change, err = course.Compare(ctx, before, corrected, begun)
		return err
	})
	if err != nil {
		return err
	}
	return showOnTheWay(w, r, templates.Correction(page))
}

// alteredQuestions returns the ids of those that stay, but under other options.
func alteredQuestions(before, after *exercise.Exercise) (ids []string) {
	for _, q := range after.Questions {
		if slices.ContainsFunc(before.Questions, func(old exercise.Question) bool {
			return old.ID == q.ID && old.Ask == q.Ask && !maps.Equal(old.Options, q.Options)
		}) {
			ids = append(ids, q.ID)
		}
	}
	return ids
}
