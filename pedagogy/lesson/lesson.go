// Package lesson defines what a method's narrator produces and every renderer
// consumes: steps made of a few kinds of block. Nothing here knows of any one
// method, or of any output format.
package lesson

import (
	"pivotlab/internal/scene"
	"pivotlab/solver/lp"
)

// Lesson is one method worked through on one problem.
type Lesson struct {
	Method  string // its name in the catalogue
	Title   string
	Problem lp.Problem
	Steps   []Step
	// Opening is the index of the step to show when none is asked for.
	Opening int
	// Notice tells of an option that could not be followed. The lesson then
	// always opens at Opening.
	Notice Text
	// Followed holds, for each such option, as much of its value as was followed.
	// The page's links carry that instead, so that the notice is given once.
	Followed Options

	// Solution is the verdict, in the problem's own variables, with a proof
	// that lp.Check has accepted. Its Status alone is set when there is no verdict.
	Solution lp.Solution
	// Whole says that the verdict honours integrality. The steps themselves are
	// then its proof, and Solution need hold no more than the point.
	Whole bool
	// Iterations lists the method's states for programs. It may be nil.
	Iterations func() []Iteration
}

// Step is one screen of a lesson.
type Step struct {
	Title Text
	// Part names the stretch of the timeline that the step is in, such as "Phase 1".
	Part string
	// Minor marks a step that leads up to another, which a reader may skim.
	Minor bool
	// Blocks builds the content. A page shows one step of many, so the others
	// are never built. It may be called more than once, and concurrently.
	Blocks func() []Block
}

// Block is one of Words, Formula, Table, Picture, Links and Form.
type Block interface{ block() }

// Words is a paragraph.
type Words struct {
	Text Text
	Tone Tone
}

// Tone is how much a paragraph stands out.
type Tone string

// The tones.
const (
	Plain   Tone = ""
	Aside   Tone = "aside"   // a remark that can be skipped
	Warning Tone = "warning" // something has gone wrong, or may
	Verdict Tone = "verdict" // the answer
	Hint    Tone = "hint"    // how to use the page; left out of exports
)

// Formula is displayed mathematics.
type Formula struct {
	Lines []Line
	// Align has one letter for each column: l, c or r. Further columns are l.
	Align string
}

// Line is one line of a formula. A nil cell is empty.
type Line struct {
	Cells []Math
	Key   string // ties the line to marks in the picture
}

// Picture is a scene. The page shows a step's pictures beside its other blocks.
type Picture struct {
	Scene   scene.Scene
	Caption Text
	// Drag, if not empty, names the option that dragging in the picture sets to "x,y".
	Drag string
}

// Links offers ways to go on. Exports leave it out.
type Links []Link

// Link leads to another step or another lesson.
type Link struct {
	Label Text
	// Method, if not empty, starts that method on the same problem. Only the
	// options that shape the notation carry over.
	Method string
	// Problem, if not empty, is the text of another problem to open instead.
	Problem string
	// Set holds the options to change. An empty value restores the default.
	Set map[string]string
	// Step counts from 1. Zero opens the lesson at its Opening.
	Step int
}

// The link of a mark in a picture holds options, and may also hold these two keys.
const (
	MethodKey = "method" // as Link.Method
	StepKey   = "step"   // as Link.Step
)

// Form lets the reader set options and see the same step again. Exports leave it out.
type Form struct {
	Fields []Field
	Submit string // the button's label
	// Step, if not zero, is the step to go to instead, counting from 1. A
	// negative one opens the lesson at its Opening.
	Step int
}

// Field is one option in a form.
type Field struct {
	Option, Value string
	Label         Text
	Placeholder   string
	// At most one of Choices and Slider is set. With neither, the field takes text.
	Choices []Choice
	Slider  *Slider
}

// Choice is one value that an option may take.
type Choice struct{ Value, Label string }

// Slider is a range of numbers. The page follows it as it moves.
type Slider struct {
	Min, Max, Step float64
	Marks          []float64
}

func (Words) block()   {}
func (Formula) block() {}
func (Table) block()   {}
func (Picture) block() {}
func (Links) block()   {}
func (Form) block()    {}

// Iteration is a method's state after one iteration, or at its start. Numbers
// are strings, exact or decimal, as they appear in JSON.
type Iteration struct {
	Phase             int // 0 when the method has none
	Entering, Leaving string
	Point             []string // in the order of the problem's variables
	Objective         string
	Tableau           *Snapshot
	// Extra holds a method's own figures, such as "gap".
	Extra map[string]string
}

// Snapshot is a tableau for programs: the constraint rows, then the row of
// z − cx = 0, each with its right-hand side last.
type Snapshot struct {
	Columns []string   `json:"columns"`
	Basis   []string   `json:"basis"`
	Rows    [][]string `json:"rows"`
	// WorkingRow is the objective row that the method prices with, when that is
	// another: a first phase's, or one that holds M or μ.
	WorkingRow []string `json:"working_row,omitempty"`
}
