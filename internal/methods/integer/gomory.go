package integer

import (
	"context"
	"fmt"
	"slices"

	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
	"pivotlab/solver/simplex"
)

const (
	// MaxCuts is the most cuts that Gomory makes.
	MaxCuts = 100
	// Patience is how many cuts come from the largest fractional part. That rule
	// can creep, so later cuts follow Gomory's own: the objective row, or else
	// the first variable, at the optimal corner that is last in dictionary order.
	Patience = 8
	// MaxCutDigits ends a run whose mixed cuts have outgrown what anyone can read.
	MaxCutDigits = 30
)

// CutOptions steer Gomory.
type CutOptions struct {
	// Mixed asks for the mixed-integer cut even where the fractional one is valid.
	Mixed bool
	// Choices name the basic variable, or the objective, whose row is to give
	// the cut with that number, counting from 1.
	Choices map[int]string
	Simplex simplex.Options
}

// Round is one cut, and the relaxation that it leads to.
type Round struct {
	// Dropped names the slacks of earlier cuts that went first, as they were basic.
	Dropped []string
	// Before is the run whose last tableau the cut is read from.
	Before simplex.Trace
	Cut    Cut
	Own    bool // the user chose the row
	Relaxation
	// Settled is the relaxation that the method goes on from. It differs from
	// Relaxation if Slid: then it is another corner with the same value.
	Settled Relaxation
	Slid    bool
}

// Cutting is a run of the cutting-plane method.
type Cutting struct {
	Start
	// Prepared is the problem with the integer variables' bounds rounded, and each
	// row multiplied by its Factor so that its slack is an integer if it can be.
	Prepared lp.Problem
	Factors  []rational.Number
	Root     Relaxation
	Rounds   []Round
	// Solution has no duals: the cuts and the last tableau are its proof. Its
	// status is lp.Limit if the run stopped at MaxCuts or MaxCutDigits.
	Solution lp.Solution
}

// Last returns the final relaxation.
func (c Cutting) Last() Relaxation {
	if len(c.Rounds) == 0 {
		return c.Root
	}
	return c.Rounds[len(c.Rounds)-1].Settled
}

// Gomory solves p's relaxation, and then cuts off each fractional optimum and
// re-solves by dual pivots, until the optimum is whole or nothing is left.
func Gomory(ctx context.Context, p lp.Problem, o CutOptions) (c Cutting, err error) {
	c.Prepared, c.Factors = prepared(p)
	if c.Start, c.Root, err = begin(ctx, c.Prepared, o.Simplex); err != nil {
		return c, err
	}
	for c.Last().Status == lp.Optimal && len(Fractional(p, c.Last().Point)) > 0 {
		if len(c.Rounds) == MaxCuts || c.Last().Value.Digits() > MaxCutDigits ||
			slices.ContainsFunc(c.Last().Point, func(x rational.Number) bool { return x.Digits() > MaxCutDigits }) {
			c.Solution.Status = lp.Limit
			return c, nil
		}
		round := c.nextRound(o)
		slack := fmt.Sprint("g", len(c.Rounds)+1)
		if round.Relaxation, err = c.relaxation(round.Before.Tighten(ctx, round.Cut.Row, slack, o.Simplex)); err != nil {
			return c, err
		}
		if round.Settled = round.Relaxation; len(c.Rounds)+1 >= Patience && round.Status == lp.Optimal && len(Fractional(p, round.Point)) > 0 {
			if round.Settled, err = c.relaxation(lastOptimalCorner(round.Work), nil); err != nil {
				return c, err
			}
			round.Slid = len(round.Settled.Work.Events) == 0
		}
		c.Rounds = append(c.Rounds, round)
	}
	c.Solution = c.verdict(c.Root, c.Last().Point)
	c.Solution.Farkas = nil // they weigh the prepared rows, not p's
	return c, nil
}

func prepared(p lp.Problem) (lp.Problem, []rational.Number) {
	p = withWholeBounds(p)
	factors := make([]rational.Number, len(p.Rows))
	for i, row := range p.Rows {
		if factors[i] = rational.Int(1); onIntegers(p, row) {
			factors[i] = commonUnit(rowUnit(row), factors[i]).Inv()
			p.Rows[i] = scaledRow(row, factors[i])
		}
	}
	return p, factors
}

func (c Cutting) nextRound(o CutOptions) Round {
	round, number := Round{Before: c.Last().Work}, len(c.Rounds)+1
	for j := round.Before.Last().Width() - 1; j >= c.Root.Work.Last().Width(); j-- {
		if _, isBasic := round.Before.Last().RowOf(j); isBasic {
			round.Dropped = slices.Insert(round.Dropped, 0, round.Before.Last().Column(j).Name)
			round.Before = round.Before.Loosen(j)
		}
	}
	t, sources := round.Before.Last(), Sources(round.Before)
	source := usualSource(t, sources, number > Patience)
	if k := slices.IndexFunc(sources, func(i int) bool { return SourceName(t, i) == o.Choices[number] }); k >= 0 {
		source, round.Own = sources[k], true
	}
	round.Cut = cutFrom(round.Before, source, o.Mixed)
	round.Cut.Row.Name = freshRowName(round.Before.Setup.Problem(), fmt.Sprint("cut", number))
	return round
}

// SourceName returns the variable that a row of the tableau is solved for.
func SourceName(t simplex.Tableau, source int) string {
	if source == t.Height() {
		return t.Objective().Name
	}
	return t.Column(t.Basic(source)).Name
}

func usualSource(t simplex.Tableau, sources []int, inOrder bool) int {
	if inOrder && slices.Contains(sources, t.Height()) {
		return t.Height()
	}
	rows := slices.DeleteFunc(slices.Clone(sources), func(i int) bool { return i == t.Height() || t.Column(t.Basic(i)).Kind != simplex.Decision })
	if inOrder {
		return slices.MinFunc(rows, func(a, b int) int { return t.Basic(a) - t.Basic(b) })
	}
	return greatest(rows, func(i int) rational.Number { return FractionalPart(t.Value(i).Plain()) })[0]
}

// lastOptimalCorner moves among the optimal corners, by Bland's rule, to the one
// with the largest first variable, then the largest second, and so on. If it
// pivots at all, it returns a run with no events that starts there.
func lastOptimalCorner(work simplex.Trace) simplex.Trace {
	for {
		t := work.Last()
		k := slices.IndexFunc(t.Nonbasic(), func(j int) bool {
			moves := lp.TermsOf(t.Edge(j))
			return t.Price(j).Sign() == 0 && len(moves) > 0 && moves[0].Coefficient.Sign() > 0
		})
		if k < 0 {
			return work
		}
		column := t.Nonbasic()[k]
		row, blocked := simplex.Choice{Rule: simplex.Bland}.Leaving(t, column)
		if !blocked {
			return work
		}
		work.Setup.Tableau, work.Events = t.Pivot(row, column), nil
		work.Solution.Point = work.Last().Point()
	}
}
