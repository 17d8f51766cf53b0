package view

import (
	"pivotlab/internal/sheet"
	"pivotlab/pedagogy/lesson"
)

// LearnEntry is a chapter as others link to it.
type LearnEntry struct {
	Number               int
	Title, Summary, Href string
}

// LearnChapter is a chapter's page.
type LearnChapter struct {
	LearnEntry
	Count int // of all the chapters
	Parts []LearnPart
	// Bare asks for the parts alone, for a script to patch in.
	Bare bool

	Recap   []lesson.Text
	Advice  []lesson.Block
	Tutored []LearnTutored
	// Exercise is nil if the practice is tutored. Checked says that its answers have just been checked.
	Exercise *sheet.Page
	Checked  bool
	// Previous and Next are nil at the ends of the path.
	Previous, Next *LearnEntry
}

// LearnPart has one of its fields set.
type LearnPart struct {
	Heading string
	Prose   []lesson.Block
	Exhibit *LearnExhibit
}

// LearnExhibit is one step of a stretch of a lesson.
type LearnExhibit struct {
	ID, Caption string
	Step, Steps int // within the stretch, counting from 1
	Title       lesson.Text
	Blocks      []lesson.Block
	Offers      []LearnOffer
	// Notice tells of a setting in the address that could not be followed.
	Notice lesson.Text
	// Back and Next are empty at the ends of the stretch.
	Address, Back, Next, Workbench string
	Links                          Linker
}

// LearnOffer is a way to change an exhibit.
type LearnOffer struct {
	Label   lesson.Text
	Href    string
	Current bool
}

// LearnTutored is a problem to take to the practice pages.
type LearnTutored struct {
	Statement []lesson.Block
	Href      string
}
