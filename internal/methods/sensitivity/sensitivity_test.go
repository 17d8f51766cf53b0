package sensitivity_test

import (
	"math/bits"
	"slices"
	"testing"

	"pivotlab/internal/lptest"
	"pivotlab/internal/methods/geometry"
	"pivotlab/internal/methods/sensitivity"
	"pivotlab/solver"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
)

func solve(t *testing.T, p lp.Problem) solver.Result {
	t.Helper()
	result, err := solver.Solve(t.Context(), p, solver.Options{Arithmetic: solver.Exact})
	if err != nil {
		t.Fatal(err)
	}
	return result
}

// eachOptimum visits seeded awkward problems that have an optimum.
func eachOptimum(t *testing.T, seed uint64, count int, visit func(lp.Problem, sensitivity.Basis)) {
	t.Helper()
	rng := lptest.Rand(seed)
	for count > 0 {
		p := lp.Dualize(lptest.Awkward(rng)).Primal
		s, b, err := sensitivity.Solve(t.Context(), p)
		if err != nil {
			t.Fatalf("%v: %v", p, err)
		}
		if s.Status == lp.Optimal {
			count--
			visit(p, b)
		}
	}
}

func unitDirections(p lp.Problem) (directions []sensitivity.Direction) {
	for j := range p.Variables {
		directions = append(directions, sensitivity.Direction{OfCosts: true, Rates: geometry.Unit(len(p.Variables), j)})
	}
	for i := range p.Rows {
		directions = append(directions, sensitivity.Direction{Rates: geometry.Unit(len(p.Rows), i)})
	}
	return directions
}

func farEnd(v lp.Interval, side int) rational.Number {
	if end := v.End(side); end.Finite {
		return end.Value
	}
	return v.End(-side).Value.Add(rational.Int(int64(side) * 1000))
}

func TestRangesHoldWhenSolvedAgainAtTheirEnds(t *testing.T) {
	bends := 0
	eachOptimum(t, 1, 250, func(p lp.Problem, b sensitivity.Basis) {
		best := p.Value(b.Point())
		for _, d := range unitDirections(p) {
			slope := b.Duals()
			if d.OfCosts {
				slope = b.Point()
			}
			linearAt := func(at rational.Number) bool {
				again := solve(t, d.Apply(p, at))
				return again.Status == lp.Optimal && again.Objective.Equal(best.Add(at.Mul(rational.Dot(d.Rates, slope))))
			}
			r := b.Range(d)
			for _, side := range []int{-1, 1} {
				if !r.Contains(rational.Number{}) || !linearAt(farEnd(r.Interval, side)) {
					t.Fatalf("%v along %v: the range %v is too wide", p, d, r.Interval)
				}
				if r.End(side).Finite && len(b.Degenerate())+len(b.Optima().Ties) == 0 {
					if bends++; linearAt(r.End(side).Value.Add(rational.New(int64(side), 1000))) {
						t.Fatalf("%v along %v: the range %v is too narrow", p, d, r.Interval)
					}
				}
			}
		}
	})
	if bends < 100 {
		t.Errorf("only %d ends were tested from outside", bends)
	}
}

func TestOneSidedSlopesAreTheTrueOnes(t *testing.T) {
	kinks := 0
	eachOptimum(t, 2, 150, func(p lp.Problem, b sensitivity.Basis) {
		for _, d := range unitDirections(p) {
			pieces, err := b.Parametric(t.Context(), d)
			if err != nil {
				t.Fatal(err)
			}
			if !sensitivity.SideOf(pieces, -1).Slope.Equal(sensitivity.SideOf(pieces, 1).Slope) {
				kinks++
			}
			for _, way := range []int{-1, 1} {
				side := sensitivity.SideOf(pieces, way)
				holds := func(at rational.Number) bool {
					again := solve(t, d.Apply(p, at))
					return again.Status == side.Status && (side.Status != lp.Optimal || again.Objective.Equal(p.Value(b.Point()).Add(at.Mul(side.Slope))))
				}
				nudge := rational.New(int64(way), 1e6)
				if !holds(nudge) || side.Reach.Finite && (!holds(side.Reach.Value) || holds(side.Reach.Value.Add(nudge))) {
					t.Fatalf("%v along %v: side %d is not %v", p, d, way, side)
				}
			}
		}
	})
	if kinks < 30 {
		t.Errorf("only %d kinks were met", kinks)
	}
}

