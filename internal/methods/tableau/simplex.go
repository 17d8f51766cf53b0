package tableau

import (
	"context"

	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
)

// patience is how many pivots in a row may leave the point where it is before
// Bland's rule takes over. That rule cannot cycle, and holds until the point moves.
const patience = 8

// Result is a verdict, or lp.Limit, with the last basis.
type Result struct {
	lp.Solution
	Nonbasic []Rest
	Pivots   int
}

// Rest is the place of a nonbasic variable or row.
type Rest struct {
	Index int // counts the variables, and then the rows
	End   int // −1 at the lower bound, +1 at the upper, and 0 if it has neither
}

// Solve runs the primal simplex method with bounds. While some rows or bounds
// are broken it minimises the sum of the violations, and then the objective.
// No interval of p may be empty.
func Solve(ctx context.Context, p lp.Problem) Result {
	t := newTableau(p)
	prices, violations := make([]whole, len(t.nonbasic)), make([]int, len(t.basic))
	for pivots, stalled := 0, 0; ; pivots++ {
		if ctx.Err() != nil {
			return Result{lp.Solution{Status: lp.Limit}, nil, pivots}
		}
		rates, feasible := t.rates(prices, violations)
		k, ok := t.entering(rates, stalled > patience)
		if !ok && feasible {
			return Result{t.optimal(), t.resting(), pivots}
		}
		if !ok {
			return Result{t.infeasible(rates, violations), t.resting(), pivots}
		}
		direction := -rates[k].sign()
		r, step, ok := t.leaving(k, direction, violations)
		if !ok {
			return Result{t.unbounded(k, direction), t.resting(), pivots}
		}
		if stalled++; !step.IsZero() {
			t.move(k, step)
			stalled = 0
		}
		if r < len(t.basic) {
			t.pivot(r, k)
		}
	}
}

// rates fills in each basic variable's violation, and returns the row to
// minimise: the objective's if there is none, else their sum, built in spare.
func (t *tableau) rates(spare []whole, violations []int) (rates []whole, feasible bool) {
	clear(spare)
	feasible = true
	one := whole{small: 1}
	for i, j := range t.basic {
		if violations[i] = t.variables[j].violation(); violations[i] != 0 {
			feasible = false
			for k, entry := range t.row(i) {
				t.eliminate(&spare[k], one, entry, whole{small: int64(-violations[i])}, one)
			}
		}
	}
	if feasible {
		return t.row(len(t.basic)), true
	}
	return spare, false
}

// entering returns the column with the steepest rate among those that can move
// downhill, or under Bland's rule the one with the lowest variable.
func (t *tableau) entering(rates []whole, bland bool) (best int, found bool) {
	for k, rate := range rates {
		if rate.sign() == 0 || t.variables[t.nonbasic[k]].isAt(-rate.sign()) {
			continue
		}
		if !found || bland && t.nonbasic[k] < t.nonbasic[best] || !bland && t.larger(rate, rates[best]) {
			best, found = k, true
		}
	}
	return best, found
}

// leaving returns the row that first stops column k, or the number of rows if
// its own other bound does, and the signed distance that it can move. A variable
// outside its bounds stops the move where it comes back in.
func (t *tableau) leaving(k, direction int, violations []int) (r int, step rational.Number, found bool) {
	var shortest rational.Number // in units of the determinant
	for i, j := range t.basic {
		v, entry := &t.variables[j], t.row(i)[k]
		side := entry.sign() * direction
		if side == 0 || side == violations[i] {
			continue
		}
		if violations[i] != 0 {
			side = violations[i]
		}
		end := v.bounds.End(side)
		if !end.Finite {
			continue
		}
		room := end.Value.Sub(v.value).Div(entry.number()).Abs()
		if order := room.Cmp(shortest); !found || order < 0 || order == 0 && j < t.basic[r] {
			r, shortest, found = i, room, true
		}
	}
	step = shortest.Mul(t.determinant.number()).Mul(rational.Int(int64(direction)))
	v := &t.variables[t.nonbasic[k]]
	if end := v.bounds.End(direction); end.Finite {
		if width := end.Value.Sub(v.value); !found || width.Abs().Cmp(step.Abs()) <= 0 {
			return len(t.basic), width, true
		}
	}
	return r, step, found
}

// move changes nonbasic[k] by step, and the basic variables with it.
func (t *tableau) move(k int, step rational.Number) {
	entering := &t.variables[t.nonbasic[k]]
	entering.value = entering.value.Add(step)
	unit := step.Div(t.determinant.number())
	for i, j := range t.basic {
		t.variables[j].value = t.variables[j].value.Add(unit.Mul(t.row(i)[k].number()))
	}
}

func (t *tableau) point() []rational.Number {
	x := make([]rational.Number, len(t.nonbasic))
	for j := range x {
		x[j] = t.variables[j].value
	}
	return x
}

// rowWeights reads the rates of the nonbasic row sums, in the problem's own scale.
func (t *tableau) rowWeights(rates []whole) []rational.Number {
	weights, n := make([]rational.Number, len(t.basic)), len(t.nonbasic)
	for k, j := range t.nonbasic {
		if j >= n {
			weights[j-n] = rates[k].over(t.determinant).Mul(t.variables[j].scale)
		}
	}
	return weights
}

func (t *tableau) optimal() lp.Solution {
	duals := t.rowWeights(t.row(len(t.basic)))
	for i := range duals {
		duals[i] = duals[i].Div(t.costScale)
	}
	return lp.Solution{Status: lp.Optimal, Point: t.point(), Duals: duals}
}

func (t *tableau) infeasible(rates []whole, violations []int) lp.Solution {
	weights, n := t.rowWeights(rates), len(t.nonbasic)
	for i, j := range t.basic {
		if j >= n {
			weights[j-n] = t.variables[j].scale.Mul(rational.Int(int64(-violations[i])))
		}
	}
	return lp.Solution{Status: lp.Infeasible, Farkas: weights}
}

func (t *tableau) unbounded(k, direction int) lp.Solution {
	n, unit := len(t.nonbasic), rational.Int(int64(direction))
	ray := make([]rational.Number, n)
	if j := t.nonbasic[k]; j < n {
		ray[j] = unit
	}
	for i, j := range t.basic {
		if j < n {
			ray[j] = t.row(i)[k].over(t.determinant).Mul(unit)
		}
	}
	return lp.Solution{Status: lp.Unbounded, Point: t.point(), Ray: ray}
}
