package web

// The exercises that a new link's assignment can be made from.

import (
	"bytes"
	"context"
	"errors"
	"io"
	"net/http"

	"pivotlab/internal/course"
	"pivotlab/internal/document"
	"pivotlab/internal/draft"
	"pivotlab/internal/fault"
	"pivotlab/internal/store"
	"pivotlab/pedagogy/exercise"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/format"
)

// ltiCopy is the source that stands for the assignment which a copied link names.
const ltiCopy = "copy of the original"

// sources lists the shipped exercises, after the original of a copied link if the visitor may have it.
func (t *ltiTool) sources(ctx context.Context, v store.Visit) (choices []lesson.Choice, err error) {
	if from, original, err := t.original(ctx, v); err == nil {
		choices = append(choices, lesson.Choice{Value: ltiCopy, Label: "A copy of “" + original.Title + "” from " + from.Title})
	} else if !errors.Is(err, fault.ErrNotFound) {
		return nil, err
	}
	err = t.work(ctx, func(context.Context) error {
		for _, file := range exercise.Shipped() {
			e, err := exercise.Parse(file.Text)
			if err != nil {
				return err
			}
			choices = append(choices, lesson.Choice{Value: file.Name, Label: e.Title})
		}
		return nil
	})
	return choices, err
}

// original returns the assignment that a link names, but only to an instructor of its own course.
func (t *ltiTool) original(ctx context.Context, v store.Visit) (course.Course, course.Assignment, error) {
	seat, a, err := t.store.Assignment(ctx, v.User, v.Launch.Assignment)
	if err == nil && !seat.Runs() {
		return course.Course{}, course.Assignment{}, fault.ErrNotFound
	}
	return seat.Course, a, err
}

// chosenExercise returns the title, exercise and terms that a new assignment starts from.
func (t *ltiTool) chosenExercise(r *http.Request, v store.Visit) (a course.Assignment, err error) {
	source := r.PostForm.Get("source")
	if source == ltiCopy {
		_, a, err = t.original(r.Context(), v)
		return a, err
	}
	for _, file := range exercise.Shipped() {
		if file.Name == source {
			a.Exercise = file.Text
		}
	}
	isUpload := a.Exercise == ""
	a.Terms = course.Terms{Attempts: 3, LatePenalty: 10, Feedback: course.AtOnce, Solutions: course.AfterClose}
	err = t.work(r.Context(), func(ctx context.Context) (err error) {
		if isUpload {
			if a.Exercise, err = uploadedExercise(ctx, r); err != nil {
				return err
			}
		}
		e, err := exercise.Parse(a.Exercise)
		if err == nil {
			a.Title = e.Title
		}
		return err
	})
	if misread, ok := errors.AsType[*format.Error](err); ok {
		err = fault.New(fault.Invalid, "The file has a fault at line %d, column %d. %s", max(misread.Line, 1), max(misread.Column, 1), misread.Message)
	}
	return a, err
}

// uploadedExercise tries the file on a class, as the builder does, so that no student meets a variant that fails.
func uploadedExercise(ctx context.Context, r *http.Request) (string, error) {
	file, _, err := r.FormFile("file")
	if err != nil {
		return "", fault.New(fault.Invalid, "Choose an exercise from the list, or a file.")
	}
	defer file.Close()
	content, _ := io.ReadAll(file) // it is in memory
	if len(content) > largestExerciseUpload || unzipsPast(content, largestExerciseUpload) {
		return "", fault.New(fault.Invalid, "The file is larger than the limit of %d kB.", document.MaxBytes>>10)
	}
	text, err := format.Decode(bytes.NewReader(content))
	if err != nil {
		return "", fault.New(fault.Invalid, "The file cannot be read: %v", err)
	}
	if _, err := exercise.Parse(text); err != nil {
		return "", err
	}
	d, err := draft.Import(text)
	if err != nil {
		return "", err
	}
	review, err := d.Check(ctx, draft.Students(1)[0])
	for _, f := range review.Faults {
		if !f.Warning {
			return "", fault.New(fault.Invalid, "The file has a fault. Open it in the builder to see where. %s", f.Message)
		}
	}
	return text, err
}
