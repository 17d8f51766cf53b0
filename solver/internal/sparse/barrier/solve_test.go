package barrier

import (
	"context"
	"errors"
	"math"
	"reflect"
	"slices"
	"testing"

	"pivotlab/internal/lptest"
	"pivotlab/internal/methods/tableau"
	"pivotlab/solver/internal/sparse"
	"pivotlab/solver/internal/sparse/dense"
	"pivotlab/solver/lp"
)

// observed is a solve together with what it reported.
type observed struct {
	sparse.Result
	last    map[string]sparse.Progress // by stage
	stages  []string
	factors []Factor
}

func observe(t *testing.T, m *sparse.Model) observed {
	t.Helper()
	o, before, iteration := observed{last: map[string]sparse.Progress{}}, clone(m), 0
	var err error
	o.Result, err = Solve(t.Context(), m, Options{
		Factor: func(f Factor) { o.factors = append(o.factors, f) },
		Progress: func(p sparse.Progress) {
			if p.Iteration < iteration {
				t.Errorf("iteration %d is reported after %d", p.Iteration, iteration)
			}
			o.last[p.Stage], o.stages, iteration = p, slices.Compact(append(o.stages, p.Stage)), p.Iteration
		},
	})
	if err != nil {
		t.Fatal(err)
	}
	if !reflect.DeepEqual(m, before) {
		t.Fatal("the model was changed")
	}
	return o
}

func (o observed) lastStage() string { return o.stages[len(o.stages)-1] }

func (o observed) simplexSteps() int { return o.Iterations - o.last[StageCrossover].Iteration }

func near(got, want, tolerance float64) bool {
	return math.Abs(got-want) <= tolerance*(1+math.Abs(want))
}

// The simplex engine would hide a broken method by solving the problem itself,
// so these tests also ask that the iterates reach the optimum, and that the
// crossover leaves next to nothing to do.

func TestAgreesWithTheExactSolver(t *testing.T) {
	for name, magnitudes := range map[string]float64{"plain": 0, "badly scaled": 4} {
		t.Run(name, func(t *testing.T) {
			rng, verdicts, helped := lptest.Rand(1), map[lp.Status]int{}, 0
			for trial := range 1500 {
				p := lptest.AwkwardOfSize(rng, 1+rng.IntN(9), rng.IntN(10))
				m, want := sparse.FromProblem(p), tableau.Solve(t.Context(), p)
				distort(rng, m, magnitudes)
				got := observe(t, m)
				if verdicts[want.Status]++; got.Status != want.Status {
					t.Fatalf("trial %d: %s, want %s", trial, got.Status, want.Status)
				}
				if want.Status != lp.Optimal {
					if !certifies(m, got.Result) {
						t.Fatalf("trial %d: stages %v, result %+v", trial, got.stages, got.Result)
					}
					if own := map[lp.Status]string{lp.Infeasible: StageViolation, lp.Unbounded: StageRay}; got.lastStage() != own[want.Status] {
						helped++
					}
					continue
				}
				optimum := -float64(p.Sense.Sign()) * p.Value(want.Point).Float()
				if !near(objective(m, got.Point), optimum, 1e-8) {
					t.Fatalf("trial %d: objective %v, want %v", trial, objective(m, got.Point), optimum)
				}
				if got.lastStage() != StageCleanUp || got.simplexSteps() > 0 || !near(got.last[StageInterior].Objective, optimum, 1e-5) {
					helped++
				}
			}
			t.Log(helped, verdicts)
			if len(verdicts) < 3 || helped > 30 {
				t.Errorf("verdicts %v; the simplex engine had to help with %d", verdicts, helped)
			}
		})
	}
}

// certifies checks a Farkas combination or a ray, up to rounding.
func certifies(m *sparse.Model, r sparse.Result) bool {
	// furthest is the most that rate·x can be within the bounds of variable j.
	furthest := func(j int, rate, size float64) float64 {
		if math.Abs(rate) <= 1e-9*size {
			return 0
		}
		lower, upper := boundsOf(m, j)
		return max(rate*lower, rate*upper)
	}
	product := func(a sparse.Matrix, j int, x []float64) (sum, size float64) {
		rows, values := a.Column(j)
		for k, i := range rows {
			sum, size = sum+values[k]*x[i], size+math.Abs(values[k]*x[i])
		}
		return sum, size
	}
	n, most := m.A.Columns, 0.0
	if r.Status == lp.Infeasible {
		for j := range n {
			rate, size := product(m.A, j, r.Farkas)
			most += furthest(j, rate, size)
		}
		for i, weight := range r.Farkas {
			most += furthest(n+i, -weight, 0)
		}
		return most < 0
	}
	byRows := m.A.Transpose()
	for j := range n + m.A.Rows {
		rate, size := 0.0, 0.0
		if j < n {
			rate = r.Ray[j]
		} else {
			rate, size = product(byRows, j-n, r.Ray)
		}
		if math.Abs(rate) > 1e-9*size && !math.IsInf(furthest(j, rate, size), 1) {
			return false
		}
	}
	return dense.Dot(m.Cost, r.Ray) < 0
}

