package judge

import (
	"slices"

	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/simplex"
)

// DualLeaving judges the row of a dual simplex pivot.
func (j *Judge) DualLeaving(p Position, row int) []Mistake {
	t, place := p.Tableau, Place{row, Whole}
	value, best := t.Value(row)[0], p.choice.DualLeaving(t)
	switch {
	case len(best) == 0:
		return mistake(LeavingNotNegative, PastOptimum, place, lesson.Say("No basic variable is negative, so no dual pivot is left to make."))
	case value.Sign() >= 0:
		return mistake(LeavingNotNegative, "", place,
			lesson.Say("#1 cannot leave: its value, #2, is not negative.", basicName(t, row), value),
			lesson.Say("A dual pivot repairs a negative variable, such as $#1 = #2$.", basicName(t, best[0]), t.Value(best[0])[0]))
	case p.takesAnyPivot() || slices.Contains(best, row):
		return nil
	case p.choice.Rule == simplex.Bland:
		return mistake(LeavingNotByRule, "", place,
			lesson.Say("#1 is negative, but Bland’s rule takes the first negative variable, #2.", basicName(t, row), basicName(t, best[0])))
	}
	return mistake(LeavingNotByRule, "", place,
		lesson.Say("$#1 = #2$ is negative, but the rule takes the most negative variable, $#3 = #4$.", basicName(t, row), value, basicName(t, best[0]), t.Value(best[0])[0]))
}

// dualEntering judges the column of a dual simplex pivot in a given row.
func (j *Judge) dualEntering(p Position, row, column int) []Mistake {
	t, place := p.Tableau, Place{row, column}
	best := t.DualBlocking(row)
	switch {
	case len(best) == 0 && t.Value(row).Sign() < 0:
		return mistake(PivotNotNegative, "", place,
			lesson.Say("No variable can enter: none can raise $#1 = #2$. That shows that the problem is infeasible.", basicName(t, row), t.Value(row)[0]))
	case t.At(row, column).Sign() >= 0:
		return mistake(PivotNotNegative, "", place,
			lesson.Say("#1 cannot enter: its entry in the row of #2 is #3, so it does not raise #2.", name(t, column), basicName(t, row), j.entry(t, row, column)),
			lesson.Say("Only #1 entries take part in the dual ratio test.", j.signWord(t, -1)))
	case !slices.Contains(best, column):
		ratio := func(k int) lesson.Math { return quotient(t.Price(k)[0].Abs(), t.At(row, k).Abs()) }
		compared := lesson.Say("#1 cannot enter: its ratio is #2, but that of #3 is smaller, #4.", name(t, column), ratio(column), name(t, best[0]), ratio(best[0]))
		if t.Pivot(row, column).Gain(best[0]).Sign() > 0 {
			compared = lesson.Sentences(compared, lesson.Say("After this pivot #1 would improve #2, so the objective row is no longer optimal.", name(t, best[0]), objectiveName(t)))
		}
		return mistake(DualFeasibilityLost, "", place, compared)
	case p.choice.Rule == simplex.Bland && !p.Cycled && column != best[0]:
		return mistake(EnteringNotByRule, "", place,
			lesson.Say("#1 and #2 tie in the ratio test, and Bland’s rule takes the first variable, #2.", name(t, column), name(t, best[0])))
	}
	return nil
}
