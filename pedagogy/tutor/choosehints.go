package tutor

import (
	"slices"

	"pivotlab/internal/seq"
	"pivotlab/pedagogy/internal/judge"
	"pivotlab/pedagogy/internal/narrate"
	"pivotlab/pedagogy/internal/notation"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/lp"
	"pivotlab/solver/simplex"
)

func (c choosing) hints(v *view, marks *notation.Marks) {
	var idea, look lesson.Text
	switch {
	case c.row != judge.Whole:
		if idea, look = c.dualEnteringHints(); v.hint > 1 {
			c.voice.NoteDualRatios(marks, c.at.Tableau, c.row)
		}
	case c.isDrivingOut():
		idea, look = c.driveOutHints()
	case c.column != judge.Whole:
		if idea, look = c.leavingHints(); v.hint > 1 {
			c.voice.NoteRatios(marks, c.at.Tableau, c.column)
		}
	case c.at.Dual:
		idea, look = c.dualLeavingHints()
	default:
		idea, look = c.enteringHints()
	}
	v.offerHints(idea, look, c.answerWords())
}

// isDrivingOut reports whether the pivot to be made replaces an artificial variable, and is no ordinary one.
func (c choosing) isDrivingOut() bool {
	if c.column == judge.Whole {
		return c.referee.Task(c.at).Kind == judge.DriveOut
	}
	return len(c.referee.Entering(c.at, c.column)) > 0
}

// improving lists the columns that improve the objective. An artificial variable need never come back.
func (c choosing) improving() []int {
	t := c.at.Tableau
	return seq.Keep(t.Improving(), func(j int) bool { return t.Column(j).Kind != simplex.Artificial })
}

func (c choosing) enteringHints() (idea, look lesson.Text) {
	t, sign := c.at.Tableau, c.style.Improving(c.at.Tableau)
	idea = lesson.Say(narrate.BySense(t.Objective().Sense,
		"A variable raises #1 if it has a #2 #3 in the #4.", "A variable lowers #1 if it has a #2 #3 in the #4."), c.objective(), sign, c.words.Entry, c.style.ObjectiveRow(t))
	if t.Symbol() == simplex.BigM {
		idea = lesson.Sentences(idea, lesson.Say("#1 is larger than any number, so a multiple of #1 decides the sign.", lesson.Name(notation.Symbol(t))))
	}
	improving := c.improving()
	if len(improving) == 0 {
		look = lesson.Say("No variable has a #1 #2 in the #3.", sign, c.words.Entry, c.style.ObjectiveRow(t))
		if len(t.Improving()) > 0 {
			look = lesson.Say("Only an artificial variable has a #1 #2 there, and one that has left need never come back.", sign, c.words.Entry)
		}
		if c.at.Phase == 1 || t.Symbol() == simplex.BigM {
			return idea, lesson.Sentences(look, lesson.Say("So no pivot helps. Is every artificial variable zero?"))
		}
		return idea, lesson.Sentences(look, lesson.Say("So no pivot improves #1.", c.objective()))
	}
	look = lesson.Say(lesson.ByCount(len(improving), "Of the variables that may enter, just one has a #2 #3 in the #5.", "#4 each improve #1, so any of them may enter."),
		c.objective(), sign, c.words.Entry, lesson.List(seq.Map(improving, c.name)), c.style.ObjectiveRow(t))
	switch task := c.referee.Task(c.at); task.Status {
	case lp.Unbounded:
		look = lesson.Say("#1 improves #2. Would anything stop it from growing?", c.name(task.Column), c.objective())
	case lp.Infeasible:
		look = lesson.Say("No variable can shrink the penalty any further. Is every artificial variable zero?")
	default:
	}
	return idea, look
}

func (c choosing) leavingHints() (idea, look lesson.Text) {
	t, in := c.at.Tableau, c.name(c.column)
	idea = lesson.Say("As #1 grows, the first basic variable to reach zero leaves. In each #2 where #1 has a #3 #4, divide the #5 by the size of that #4.",
		in, c.words.Row, c.words.Blocking, c.words.Entry, c.words.Value)
	if len(t.Blocking(c.column)) == 0 {
		return idea, lesson.Say("#1 has no #2 #3 in any constraint, so nothing stops it from growing.", in, c.words.Blocking, c.words.Entry)
	}
	return idea, lesson.Sentences(lesson.Say("The ratios now stand beside the #1. Take the smallest.", c.words.Tableau), c.voice.Skipped(t, c.column))
}

