// Package geometry finds the corners, edges and rays of a feasible set, exactly.
// It is meant for the few dimensions that can be drawn: the number of corners
// can grow exponentially with the number of variables.
package geometry

import (
	"pivotlab/internal/methods/linear"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
)

// HalfSpace is the set of points x with Normal·x ≤ Limit. Normal may be zero;
// then the set is everything or nothing.
type HalfSpace struct {
	Normal []rational.Number
	Limit  rational.Number
}

// Slack returns Limit − Normal·x: negative outside, and zero on the boundary.
func (h HalfSpace) Slack(x []rational.Number) rational.Number {
	return h.Limit.Sub(rational.Dot(h.Normal, x))
}

// Opposite returns the half-space on the other side of the same boundary.
func (h HalfSpace) Opposite() HalfSpace {
	return HalfSpace{linear.Scaled(rational.Int(-1), h.Normal), h.Limit.Neg()}
}

// Between returns the half-spaces that keep a·x within the interval, the
// lower end's first.
func Between(a []rational.Number, v lp.Interval) []HalfSpace {
	var sides []HalfSpace
	if v.Lower.Finite {
		sides = append(sides, HalfSpace{a, v.Lower.Value}.Opposite())
	}
	if v.Upper.Finite {
		sides = append(sides, HalfSpace{a, v.Upper.Value})
	}
	return sides
}

// Unit returns the direction of variable j among n.
func Unit(n, j int) []rational.Number {
	unit := make([]rational.Number, n)
	unit[j] = rational.Int(1)
	return unit
}

// Feasible returns the set of points that satisfy p's rows and bounds,
// integrality aside.
func Feasible(p lp.Problem) Polyhedron {
	n := len(p.Variables)
	var sides []HalfSpace
	for j, v := range p.Variables {
		sides = append(sides, Between(Unit(n, j), v.Bounds)...)
	}
	for _, row := range p.Rows {
		sides = append(sides, Between(row.Dense(n), row.Bounds)...)
	}
	return Intersect(n, sides)
}
