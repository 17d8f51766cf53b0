package ask

import (
	"context"
	"slices"

	"pivotlab/internal/document"
	"pivotlab/pedagogy/internal/judge"
	"pivotlab/pedagogy/lesson"
)

// A student may name one pivot and work another without a fault. The step is then judged as the
// one that was worked, and the name is a slip. A form goes on to label every later tableau from
// that name, so those labels, and the names that it confused, do not cost again.

// pivotChoice is the names of an entering and a leaving variable.
type pivotChoice struct{ entering, leaving string }

// judgeAsWorked is judgeStep, unless the numbers are exactly those of a pivot with another name.
func (f *follower) judgeAsWorked(ctx context.Context, step value) (judgedStep, expected) {
	s, shape := f.judgeStep(step)
	readings := []value{step}
	if bare := f.unlabelled(step); len(bare.Items) < len(step.Items) {
		readings = append(readings, bare)
		if len(f.confused) > 0 && len(s.Mistakes) > 0 {
			if other, after := f.judgeStep(bare); other.Kinder(s.Ruling) {
				s, shape = other, after
			}
		}
	}
	if !namesPivot(step) || !hasTableau(step) || !s.Broken && (len(s.Mistakes) < 2 || !slices.ContainsFunc(s.Mistakes, isInWorking)) {
		return s, shape
	}
	named := pivotChoice{step.Get("entering").Text, step.Get("leaving").Text}
	for _, worked := range f.neighbours(named) {
		for _, reading := range readings {
			if ctx.Err() != nil {
				return s, shape
			}
			renamed := without(reading, "entering", "leaving").With("entering", document.TextOf(worked.entering)).With("leaving", document.TextOf(worked.leaving))
			if other, after := f.judgeStep(renamed); !other.Broken && !slices.ContainsFunc(other.Mistakes, isInWorking) {
				other.Mistakes = append(other.Mistakes, f.misnaming(named, worked)...)
				return other, after
			}
		}
	}
	return s, shape
}

func isInWorking(m judge.Mistake) bool { return choiceAtFault(m) == "" }

// unlabelled returns a step without the labels that follow from the names of its pivots.
func (f *follower) unlabelled(step value) value {
	if f.hidesBasic() {
		return without(step, "basis", "columns")
	}
	return without(step, "basis")
}

// neighbours lists the pivots that differ from the named one in one name at most, or have the two the other way round.
func (f *follower) neighbours(named pivotChoice) (choices []pivotChoice) {
	t, names := f.at.Tableau, judge.ColumnNames(f.at.Tableau)
	entering, _ := judge.FindName(names, named.entering)
	leaving, _ := judge.FindName(names, named.leaving)
	for _, in := range t.Nonbasic() {
		for _, out := range judge.BasisOf(t) {
			if in == entering || out == leaving || named.entering == "" || named.leaving == "" || in == leaving && out == entering {
				choices = append(choices, pivotChoice{names[in], names[out]})
			}
		}
	}
	return choices
}

// misnaming returns the mistake in the names, unless an earlier one has confused them already.
func (f *follower) misnaming(named, worked pivotChoice) []judge.Mistake {
	names := judge.ColumnNames(f.at.Tableau)
	for _, role := range []struct {
		cause           judge.Cause
		as, said, right string
	}{
		{judge.EnteringMisnamed, "entering", named.entering, worked.entering},
		{judge.LeavingMisnamed, "leaving", named.leaving, worked.leaving},
	} {
		wrong, shown := role.said, lesson.Say("“#1”", role.said)
		if k, found := judge.FindName(names, wrong); found {
			wrong, shown = names[k], lesson.TextOf(lesson.Name(names[k]))
		}
		if wrong == "" || wrong == role.right || slices.Contains(f.confused, role.right) {
			continue
		}
		f.confused = append(slices.Clip(f.confused), wrong, role.right)
		return []judge.Mistake{{Code: judge.BasisLabel, Cause: role.cause, Text: lesson.Say(
			"You named #1 as #2, but your numbers are those of the pivot in which #3 enters and #4 leaves.", shown, role.as, lesson.Name(worked.entering), lesson.Name(worked.leaving))}}
	}
	return nil
}