func (c choosing) driveOutHints() (idea, look lesson.Text) {
	t := c.at.Tableau
	return lesson.Say("Every artificial variable is zero, but phase 2 cannot start while one is basic and could be replaced."),
		lesson.Say("Look at #1. A pivot on any nonzero #2 there changes no value, as long as the entering variable is not artificial.",
			lesson.List(seq.Map(t.ArtificialRows(), func(i int) lesson.Text { return lesson.Say("the #1", c.style.Row(t, i)) })), c.words.Entry)
}

func (c choosing) dualLeavingHints() (idea, look lesson.Text) {
	t := c.at.Tableau
	idea = lesson.Say("A dual pivot repairs a basic variable that is negative. Look at each #1’s #2.", c.words.Row, c.words.Value)
	switch negative := t.Violated(); len(negative) {
	case 0:
		return idea, lesson.Say("No basic variable is negative, so the point is feasible.")
	case 1:
		look = lesson.Say("Just one basic variable is negative.")
	default:
		look = lesson.Say("#1 are negative, so any of them may leave.", lesson.List(seq.Map(negative, c.basic)))
	}
	if task := c.referee.Task(c.at); task.Kind == judge.Conclude {
		look = lesson.Say("#1 is negative. Could any variable raise it?", c.basic(task.Row))
	}
	return idea, look
}

func (c choosing) dualEnteringHints() (idea, look lesson.Text) {
	t := c.at.Tableau
	idea = lesson.Say("Only a variable with a #1 #2 in the #3 can raise #4. For each, divide its #2 in the #5 by that one, ignoring signs.",
		c.words.Freeing, c.words.Entry, c.style.Row(t, c.row), c.basic(c.row), c.style.ObjectiveRow(t))
	if len(t.DualBlocking(c.row)) == 0 {
		return idea, lesson.Say("No variable has a #1 #2 in the #3, so nothing can raise #4.", c.words.Freeing, c.words.Entry, c.style.Row(t, c.row), c.basic(c.row))
	}
	return idea, lesson.Say("The ratios now stand below the #1. Take the smallest.", c.words.Tableau)
}

// answerWords says what answer replies, and why.
func (c choosing) answerWords() lesson.Text {
	action := c.answer().action
	row, column, picks := c.picked(action)
	switch {
	case action == takeBack:
		return lesson.Say("Choose again. Nothing stops #1, but that proves nothing while an artificial variable is above zero. First take a variable that shrinks the penalty.", c.name(c.column))
	case action == nextPhase && c.at.Dual:
		return lesson.Say("Start phase 2. No basic variable is negative, so #1 has done its work.", c.objective())
	case action == nextPhase:
		return lesson.Say("Start phase 2. Every artificial variable is zero, so the point is feasible.")
	case action == string(lp.Optimal):
		return lesson.Sentences(lesson.Say("Choose “Optimal”."), c.style.Reworded(c.referee.Reason(c.at)))
	case action == string(lp.Unbounded):
		return lesson.Sentences(lesson.Say("Choose “Unbounded”."), c.style.Reworded(c.referee.Reason(c.at)))
	case !picks:
		return lesson.Sentences(lesson.Say("Choose “Infeasible”."), c.style.Reworded(c.referee.Reason(c.at)))
	case c.isHalfway():
		return c.secondReason(row, column)
	}
	return c.firstReason(row, column)
}

// firstReason says why the first half of a pivot is a valid choice.
func (c choosing) firstReason(row, column int) lesson.Text {
	t := c.at.Tableau
	if c.at.Dual {
		return lesson.Say("#1 leaves. Its value, #2, is negative.", c.basic(row), t.Value(row).Plain())
	}
	in, gain := c.name(column), t.Gain(column)
	switch {
	case gain.Sign() > 0:
		return lesson.Say(narrate.BySense(t.Objective().Sense, "#1 enters. Each unit of it adds #2 to #3.", "#1 enters. Each unit of it takes #2 off #3."),
			in, notation.Number(gain, notation.Symbol(t)), c.objective())
	case c.at.Phase == 1:
		return lesson.Say("#1 enters. It can replace an artificial variable that is basic at zero.", in)
	}
	return lesson.Say("#1 may enter, as it does not change #2. But the #3 is optimal already.", in, c.objective(), c.words.Tableau)
}

// secondReason says why the second half of a pivot is a valid choice.
func (c choosing) secondReason(row, column int) lesson.Text {
	t, in, out := c.at.Tableau, c.name(column), c.basic(row)
	switch {
	case c.at.Dual:
		return lesson.Say("#1 enters. No ratio is smaller than its $#2$.", in, c.voice.DualRatio(t, row, column))
	case slices.Contains(t.Blocking(column), row):
		return lesson.Say("#1 leaves. It reaches zero at $#2 = #3$, and no limit comes sooner.", out, in, c.voice.Ratio(t, row, column))
	}
	return lesson.Say("#1 leaves. It is zero, so #2 replaces it and no value changes.", out, in)
}
