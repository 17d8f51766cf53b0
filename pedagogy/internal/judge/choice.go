package judge

import (
	"slices"

	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
	"pivotlab/solver/simplex"
)

// Choice judges a pivot's row and column together, in whichever order the
// method chooses them. Ratios is as for Leaving.
func (j *Judge) Choice(p Position, row, column int, ratios []Number) []Mistake {
	t := p.Tableau
	switch {
	case p.Dual:
		if found := j.DualLeaving(p, row); len(found) > 0 && found[0].Code == LeavingNotNegative {
			return found
		}
		return append(j.DualLeaving(p, row), j.dualEntering(p, row, column)...)
	case drivesOut(p, row, column) && t.At(row, column).IsZero():
		return mistake(PivotNotPositive, "", Place{row, column},
			lesson.Say("#1 cannot replace #2, because its entry in that row is 0.", name(t, column), basicName(t, row)))
	case drivesOut(p, row, column):
		return nil
	case isBasic(t, column) && t.Gain(column).Sign() <= 0:
		return j.Entering(p, column)
	}
	return append(j.Entering(p, column), j.Leaving(p, row, column, ratios)...)
}

// drivesOut reports whether the pivot replaces an artificial variable when all of them are zero.
func drivesOut(p Position, row, column int) bool {
	t := p.Tableau
	return p.Phase == 1 && !t.NeedsArtificials() && isArtificial(t, t.Basic(row)) && !isArtificial(t, column) && !isBasic(t, column)
}

func (p Position) takesAnyPivot() bool { return p.Cycled || p.choice.Rule == AnyRule }

// Entering judges the column of a primal pivot. In an optimal tableau, a column
// that leads to another optimum is no mistake.
func (j *Judge) Entering(p Position, column int) []Mistake {
	t, place := p.views()[0], Place{Whole, column}
	if p.Tableau.Gain(column).Sign() <= 0 {
		return j.notImproving(p, column)
	}
	if p.takesAnyPivot() {
		return nil
	}
	for _, view := range p.views() {
		// Under Big-M, books differ on whether Bland's rule looks at the multiples of M first.
		if slices.Contains(p.choice.Entering(view), column) || p.choice.Rule == simplex.Bland && slices.Index(view.Improving(), column) == 0 {
			return nil
		}
	}
	if t.IsDualFeasible() {
		t = p.Tableau
	}
	best := p.choice.Entering(t)[0]
	helps := lesson.Say("#1 would improve #2, but the rule takes #3.", name(t, column), objectiveName(t), name(t, best))
	return mistake(EnteringNotByRule, "", place, helps, ruleReason(p, best, column))
}

func ruleReason(p Position, best, chosen int) lesson.Text {
	t := p.Tableau
	switch p.choice.Rule {
	case simplex.Bland:
		return lesson.Say("Bland’s rule takes the first variable that improves the objective.")
	case simplex.SteepestEdge:
		return lesson.Say("Its edge is steeper: it gains more for each unit of distance moved.")
	case simplex.LargestGain:
		return lesson.Say("It gains more over the whole step, as far as the ratio test lets it grow.")
	case simplex.Partial:
		return lesson.Say("Partial pricing takes the best column of the group whose turn it is.")
	default:
		return lesson.Say("It gains the most per unit: #1, while #2.", effect(t, best), effect(t, chosen))
	}
}

func (j *Judge) notImproving(p Position, column int) []Mistake {
	t, place, task := p.Tableau, Place{Whole, column}, j.Task(p)
	if isBasic(t, column) {
		return mistake(EnteringNotImproving, "", place, lesson.Say("#1 cannot enter, because it is in the basis already.", name(t, column)))
	}
	why := lesson.Say("#1 cannot help: #2, and #3.", name(t, column), effect(t, column), aim(t))
	switch {
	case task.Status == lp.Optimal && t.Gain(column).Sign() == 0:
		return nil
	case p.views()[0].IsDualFeasible() && p.Phase == 1:
		return mistake(EnteringNotImproving, PastOptimum, place, lesson.Say("Phase 1 was over: no variable lowers #1 any further.", objectiveName(t)), why)
	case p.views()[0].IsDualFeasible():
		return mistake(EnteringNotImproving, PastOptimum, place, lesson.Say("The tableau was final already: no variable improves #1.", objectiveName(t)), why)
	}
	worse := func(other int) bool { return t.Gain(other).Cmp(t.Gain(column)) < 0 }
	first := slices.IndexFunc(each(t.Width(), t.Gain), func(gain simplex.Polynomial) bool { return gain.Sign() < 0 })
	if t.Gain(column).Sign() < 0 && (len(where(t.Width(), worse)) == 0 || p.choice.Rule == simplex.Bland && first == column) {
		other := "minimisation"
		if t.Objective().Sense == lp.Minimize {
			other = "maximisation"
		}
		return mistake(EnteringNotImproving, WrongSense, place, why, lesson.Say("It is the column that the test for a #1 would pick.", other))
	}
	return mistake(EnteringNotImproving, "", place, why)
}

