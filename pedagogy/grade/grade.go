// Package grade marks submissions to an exercise. It judges by proof, so every
// right answer earns full marks; it judges each step from the student's own
// work, so a slip costs once; and it gives a sentence for every lost point.
// docs/grading.md has the rules.
package grade

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"pivotlab/internal/document"
	"pivotlab/pedagogy/exercise"
	"pivotlab/pedagogy/internal/ask"
	"pivotlab/solver/format"
	"pivotlab/solver/rational"
)

// Grader grades one exercise. It may be shared between goroutines.
type Grader struct {
	exercise *exercise.Exercise
	common   *paper // if every student gets the same
	drawn    variants
}

// paper is a variant with its questions ready to be marked.
type paper struct {
	exercise.Variant
	hidden   bool
	settings []ask.Setting
	tasks    []ask.Task
}

// New checks an exercise's questions. A fault in them is a *format.Error.
func New(ctx context.Context, e *exercise.Exercise) (*Grader, error) {
	for _, q := range e.Questions {
		if err := ask.Validate(q); err != nil {
			return nil, err
		}
	}
	g := &Grader{exercise: e}
	if !e.Varies() {
		var err error
		if g.common, err = g.paper(ctx, ""); err != nil {
			return nil, err
		}
	}
	return g, nil
}

func (g *Grader) paper(ctx context.Context, student string) (*paper, error) {
	if g.common != nil {
		return g.common, nil
	}
	d, known := g.drawn.find(student)
	if !known {
		var err error
		if d.Variant, err = g.exercise.Variant(ctx, student); err != nil {
			return nil, err
		}
	}
	return g.prepared(ctx, d.Variant)
}

func (g *Grader) prepared(ctx context.Context, v exercise.Variant) (*paper, error) {
	p := g.unprepared(v)
	for _, s := range p.settings {
		task, err := ask.Prepare(ctx, s)
		if err != nil {
			return nil, err
		}
		p.tasks = append(p.tasks, task)
	}
	return p, nil
}

func (g *Grader) unprepared(v exercise.Variant) *paper {
	p := &paper{Variant: v}
	p.hidden = strings.TrimSpace(v.Story) != "" && slices.ContainsFunc(v.Questions, func(q exercise.Question) bool { return q.Ask == "formulation" })
	for _, q := range v.Questions {
		p.settings = append(p.settings, ask.Setting{Question: q, Problem: v.Problem, Structure: v.Structure, Notation: g.exercise.Notation, Tolerance: g.exercise.Tolerance, Hidden: p.hidden})
	}
	return p
}

// ErrNoStudent is Grade's error for a submission that names nobody, when the problem depends on who it is.
var ErrNoStudent = errors.New("the submission names no student, and each student has a different problem")

// Grade marks a submission. Wrong, missing and unreadable answers are part of
// the result. An error is ErrNoStudent, the context's, or a *format.Error in
// the exercise that this student's variant brings out.
func (g *Grader) Grade(ctx context.Context, s Submission) (Result, error) {
	if g.common == nil && strings.TrimSpace(s.Student) == "" {
		return Result{}, ErrNoStudent
	}
	p, err := g.paper(ctx, s.Student)
	if err != nil {
		return Result{}, err
	}
	result := Result{Student: s.Student, MaxScore: g.exercise.Points().Float(), Warnings: g.strayAnswers(s)}
	var work ask.Work
	var total rational.Number
	for k, q := range p.Questions {
		marks := ask.Mark(ctx, p.settings[k], p.tasks[k], s.answers.Get(q.ID, document.Fold(q.ID)), &work)
		question, score := scored(q, marks)
		result.Questions, total = append(result.Questions, question), total.Add(score)
	}
	result.Score = total.Float()
	return result, ctx.Err()
}

func (g *Grader) strayAnswers(s Submission) []string {
	var warnings, ids []string
	for _, q := range g.exercise.Questions {
		ids = append(ids, document.Fold(q.ID))
	}
	for _, answer := range s.answers.Items {
		if !slices.Contains(ids, document.Fold(answer.Key)) && len(warnings) < len(ids) {
			warnings = append(warnings, fmt.Sprintf("There is no question “%s”, so its answer was not graded. %s", answer.Key, document.Offer(answer.Key, ids)))
		}
	}
	return warnings
}

// Ungraded returns the result of a submission that could not be read or graded: no marks, and the reason.
func (g *Grader) Ungraded(student string, reason error) Result {
	result := Result{Student: student, MaxScore: g.exercise.Points().Float(), Error: reason.Error()}
	if fault, placed := errors.AsType[*format.Error](reason); placed {
		result.Error = fmt.Sprintf("line %d, column %d: %s", fault.Line, fault.Column, fault.Message)
	}
	for _, q := range g.exercise.Questions {
		result.Questions = append(result.Questions, Question{
			ID: q.ID, MaxScore: q.Points.Float(), Mistakes: []string{"unreadable"}, Feedback: "The submission could not be graded: " + result.Error, Findings: []Finding{},
		})
	}
	return result
}
