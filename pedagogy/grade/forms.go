package grade

import (
	"context"

	"pivotlab/internal/sheet/forms"
	"pivotlab/pedagogy/internal/ask"
)

// Forms returns the answer forms of a student's variant, with errors as for
// Grade. They serve Pivotlab's own pages, and what they hold may change.
func (g *Grader) Forms(ctx context.Context, student string) (forms.Paper, error) {
	p, err := g.paper(ctx, student)
	if err != nil {
		return forms.Paper{}, err
	}
	made := forms.Paper{Title: g.exercise.Title, Opening: g.opening(p)}
	for k, q := range p.Questions {
		setting, task := p.settings[k], p.tasks[k]
		made.Questions = append(made.Questions, forms.Question{
			ID: q.ID, Points: q.Points.Float(), Asked: asked(q, task.Prompt()), Working: task.Working,
			Lay: func(fields forms.Fields) forms.Answer { return ask.Lay(setting, task, fields) },
			Key: func() forms.Fields { return ask.KeyFields(setting, task) },
		})
	}
	return made, nil
}
