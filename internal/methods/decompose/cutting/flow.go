package cutting

import (
	"fmt"

	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
)

// Flow states the order with no list of patterns. A roll is a path from its left
// edge, and each variable counts the pieces of one item that start at one place.
// The optimum is that of the master over all patterns. It returns false if there
// would be more than limit variables.
func (o Order) Flow(limit int) (lp.Problem, bool) {
	unit, one := o.Unit(), number(1)
	units := times(o.Roll, unit)
	p := o.Master(nil)
	// passing[w] sums the pieces that end w units along, less those that start there.
	passing, reached := make([][]lp.Term, units+1), make([]bool, units+1)
	reached[0] = true
	for _, i := range o.widestFirst() {
		width := times(o.Items[i].Width, unit)
		for w := 0; w+width <= units && len(p.Variables) <= limit; w++ {
			if !reached[w] {
				continue
			}
			j, cost := len(p.Variables), rational.Number{}
			if w == 0 {
				cost = one
			}
			p.Variables = append(p.Variables, lp.Variable{Name: fmt.Sprintf("x%d_%d", i+1, w), Cost: cost, Bounds: lp.Nonnegative()})
			p.Rows[i].Terms = append(p.Rows[i].Terms, lp.Term{Variable: j, Coefficient: one})
			passing[w] = append(passing[w], lp.Term{Variable: j, Coefficient: one.Neg()})
			passing[w+width], reached[w+width] = append(passing[w+width], lp.Term{Variable: j, Coefficient: one}), true
		}
	}
	for w := 1; w <= units; w++ {
		if reached[w] {
			p.Rows = append(p.Rows, lp.Row{Name: fmt.Sprint("at", w), Terms: passing[w], Bounds: lp.Nonnegative()})
		}
	}
	return p, len(p.Variables) <= limit
}
