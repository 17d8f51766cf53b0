// Package forms describes answer forms as values. The kinds of question lay
// them out, and package sheet joins them into pages and submissions.
package forms

import (
	"context"
	"encoding/json"

	"pivotlab/pedagogy/lesson"
)

// Fields is what a student has typed and chosen. The names are stored, so they
// never change; docs/grading.md lists them.
type Fields = map[string]string

// Prefix stands before a field's name in a page, whose form may have other fields too.
const Prefix = "answer."

// Request says whose forms are wanted.
type Request struct {
	Student string
	// Shortcut, which may be empty or out of date, is that of their Paper when it was last made.
	Shortcut string
}

// Paper is one student's variant of an exercise.
type Paper struct {
	Title string
	// Varies means that other students get other problems.
	Varies bool
	// Shortcut spares the search for this variant next time. It is empty if there is no search.
	Shortcut  string
	Opening   []lesson.Block
	Questions []Question
}

// Question is one question of a paper.
type Question struct {
	ID     string
	Points float64
	Asked  []lesson.Block
	// Lay returns the form with the fields in it. Its shape depends on what the
	// question shows and on the fields, and never on the right answer.
	Lay func(Fields) Answer
	// Key returns fields that earn full marks, and Working the worked solution.
	Key     func() Fields
	Working func(context.Context) []lesson.Block
}

// Answer is the form of one question.
type Answer struct {
	Groups []*Group
	// Used holds those of the fields that have a place in the form and are not empty.
	Used Fields
	// JSON is the answer as it stands in a submission, and nil if there is none.
	JSON json.RawMessage
}

// Group is a step, or some other part of an answer that has a heading.
type Group struct {
	// Name is a field's name, or its start, that no other group has.
	Name  string
	Title lesson.Text
	// Step and Part say which findings belong here, as in a grade.Finding.
	Step  int
	Part  string
	Items []Item
	// Kept holds the fields that have no control, such as the kind of a step.
	Kept   Fields
	Remove *Button
	// Buttons stand after the group, and add to the form.
	Buttons []Button
	// Slots has the controls of the items.
	Slots []*Slot
	// Spare means that the group is not needed with the choices made.
	Spare bool
}

// Item is one line of a group. Just one of its fields is set.
type Item struct {
	Choice *Choice
	Line   *Line
	Grid   *Grid
	// Help is shown only while the form can be filled in.
	Help []lesson.Block
}

// Choice is a row of options.
type Choice struct {
	*lesson.Box
	Caption lesson.Text
	Options []Option
	// Shapes means that other labels follow it.
	Shapes bool
}

// Option is one thing that can be chosen.
type Option struct {
	Value string
	Label lesson.Text
}

// Line is a box with a caption.
type Line struct {
	*lesson.Box
	Caption, Hint lesson.Text
	Size          Size
	// Reading is the text as it was understood, if it is a problem.
	Reading []lesson.Block
}

// Size is how much a Line holds.
type Size int

// The sizes.
const (
	Number Size = iota
	Words
	Lines
	Problem
)

// Grid is a table of boxes.
type Grid struct {
	Caption lesson.Text
	Table   lesson.Table
}

// Slot is one control, with what is needed to point at it.
type Slot struct {
	*lesson.Box
	// Called is its label with the mathematics kept apart.
	Called lesson.Text
	// Part is its path within the answer or the step, such as values.x1.
	Part string
	// Row and Column place it in a tableau, as in a grade.Cell. They are 0 elsewhere.
	Row, Column int
	IsValue     bool
	// Needed means that it should not stay empty, and IsChoice that it is chosen and not typed.
	Needed, IsChoice bool
	// Fault says why its text cannot be read. It says nothing of right or wrong.
	Fault string
}

// Button changes the shape of a form.
type Button struct {
	Label string
	// Action is made by Set or Drop.
	Action string
}

// Set returns the action that gives a field a value.
func Set(name, value string) string { return "set:" + name + "=" + value }

// Drop returns the action that removes a group's fields.
func Drop(group string) string { return "drop:" + group }
