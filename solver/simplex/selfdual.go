package simplex

import (
	"context"
	"slices"

	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
)

// SelfDual adds a parameter μ to the right-hand sides and the objective row, so
// that the first tableau is optimal for large μ. It then lowers μ to zero, with
// a primal or a dual pivot wherever the tableau would stop being optimal.
func SelfDual(ctx context.Context, p lp.Problem, o Options) (Trace, error) {
	r := startRun(ctx, SlackSetup(p, o.Names), o)
	r.record(NewObjective{Perturbed}, r.t.perturbed())
	var seen history
	for r.going() {
		if pivots, again := seen.repeats(r.t); again {
			r.record(Repeat{Pivots: pivots}, r.t)
			r.finishByBland()
		} else {
			r.parametricPivot()
		}
	}
	return r.Trace, r.err
}

func (t Tableau) perturbed() Tableau {
	o := t.objective
	o.Costs = slices.Clone(o.Costs)
	for _, j := range t.Nonbasic() {
		o.Costs[j][1] = t.against()
	}
	t.rows = slices.Clone(t.rows)
	for i := range t.rows {
		t.rows[i].symbolValue = rational.Int(1)
	}
	t.symbol = Mu
	return t.WithObjective(o)
}

// Threshold returns the μ below which a + bμ is negative, if that μ is positive.
func (p Polynomial) Threshold() (rational.Number, bool) {
	if p[1].Sign() > 0 && p[0].Sign() < 0 {
		return p[0].Div(p[1]).Neg(), true
	}
	return rational.Number{}, false
}

// highestThreshold returns the first of n polynomials to turn negative as μ falls.
func highestThreshold(n int, of func(int) Polynomial) (index int, mu rational.Number) {
	for k := range n {
		if threshold, ok := of(k).Threshold(); ok && mu.Less(threshold) {
			index, mu = k, threshold
		}
	}
	return index, mu
}

// WithSymbolAt returns the tableau with its symbol replaced by a number.
func (t Tableau) WithSymbolAt(s rational.Number) Tableau {
	t.prices = t.prices.plus(s, t.symbolPrices)
	t.symbolPrices = blankEquation(t.Width(), len(t.prices.mix))
	t.objective.Costs = slices.Clone(t.objective.Costs)
	for j, cost := range t.objective.Costs {
		t.objective.Costs[j] = Polynomial{cost.at(s)}
	}
	t.symbol = NoSymbol
	return t.mapEquations(func(e equation) equation {
		e.value, e.symbolValue = e.value.Add(s.Mul(e.symbolValue)), rational.Number{}
		return e
	})
}

func (r *run) parametricPivot() {
	t := r.t
	column, columnMu := highestThreshold(t.Width(), func(j int) Polynomial { return t.Gain(j).Neg() })
	row, rowMu := highestThreshold(t.Height(), t.Value)
	switch {
	case columnMu.IsZero() && rowMu.IsZero():
		r.record(NewObjective{Restored}, t.WithSymbolAt(rational.Number{}))
		r.endOptimal()
	case columnMu.Less(rowMu):
		if columns := t.WithSymbolAt(rowMu).DualBlocking(row); len(columns) > 0 {
			r.record(ParametricPivot{row, columns[0], rowMu, true}, t.Pivot(row, columns[0]))
		} else {
			r.record(NewObjective{Restored}, t.WithSymbolAt(rational.Number{}))
			r.endWithRow(row)
		}
	default:
		if rows := t.WithSymbolAt(columnMu).Blocking(column); len(rows) > 0 {
			r.record(ParametricPivot{rows[0], column, columnMu, false}, t.Pivot(rows[0], column))
		} else {
			r.settleRay(column, columnMu)
		}
	}
}

// settleRay decides between unbounded and infeasible, once a ray rules out an optimum.
func (r *run) settleRay(column int, mu rational.Number) {
	ray := r.t.Edge(column)
	r.record(OpenColumn{column, mu}, r.t)
	if r.findFeasible() {
		r.end(RayHolds{}, lp.Solution{Status: lp.Unbounded, Point: r.t.Point(), Ray: ray})
	}
}

// findFeasible drops μ and, under a zero objective, makes dual pivots to a feasible basis.
func (r *run) findFeasible() bool {
	t := r.t.WithSymbolAt(rational.Number{})
	if t.IsFeasible() {
		r.record(NewObjective{Restored}, t)
		return true
	}
	r.phase = 1
	zero := Objective{Name: r.Setup.namer.Fresh(t.objective.Name + "'"), Sense: t.objective.Sense, Costs: make([]Polynomial, t.Width())}
	r.record(NewObjective{Zeroed}, t.WithObjective(zero))
	return r.iterate(true, r.dualPivot)
}

// finishByBland ends a run in which ties at one value of μ have led in a circle.
func (r *run) finishByBland() {
	r.rule = Bland
	if !r.findFeasible() {
		return
	}
	if r.phase == 1 {
		r.record(Feasible{}, r.t)
		r.restoreObjective(r.t)
	}
	r.optimise()
}
