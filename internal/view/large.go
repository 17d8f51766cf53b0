package view

import (
	"time"

	"pivotlab/internal/large"
)

// LargeForm is the upload form, with what was chosen and what was wrong with it.
type LargeForm struct {
	large.Settings
	Fault           string
	Megabytes       int
	RunFor, KeepFor time.Duration
}

// LargeStudy is one upload, as far as its solve has come.
type LargeStudy struct {
	large.Record
	Path string
	// Turn is 1 for the waiting solve that starts next, and 0 for one that is not waiting.
	Turn int
	// Long says that it is waiting again, after a short try.
	Long bool
	Form LargeForm
}

// LargePath is the address of the page for large problems.
const LargePath = "/large"
