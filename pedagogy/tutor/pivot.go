package tutor

import (
	"pivotlab/internal/seq"
	"pivotlab/pedagogy/internal/judge"
	"pivotlab/pedagogy/internal/narrate"
	"pivotlab/pedagogy/internal/notation"
	"pivotlab/pedagogy/lesson"
)

// pivoting asks for the arithmetic of a pivot.
type pivoting struct {
	standing
	row, column int
	next        grid
}

func pivot(s standing, row, column int) pivoting {
	return pivoting{s, row, column, grid{s.moveTo(s.at.Pivot(row, column))}}
}

func (p pivoting) judge(r reply) ruling {
	return p.next.judgeBy(r, func(w judge.Written) judge.Ruling { return p.referee.Eliminate(p.at, p.row, p.column, w) })
}

func (p pivoting) answer() reply { return p.next.answer() }

func (p pivoting) after(move string) (stage, lesson.Text) {
	remark, ok := p.next.gridRemark(move)
	if !ok {
		return nil, nil
	}
	return choose(p.next.standing), lesson.Sentences(p.next.arrival(p.standing), remark)
}

func (p pivoting) show(v *view) {
	t, old, overlay := p.at.Tableau, p.marks(), p.overlay()
	v.Title = lesson.Say("Pivot: #1 replaces #2", lesson.Marked{Role: lesson.Entering, Of: p.name(p.column)}, lesson.Marked{Role: lesson.Leaving, Of: p.basic(p.row)})
	p.markPivot(&old, &overlay, p.row, p.column)
	overlay.Move = [][]float64{narrate.Floats(p.point()), narrate.Floats(p.next.point())}
	working := notation.Working{Style: p.style, Before: t, After: p.next.at.Tableau, Row: p.row, Column: p.column}
	marks := p.next.marks()
	if v.hint > 1 && p.style.HasRowOperations() {
		for i := range t.Height() + 1 {
			marks.RowNotes[i] = working.Operation(i)
		}
	}
	v.say(lesson.Say("Write the new #1 below the old one.", p.words.Tableau), p.layoutNote())
	v.add(p.style.Table(t, old), p.next.table(v, marks))
	v.add(p.picture(overlay)...)
	v.offerHints(p.recipe(), p.start(working), lesson.Say("This is the new #1.", p.words.Tableau))
	v.extendHint(3, p.next.solved())
}

func (p pivoting) layoutNote() lesson.Text {
	switch {
	case p.style.Layout == notation.CjZj:
		return lesson.Say("Of the $z_j$ row, only the value of #1 is asked for.", p.objective())
	case p.style.IsEquations():
		return lesson.Say("Type each coefficient with its sign.")
	case p.style.IsWhole():
		return lesson.Say("Any positive multiple of a row is right.")
	}
	return lesson.Say("Type fractions as -3/2.")
}

// recipe says how this layout pivots.
func (p pivoting) recipe() lesson.Text {
	t, in := p.at.Tableau, p.name(p.column)
	pivot, row := p.style.Entry(t, p.row, p.column), p.style.Row(t, p.row)
	var prices lesson.Text
	switch {
	case p.style.IsEquations():
		return lesson.Say("Solve the #1 for #2. Then put the result in place of #2 in every other line.", row, in)
	case !p.style.HasRowOperations():
		return lesson.Say("The pivot #1 becomes its reciprocal. Divide the rest of its row by it, and the rest of its column by its negative. Every other entry loses its row’s old entry in the pivot column times the new pivot row.", pivot)
	case p.style.IsWhole():
		return lesson.Say("Combine each other row with the #1 so that its entry for #2 becomes 0. Keep every basic variable’s own entry positive.", row, in)
	case p.style.ComputesPrices():
		prices = lesson.Say("That works for the #1 too.", p.style.ObjectiveRow(t))
	}
	return lesson.Sentences(lesson.Say("Divide the #1 by the pivot, #2. From each other row, subtract the multiple of that new row that makes its entry for #3 zero.", row, pivot, in), prices)
}

// start gives the new pivot row, or the row operations that make every row.
func (p pivoting) start(w notation.Working) lesson.Text {
	switch {
	case p.style.HasRowOperations():
		return lesson.Say("The row operations now stand beside the boxes. #1 is the old pivot row, and $#1′$ the new one.", p.style.RowLabel(w.Before, p.row))
	case p.style.IsEquations():
		return lesson.Say("The new line is #1. Put that in place of #2 in the others.", notation.Solved(w.After, p.row), p.name(p.column))
	}
	places := seq.Keep(p.next.places(), func(at judge.Place) bool { return at.Row == p.row })
	return lesson.Say("From left to right, the new pivot row is #1.", lesson.List(seq.Map(places, func(at judge.Place) lesson.Text { return w.Why(at.Row, at.Column) })))
}
