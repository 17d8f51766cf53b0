package ask

import (
	"slices"
	"strconv"
	"strings"

	"pivotlab/internal/document"
	"pivotlab/internal/sheet/forms"
	"pivotlab/pedagogy/internal/judge"
	"pivotlab/pedagogy/internal/notation"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/lp"
	"pivotlab/solver/simplex"
)

// The form of a pivots question. A step has a number, which it keeps when others
// are removed, and a field that says which kind it is. The first tableau is step 0.
const (
	pivotStep = "pivot"
	phaseStep = "phase-2"
	// mostFormSteps leaves room beyond the longest path that a question may have.
	mostFormSteps = 70
)

type formStep struct {
	id   int
	kind string
}

// steps returns the steps that the fields hold. An untouched form has one pivot.
func (f *form) steps() []formStep {
	var steps []formStep
	for name, kind := range f.fields {
		rest, own := strings.CutPrefix(name, f.id+".")
		digits, isKind := strings.CutSuffix(rest, ".kind")
		if id, err := strconv.Atoi(digits); own && isKind && err == nil && id > 0 && strconv.Itoa(id) == digits {
			steps = append(steps, formStep{id, kind})
		}
	}
	if steps == nil {
		return []formStep{{1, pivotStep}}
	}
	slices.SortFunc(steps, func(a, b formStep) int { return a.id - b.id })
	return steps[:min(len(steps), mostFormSteps)]
}

// stepper lays out a student's steps, each with the labels that their choices lead to.
type stepper struct {
	pivots
	*form
	frame    frame
	inPhase1 bool
	pivotsSo int
	handedIn []value
}

func (t pivots) lay(f *form) value {
	s, steps := stepper{pivots: t, form: f, frame: frameOf(t.path[0].Tableau), inPhase1: t.path[0].Phase == 1}, f.steps()
	if t.needsTableaux || t.needsSetup {
		t.explainM(f)
	}
	if t.needsSetup {
		f.step = "0"
		f.open("", lesson.Say("The first #1", t.Words().Tableau))
		s.finish(t.layTableau(f, s.frame, s.nextPivot(steps)))
	}
	for k, step := range steps {
		f.step = strconv.Itoa(step.id)
		s.layStep(step, steps[k+1:])
		if len(steps) > 1 {
			f.group.Remove = &forms.Button{Label: "Remove", Action: forms.Drop(f.group.Name)}
		}
	}
	f.step = ""
	if !t.Hidden && t.needsTableaux && slices.ContainsFunc(s.frame.columns, func(c simplex.Column) bool { return c.Kind == simplex.Artificial }) {
		s.help(lesson.Say("Once an artificial variable has left, you may leave all its boxes empty."))
	}
	s.offer(steps)
	answer := value{}.With("steps", document.ListOf(s.handedIn...))
	if t.needsVerdict {
		verdicts := []string{string(lp.Optimal), string(lp.Infeasible), string(lp.Unbounded)}
		if t.judge.Method == judge.Primal {
			verdicts = append(verdicts, string(lp.Cycling))
		}
		f.open("status", nil)
		answer = answer.With("status", f.verdict("status", verdicts...))
	}
	return answer
}

func (s *stepper) layStep(step formStep, later []formStep) {
	var written value
	if step.kind == phaseStep && s.inPhase1 {
		s.open("", lesson.Say("Phase 2 begins"))
		s.frame, s.inPhase1 = s.frame.secondPhase(s.ownObjective()), false
		written = written.With("phase", document.TextOf("2"))
	} else {
		s.pivotsSo++
		s.open("", lesson.Say("Pivot #1", s.pivotsSo))
		entering, leaving := s.layChoices()
		s.frame = s.frame.after(entering.Text, leaving.Text)
		written = given(written.With("entering", entering).With("leaving", leaving))
	}
	s.keep("kind")
	s.group.Kept[s.name("kind")] = step.kind
	if s.needsTableaux {
		written.Items = append(written.Items, s.layTableau(s.form, s.frame, s.nextPivot(later)).Items...)
	}
	s.finish(written)
}

func (t pivots) ownObjective() simplex.Objective {
	return t.judge.SecondPhase(t.path[0]).Tableau.Objective()
}

// layChoices asks for the two variables in the order in which the method picks them.
func (s *stepper) layChoices() (entering, leaving value) {
	choose := func(part, caption string, names []string) value {
		if s.Hidden {
			return s.line(part, forms.Line{Caption: lesson.TextOf(caption)}, anyText)
		}
		return entered(s.choose(part, forms.Choice{Caption: lesson.TextOf(caption), Options: named(names...), Shapes: true}))
	}
	mayEnter, mayLeave := s.frame.candidates()
	if s.judge.Method == judge.Dual {
		leaving = choose("leaving", "Leaves", mayLeave)
		return choose("entering", "Enters", mayEnter), leaving
	}
	entering = choose("entering", "Enters", mayEnter)
	return entering, choose("leaving", "Leaves", mayLeave)
}

// nextPivot marks in a grid what the student has chosen in the step after it.
func (s *stepper) nextPivot(later []formStep) notation.Marks {
	marks := notation.Marks{Rows: map[int]lesson.Role{}, Columns: map[int]lesson.Role{}}
	if len(later) > 0 && !s.frame.unknown {
		chosen := func(part string) string { return s.fields[path(s.id, strconv.Itoa(later[0].id), part)] }
		row, column, _ := s.frame.pivotAt(chosen("entering"), chosen("leaving"))
		if row >= 0 {
			marks.Rows[row] = lesson.Leaving
		}
		if column >= 0 {
			marks.Columns[column] = lesson.Entering
		}
	}
	return marks
}

// finish hands a step in, unless it is empty.
func (s *stepper) finish(written value) {
	if !written.IsBlank() {
		s.handedIn = append(s.handedIn, written)
		s.group.Step = len(s.handedIn)
	}
}

// offer adds the buttons for the next step. The question's words have told of a first phase already.
func (s *stepper) offer(steps []formStep) {
	if len(steps) == mostFormSteps {
		return
	}
	kind := s.name(path(strconv.Itoa(steps[len(steps)-1].id+1), "kind"))
	s.group.Buttons = append(s.group.Buttons, forms.Button{Label: "Add a pivot", Action: forms.Set(kind, pivotStep)})
	if s.inPhase1 {
		s.group.Buttons = append(s.group.Buttons, forms.Button{Label: "Begin phase 2", Action: forms.Set(kind, phaseStep)})
	}
}

func (t pivots) typedKey() value {
	var key value
	fr := frameOf(t.path[0].Tableau)
	if t.needsSetup {
		key = key.With("0", t.withGrid(value{}, fr, t.path[0].Tableau))
	}
	for k, p := range t.path {
		var step value
		switch task := t.judge.Task(p); task.Kind {
		case judge.Conclude:
			if t.needsVerdict {
				key = key.With("status", document.TextOf(string(task.Status)))
			}
			continue
		case judge.NewPhase:
			step, fr = step.With("kind", document.TextOf(phaseStep)), fr.secondPhase(t.ownObjective())
		default:
			entering, leaving := pivotNames(p, task)
			step = step.With("kind", document.TextOf(pivotStep)).With("entering", document.TextOf(entering)).With("leaving", document.TextOf(leaving))
			fr = fr.after(entering, leaving)
		}
		if t.needsTableaux {
			step = t.withGrid(step, fr, t.path[k+1].Tableau)
		}
		key = key.With(strconv.Itoa(k+1), step)
	}
	return key
}
