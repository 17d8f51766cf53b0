package cutting

import (
	"slices"

	"pivotlab/solver/rational"
)

// Cut is a pattern, and how many rolls are cut to it.
type Cut struct {
	Pattern Pattern
	Rolls   rational.Number
}

// Plan is a list of cuts in whole rolls.
type Plan []Cut

// Rolls returns how many rolls the plan uses.
func (p Plan) Rolls() (sum rational.Number) {
	for _, cut := range p {
		sum = sum.Add(cut.Rolls)
	}
	return sum
}

// Pieces returns how many pieces of an item the plan makes.
func (p Plan) Pieces(item int) (sum rational.Number) {
	for _, cut := range p {
		sum = sum.Add(cut.Rolls.Mul(number(cut.Pattern[item])))
	}
	return sum
}

// Rounded returns the round's plan with each number of rolls rounded one way.
func (r Round) Rounded(round func(rational.Number) rational.Number) Plan {
	var plan Plan
	for k, rolls := range r.Solution.Point {
		if rolls = round(rolls); !rolls.IsZero() {
			plan = append(plan, Cut{r.Patterns[k], rolls})
		}
	}
	return plan
}

// Completion returns rolls that make what a plan leaves unmet. Each takes the
// widest missing pieces that still fit.
func (o Order) Completion(p Plan) Plan {
	missing := make([]rational.Number, len(o.Items))
	for i, item := range o.Items {
		missing[i] = rational.Max(item.Demand.Sub(p.Pieces(i)), rational.Number{})
	}
	var extra Plan
	for slices.ContainsFunc(missing, func(count rational.Number) bool { return !count.IsZero() }) {
		pattern, rest := make(Pattern, len(o.Items)), o.Roll
		for _, i := range o.widestFirst() {
			width := o.Items[i].Width
			pattern[i] = times(rational.Min(rest, missing[i].Mul(width)), width)
			rest, missing[i] = rest.Sub(width.Mul(number(pattern[i]))), missing[i].Sub(number(pattern[i]))
		}
		if last := len(extra) - 1; last >= 0 && slices.Equal(extra[last].Pattern, pattern) {
			extra[last].Rolls = extra[last].Rolls.Add(number(1))
		} else {
			extra = append(extra, Cut{pattern, number(1)})
		}
	}
	return extra
}
