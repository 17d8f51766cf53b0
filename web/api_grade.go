package web

import (
	"context"
	"errors"
	"net/http"

	"pivotlab/pedagogy/exercise"
	"pivotlab/pedagogy/grade"
	"pivotlab/solver/format"
)

type gradeRequest struct {
	Exercise   string `json:"exercise"`
	Submission string `json:"submission"`
	// Student, if given, overrules the submission's own word on whose it is.
	Student string `json:"student"`
}

func (s *server) apiGrade(w http.ResponseWriter, r *http.Request) error {
	var request gradeRequest
	if err := readJSON(w, r, &request); err != nil {
		return err
	}
	if request.Exercise == "" || request.Submission == "" {
		return badRequest(`The fields "exercise" and "submission" must each hold a file's text.`)
	}
	return s.work(r.Context(), func(ctx context.Context) error {
		e, err := exercise.Parse(request.Exercise)
		if err != nil {
			return inField("exercise", err)
		}
		grader, err := grade.New(ctx, e)
		if err != nil {
			return inField("exercise", err)
		}
		submission, err := grade.ReadSubmission(request.Submission)
		if err != nil {
			return inField("submission", err)
		}
		if request.Student != "" {
			submission.Student = request.Student
		}
		result, err := grader.Grade(ctx, submission)
		if errors.Is(err, grade.ErrNoStudent) {
			return failure{status: http.StatusUnprocessableEntity, message: "The submission names no student, and each student has a different problem."}
		} else if err != nil {
			return inField("exercise", err)
		}
		return writeJSON(w, http.StatusOK, "application/json", result)
	})
}

// inField says which of a request's texts an error's line and column belong to.
func inField(field string, err error) error {
	if fault, placed := errors.AsType[*format.Error](err); placed {
		return &format.Error{Line: fault.Line, Column: fault.Column, Message: "In the " + field + ": " + fault.Message}
	}
	return err
}
