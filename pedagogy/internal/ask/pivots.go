package ask

import (
	"context"

	"pivotlab/internal/document"
	"pivotlab/pedagogy/internal/judge"
	"pivotlab/pedagogy/internal/narrate"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/lp"
	"pivotlab/solver/simplex"
)

// pivots asks for every step of a tableau method.
type pivots struct {
	tableauWork
	// The first tableau and the verdict may always be written, and are then judged. These say what must be.
	needsSetup, needsVerdict, needsTableaux bool
}

func newPivots(_ context.Context, s Setting) (Task, error) {
	work, err := newTableauWork(s)
	setup, setupErr := s.flag("setup", false)
	verdict, verdictErr := s.flag("verdict", false)
	tableaux, tableauxErr := s.flag("tableaux", true)
	if err = firstError(err, setupErr, verdictErr, tableauxErr); err == nil && len(work.path) == 1 && !setup {
		err = s.Errorf("ask", "The first tableau of this problem is final already, so there is no pivot to ask for.")
	}
	return pivots{work, setup, verdict, tableaux}, err
}

func (t pivots) Prompt() Prompt {
	word := t.Words().Tableau
	asked, form := lesson.Say("For each pivot, name the entering and the leaving variable."), "{entering: …, leaving: …}"
	if t.needsTableaux {
		asked = lesson.Say("For each pivot, name the entering and the leaving variable, and write the new #1.", word)
		form = "{entering: …, leaving: …, tableau: " + t.form() + "}"
	}
	var before, phase, after lesson.Text
	if t.needsSetup {
		before, form = lesson.Say("Write the first #1.", word), "{tableau: "+t.form()+"}, "+form
	}
	if form += ", …"; t.path[0].Phase == 1 && t.needsTableaux {
		phase = lesson.Say("If there is a phase 2, write its first #1 as a step of its own.", word)
	}
	if t.needsVerdict {
		after, form = lesson.Say("End with the verdict."), form+", {status: …}"
	}
	return Prompt{
		Wording: lesson.Sentences(lesson.Say("Solve the problem by #1.", t.methodName()), t.ruleWords(), before, asked, phase, after),
		Given:   t.conventions(), Typing: t.advice(), Form: "[" + form + "]",
	}
}

func (t pivots) ruleWords() lesson.Text {
	switch rule := t.judge.Rule; {
	case rule == judge.AnyRule:
		return lesson.Say("Any valid pivot will do.")
	case rule == simplex.Bland:
		return lesson.Say("Follow Bland’s rule.")
	case t.judge.First().Dual:
		return lesson.Say("Let the most negative variable leave.")
	case rule == simplex.Dantzig:
		return lesson.Say("Let the variable enter that improves the objective most per unit.")
	}
	return lesson.Say("Follow the #1 rule.", string(t.judge.Rule))
}

func pivotNames(p judge.Position, task judge.Task) (entering, leaving string) {
	return p.Tableau.Column(task.Column).Name, p.Tableau.Column(p.Tableau.Basic(task.Row)).Name
}

func (t pivots) Key() value {
	var steps []value
	if t.needsSetup {
		steps = append(steps, value{}.With("tableau", t.write(t.path[0].Tableau)))
	}
	for k, p := range t.path {
		var step value
		switch task := t.judge.Task(p); task.Kind {
		case judge.Conclude:
			if t.needsVerdict {
				steps = append(steps, step.With("status", document.TextOf(string(task.Status))))
			}
			continue
		case judge.NewPhase:
			step = step.With("phase", document.TextOf("2"))
		default:
			entering, leaving := pivotNames(p, task)
			step = step.With("entering", document.TextOf(entering)).With("leaving", document.TextOf(leaving))
		}
		if t.needsTableaux {
			step = step.With("tableau", t.write(t.path[k+1].Tableau))
		}
		steps = append(steps, step)
	}
	return document.ListOf(steps...)
}

func (t pivots) Working(context.Context) []lesson.Block {
	var blocks []lesson.Block
	for _, p := range t.path {
		task := t.judge.Task(p)
		blocks = append(append(blocks, t.draw(p, task)...), lesson.Paragraph(t.Reworded(t.explain(p, task))))
	}
	return blocks
}

func (t pivots) explain(p judge.Position, task judge.Task) lesson.Text {
	switch {
	case task.Kind == judge.NewPhase:
		return lesson.Say("The basis is feasible, so phase 1 is over. The problem’s own objective comes back, and is priced out.")
	case task.Status == lp.Optimal:
		_, values := p.Solution()
		return lesson.Sentences(t.judge.Reason(p), lesson.Say("It gives #1 and $#2 = #3$.", narrate.Point(t.Problem, values[:len(t.Problem.Variables)]),
			lesson.Name(p.Tableau.Objective().Name), judge.Show(p.Tableau.ObjectiveValue())))
	case task.Status == lp.Unbounded:
		return lesson.Sentences(t.judge.Reason(p), lesson.Say("The problem is unbounded."))
	case task.Kind == judge.Conclude && p.Dual:
		return lesson.Sentences(t.judge.Reason(p), lesson.Say("The problem is infeasible."))
	case task.Kind == judge.Conclude:
		return t.judge.Reason(p)
	}
	in, out := pivotNames(p, task)
	entering, leaving := lesson.Name(in), lesson.Name(out)
	switch task.Kind {
	case judge.DriveOut:
		return lesson.Say("The artificial variable #2 is basic at zero, so #1 takes its place.", entering, leaving)
	case judge.DualPivot:
		ratio, _ := p.Tableau.DualRatio(task.Row, task.Column)
		return lesson.Say("$#2 = #3$ leaves. #1 enters, with the smallest ratio, #4.", entering, leaving, p.Tableau.Value(task.Row)[0], ratio)
	default:
		ratio, _ := p.Tableau.Ratio(task.Row, task.Column)
		return lesson.Say("#1 enters, with a gain of #3 per unit. #2 leaves, with the smallest ratio, #4.", entering, leaving, judge.Show(p.Tableau.Gain(task.Column)), ratio)
	}
}
