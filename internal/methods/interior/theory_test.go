package interior

import (
	"math"
	"slices"
	"testing"

	"pivotlab/internal/lptest"
	"pivotlab/internal/methods/linear"
	"pivotlab/solver/rational"
)

// seeded returns packing, covering and awkward problems that leave something to choose.
func seeded(count int) []*Form {
	rng := lptest.Rand(7)
	var forms []*Form
	for k := range count {
		forms = append(forms, NewForm(lptest.Packing(rng, 2+k%3, 3)), NewForm(lptest.Covering(rng, 2+k%3, 3)), NewForm(lptest.Awkward(rng)))
	}
	return slices.DeleteFunc(forms, func(f *Form) bool {
		_, settled := f.settled()
		return settled
	})
}

func near(a, b, tolerance float64) bool {
	return math.Abs(a-b) <= tolerance*max(math.Abs(a), math.Abs(b))
}
func same(a, b []number) bool { return slices.EqualFunc(a, b, number.Equal) }

func wantFeasible(t *testing.T, m *Model, at Pair[float64]) {
	t.Helper()
	primal, dual := m.residuals(at)
	if slices.Min(at.X) <= 0 || slices.Min(at.S) <= 0 || norm(primal) > 1e-9*(1+norm(m.B)+norm(at.X)) || norm(dual) > 1e-8*(1+norm(m.C)+norm(at.S)) {
		t.Fatalf("not strictly feasible: %+v, residuals %v and %v", at, primal, dual)
	}
}

func TestAndersensTables(t *testing.T) {
	first := must(PrimalDual(ctx, read("min -x1 - 2x2; x1 + x2 <= 1"), Settings{}, tenth, nineTenths, one))
	step, x := first.Steps[0], []number{rational.New(16, 25), rational.New(59, 50), tenth}
	if !step.Direction.Y[0].Equal(rational.New(-53, 30)) || !step.Length.Equal(rational.New(27, 50)) || !same(first.Iterates[1].X, x) || first.Iterates[1].Rounded {
		t.Errorf("first step %+v to %+v", step, first.Iterates[1])
	}
	for k, gap := range []float64{3, 1.09488, 0.246121, 0.0412275, 0.00609401, 0.000721994} {
		if !near(first.States[k].Gap, gap, 1e-5) {
			t.Errorf("gap %d is %v, not %v", k, first.States[k].Gap, gap)
		}
	}
	second := must(PrimalDual(ctx, read("min -2x1 - 2x2; x1 + x2 <= 1"), Settings{}, tenth, nineTenths, one))
	for k, x := range []float64{1, 1, 0.653003, 0.495659, 0.498534} {
		if at := second.Iterates[k].X; !near(at[0].Float(), x, 1e-5) || !at[0].Equal(at[1]) {
			t.Errorf("point %d is %v, not %v twice", k, at, x)
		}
	}
}

func wantSolved(t *testing.T, f *Form, at, d Pair[number], want newtonTargets[number]) {
	t.Helper()
	if !same(f.times(d.X), want.primal) || !same(linear.Along(f.transposeTimes(d.Y), one, d.S), want.dual) ||
		!same(linear.Along(products(at.S, d.X), one, products(at.X, d.S)), want.products) {
		t.Fatalf("%+v does not solve %+v at %+v", d, want, at)
	}
}

func TestNewtonSystemsAreSolvedExactly(t *testing.T) {
	for _, f := range seeded(3) {
		trace := must(PrimalDual(ctx, f, Settings{}, tenth, nineTenths, one))
		for k, step := range trace.Steps {
			wantSolved(t, f, trace.Iterates[k].Pair, step.Direction, step.wanted)
			exact, next := advance(trace.Iterates[k].Pair, step.Direction, step.Length, step.Length), trace.Iterates[k+1]
			short := each(slices.Concat(exact.X, exact.Y, exact.S), func(v number) number {
				if v.Digits() > defaultDigits {
					return v.Round(defaultDigits)
				}
				return v
			})
			if !same(short, slices.Concat(next.X, next.Y, next.S)) || next.Rounded == same(short, slices.Concat(exact.X, exact.Y, exact.S)) {
				t.Fatalf("%+v is rounded to %+v", exact, next)
			}
		}
	}
}

