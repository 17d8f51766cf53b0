package geometry_test

import (
	"slices"
	"testing"

	"pivotlab/internal/lptest"
	"pivotlab/internal/methods/geometry"
	"pivotlab/solver"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
)

// The corners, rays and lines must give the verdict that the solver proves.
func TestThePolyhedronAgreesWithTheSolver(t *testing.T) {
	rng := lptest.Rand(1)
	for trial := range 1500 {
		p := lptest.AwkwardOfSize(rng, 1+rng.IntN(3), rng.IntN(6))
		want, err := solver.Solve(t.Context(), p, solver.Options{})
		if err != nil {
			t.Fatal(err)
		}
		region, status := geometry.Feasible(p), lp.Optimal
		gain := func(d []rational.Number) int { return rational.Dot(p.Costs(), d).Sign() * p.Sense.Sign() }
		switch {
		case region.IsEmpty():
			status = lp.Infeasible
		case slices.ContainsFunc(region.Rays, func(d []rational.Number) bool { return gain(d) > 0 }),
			slices.ContainsFunc(region.Lines, func(d []rational.Number) bool { return gain(d) != 0 }):
			status = lp.Unbounded
		}
		reached := status != lp.Optimal
		for _, corner := range region.Corners {
			if err := lp.CheckPoint(p, corner.Point); err != nil {
				t.Fatalf("trial %d: %v", trial, err)
			}
			reached = reached || p.Value(corner.Point).Equal(want.Objective)
		}
		if status != want.Status || !reached {
			t.Fatalf("trial %d: the polyhedron says %s, the solver %s %v", trial, status, want.Status, want.Objective)
		}
	}
}

func TestACubeAndAConflict(t *testing.T) {
	var sides []geometry.HalfSpace
	for j := range 3 {
		sides = append(sides, geometry.Between(geometry.Unit(3, j), lp.Between(rational.Int(0), rational.Int(1)))...)
	}
	if cube := geometry.Intersect(3, sides); cube.Dimension != 3 || len(cube.Vertices()) != 8 || len(cube.Edges) != 12 || !cube.IsBounded() || geometry.Conflict(3, sides) != nil {
		t.Errorf("the cube is %+v", cube)
	}
	sides = append(sides, geometry.Between(geometry.Unit(3, 1), lp.AtLeast(rational.Int(2)))...)
	if conflict := geometry.Conflict(3, sides); !slices.Equal(conflict, []int{3, 6}) {
		t.Errorf("the conflict is %v, not y ≤ 1 with y ≥ 2", conflict)
	}
}
