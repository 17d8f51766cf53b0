package learn

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"pivotlab/pedagogy/lesson"
)

// Exhibit is a stretch of a lesson, shown inside a chapter.
type Exhibit struct {
	ID, Caption     string
	Problem, Method string
	Options         lesson.Options
	// From and To are words in the titles of the first and the last step. Steps are
	// found by what they say, because their numbers change when a narrator gains one.
	// An empty To shows the one step.
	From, To string
	// Adjustable lists the options that the reader may set: with the step's own sliders, or with Offers.
	Adjustable []string
	Offers     lesson.Links
}

// With returns the exhibit's options, with those of the reader's that it allows.
func (e Exhibit) With(given lesson.Options) lesson.Options {
	options := lesson.Options{}
	maps.Copy(options, e.Options)
	for _, name := range e.Adjustable {
		if given[name] != "" {
			options[name] = given[name]
		}
	}
	return options
}

// Stretch returns the indices of the exhibit's first and last steps in its lesson.
func (e Exhibit) Stretch(l *lesson.Lesson) (first, last int, err error) {
	find := func(words string, from int) (int, error) {
		k := slices.IndexFunc(l.Steps[from:], func(s lesson.Step) bool { return strings.Contains(s.Title.String(), words) })
		if k < 0 {
			return 0, fmt.Errorf("exhibit %s: the %s lesson has no step about %q", e.ID, e.Method, words)
		}
		return from + k, nil
	}
	if first, err = find(e.From, 0); err == nil {
		last, err = find(e.To, first)
	}
	return first, last, err
}

// Blocks returns a step's content without the controls that would lead away from what the prose describes.
func (e Exhibit) Blocks(step lesson.Step) []lesson.Block {
	var blocks []lesson.Block
	for _, block := range step.Blocks() {
		switch b := block.(type) {
		case lesson.Words:
			if b.Tone != lesson.Hint {
				blocks = append(blocks, b)
			}
		case lesson.Formula:
			blocks = append(blocks, b)
		case lesson.Table:
			b.Head, b.Body = unlinked(b.Head), unlinked(b.Body)
			blocks = append(blocks, b)
		case lesson.Picture:
			b.Drag = ""
			blocks = append(blocks, b)
		case lesson.Form:
			b.Fields = slices.DeleteFunc(slices.Clone(b.Fields), func(f lesson.Field) bool { return !slices.Contains(e.Adjustable, f.Option) })
			if b.Step = 0; len(b.Fields) > 0 {
				blocks = append(blocks, b)
			}
		}
	}
	return blocks
}

func unlinked(rows []lesson.TableRow) []lesson.TableRow {
	rows = slices.Clone(rows)
	for i := range rows {
		rows[i].Cells = slices.Clone(rows[i].Cells)
		for j := range rows[i].Cells {
			rows[i].Cells[j].Link = nil
		}
	}
	return rows
}
