package view

import (
	"net/url"

	"pivotlab/pedagogy/lesson"
)

// Setting is how a page shows blocks.
type Setting struct {
	Decimals bool
	// Links is nil on a page that cannot be acted on, which then has no links, forms or hints.
	Links Linker
}

// Linker turns a lesson's links into addresses.
type Linker interface {
	// Href returns the address that a link leads to.
	Href(lesson.Link) string
	// Form returns the path and the fields of a form that asks for the present page again.
	Form() (action string, fields url.Values)
	// Change returns the value of a field "go" with which that form follows a link.
	// It spares a table of many links from holding the problem in each.
	Change(lesson.Link) string
}

// Bench is one step of a lesson, with all that the workbench shows round it.
type Bench struct {
	Setting
	Lesson  *lesson.Lesson
	Method  lesson.Method
	Options lesson.Options // those that the address holds
	Step    int            // counting from 1
	Blocks  []lesson.Block
	// Statement is the problem, typeset.
	Statement []lesson.Block
	// Notices stand above the step, and Assumptions are the reader's warnings.
	Notices     []lesson.Text
	Assumptions []string

	Projector, Embedded bool

	// The addresses of this step, of the same step with one switch turned, and of its other forms.
	Address, OtherNumbers, OtherSize, Editor, AllSteps, Whole string
	Link, EmbedCode, Exercise                                 string
	// Practice is where the reader can work this problem by this method, if anywhere.
	Practice string
	// Chapter is the place in Learn that the reader came from, if any.
	Chapter                                 string
	LessonFiles, PictureFiles, ProblemFiles []Download
}

// Download is a file on offer.
type Download struct{ Label, Href string }

// Pictures returns the pictures among a step's blocks.
func Pictures(blocks []lesson.Block) []lesson.Picture {
	var pictures []lesson.Picture
	for _, block := range blocks {
		if picture, ok := block.(lesson.Picture); ok {
			pictures = append(pictures, picture)
		}
	}
	return pictures
}
