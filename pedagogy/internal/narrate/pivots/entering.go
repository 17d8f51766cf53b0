package pivots

import (
	"math"
	"slices"

	"pivotlab/pedagogy/internal/narrate"
	"pivotlab/pedagogy/internal/notation"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/simplex"
)

// enteringStep explains the primal method's choice of column.
func (m moment) enteringStep(column int, choice simplex.Choice) lesson.Step {
	t := m.Before
	return m.step(lesson.Say("#1 enters", entering(t, column)), m.from, func(v *screen) {
		name := m.enters(v, t, column)
		effect := lesson.Say(narrate.BySense(t.Objective().Sense, "Each unit of #1 adds #2 to #3.", "Each unit of #1 takes #2 off #3."),
			name, notation.Number(t.Gain(column), notation.Symbol(t)), objective(t))
		v.say(effect, m.reasonToEnter(v, column, choice))
		if !t.Gain(column).IsPlain() && len(t.Improving()) > 1 && (m.from.iteration == 0 || len(choice.Candidates(t)) < len(t.Improving())) {
			v.tone(lesson.Aside, lesson.Say("#1 is larger than any number, so while some column can shrink the penalty, only such columns are considered, and multiples of #1 are compared first.", lesson.Name(notation.Symbol(t))))
		}
		if choice.Rule == simplex.Bland || choice.Rule == simplex.Partial {
			return
		}
		if tied := choice.Entering(t); len(tied) > 1 {
			v.say(lesson.Say("#1 tie, and we take the one that comes first among the variables.", names(t, tied)))
		}
	})
}

func (m moment) reasonToEnter(v *screen, column int, choice simplex.Choice) lesson.Text {
	t := m.Before
	sign, row, entry := m.style.Improving(t), m.style.ObjectiveRow(t), m.style.Entry(t, t.Height(), column)
	if value := m.style.Shown(t, t.Height(), t.Width()); value.Sign() == m.style.Shown(t, t.Height(), column).Sign() && !m.style.IsEquations() && m.style.Layout != notation.CjZj {
		row = lesson.Say("#1, leaving its #2 aside", row, m.words.Value)
	}
	if len(t.Improving()) == 1 {
		return lesson.Say("No other variable improves #1: #2 is the only #3 #4 in the #5.", objective(t), entry, sign, m.words.Entry, row)
	}
	candidates := choice.Candidates(t)
	switch choice.Rule {
	case simplex.Bland:
		return lesson.Say("#1 have #2 #3 in the #4, so each of them improves #5. Bland’s rule ignores how much, and takes the #6 that comes first among the variables.",
			names(t, t.Improving()), sign, m.words.Entries, m.style.ObjectiveRow(t), objective(t), narrowed(t, candidates))
	case simplex.SteepestEdge:
		v.ColumnNotesHead = lesson.Say("slope")
		for _, j := range candidates {
			v.ColumnNotes[j] = lesson.TextOf(slope(t, j))
		}
		return lesson.Say("The steepest-edge rule divides each gain by the distance moved, counting the change in every variable. No edge considered is steeper than that of #1.", entering(t, column))
	case simplex.LargestGain:
		v.ColumnNotesHead = lesson.Say("whole gain")
		for _, j := range candidates {
			v.ColumnNotes[j] = lesson.Say("$∞$")
			if reach, limited := t.Reach(j); limited {
				v.ColumnNotes[j] = lesson.TextOf(notation.Number(t.Gain(j).Scale(reach), notation.Symbol(t)))
			}
		}
		return lesson.Say("The largest-gain rule multiplies each variable’s gain by how far it can grow. No variable considered gains more over its whole step than #1.", entering(t, column))
	case simplex.Partial:
		group := t.Groups()[slices.IndexFunc(t.Groups(), func(group []int) bool { return slices.Contains(group, column) })]
		return lesson.Say("Partial pricing looks at one group of variables at a time, in turn. The next group with a candidate is that of #1, and none in it does better than #2.",
			names(t, group), entering(t, column))
	default:
		return lesson.Say("No variable does better: #1 is the most #2 #3 in the #4.", entry, sign, m.words.Entry, row)
	}
}

// narrowed says "one", or which ones Big-M considers when that is not all that improve.
func narrowed(t simplex.Tableau, candidates []int) string {
	if len(candidates) < len(t.Improving()) {
		return "candidate"
	}
	return "one"
}

func slope(t simplex.Tableau, j int) lesson.Math {
	gain, squared := t.Gain(j), t.SquaredLength(j)
	exact := lesson.Fraction{Top: notation.Number(gain, notation.Symbol(t)), Bottom: lesson.Root{Of: lesson.Exact{Value: squared}}}
	if rounded := gain.Plain().Float() / math.Sqrt(squared.Float()); gain.IsPlain() && rounded > 0 && !math.IsInf(rounded, 0) {
		return lesson.M("#1 ≈ #2", exact, lesson.Rounded(rounded, 3))
	}
	return exact
}
