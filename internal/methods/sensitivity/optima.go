package sensitivity

import (
	"slices"

	"pivotlab/internal/methods/geometry"
	"pivotlab/internal/methods/linear"
	"pivotlab/solver/rational"
)

// mostTies is the highest dimension in which the optimal vertices are all
// listed: their number can grow exponentially with it.
const mostTies = 5

// Optima describes the optimal points: the weighted averages of the Corners,
// plus nonnegative multiples of the Rays, plus any multiples of the Lines.
type Optima struct {
	// Ties are the nonbasic columns whose reduced cost is zero.
	Ties []int
	// Corners starts with the basis's own point. They are vertices unless there are Lines.
	Corners, Rays, Lines [][]rational.Number
	// Complete is false when there were too many ties to follow them all.
	Complete bool
}

// IsUnique reports whether there is certainly just one optimal point.
func (o Optima) IsUnique() bool {
	return o.Complete && len(o.Corners) == 1 && len(o.Rays)+len(o.Lines) == 0
}

// Optima finds the other optimal points. They keep every column with a nonzero
// reduced cost at zero, so they form a polyhedron in the tied columns alone.
func (b Basis) Optima() Optima {
	var o Optima
	for k := range b.width() {
		if !b.IsBasic(k) && !b.isFixed(k) && b.ReducedCost(k).IsZero() {
			o.Ties = append(o.Ties, k)
		}
	}
	o.Corners, o.Complete = [][]rational.Number{b.Point()}, len(o.Ties) <= mostTies
	if len(o.Ties) == 0 {
		return o
	}
	free := o.Ties[:min(len(o.Ties), mostTies)]
	face := geometry.Intersect(len(free), b.sidesIn(free))
	moved := func(from, amounts []rational.Number) []rational.Number {
		for f, k := range free {
			from = linear.Along(from, amounts[f], b.edge(k))
		}
		return from
	}
	for _, corner := range face.Corners {
		if point := moved(b.Point(), corner.Point); !slices.EqualFunc(point, b.Point(), rational.Number.Equal) {
			o.Corners = append(o.Corners, point)
		}
	}
	origin := make([]rational.Number, len(b.problem.Variables))
	for _, ray := range face.Rays {
		o.Rays = append(o.Rays, moved(origin, ray))
	}
	for _, line := range face.Lines {
		o.Lines = append(o.Lines, moved(origin, line))
	}
	return o
}

// sidesIn states every column's sign in terms of some nonbasic columns, with the others at zero.
func (b Basis) sidesIn(free []int) []geometry.HalfSpace {
	var sides []geometry.HalfSpace
	for f, k := range free {
		sides = append(sides, geometry.Between(geometry.Unit(len(free), f), b.Sign(k))...)
	}
	for i, j := range b.basic {
		rates := make([]rational.Number, len(free))
		for f, k := range free {
			rates[f] = b.rows[i][k].Neg()
		}
		sides = append(sides, geometry.Between(rates, b.Sign(j).Shift(b.Value(j).Neg()))...)
	}
	return sides
}
