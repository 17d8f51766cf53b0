package interior

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// weighted solves the least-squares problem behind every method in floats.
//
// Near an optimum the weights span twenty orders of magnitude, and at a
// degenerate one A·D²·Aᵀ is singular as far as floats can tell. So the rows are
// first solved for the heaviest basis, A → [I N]. The matrix D_B² + N·D_N²·Nᵀ
// that is left is well conditioned but for its diagonal's scale, which does a
// Cholesky factorisation no harm.
type weighted struct {
	squares []float64   // D²
	rows    [][]float64 // B⁻¹A, then B⁻¹
	basis   []int       // by row
	lower   [][]float64 // the Cholesky factor
}

// cancelled is the share of an entry below which what elimination leaves of it is rounding error.
const cancelled = 1e-11

// weigh factors a, which has independent rows, with the positive weights d.
func weigh(a [][]float64, d []float64) *weighted {
	m, n := len(a), len(d)
	w := &weighted{squares: entrywise(d, d), rows: make([][]float64, m), lower: make([][]float64, m), basis: filled(m, -1)}
	store := make([]float64, m*(n+2*m))
	for i, row := range a {
		w.rows[i], w.lower[i], store = store[:n+m], store[n+m:n+2*m], store[n+2*m:]
		copy(w.rows[i], row)
		w.rows[i][n+i] = 1
	}
	for range m {
		w.pivot(w.heaviest(d))
	}
	for i, row := range w.rows {
		for k, other := range w.rows[:i+1] {
			entry := -dot(w.lower[i][:k], w.lower[k])
			for j, square := range w.squares {
				entry += row[j] * square * other[j]
			}
			if k == i {
				w.lower[i][i] = math.Sqrt(entry)
			} else {
				w.lower[i][k] = entry / w.lower[k][k]
			}
		}
	}
	return w
}

func (w *weighted) heaviest(d []float64) (r, column int) {
	r, best := slices.Index(w.basis, -1), 0.0
	for i, row := range w.rows {
		if w.basis[i] >= 0 {
			continue
		}
		for j, weight := range d {
			if size := math.Abs(row[j]) * weight; size > best {
				r, column, best = i, j, size
			}
		}
	}
	return r, column
}

func (w *weighted) pivot(r, column int) {
	w.basis[r] = column
	floats.Scale(1/w.rows[r][column], w.rows[r])
	w.rows[r][column] = 1
	for i, row := range w.rows {
		factor := row[column]
		if i == r || factor == 0 {
			continue
		}
		for j, above := range w.rows[r] {
			row[j] = withoutNoise(row[j], factor*above)
		}
	}
}

// withoutNoise returns a − b, or 0 if they agree but for rounding.
func withoutNoise(a, b float64) float64 {
	if math.Abs(a-b) <= cancelled*math.Abs(a) {
		return 0
	}
	return a - b
}

// solve returns y and rest = g − Aᵀy such that dx = −D²·rest has A·dx = r. A nil
// r is zero; then D·rest is the projection of D·g on the null space of A·D.
func (w *weighted) solve(g, r []float64) (y, rest []float64) {
	m, n := len(w.rows), len(g)
	// rest is followed by −y: each multiple of a row updates both.
	both := append(make([]float64, 0, n+m), g...)[:n+m]
	for i, row := range w.rows {
		factor := g[w.basis[i]]
		for j, a := range row {
			both[j] = withoutNoise(both[j], factor*a)
		}
	}
	v, pulled := make([]float64, m), entrywise(w.squares, both[:n])
	for i, row := range w.rows {
		v[i] = (dot(pulled, row) + dot(r, row[n:]) - dot(v[:i], w.lower[i])) / w.lower[i][i]
	}
	for i := m - 1; i >= 0; i-- {
		v[i] /= w.lower[i][i]
		floats.AddScaled(v[:i], -v[i], w.lower[i][:i])
		floats.AddScaled(both, -v[i], w.rows[i])
	}
	floats.Scale(-1, both[n:])
	return both[n:], both[:n:n]
}

// move returns the dx that goes with a rest from solve.
func (w *weighted) move(rest []float64) []float64 { return times(-1, entrywise(w.squares, rest)) }

// newton solves the Newton system at a point with x > 0 and s > 0. Nil primal
// and dual targets are zero.
func (m *Model) newton(at Pair[float64], targets newtonTargets[float64]) Pair[float64] {
	w := weigh(m.A, each(quotients(at.X, at.S), math.Sqrt))
	wanted := quotients(targets.products, at.X)
	g := times(-1, wanted)
	if targets.dual != nil {
		floats.Add(g, targets.dual)
	}
	dy, rest := w.solve(g, targets.primal)
	return Pair[float64]{w.move(rest), dy, along(rest, 1, wanted)}
}

// towards returns the changes that would make every product equal to target.
func towards(at Pair[float64], target float64) []float64 {
	return paired(at.X, at.S, func(x, s float64) float64 { return target - x*s })
}