func TestReachesPlantedOptima(t *testing.T) {
	for name, s := range map[string]shape{
		"few variables between bounds":  {rows: 80, columns: 150, between: 0.1},
		"many variables between bounds": {rows: 80, columns: 150, between: 0.8},
		"more rows than columns":        {rows: 120, columns: 50, between: 0.7},
		"free variables":                {rows: 80, columns: 150, between: 0.4, free: 0.6},
		"dependent rows":                {rows: 80, columns: 150, between: 0.4, dependentRows: 25},
		"badly scaled":                  {rows: 80, columns: 150, between: 0.4, magnitudes: 4},
		"dense columns":                 {rows: 300, columns: 400, between: 0.5, denseColumns: 4},
		"everything":                    {rows: 300, columns: 400, between: 0.3, free: 0.2, dependentRows: 20, denseColumns: 4, magnitudes: 3},
	} {
		t.Run(name, func(t *testing.T) {
			rng := lptest.Rand(2)
			for trial := range 6 {
				m, optimum := s.build(rng)
				got := observe(t, m)
				if got.Status != lp.Optimal || got.Basis == nil || !near(objective(m, got.Point), optimum, 1e-8) {
					t.Fatalf("trial %d: %s, want the optimum %v", trial, got.Status, optimum)
				}
				if !slices.Equal(got.stages, []string{StageInterior, StageCrossover, StageCleanUp}) || got.simplexSteps() > s.rows/20 {
					t.Errorf("trial %d: stages %v, with %d simplex steps", trial, got.stages, got.simplexSteps())
				}
				if last := got.last[StageInterior]; !near(last.Objective, optimum, 1e-5) || last.Iteration > 30 {
					t.Errorf("trial %d: the iterates end with %+v, want the optimum %v", trial, last, optimum)
				}
			}
		})
	}
}

func TestUnitsDoNotChangeTheIterates(t *testing.T) {
	m, optimum := shape{rows: 80, columns: 150, between: 0.4}.build(lptest.Rand(7))
	m.Offset, optimum = 0, optimum-m.Offset
	want := observe(t, m).last[StageInterior].Iteration
	const dearer, larger = 0x1p-8, 0x1p20
	for j := range m.Cost {
		m.Cost[j] *= dearer
	}
	for _, bounds := range [][]float64{m.Lower, m.Upper, m.RowLower, m.RowUpper} {
		for j := range bounds {
			bounds[j] *= larger
		}
	}
	if got := observe(t, m).last[StageInterior]; got.Iteration != want || !near(got.Objective, optimum*dearer*larger, 1e-6) {
		t.Errorf("the iterates end with %+v, want %v after %d", got, optimum*dearer*larger, want)
	}
}

func TestRemoteBounds(t *testing.T) {
	m, optimum := shape{rows: 80, columns: 150, between: 0.4, free: 0.3}.build(lptest.Rand(8))
	for j := range m.Cost {
		m.Lower[j], m.Upper[j] = max(m.Lower[j], -1e12), min(m.Upper[j], 1e12)
	}
	if got := observe(t, m); got.lastStage() != StageCleanUp || !near(got.last[StageInterior].Objective, optimum, 1e-5) {
		t.Errorf("idle bounds: stages %v, iterates at %+v, want %v", got.stages, got.last[StageInterior], optimum)
	}
	// Minimise −x subject to x − y ≤ 1 and 0 ≤ x, y ≤ 10¹².
	m = &sparse.Model{
		A:    sparse.Matrix{Rows: 1, Columns: 2, Start: []int32{0, 1, 2}, Index: []int32{0, 0}, Value: []float64{1, -1}},
		Cost: []float64{-1, 0}, Lower: []float64{0, 0}, Upper: []float64{1e12, 1e12}, RowLower: []float64{math.Inf(-1)}, RowUpper: []float64{1},
	}
	if got := observe(t, m); got.Status != lp.Optimal || got.Point[0] != 1e12 || got.lastStage() != StageRescue {
		t.Errorf("a bound that is reached: %s at %v, stages %v", got.Status, got.Point, got.stages)
	}
}

