// Package exercise reads exercise files, and gives each student their variant.
// docs/exercises.md describes the format.
package exercise

import (
	"sync/atomic"

	"pivotlab/internal/document"
	"pivotlab/pedagogy/generate"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/format"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
)

// Version is the version of the exercise and submission formats that this release writes.
const Version = 1

// Exercise is a problem, or a family of problems, with questions about it. It
// must not be changed, and may be shared between goroutines.
type Exercise struct {
	Title string
	// Notation holds the layout's options and the names, as a lesson takes them.
	// It has no "notation" if the exercise leaves the layout at its default.
	Notation lesson.Options
	// Tolerance is how far a decimal may be from the exact number.
	Tolerance rational.Number
	// Questions may hold {{parameters}}. A Variant has them filled in.
	Questions []Question

	fixed          Variant // every student's, if there are no parameters
	source         document.Value
	seed           string
	story, problem document.Value
	parameters     []parameter
	order          *generate.Order
	orderAt        document.Value

	// wanted is measured on first use, unless the file states it or takes any draw.
	wanted  atomic.Pointer[difficulty]
	anyDraw bool
	// last spares the search when one student's sheet, key and marks are wanted in turn.
	last atomic.Pointer[dealt]
}

// Question is one thing that an exercise asks.
type Question struct {
	ID, Ask string
	Points  rational.Number
	// Text, in Markdown, replaces the standard wording.
	Text string
	// Options are the fields that belong to this kind of question, such as method.
	Options map[string]string
	// Rubric is the exercise's, with the question's own changes.
	Rubric Rubric

	source document.Value
}

// Errorf returns a *format.Error at one of the question's fields or, if it has no such field, at the question.
func (q Question) Errorf(field, pattern string, args ...any) error {
	return q.source.Get(field).Errorf(pattern, args...)
}

// Rubric holds what an exercise changes in the default marking.
type Rubric struct {
	// Costs has, for a mistake's code or cause, the share of its step or part that it loses.
	Costs map[string]rational.Number
	// Finish is the share of a pivots question that is given for stopping at a final tableau.
	Finish rational.Number
	// FollowThrough gives marks for work that is right given an earlier mistake.
	FollowThrough bool
}

// Variant is an exercise as one student gets it. It must not be changed.
type Variant struct {
	// Story is Markdown, with mathematics between dollar signs.
	Story   string
	Problem lp.Problem
	// Structure is as in lesson.Input.
	Structure any
	Questions []Question
	// Warnings are what the problem's reader had to assume, placed in the exercise file.
	Warnings []format.Warning
}

// Varies reports whether students get different variants.
func (e *Exercise) Varies() bool { return e.order != nil || len(e.parameters) > 0 }

// Points returns the sum of the questions' points.
func (e *Exercise) Points() rational.Number {
	var sum rational.Number
	for _, q := range e.Questions {
		sum = sum.Add(q.Points)
	}
	return sum
}
