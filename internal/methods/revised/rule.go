package revised

import (
	"slices"

	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
	"pivotlab/solver/simplex"
)

// price works out reduced costs from y. Bland's rule stops at the first column
// that improves, and partial pricing at the first group that holds one.
func (r *run) price(y []rational.Number) []Priced {
	var priced []Priced
	groups := r.groups()
	for k := range groups {
		g := (r.group + k) % len(groups)
		for _, j := range groups[g] {
			if !slices.Contains(r.state.Basis, j) {
				priced = append(priced, r.priceColumn(j, y))
			}
		}
		if _, found := best(priced); found {
			if r.rule == simplex.Partial {
				r.group = (g + 1) % len(groups)
			}
			break
		}
	}
	return priced
}

// groups returns the runs of columns that are priced together.
func (r *run) groups() [][]int {
	columns := make([]int, len(r.state.Costs))
	for j := range columns {
		columns[j] = j
	}
	size := max(len(columns), 1)
	switch r.rule {
	case simplex.Bland:
		size, r.group = 1, 0
	case simplex.Partial:
		for size = 1; size*size < len(columns); {
			size++
		}
	default:
	}
	return slices.Collect(slices.Chunk(columns, size))
}

func (r *run) priceColumn(j int, y []rational.Number) Priced {
	reduced := r.state.Costs[j].Sub(rational.Dot(y, r.System.A[j]))
	p := Priced{Column: j, Reduced: reduced, Improving: reduced.Sign() == r.state.Sense.Sign(), Score: lp.At(reduced.Abs())}
	switch {
	case !p.Improving:
	case r.rule == simplex.SteepestEdge:
		d := r.state.Factors.solve(r.System.A[j]).Result
		p.Score = lp.At(reduced.Mul(reduced).Div(rational.Dot(d, d).Add(rational.Int(1))))
	case r.rule == simplex.LargestGain:
		blocking, step := r.ratioTest(r.state.Factors.solve(r.System.A[j]).Result)
		p.Score = lp.Bound{Value: reduced.Abs().Mul(step), Finite: len(blocking) > 0}
	}
	return p
}

// best returns the first improving column with the highest score.
func best(priced []Priced) (column int, found bool) {
	var top lp.Bound
	for _, p := range priced {
		if p.Improving && (!found || top.Finite && (!p.Score.Finite || top.Value.Less(p.Score.Value))) {
			column, top, found = p.Column, p.Score, true
		}
	}
	return column, found
}

// ratioTest returns the positions that reach zero first along −d, and the step that takes them there.
func (r *run) ratioTest(d []rational.Number) ([]int, rational.Number) {
	var falling []int
	for i := range d {
		if d[i].Sign() > 0 {
			falling = append(falling, i)
		}
	}
	return leastRatios(falling, r.state.Values, d)
}

func leastRatios(positions []int, top, bottom []rational.Number) (tied []int, least rational.Number) {
	for _, i := range positions {
		switch ratio := top[i].Div(bottom[i]); {
		case tied == nil || ratio.Less(least):
			tied, least = []int{i}, ratio
		case ratio.Equal(least):
			tied = append(tied, i)
		}
	}
	return tied, least
}

func (r *run) breakTie(tied []int, d []rational.Number) int {
	switch r.rule {
	case simplex.Bland:
		return slices.MinFunc(tied, func(a, b int) int { return r.state.Basis[a] - r.state.Basis[b] })
	case simplex.Lexicographic:
		for _, j := range r.reference {
			if len(tied) > 1 {
				tied, _ = leastRatios(tied, r.state.Factors.solve(r.System.A[j]).Result, d)
			}
		}
	default:
	}
	return tied[0]
}
