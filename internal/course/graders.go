package course

import (
	"context"
	"fmt"
	"sync"

	"pivotlab/pedagogy/exercise"
	"pivotlab/pedagogy/grade"
)

// Graders keeps the graders of the exercises in use. The zero value is ready, and may be shared between goroutines.
type Graders struct {
	mutex  sync.Mutex
	byText map[string]*grade.Grader
}

const keptGraders = 64

// For returns the grader of an exercise file. A fault in the file is a *format.Error.
func (g *Graders) For(ctx context.Context, text string) (*grade.Grader, error) {
	g.mutex.Lock()
	grader := g.byText[text]
	g.mutex.Unlock()
	if grader != nil {
		return grader, nil
	}
	e, err := exercise.Parse(text)
	if err != nil {
		return nil, err
	}
	if grader, err = grade.New(ctx, e); err != nil {
		return nil, err
	}
	g.mutex.Lock()
	defer g.mutex.Unlock()
	if g.byText == nil || len(g.byText) >= keptGraders {
		g.byText = map[string]*grade.Grader{}
	}
	g.byText[text] = grader
	return grader, nil
}

// Grade marks a submission file as a student's, whoever it names. Its only error
// is the context's: any other reason for giving no mark is in the result.
func (g *Graders) Grade(ctx context.Context, exerciseText, studentID, submissionText string) (result grade.Result, err error) {
	defer func() {
		// One submission must not stop the marking of all the others.
		if cause := recover(); cause != nil {
			result, err = grade.Result{Student: studentID, Error: fmt.Sprintf("the grader failed: %v", cause)}, nil
		}
	}()
	grader, err := g.For(ctx, exerciseText)
	if err != nil {
		return grade.Result{Student: studentID, Error: err.Error()}, ctx.Err()
	}
	submission, err := grade.ReadSubmission(submissionText)
	if err == nil {
		submission.Student = studentID
		result, err = grader.Grade(ctx, submission)
	}
	if err != nil {
		return grader.Ungraded(studentID, err), ctx.Err()
	}
	return result, nil
}
