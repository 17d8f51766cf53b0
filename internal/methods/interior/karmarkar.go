package interior

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// KarmarkarTrace is a run of the projective method. The Gap of its states is
// the objective's distance from the lower bound, and they have no y.
type KarmarkarTrace struct {
	Run
	Entry     Entry
	Canonical Canonical
	Points    []SimplexPoint // by state
	Steps     []ProjectiveStep
}

// Canonical is a model as: minimise C·u subject to Au = 0, Σu = 1 and u ≥ 0.
//
// On a bounded region with analytic centre a, Σ xⱼ/aⱼ is n everywhere. So
// uⱼ = xⱼ/(n·aⱼ) lies on the simplex, with the analytic centre at its middle.
type Canonical struct {
	a [][]float64
	C []float64
	// scales holds n·aⱼ.
	scales []float64
}

// SimplexPoint is an iterate in canonical form.
type SimplexPoint struct {
	U []float64
	// Bound is Todd and Burrell's lower bound on the optimal value, and Raised says
	// that this point has improved it.
	Bound  float64
	Raised bool
	// Potential is n·ln(C·u − Bound) − Σ ln uⱼ.
	Potential float64
}

// ProjectiveStep is a step in the space where the current point is the middle of the simplex.
type ProjectiveStep struct {
	// Direction has length 1, and Image is e/n plus α/n times it.
	Direction, Image []float64
	// Fall is what the step takes off the potential, the bound being held.
	Fall float64
}

// KarmarkarFall returns the least by which a step with α < 1 lowers the
// potential. From α = 1/2 this argument promises nothing.
func KarmarkarFall(alpha float64) float64 {
	return max(0, alpha-alpha*alpha/(2*(1-alpha)*(1-alpha)))
}

// Karmarkar maps the point to the middle of the simplex, steps α/n against the
// projected cost, and maps back. It needs 0 < α < 1.
func Karmarkar(ctx context.Context, f *Form, s Settings, alpha float64) (*KarmarkarTrace, error) {
	t := &KarmarkarTrace{Run: newRun(f, s)}
	if entered, err := t.begin(ctx, &t.Entry, true); !entered {
		return t, err
	}
	t.Canonical = t.Model.canonical(t.Entry.Centre())
	k := t.Canonical
	n, e := float64(len(k.C)), filled(len(k.C), 1.0)
	at := SimplexPoint{U: quotients(t.primalStart(&t.Entry), k.scales), Bound: slices.Min(k.C)}
	for {
		w := weigh(k.a, at.U)
		_, reduced := w.solve(along(k.C, -at.Bound, e), nil)
		if at.Raised = slices.Min(reduced) > 0; at.Raised {
			_, rates := w.solve(e, nil)
			rise := wallOf(reduced, times(-1, rates), true).Length
			at.Bound, reduced = at.Bound+rise, along(reduced, -rise, rates)
		}
		cost := entrywise(at.U, reduced)
		gap, x := max(floats.Sum(cost), 0), entrywise(at.U, k.scales)
		at.Potential = n*math.Log(gap) - sumOfLogs(at.U)
		t.Points = append(t.Points, at)
		if !t.goesOn(ctx, State{Pair: Pair[float64]{X: x, S: quotients(reduced, k.scales)}, Gap: gap}, gap <= t.GapAllowed(x)) {
			return t, t.finish(ctx)
		}

		d := along(times(gap/n, e), -1, cost)
		d = times(1/norm(d), d)
		image := along(times(1/n, e), alpha/n, d)
		fall := n*math.Log(gap/n/dot(cost, image)) + sumOfLogs(times(n, image))
		at.U, t.Steps = OnSimplex(entrywise(at.U, image)), append(t.Steps, ProjectiveStep{d, image, fall})
	}
}

// OnSimplex scales u so that its entries add up to 1.
func OnSimplex(u []float64) []float64 { return times(1/floats.Sum(u), u) }

// Projective returns the image of u under the map that takes at to the middle of the simplex.
func Projective(at, u []float64) []float64 { return OnSimplex(quotients(u, at)) }

// canonical multiplies each right-hand side by Σu, which is 1. That equation is
// itself the rows' sum with the centre's y as weights, so one row is then spare.
func (m *Model) canonical(centre Pair[float64]) Canonical {
	n := len(m.C)
	k := Canonical{scales: times(float64(n), centre.X)}
	k.C = entrywise(m.C, k.scales)
	spare := floats.MaxIdx(each(indices(len(m.A)), func(i int) float64 { return math.Abs(centre.Y[i]) * largest(entrywise(m.A[i], k.scales)) }))
	for i, row := range m.A {
		if i != spare {
			k.a = append(k.a, each(entrywise(row, k.scales), func(a float64) float64 { return withoutNoise(a, m.B[i]) }))
		}
	}
	return k
}