func TestMehrotrasDirectionSolvesTheCorrectedSystem(t *testing.T) {
	for _, f := range seeded(2) {
		trace := must(Mehrotra(ctx, f, Settings{}, nineTenths, 2))
		for k, step := range trace.Steps {
			it, predictor := trace.Iterates[k], step.Predictor.Direction
			if to := advance(it.Pair, predictor, step.Predictor.Primal, step.Predictor.Dual); !f.iterateAt(to, one, false).Mu.Equal(step.PredictedMu) {
				t.Fatalf("iteration %d predicts μ = %v", k+1, step.PredictedMu)
			}
			changes := minus(it.aimedAt(step.Sigma.Mul(it.Mu)), products(predictor.X, predictor.S))
			for _, c := range step.Gondzio {
				if c.Kept {
					changes = linear.Along(changes, one, c.Changes)
				}
			}
			wantSolved(t, f, it.Pair, step.Move.Direction, newtonTargets[number]{it.PrimalResidual, it.DualResidual, changes})
		}
	}
}

func TestHomogeneousResidualsAndGapFallByOneFactor(t *testing.T) {
	for _, f := range seeded(3) {
		trace, n := must(Homogeneous(ctx, f, Settings{}, tenth, nineTenths)), len(f.C)
		for k, step := range trace.Steps {
			it, factor := trace.Iterates[k], one.Sub(step.Length.Mul(nineTenths))
			to := advance(it.Pair, step.Direction, step.Length, step.Length)
			next, gapResidual := f.iterateAt(to, to.X[n], false), to.S[n].Add(rational.Dot(f.C, to.X)).Sub(rational.Dot(f.B, to.Y))
			if !same(next.PrimalResidual, linear.Scaled(factor, it.PrimalResidual)) || !same(next.DualResidual, linear.Scaled(factor, it.DualResidual)) ||
				!next.Gap.Equal(factor.Mul(it.Gap)) || !gapResidual.Equal(factor.Mul(trace.GapResiduals[k])) {
				t.Fatalf("iteration %d does not fall by %v", k+1, factor)
			}
		}
	}
}

func TestShortStepsStayInTheNarrowNeighbourhood(t *testing.T) {
	for _, f := range seeded(10) {
		trace := must(ShortStep(ctx, f, Settings{}, SafeDelta))
		for k, state := range trace.States {
			wantFeasible(t, trace.Model, state.Pair)
			if Distance(state.Pair) > SafeDelta || k > 0 && (trace.Steps[k-1].Length != 1 || !near(state.Gap, trace.Rate*trace.States[k-1].Gap, 1e-6)) {
				t.Fatalf("iterate %d: distance %v, gap %v", k, Distance(state.Pair), state.Gap)
			}
		}
	}
}

func TestLongStepsEndOnTheEdgeOfTheWideNeighbourhood(t *testing.T) {
	const beta = 0.2
	for _, f := range seeded(10) {
		trace := must(LongStep(ctx, f, Settings{}, 0.1, beta))
		for k, step := range trace.Steps {
			state := trace.States[k+1]
			wantFeasible(t, trace.Model, state.Pair)
			all := entrywise(state.X, state.S)
			least := slices.Min(all) / mean(all)
			if least < beta-1e-7 || step.Length < 1 && !near(least, beta, 1e-6) || state.Gap > trace.Rate*trace.States[k].Gap {
				t.Fatalf("iteration %d: step %v, least product %vμ", k+1, step.Length, least)
			}
		}
	}
}

func TestKarmarkarsPotentialFallsByAFifth(t *testing.T) {
	for _, f := range seeded(10) {
		trace := must(Karmarkar(ctx, f, Settings{}, 1.0/3))
		last := trace.Points[len(trace.Steps)]
		for k, step := range trace.Steps {
			from, to := trace.Points[k], trace.Points[k+1]
			if step.Fall < 0.2 || from.Potential-to.Potential < 0.2 || to.Bound < from.Bound {
				t.Fatalf("iteration %d: fall %v, from %+v to %+v", k+1, step.Fall, from, to)
			}
		}
		if cost := dot(trace.Canonical.C, last.U); trace.Model.Limit == 0 {
			best := rational.Dot(f.C, trace.Finish.Face.X).Float()
			if slack := 1e-9 * (1 + math.Abs(best)); last.Bound > best+slack || cost < best-slack {
				t.Errorf("the optimum %v is not between %v and %v", best, last.Bound, cost)
			}
		}
	}
}

func TestTheProjectiveMapOfGoldfarbAndTodd(t *testing.T) {
	start := []number{rational.New(1, 4), rational.New(2, 3), rational.New(1, 12)}
	trace := must(Karmarkar(ctx, read("min x3; -7x1 + 2x2 + 5x3 = 0; x1 + x2 + x3 = 1"), Settings{Start: start}, 1.0/3))
	u := trace.Points[0].U
	_, after, _ := trace.Canonical.Slices(u, u)
	for k, end := range [][]float64{{16.0 / 37, 21.0 / 37, 0}, {5.0 / 26, 0, 21.0 / 26}} {
		if got := after.At(after.Segment()[k]); norm(along(got, -1, end)) > 1e-8 {
			t.Errorf("end %d is %v, not %v", k, got, end)
		}
	}
}

