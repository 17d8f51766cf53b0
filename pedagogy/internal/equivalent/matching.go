package equivalent

import (
	"context"
	"slices"

	"pivotlab/internal/methods/geometry"
	"pivotlab/pedagogy/internal/judge"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
)

// matching has, for each variable of the compared problem, the wanted one that it stands for, times ±1.
type matching []lp.Term

// Limits on the search for a matching.
const (
	mostMatchings = 720     // that are looked at
	mostPlacings  = 100_000 // of one variable, on the way to them
	mostProofs    = 24      // that are put to the solver
	fewVariables  = 4       // up to here, every matching is looked at
)

// rewrite states the wanted problem in the variables of the other.
func (m matching) rewrite(want, got lp.Problem) lp.Problem {
	p := lp.Problem{Sense: want.Sense, Constant: want.Constant}
	for j, term := range m {
		v := want.Variables[term.Variable]
		p.Variables = append(p.Variables, lp.Variable{Name: got.Variables[j].Name, Cost: v.Cost.Mul(term.Coefficient), Bounds: times(v.Bounds, term.Coefficient), Integer: v.Integer})
	}
	for _, row := range want.Rows {
		old, dense := row.Dense(len(m)), make([]number, len(m))
		for j, term := range m {
			dense[j] = old[term.Variable].Mul(term.Coefficient)
		}
		p.Rows = append(p.Rows, lp.Row{Name: row.Name, Terms: lp.TermsOf(dense), Bounds: row.Bounds})
	}
	return p
}

// natural matches by name where all the names agree, and otherwise by order.
func natural(want, got lp.Problem) matching {
	byName, byOrder := matching{}, matching{}
	for j, v := range got.Variables {
		byOrder = append(byOrder, lp.Term{Variable: j, Coefficient: rational.Int(1)})
		if k, found := judge.FindName(want.VariableNames(), v.Name); found && !byName.uses(k) {
			byName = append(byName, lp.Term{Variable: k, Coefficient: rational.Int(1)})
		}
	}
	if len(byName) == len(byOrder) {
		return byName
	}
	return byOrder
}

func (m matching) uses(k int) bool {
	return slices.ContainsFunc(m, func(t lp.Term) bool { return t.Variable == k })
}

// matched compares two problems with equally many variables.
func matched(ctx context.Context, want, got lp.Problem, o Options) Difference {
	first := natural(want, got).rewrite(want, got)
	nearest := differ(ctx, first, got, o)
	if nearest.None() {
		return nearest
	}
	type candidate struct {
		lp.Problem
		likeness int
	}
	given := sidesOf(got)
	var candidates []candidate
	for _, m := range matchings(ctx, want, got, o) {
		if ctx.Err() != nil {
			return nearest
		}
		p := m.rewrite(want, got)
		candidates = append(candidates, candidate{p, likeness(p, got, given)})
	}
	slices.SortStableFunc(candidates, func(a, b candidate) int { return b.likeness - a.likeness })
	proofs := 0
	for k, c := range candidates {
		closer := k == 0 && c.likeness > likeness(first, got, given)
		if factor, parallel := multiple(gains(c.Problem), gains(got)); !closer && (!parallel || factor.Sign() <= 0 || proofs == mostProofs) {
			continue
		}
		proofs++
		if d := differ(ctx, c.Problem, got, o); d.None() {
			return d
		} else if closer {
			nearest = d
		}
	}
	return nearest
}

// likeness counts the sides and the costs that two problems share.
func likeness(want, got lp.Problem, given sides) int {
	wanted := sidesOf(want)
	count := len(wanted) - len(wanted.without(given))
	for j, v := range got.Variables {
		if v.Cost.Equal(want.Variables[j].Cost) {
			count++
		}
	}
	return count
}

// matchings lists matchings that could make the problems the same: each pairs
// variables with the same share of the costs and, where there are many, the same range.
func matchings(ctx context.Context, want, got lp.Problem, o Options) []matching {
	n, signs := len(got.Variables), []number{rational.Int(1)}
	if o.Flips {
		signs = append(signs, rational.Int(-1))
	}
	wantShares, gotShares := shares(want), shares(got)
	fits := func(j int, t lp.Term) bool { return wantShares[t.Variable].Mul(t.Coefficient).Equal(gotShares[j]) }
	found, complete := search(n, signs, fits)
	if !complete {
		wantRanges, gotRanges := ranges(ctx, want), ranges(ctx, got)
		narrower, _ := search(n, signs, func(j int, t lp.Term) bool {
			a, b := times(wantRanges[t.Variable], t.Coefficient), gotRanges[j]
			return fits(j, t) && sameBound(a.Lower, b.Lower) && sameBound(a.Upper, b.Upper)
		})
		found = append(narrower, found...)
	}
	if len(found) == 0 && n <= fewVariables { // the costs are wrong, but the rows may still tell
		found, _ = search(n, signs[:1], func(int, lp.Term) bool { return true })
	}
	return found
}

func sameBound(a, b lp.Bound) bool { return a.Finite == b.Finite && a.Value.Equal(b.Value) }

func search(n int, signs []number, fits func(j int, t lp.Term) bool) (found []matching, complete bool) {
	placings := 0
	var extend func(m matching) bool
	extend = func(m matching) bool {
		if len(m) == n {
			found = append(found, slices.Clone(m))
			return len(found) < mostMatchings
		}
		for k := range n {
			for _, sign := range signs {
				term := lp.Term{Variable: k, Coefficient: sign}
				if placings++; placings > mostPlacings || !m.uses(k) && fits(len(m), term) && !extend(append(m, term)) {
					return false
				}
			}
		}
		return true
	}
	complete = extend(nil)
	return found, complete
}

// shares returns the gains, scaled so that their sizes add up to 1.
func shares(p lp.Problem) []number {
	costs, sum := gains(p)[:len(p.Variables)], number{}
	for _, cost := range costs {
		sum = sum.Add(cost.Abs())
	}
	if sum.IsZero() {
		return costs
	}
	return scaled(costs, sum.Inv())
}

// ranges returns the least and the greatest value of each variable.
func ranges(ctx context.Context, p lp.Problem) []lp.Interval {
	all := make([]lp.Interval, len(p.Variables))
	for j := range all {
		unit := geometry.Unit(len(all), j)
		if best := solve(ctx, maximising(p, unit)); best.Status == lp.Optimal {
			all[j].Upper = lp.At(best.Objective)
		}
		if best := solve(ctx, maximising(p, scaled(unit, rational.Int(-1)))); best.Status == lp.Optimal {
			all[j].Lower = lp.At(best.Objective.Neg())
		}
	}
	return all
}
