// Package sheet is a student's paper on screen: the forms that they fill in, the
// submission that those make, and their work with its marks in place.
package sheet

import (
	"context"
	"encoding/json"
	"fmt"
	"maps"
	"strings"

	"pivotlab/internal/sheet/forms"
	"pivotlab/pedagogy/exercise"
	"pivotlab/pedagogy/grade"
)

// Fields is what a student has typed and chosen.
type Fields = forms.Fields

// Paper is one student's variant. It may be shared between goroutines.
type Paper struct {
	paper   forms.Paper
	grader  *grade.Grader
	student string
}

// Open returns a student's paper, with errors as for grade.Grader.Grade.
func Open(ctx context.Context, g *grade.Grader, student string) (*Paper, error) {
	return Reopen(ctx, g, student, "")
}

// Reopen is Open with what Shortcut gave last time. One that no longer fits is ignored.
func Reopen(ctx context.Context, g *grade.Grader, student, shortcut string) (*Paper, error) {
	paper, err := g.Forms(ctx, forms.Request{Student: student, Shortcut: shortcut})
	if err != nil {
		return nil, err
	}
	return &Paper{paper, g, student}, nil
}

// Shortcut spares another process the search for this variant.
func (p *Paper) Shortcut() string { return p.paper.Shortcut }

// Varies reports whether other students get other problems.
func (p *Paper) Varies() bool { return p.paper.Varies }

// Key returns fields that earn full marks.
func (p *Paper) Key() Fields {
	fields := Fields{}
	for _, q := range p.paper.Questions {
		maps.Copy(fields, q.Key())
	}
	return fields
}

// Submission is what is handed in.
type Submission struct {
	// Text is a file for grade.ReadSubmission.
	Text string
	// Fields are those that the text is made from: all but the leftovers.
	Fields Fields
}

// Submission returns what the fields hand in.
func (p *Paper) Submission(fields Fields) Submission {
	quoted := func(text string) []byte {
		encoded, _ := json.Marshal(text) // any string can be encoded
		return encoded
	}
	used := Fields{}
	var answers []string
	for _, q := range p.paper.Questions {
		answer := q.Lay(fields)
		if maps.Copy(used, answer.Used); answer.JSON != nil {
			answers = append(answers, fmt.Sprintf("\n  %s: %s", quoted(q.ID), answer.JSON))
		}
	}
	text := fmt.Sprintf("{\"version\": %d, \"student\": %s, \"answers\": {%s\n}}\n", exercise.Version, quoted(p.student), strings.Join(answers, ","))
	return Submission{text, used}
}
