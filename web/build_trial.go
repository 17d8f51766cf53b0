package web

import (
	"context"
	"net/http"

	"pivotlab/internal/sheet"
	"pivotlab/internal/view"
	"pivotlab/pedagogy/exercise"
	"pivotlab/pedagogy/grade"
	"pivotlab/templates"
)

// updateTrial answers the page on which an instructor tries an exercise as a student.
func (s *server) updateTrial(w http.ResponseWriter, r *http.Request) error {
	r.Body = http.MaxBytesReader(w, r.Body, largestBuilderForm)
	if err := r.ParseForm(); err != nil {
		return bodyError(err)
	}
	text, err := unpackExercise(r.PostForm)
	if err != nil {
		return err
	}
	return s.showTrial(w, r, text, r.PostForm.Get("student"), r.PostForm.Get("do"), sheet.Read(r.PostForm))
}

// showTrial shows a student's own answer forms or, for the action "mark", their marks. Nothing is stored.
func (s *server) showTrial(w http.ResponseWriter, r *http.Request, yamlText, student, action string, posted sheet.Posted) error {
	if action == "next" {
		student, posted = studentAfter(student), sheet.Posted{}
	}
	trial := view.Trial{Exercise: packExercise(yamlText), Student: student}
	err := s.work(r.Context(), func(ctx context.Context) error {
		e, err := exercise.Parse(yamlText)
		if err != nil {
			return err
		}
		grader, err := grade.New(ctx, e)
		if err != nil {
			return err
		}
		paper, err := sheet.Open(ctx, grader, student)
		if err != nil {
			return err
		}
		if trial.Varies = e.Varies(); action == "key" {
			posted.Fields = paper.Key()
		}
		if action != "mark" {
			trial.Page = paper.Form(posted.Fields, posted.Focus)
			return nil
		}
		handedIn := paper.Submission(posted.Fields)
		submission, err := grade.ReadSubmission(handedIn.Text)
		if err != nil {
			return err
		}
		result, err := grader.Grade(ctx, submission)
		if err != nil {
			return err
		}
		trial.Page, trial.Result, trial.Answers = paper.Marked(handedIn.Fields, result, sheet.Explained), &result, posted.Fields
		paper.Solve(ctx, &trial.Page)
		return ctx.Err()
	})
	if err != nil {
		return err
	}
	keepPrivate(w)
	return render(w, r, http.StatusOK, templates.Trial(trial))
}
