package ask

import (
	"context"

	"pivotlab/pedagogy/internal/judge"
	"pivotlab/pedagogy/lesson"
)

// initialTableau asks for a method's first tableau.
type initialTableau struct{ tableauWork }

func newInitialTableau(_ context.Context, s Setting) (Task, error) {
	work, err := newTableauWork(s)
	return initialTableau{work}, err
}

func (t initialTableau) Prompt() Prompt {
	return Prompt{
		Wording: lesson.Say("Write the first #1 of #2, ready for the first pivot.", t.Words().Tableau, t.methodName()),
		Given:   t.conventions(), Typing: t.advice(), Form: t.form(),
	}
}

func (l layout) form() string {
	if l.IsEquations() {
		return `["… = …", "… = …"]`
	}
	return "[[…, …], […, …]]"
}

func (t initialTableau) Key() value { return t.write(t.path[0].Tableau) }

func (t initialTableau) Working(context.Context) []lesson.Block {
	return t.draw(t.path[0], judge.Task{Kind: judge.Conclude})
}

func (t initialTableau) mark(m *Marks, answer value) error {
	r := t.setup(answer)
	m.whole().blameStep(r)
	if m.rounded = r.Rounded; !r.Broken {
		m.work.opening = &ownTableau{r.Next, t.judge}
	}
	return nil
}
