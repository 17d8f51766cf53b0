package web

import (
	"context"
	"net/http"

	"pivotlab/internal/sheet"
)

const (
	// learner stands for every reader: a chapter's exercise is the same for all, and nothing is stored.
	learner             = "reader"
	largestLearnAnswers = 64 << 10
)

// learnExercise returns a chapter's exercise: blank, or as it was posted, and checked if that was asked for.
func (s *server) learnExercise(w http.ResponseWriter, r *http.Request, exercise string) (page sheet.Page, isChecked bool, err error) {
	r.Body = http.MaxBytesReader(w, r.Body, largestLearnAnswers)
	if r.Method == http.MethodPost {
		if err := r.ParseForm(); err != nil {
			return page, false, bodyError(err)
		}
	}
	posted := sheet.Read(r.PostForm)
	isChecked = r.Method == http.MethodPost && !posted.Reshaped
	err = s.work(r.Context(), func(ctx context.Context) error {
		grader, err := s.graders.For(ctx, exercise)
		if err != nil {
			return err
		}
		paper, err := sheet.Open(ctx, grader, learner)
		if err != nil {
			return err
		}
		if !isChecked {
			page = paper.Form(posted.Fields, posted.Focus)
			return nil
		}
		result, err := s.graders.Grade(ctx, exercise, learner, paper.Submission(posted.Fields).Text)
		if err != nil {
			return err
		}
		if result.Error != "" {
			return failure{status: http.StatusUnprocessableEntity, message: "The answers could not be checked: " + result.Error}
		}
		page = paper.Checked(posted.Fields, result)
		paper.Solve(ctx, &page)
		return nil
	})
	return page, isChecked, err
}