func TestEveryStepLowersThePotential(t *testing.T) {
	for _, f := range seeded(10) {
		trace := must(Potential(ctx, f, Settings{}, 2))
		for k := range trace.Steps {
			wantFeasible(t, trace.Model, trace.States[k+1].Pair)
			if fall := trace.Potentials[k] - trace.Potentials[k+1]; fall < PotentialFall {
				t.Fatalf("iteration %d lowers it by %v", k+1, fall)
			}
		}
	}
}

func TestAffineStepsEndInsideTheEllipsoidAndImprove(t *testing.T) {
	for _, f := range seeded(5) {
		primal, dual := must(PrimalAffine(ctx, f, Settings{}, Reach{Share: 0.9})), must(DualAffine(ctx, f, Settings{}, Reach{Share: 0.9}))
		for k, step := range primal.Steps {
			if size := norm(quotients(step.Direction.X, primal.States[k].X)); !near(size, 1, 1e-9) || dot(primal.Model.C, step.Direction.X) >= 0 {
				t.Fatalf("primal iteration %d: scaled length %v", k+1, size)
			}
		}
		for k, step := range dual.Steps {
			if size := norm(quotients(step.Direction.S, dual.States[k].S)); !near(size, 1, 1e-9) || dot(dual.Model.B, step.Direction.Y) <= 0 {
				t.Fatalf("dual iteration %d: scaled length %v", k+1, size)
			}
		}
	}
}

func TestCentredBarrierIteratesAreNearThePath(t *testing.T) {
	for k, f := range seeded(6) {
		trace := must(Barrier(ctx, f, Settings{}, 0.2, k%2 == 0))
		for k, step := range trace.Steps {
			if at := trace.States[k+1].Pair; step.Remaining <= Centred {
				wantFeasible(t, trace.Model, at)
				if off := norm(towards(at, step.Mu)) / step.Mu; off > Centred+1e-6 {
					t.Fatalf("iteration %d is %v from the path", k+1, off)
				}
			}
		}
	}
}

func TestTheDrawnPathHasEqualProducts(t *testing.T) {
	rng := lptest.Rand(3)
	for k := range 12 {
		m := modelOf(NewForm(lptest.Packing(rng, 2+k%2, 4)))
		path, exists := m.CentralPath()
		if !exists || len(path.Points) < 15 || norm(along(path.Points[0].X, -1, path.Centre)) > 0.01*norm(path.Centre) {
			t.Fatalf("problem %d: %d points, centre %v", k, len(path.Points), path.Centre)
		}
		for _, point := range append(path.Points, path.At(0.0123)) {
			wantFeasible(t, m, point.Pair)
			if off := largest(towards(point.Pair, point.Mu)); off > 1e-6*point.Mu {
				t.Fatalf("problem %d: a product is %v from μ = %v", k, off, point.Mu)
			}
		}
	}
	if _, exists := modelOf(read("max x + y; x + y <= 4; x + y >= 4")).CentralPath(); exists {
		t.Error("a region with no interior has a path")
	}
}

func TestDrawnNeighbourhoodsHoldTheIteratesAndContoursAreLevel(t *testing.T) {
	rng := lptest.Rand(4)
	for range 6 {
		f := NewForm(lptest.Packing(rng, 2, 4))
		m := modelOf(f)
		plane, _ := m.flat()
		path, _ := m.CentralPath()
		for _, trace := range []*FollowingTrace{must(ShortStep(ctx, f, Settings{}, SafeDelta)), must(LongStep(ctx, f, Settings{}, 0.1, 0.3))} {
			looser := trace.Neighbourhood
			if looser.Wide {
				looser.Size *= 0.999
			}
			for k, state := range trace.States {
				if !plane.reaches(looser, state.X) {
					t.Fatalf("iterate %d is outside the drawn %+v", k, looser)
				}
			}
			if plane.reaches(looser, m.lift([]float64{1e-3, 1e-3})) {
				t.Errorf("the worst corner is inside the drawn %+v", looser)
			}
		}
		at := path.At(1)
		barrier := func(x []float64) float64 { return dot(m.C, x) - sumOfLogs(x) }
		for _, point := range path.Contours(at, 1)[0] {
			if height := barrier(m.lift(point)) - barrier(at.X); !near(height, 1, 0.01) {
				t.Fatalf("the contour at height 1 passes through height %v", height)
			}
		}
	}
}