func TestProvesThatThereIsNoOptimum(t *testing.T) {
	s, rng := shape{rows: 80, columns: 150, between: 0.4, free: 0.2, dependentRows: 10, magnitudes: 2}, lptest.Rand(9)
	for trial := range 6 {
		m, _ := s.build(rng)
		// The last row is an equation, and the sum of two others.
		last, contradicted := m.A.Rows-1, clone(m)
		contradicted.RowLower[last] += 1 + math.Abs(m.RowLower[last])
		contradicted.RowUpper[last] = contradicted.RowLower[last]
		if got := observe(t, contradicted); got.Status != lp.Infeasible || got.lastStage() != StageViolation || !certifies(contradicted, got.Result) {
			t.Errorf("trial %d: %s by stages %v, want a proof that it is infeasible", trial, got.Status, got.stages)
		}
		for j := range m.Cost {
			m.Lower[j], m.Upper[j] = math.Inf(-1), math.Inf(1)
		}
		if got := observe(t, m); got.Status != lp.Unbounded || got.lastStage() != StageRay || !certifies(m, got.Result) {
			t.Errorf("trial %d: %s by stages %v, want a proof that it is unbounded", trial, got.Status, got.stages)
		}
	}
}

func TestDenseColumnsStayOutOfTheFactor(t *testing.T) {
	m, _ := shape{rows: 400, columns: 200, between: 0.5, denseColumns: 3}.build(lptest.Rand(3))
	factors := observe(t, m).factors
	if len(factors) != 1 {
		t.Fatalf("%d descriptions of the factor, want one", len(factors))
	}
	f := factors[0]
	if f.DenseColumns != 3 || f.Size != 403 || f.FactorNonzeros < f.NormalNonzeros || f.FactorNonzeros > 400*400/20 {
		t.Errorf("%d dense columns, size %d, nonzeros %d and %d", f.DenseColumns, f.Size, f.NormalNonzeros, f.FactorNonzeros)
	}
	if len(f.NormalDensity) != gridSide || len(f.FactorDensity) != gridSide {
		t.Errorf("grids of %d and %d rows", len(f.NormalDensity), len(f.FactorDensity))
	}
	if flops, err := Flops(t.Context(), m); err != nil || flops < f.Flops || flops > 3*f.Flops {
		t.Errorf("the estimate is %v flops, error %v, for %v", flops, err, f.Flops)
	}
}

func TestFreeColumnsInTheBorder(t *testing.T) {
	m := tall(lptest.Rand(10), 3000, 10)
	got := observe(t, m)
	if last := got.last[StageInterior]; got.factors[0].DenseColumns != 10 || got.lastStage() != StageCleanUp || !near(last.Objective, objective(m, got.Point), 1e-6) {
		t.Errorf("%d dense columns, stages %v, and the iterates end with %+v", got.factors[0].DenseColumns, got.stages, last)
	}
}

func TestCancelInEachStage(t *testing.T) {
	m, _ := shape{rows: 80, columns: 150, between: 0.8}.build(lptest.Rand(4))
	for _, stage := range []string{StageInterior, StageCrossover} {
		ctx, cancel := context.WithCancel(t.Context())
		iteration := 0
		result, err := Solve(ctx, m, Options{Progress: func(p sparse.Progress) {
			if p.Stage == stage && ctx.Err() == nil {
				iteration = p.Iteration
				cancel()
			}
		}})
		if cancel(); result.Status != lp.Limit || !errors.Is(err, context.Canceled) || result.Iterations != iteration {
			t.Errorf("cancelled in %s at %d: %s at %d, error %v", stage, iteration, result.Status, result.Iterations, err)
		}
	}
}

func TestIrregularModels(t *testing.T) {
	if result, err := Solve(t.Context(), sparse.FromProblem(lp.Problem{}), Options{Factor: func(Factor) {}}); err != nil || result.Status != lp.Optimal {
		t.Errorf("the empty problem: %s, error %v", result.Status, err)
	}
	for name, c := range map[string]struct {
		spoil func(*sparse.Model)
		want  lp.Status
	}{
		"crossed bounds":       {func(m *sparse.Model) { m.Lower[0], m.Upper[0] = 2, 1 }, lp.Infeasible},
		"infinite lower bound": {func(m *sparse.Model) { m.Lower[0], m.Upper[0] = math.Inf(1), math.Inf(1) }, lp.Limit},
		"infinite cost":        {func(m *sparse.Model) { m.Cost[0] = math.Inf(1) }, lp.Limit},
		"undefined entry":      {func(m *sparse.Model) { m.A.Value[0] = math.NaN() }, lp.Limit},
	} {
		m, _ := shape{rows: 5, columns: 8, between: 0.5}.build(lptest.Rand(5))
		c.spoil(m)
		if result, err := Solve(t.Context(), m, Options{}); result.Status != c.want || (err != nil) != (c.want == lp.Limit) {
			t.Errorf("%s: %s, error %v; want %s", name, result.Status, err, c.want)
		}
	}
}

func BenchmarkSolve(b *testing.B) {
	m, _ := shape{rows: 1000, columns: 2500, between: 0.3, free: 0.05}.build(lptest.Rand(6))
	for b.Loop() {
		if _, err := Solve(b.Context(), m, Options{}); err != nil {
			b.Fatal(err)
		}
	}
}
