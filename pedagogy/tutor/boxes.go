package tutor

import (
	"fmt"
	"strings"

	"pivotlab/internal/document"
	"pivotlab/internal/seq"
	"pivotlab/pedagogy/internal/judge"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/rational"
	"pivotlab/solver/simplex"
)

// tolerance lets a decimal be rounded to two places.
var tolerance = rational.New(1, 200)

// box is a place for one number.
type box struct {
	name  string
	label lesson.Text // without a capital: "the value in the row of x₁"
	// right is the number that the last hint gives.
	right simplex.Polynomial
	// optional means that it may stay empty, and takesM that it may hold a multiple of M.
	optional, takesM bool
}

func boxName(row, column int) string { return fmt.Sprintf("in.%d.%d", row+1, column+1) }

func plain(x rational.Number) simplex.Polynomial { return simplex.Polynomial{x} }

// numbers holds what could be read from boxes, by their names.
type numbers map[string]judge.Number

// readBoxes reads every box. If it cannot, the ruling says why, and that counts as no mistake.
func readBoxes(r reply, boxes []box) (numbers, ruling) {
	read, empty := numbers{}, 0
	var refusal ruling
	for _, b := range boxes {
		text := strings.TrimSpace(r.typed[b.name])
		if text == "" || b.optional && strings.Trim(text, "-–—") == "" {
			if !b.optional {
				empty++
			}
			continue
		}
		n, err := judge.ReadNumber(text)
		if err == nil && !n.Value.IsPlain() && !b.takesM {
			err = fmt.Errorf("“%s” holds M, and a plain number is expected", text)
		}
		if err == nil {
			read[b.name] = n
			continue
		}
		if refusal.blamed = append(refusal.blamed, b.name); refusal.unread == nil {
			refusal.unread = lesson.Say("Look again at #1. #2.", b.label, document.Capital(err.Error()))
		}
	}
	if empty > 0 && refusal.unread == nil {
		refusal.unread = lesson.Say(lesson.ByCount(empty, "One box is still empty.", "#1 boxes are still empty.")+" Type 0 where the number is zero.", empty)
	}
	return read, refusal
}

// differing names the boxes that do not hold their right number. An empty one holds 0.
func (n numbers) differing(boxes []box) []string {
	return namesOf(seq.Keep(boxes, func(b box) bool { return !n[b.name].Agrees(b.right, tolerance) }))
}

func namesOf(boxes []box) []string { return seq.Map(boxes, func(b box) string { return b.name }) }

// filledIn is the reply with the right number in every box.
func filledIn(boxes []box) reply {
	r := reply{check, lesson.Options{}}
	for _, b := range boxes {
		r.typed[b.name] = lesson.TextOf(judge.Show(b.right)).String()
	}
	return r
}

// valuesTable is a row of boxes under their headings.
func (v *view) valuesTable(caption string, headings []lesson.Name, boxes []box) lesson.Table {
	cells := make([]lesson.Cell, len(boxes))
	for k, b := range boxes {
		v.input(b, &cells[k])
	}
	head := lesson.Headings(seq.Map(headings, func(name lesson.Name) any { return name })...)
	return lesson.Table{Caption: lesson.TextOf(caption), Head: head, Body: []lesson.TableRow{{Cells: cells}}}
}

// pointBoxes has a box for each name, which holds the matching value.
func pointBoxes(names []lesson.Name, values []rational.Number) []box {
	return seq.Of(len(names), func(k int) box {
		return box{name: boxName(0, k), label: lesson.Say("the value of #1", names[k]), right: plain(values[k])}
	})
}

func equalities(names []lesson.Name, values []rational.Number) lesson.Text {
	return lesson.List(seq.Of(len(names), func(k int) lesson.Math { return lesson.M("#1 = #2", names[k], values[k]) }))
}