func TestPiecesCoverTheLineWithTheRightAnswers(t *testing.T) {
	rng := lptest.Rand(3)
	for k := range 700 {
		p := lp.Dualize(lptest.Awkward(rng)).Primal
		d := sensitivity.Direction{OfCosts: k%2 == 0, Rates: make([]rational.Number, len(p.Rows))}
		if d.OfCosts {
			d.Rates = make([]rational.Number, len(p.Variables))
		}
		for i := range d.Rates {
			d.Rates[i] = rational.Int(rng.Int64N(5) - 2)
		}
		pieces, err := sensitivity.Parametric(t.Context(), p, d)
		if err != nil || pieces[0].Lower.Finite || pieces[len(pieces)-1].Upper.Finite {
			t.Fatalf("%v along %v: %v, %v", p, d, pieces, err)
		}
		for n, piece := range pieces {
			if n > 0 && !pieces[n-1].Upper.Value.Equal(piece.Lower.Value) || piece.IsEmpty() {
				t.Fatalf("%v along %v: piece %d does not follow on", p, d, n)
			}
			low, high := farEnd(piece.Interval, -1), farEnd(piece.Interval, 1)
			probes := []rational.Number{low, high}
			if piece.Status != lp.Optimal {
				nudge := high.Sub(low).Div(rational.Int(1e6))
				probes = []rational.Number{low.Add(nudge), high.Sub(nudge)}
			}
			for _, at := range probes {
				moved := d.Apply(p, at)
				again := solve(t, moved)
				if again.Status != piece.Status {
					t.Fatalf("%v along %v is %s at %v, not %s", p, d, again.Status, at, piece.Status)
				}
				if piece.Status == lp.Optimal && (!again.Objective.Equal(piece.ValueAt(at)) ||
					lp.Check(moved, lp.Solution{Status: lp.Optimal, Point: piece.PointAt(at), Duals: again.Duals}) != nil) {
					t.Fatalf("%v along %v: wrong optimum at %v", p, d, at)
				}
			}
		}
	}
}

func TestOptimaAreTheOptimalVertices(t *testing.T) {
	several := 0
	eachOptimum(t, 4, 300, func(p lp.Problem, b sensitivity.Basis) {
		// Copying a row into the objective makes ties common.
		if len(p.Rows) > 0 {
			for j, a := range p.Rows[0].Dense(len(p.Variables)) {
				p.Variables[j].Cost = a
			}
			s, tied, err := sensitivity.Solve(t.Context(), p)
			if b = tied; err != nil || s.Status != lp.Optimal {
				return
			}
		}
		face := p.Clone()
		face.Rows = append(face.Rows, lp.Row{Terms: lp.TermsOf(p.Costs()), Bounds: lp.Exactly(rational.Dot(p.Costs(), b.Point()))})
		want, got := geometry.Feasible(face), b.Optima()
		if len(got.Corners) != len(want.Corners) || len(got.Rays) != len(want.Rays) || len(got.Lines) != len(want.Lines) {
			t.Fatalf("%v: %v, not %v", p, got, want)
		}
		for _, corner := range want.Vertices() {
			if !slices.ContainsFunc(got.Corners, func(x []rational.Number) bool { return slices.EqualFunc(x, corner.Point, rational.Number.Equal) }) {
				t.Fatalf("%v: %v is missing", p, corner.Point)
			}
		}
		if !got.IsUnique() {
			several++
		}
	})
	if several < 30 {
		t.Errorf("only %d problems had several optima", several)
	}
}

func TestConflictIsSmallest(t *testing.T) {
	rng := lptest.Rand(5)
	for found := 0; found < 100; {
		p := lp.Dualize(lptest.AwkwardOfSize(rng, 2+rng.IntN(2), 6)).Primal
		if len(p.Rows) > 8 || solve(t, p).Status != lp.Infeasible {
			continue
		}
		found++
		c, err := sensitivity.FindConflict(t.Context(), p)
		if err != nil || !c.Smallest || lp.Check(p, lp.Solution{Status: lp.Infeasible, Farkas: c.Farkas}) != nil {
			t.Fatalf("%v: %v, %v", p, c, err)
		}
		for k, witness := range c.Witnesses {
			for other, i := range c.Rows {
				if p.Rows[i].Bounds.Contains(p.Rows[i].Activity(witness)) == (other == k) {
					t.Fatalf("%v: witness %d is wrong about row %d", p, k, i)
				}
			}
		}
		for set := range uint(1) << len(p.Rows) {
			if bits.OnesCount(set) != len(c.Rows)-1 {
				continue
			}
			part := lp.Problem{Variables: p.Variables}
			for i, row := range p.Rows {
				if set>>i&1 == 1 {
					part.Rows = append(part.Rows, row)
				}
			}
			if solve(t, part).Status == lp.Infeasible {
				t.Fatalf("%v: the rows %b conflict, and are fewer than %v", p, set, c.Rows)
			}
		}
	}
}

func TestExamineProvesOrImproves(t *testing.T) {
	eachOptimum(t, 6, 200, func(p lp.Problem, b sensitivity.Basis) {
		for _, corner := range geometry.Feasible(p).Corners {
			x := corner.Point
			test, err := sensitivity.Examine(t.Context(), p, x)
			if err != nil || test.Optimal != p.Value(x).Equal(p.Value(b.Point())) {
				t.Fatalf("%v at %v: %v, %v", p, x, test, err)
			}
			if test.Forced != nil && (lp.CheckPoint(p.Dual(), test.Forced) == nil) != test.Optimal || test.Optimal && !test.Solvable {
				t.Fatalf("%v at %v: the equations disagree with the verdict", p, x)
			}
			if test.Optimal {
				if err := lp.Check(p, lp.Solution{Status: lp.Optimal, Point: x, Duals: test.Duals}); err != nil {
					t.Fatal(err)
				}
				continue
			}
			better := make([]rational.Number, len(x))
			for j := range x {
				better[j] = x[j].Add(test.Reach.Value.Mul(test.Direction[j]))
			}
			if lp.CheckPoint(p, better) != nil || p.Value(better).Cmp(p.Value(x)) != p.Sense.Sign() {
				t.Fatalf("%v: %v is no better than %v", p, better, x)
			}
		}
	})
}
