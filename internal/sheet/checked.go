package sheet

import "pivotlab/pedagogy/grade"

// Checked returns a form that can be put right and checked again, with the grader's sentences
// in place. Nothing counts, so it shows no lost points, and says nothing of a blank question.
func (p *Paper) Checked(fields Fields, result grade.Result) Page {
	page := p.Form(fields, "")
	for k := range page.Questions {
		q := &page.Questions[k]
		if q.Blank {
			continue
		}
		q.mark(result.Questions[k], Explained)
		forgive(q.Notes)
		for _, g := range q.Groups {
			forgive(g.Notes)
		}
	}
	return page
}

func forgive(notes []Note) {
	for k := range notes {
		notes[k].Lost = 0
	}
}
