package view

import (
	"pivotlab/pedagogy/lesson"
	"pivotlab/pedagogy/tutor"
)

// PracticePath is the address of the practice pages.
const PracticePath = "/practice"

// Practising is one stage of practice, with all that the page shows round it.
type Practising struct {
	Setting
	*tutor.Screen
	// Statement is the problem, typeset, and Assumptions are the reader's warnings.
	Statement   []lesson.Block
	Assumptions []string
	// The addresses of a problem like this one, of the start page with this one, and of its lesson.
	Another, Change, Worked string
	// Chapter is the place in Learn that the reader came from, if any.
	Chapter string
}

// PracticeChoice is the start page's form.
type PracticeChoice struct {
	Text, Method, Size, Start, Notation string
	// Carried holds the other options of the notation.
	Carried lesson.Options
	// Fault says why the form could not be followed, and Offers what could be instead.
	Fault  lesson.Text
	Offers lesson.Links
	Links  Linker
}