// Leaving judges the row of a primal pivot in a given column. Ratios, which may
// be nil, holds the ratio that the student wrote beside each row; it only helps
// to tell why a row is wrong.
func (j *Judge) Leaving(p Position, row, column int, ratios []Number) []Mistake {
	t, place := p.Tableau, Place{row, column}
	if t.At(row, column).Sign() <= 0 {
		return j.notPositive(p, row, column)
	}
	if slices.Contains(t.Blocking(column), row) {
		return tieBreak(p, t, row, column)
	}
	if feasible := withoutNegativeRows(t); len(feasible.Blocking(column)) > 0 {
		t = feasible
	}
	best := t.Blocking(column)
	if slices.Contains(best, row) {
		return nil
	}
	t = p.Tableau
	ratio := func(i int) lesson.Math { return quotient(t.Value(i)[0], t.At(i, column)) }
	compared := lesson.Say("#1 cannot leave: its ratio is #2, but that of #3 is smaller, #4.", basicName(t, row), ratio(row), basicName(t, best[0]), ratio(best[0]))
	if own, _ := t.Ratio(row, column); own.Sign() < 0 || t.Value(best[0]).Sign() < 0 {
		return mistake(RatioNotMinimum, "", place, compared)
	}
	result := lesson.Say("This pivot makes $#1 = #2$, which is outside the feasible region.", basicName(t, best[0]), t.Pivot(row, column).Value(best[0])[0])
	cause, why := j.ratioCause(t, row, column, ratios)
	return mistake(RatioNotMinimum, cause, place, compared, why, result)
}

func (j *Judge) ratioCause(t simplex.Tableau, row, column int, written []Number) (Cause, lesson.Text) {
	own, _ := t.Ratio(row, column)
	var ratios []rational.Number
	for i := range t.Height() {
		if ratio, limits := t.Ratio(i, column); limits {
			ratios = append(ratios, ratio)
		}
	}
	shown := len(written) == t.Height() && !written[row].Omitted
	if shown && !own.IsOne() && written[row].Agrees(simplex.Polynomial{own.Inv()}, j.Tolerance) {
		return RatioUpsideDown, lesson.Say("Your ratios are upside down: divide the row’s value by its entry.")
	}
	positiveBelow := func(x rational.Number) bool { return x.Sign() > 0 && x.Less(own) }
	switch {
	case slices.ContainsFunc(ratios, rational.Number.IsZero) && !slices.ContainsFunc(ratios, positiveBelow):
		return ZeroRatioSkipped, lesson.Say("A ratio of 0 counts like any other.")
	case slices.ContainsFunc(ratios, own.Less):
		return "", nil
	case shown:
		return LargestRatio, lesson.Say("You took the largest ratio.")
	}
	return LargestRatio, lesson.Say("Yours is the largest ratio, which is also the row that dividing upside down would pick.")
}

func (j *Judge) notPositive(p Position, row, column int) []Mistake {
	t, place := p.Tableau, Place{row, column}
	if len(t.Blocking(column)) == 0 && t.Gain(column).Sign() > 0 {
		ray := lesson.Say("No variable can leave: the column of #1 has no #2 entry in any constraint, so nothing stops #1 from growing.", name(t, column), j.signWord(t, 1))
		if p.Phase == 2 && !t.NeedsArtificials() {
			ray = lesson.Sentences(ray, lesson.Say("That shows that the problem is unbounded."))
		}
		return mistake(PivotNotPositive, UnboundedColumn, place, ray)
	}
	if t.At(row, column).IsZero() {
		return mistake(PivotNotPositive, "", place,
			lesson.Say("#1 cannot leave: the entry for #2 in its row is 0, so it does not change as #2 grows.", basicName(t, row), name(t, column)))
	}
	return mistake(PivotNotPositive, NegativeEntry, place,
		lesson.Say("#1 cannot leave: the entry for #2 in its row is #3, so it rises as #2 grows and sets no limit.", basicName(t, row), name(t, column), j.entry(t, row, column)),
		lesson.Say("Only #1 entries take part in the ratio test.", j.signWord(t, 1)))
}

// tieBreak holds a student to the rule's row only where breaking ties is what the rule is about.
func tieBreak(p Position, t simplex.Tableau, row, column int) []Mistake {
	best, _ := p.choice.Leaving(t, column)
	if best == row || p.takesAnyPivot() {
		return nil
	}
	tie := lesson.Say("#1 and #2 tie in the ratio test, and the rule takes #2.", basicName(t, row), basicName(t, best))
	switch p.choice.Rule {
	case simplex.Bland:
		return mistake(LeavingNotByRule, "", Place{row, column}, tie, lesson.Say("Under Bland’s rule the first variable leaves."))
	case simplex.Lexicographic:
		return mistake(LeavingNotByRule, "", Place{row, column}, tie, lesson.Say("Its ratios in the columns of the first basis come first in dictionary order."))
	default:
		return nil
	}
}
