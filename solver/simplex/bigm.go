package simplex

import (
	"context"
	"slices"

	"pivotlab/internal/methods/linear"
	"pivotlab/internal/methods/program"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
)

// PenaltyMethod is the Big-M method: each artificial variable costs M, a symbol
// larger than any number, and one run of the primal method does both phases' work.
func PenaltyMethod(ctx context.Context, p lp.Problem, o Options) (Trace, error) {
	r := startRun(ctx, ArtificialSetup(p, o.Names), o)
	if len(r.t.ArtificialRows()) > 0 {
		r.setObjective(Penalised, r.t.penalised())
	}
	switch {
	case !r.iterate(false, r.primalPivot):
	case r.t.NeedsArtificials():
		r.end(InfeasibleSum{}, r.t.penaltyFarkas())
	default:
		r.end(Optimal{}, lp.Solution{Status: lp.Optimal, Point: r.t.Point(), Duals: r.t.penaltyDuals()})
	}
	return r.Trace, r.err
}

// against is −1 for a maximisation and +1 for a minimisation.
func (t Tableau) against() rational.Number { return program.Turn(t.objective.Sense) }

func (t Tableau) penalised() Tableau {
	o := t.objective
	o.Costs = slices.Clone(o.Costs)
	for j, column := range t.columns {
		if column.Kind == Artificial {
			o.Costs[j] = Polynomial{1: t.against()}
		}
	}
	t.symbol = BigM
	return t.WithObjective(o)
}

// penaltyFarkas reads the proof from the multiples of M, which are the
// objective row of a first phase that has ended above zero.
func (t Tableau) penaltyFarkas() lp.Solution {
	return lp.Solution{Status: lp.Infeasible, Farkas: t.symbolPrices.times(t.against()).mix}
}

// penaltyDuals gives M the least value, from zero up, at which no real column improves.
func (t Tableau) penaltyDuals() []rational.Number {
	var enough rational.Number
	for j, column := range t.columns {
		if gain := t.Gain(j); column.Kind != Artificial && !gain.IsPlain() {
			enough = rational.Max(enough, gain[0].Div(gain[1]).Neg())
		}
	}
	return linear.Along(t.prices.mix, enough, t.symbolPrices.mix)
}
