package web

import (
	"context"
	"encoding/base64"
	"net/http"
	"net/url"

	"pivotlab/internal/account"
	"pivotlab/internal/course"
	"pivotlab/internal/view"
	"pivotlab/pedagogy/exercise"
	"pivotlab/templates"
)

// packExercise is how a form carries an exercise file. Browsers would change the line ends of plain text.
func packExercise(text string) string { return base64.RawURLEncoding.EncodeToString([]byte(text)) }

// postedExercise checks the exercise that a form carries.
func (s *server) postedExercise(r *http.Request) (e *exercise.Exercise, text string, err error) {
	packed, err := base64.RawURLEncoding.DecodeString(r.PostForm.Get("exercise"))
	if text = string(packed); err != nil || text == "" || text != storable(text) {
		return nil, "", badRequest("The form holds no exercise that can be read. Go back to the builder, and try again from there.")
	}
	err = s.work(r.Context(), func(ctx context.Context) error {
		if e, err = exercise.Parse(text); err == nil {
			_, err = s.graders.For(ctx, text)
		}
		return err
	})
	return e, text, err
}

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
		if err == nil {
			page.Change, err = course.Compare(ctx, before, corrected, begun)
		}
		return err
	})
	return show(w, r)(templates.Correction(page), err)
}
