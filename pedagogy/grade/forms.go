package grade

import (
	"context"
	"sync"

	"pivotlab/internal/sheet/forms"
	"pivotlab/pedagogy/exercise"
	"pivotlab/pedagogy/internal/ask"
)

// Forms is not for other programs, which cannot make its argument. It gives
// Pivotlab's own pages the answer forms of a variant, with errors as for Grade.
func (g *Grader) Forms(ctx context.Context, of forms.Request) (forms.Paper, error) {
	p, shortcut, err := g.keptPaper(ctx, of)
	if err != nil {
		return forms.Paper{}, err
	}
	made := forms.Paper{Title: g.exercise.Title, Varies: g.common == nil, Shortcut: shortcut, Opening: g.opening(p)}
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

// keptPaper is paper for a student who will come back.
func (g *Grader) keptPaper(ctx context.Context, of forms.Request) (p *paper, shortcut string, err error) {
	if g.common != nil {
		return g.common, "", nil
	}
	d, known := g.drawn.find(of.Student)
	if !known {
		if d.Variant, d.shortcut, err = g.exercise.Deal(ctx, of); err != nil {
			return nil, "", err
		}
		g.drawn.keep(of.Student, d)
	}
	p, err = g.prepared(ctx, d.Variant)
	return p, d.shortcut, err
}

// variants keeps those of students who have opened their forms. Drawing one can
// take a search, and they come back for each step and to hand in.
type variants struct {
	mutex     sync.Mutex
	byStudent map[string]dealt
}

type dealt struct {
	exercise.Variant
	shortcut string
}

const keptVariants = 2048

func (v *variants) find(student string) (dealt, bool) {
	v.mutex.Lock()
	defer v.mutex.Unlock()
	variant, known := v.byStudent[student]
	return variant, known
}

func (v *variants) keep(student string, variant dealt) {
	v.mutex.Lock()
	defer v.mutex.Unlock()
	if v.byStudent == nil {
		v.byStudent = map[string]dealt{}
	}
	v.byStudent[student] = variant
	for other := range v.byStudent {
		if len(v.byStudent) <= keptVariants {
			break
		}
		if other != student {
			delete(v.byStudent, other)
		}
	}
}
