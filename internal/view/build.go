package view

import (
	"net/url"

	"pivotlab/internal/draft"
	"pivotlab/internal/sheet"
	"pivotlab/pedagogy/grade"
)

// Builder is the state of the exercise builder.
type Builder struct {
	draft.Form
	BuilderTarget
	// Copy names the browser's copy of the form. With Restore, the page is to be filled from that copy.
	Copy    string
	Restore bool

	Notice string
	// Refused makes the Notice an error.
	Refused bool
	// Undo is the draft before an edit that removed something, as a query.
	Undo string
	// Insist offers to download the file in spite of its faults.
	Insist bool

	// Viewer is the id typed for the preview, and WithKey whether it shows the answers.
	Viewer  string
	WithKey bool
	// Class and Format are as chosen for printed sheets.
	Class, Format string
}

// BuilderTarget is where a finished exercise goes. Both may be empty.
type BuilderTarget struct{ Course, Assignment string }

// Query returns the fields that carry the target from page to page.
func (t BuilderTarget) Query() url.Values {
	query := url.Values{}
	for name, id := range map[string]string{"course": t.Course, "assignment": t.Assignment} {
		if id != "" {
			query.Set(name, id)
		}
	}
	return query
}

// ReadyMade is a shipped exercise in the builder's gallery.
type ReadyMade struct{ Title, Asks, Details, Href string }

// Trial is a draft as one student would answer it.
type Trial struct {
	// Exercise is its file in base64, which a browser does not alter.
	Exercise, Student string
	Varies            bool
	Page              sheet.Page
	// Result is nil until the Answers have been marked.
	Result  *grade.Result
	Answers sheet.Fields
}
