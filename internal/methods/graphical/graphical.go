// Package graphical solves a problem with one or two variables from the shape
// of its feasible region alone: by comparing corners, with no pivots.
package graphical

import (
	"slices"

	"pivotlab/internal/methods/geometry"
	"pivotlab/internal/methods/linear"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
)

// Side is one end of a row or of a variable's bounds.
type Side struct {
	geometry.HalfSpace
	lp.Origin
	Upper bool
}

// Trace is the region, and what the objective does on it.
type Trace struct {
	// Sides holds the variables' bounds and then the rows. The corners' Tight lists index it.
	Sides  []Side
	Region geometry.Polyhedron
	// Best lists the optimal corners.
	Best []int
	// Level holds the endless directions in which an optimal point stays optimal.
	Level [][]rational.Number
	// conflict lists sides that have no common point, when the region is empty.
	conflict []int
	Solution lp.Solution
}

// Solve finds the verdict and its proof. The work grows fast with the number of variables.
func Solve(p lp.Problem) Trace {
	t := Trace{Sides: sidesOf(p)}
	halfSpaces := make([]geometry.HalfSpace, len(t.Sides))
	for k, side := range t.Sides {
		halfSpaces[k] = side.HalfSpace
	}
	if t.Region = geometry.Intersect(len(p.Variables), halfSpaces); t.Region.IsEmpty() {
		t.conflict = geometry.Conflict(len(p.Variables), halfSpaces)
		t.Solution = lp.Solution{Status: lp.Infeasible, Farkas: t.farkas(p)}
		return t
	}
	sense := rational.Int(int64(p.Sense.Sign()))
	uphill := linear.Scaled(sense, p.Costs())
	t.Best = highest(t.Region.Corners, uphill)
	top := t.Region.Corners[t.Best[0]]
	for _, ray := range t.directions() {
		switch rational.Dot(uphill, ray).Sign() {
		case 1:
			t.Best, t.Level = nil, nil
			t.Solution = lp.Solution{Status: lp.Unbounded, Point: t.foot(ray, top), Ray: ray}
			return t
		case 0:
			t.Level = append(t.Level, ray)
		}
	}
	t.Solution = lp.Solution{Status: lp.Optimal, Point: top.Point, Duals: linear.Scaled(sense, t.balance(p, top.Tight, nil, uphill))}
	return t
}

func sidesOf(p lp.Problem) []Side {
	var sides []Side
	add := func(a []rational.Number, bounds lp.Interval, origin lp.Origin) {
		for k, half := range geometry.Between(a, bounds) {
			sides = append(sides, Side{half, origin, k == 1 || !bounds.Lower.Finite})
		}
	}
	for j, v := range p.Variables {
		add(geometry.Unit(len(p.Variables), j), v.Bounds, lp.Origin{Index: j, IsBound: true})
	}
	for i, row := range p.Rows {
		add(row.Dense(len(p.Variables)), row.Bounds, lp.Origin{Index: i})
	}
	return sides
}

func highest(corners []geometry.Corner, uphill []rational.Number) (best []int) {
	var top rational.Number
	for k, corner := range corners {
		switch height := rational.Dot(uphill, corner.Point); {
		case best == nil || top.Less(height):
			best, top = []int{k}, height
		case top.Equal(height):
			best = append(best, k)
		}
	}
	return best
}

// directions returns the rays, and each line both ways.
func (t Trace) directions() [][]rational.Number {
	directions := slices.Clone(t.Region.Rays)
	for _, line := range t.Region.Lines {
		directions = append(directions, line, linear.Scaled(rational.Int(-1), line))
	}
	return directions
}

// foot returns the corner from which the ray is an edge, or else the given one.
func (t Trace) foot(ray []rational.Number, otherwise geometry.Corner) []rational.Number {
	for _, edge := range t.Region.HalfLines {
		if slices.EqualFunc(t.Region.Rays[edge[1]], ray, rational.Number.Equal) {
			return t.Region.Corners[edge[0]].Point
		}
	}
	return otherwise.Point
}

// balance writes uphill as a nonnegative mix of the normals of the chosen sides
// and some of the candidates. One normal for each variable is always enough.
func (t Trace) balance(p lp.Problem, candidates, chosen []int, uphill []rational.Number) []rational.Number {
	normals := make([][]rational.Number, len(chosen))
	for k, side := range chosen {
		normals[k] = t.Sides[side].Normal
	}
	mix, count := linear.Combination(normals, uphill)
	if count == linear.One && !slices.ContainsFunc(mix, func(w rational.Number) bool { return w.Sign() < 0 }) {
		return t.rowWeights(p, chosen, mix)
	}
	for k := 0; k < len(candidates) && len(chosen) < len(uphill); k++ {
		if weights := t.balance(p, candidates[k+1:], append(slices.Clip(chosen), candidates[k]), uphill); weights != nil {
			return weights
		}
	}
	return nil
}

// farkas adds the conflicting sides up to 0 ≤ −1. None can be spared, so there is one way.
func (t Trace) farkas(p lp.Problem) []rational.Number {
	var inequalities [][]rational.Number
	for _, k := range t.conflict {
		inequalities = append(inequalities, append(slices.Clip(t.Sides[k].Normal), t.Sides[k].Limit))
	}
	mix, _ := linear.Combination(inequalities, append(make([]rational.Number, len(p.Variables)), rational.Int(-1)))
	return linear.Scaled(rational.Int(-1), t.rowWeights(p, t.conflict, mix))
}

// rowWeights turns a mix of sides, each written with ≤, into weights on the rows as they stand.
func (t Trace) rowWeights(p lp.Problem, sides []int, mix []rational.Number) []rational.Number {
	weights := make([]rational.Number, len(p.Rows))
	for k, at := range sides {
		switch side := t.Sides[at]; {
		case side.IsBound:
		case side.Upper:
			weights[side.Index] = weights[side.Index].Add(mix[k])
		default:
			weights[side.Index] = weights[side.Index].Sub(mix[k])
		}
	}
	return weights
}
