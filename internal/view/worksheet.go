package view

import (
	"pivotlab/pedagogy/lesson"
)

// Sheet is one student's printed worksheet, or its key.
type Sheet struct {
	Title, Byline string
	Opening       []lesson.Block
	Questions     []SheetQuestion
}

// SheetQuestion is a question with its worked answer or, if there is none, room for the student's.
type SheetQuestion struct {
	Points         string
	Asked, Working []lesson.Block
}
