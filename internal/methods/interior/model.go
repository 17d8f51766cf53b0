package interior

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"pivotlab/internal/methods/linear"
)

// Model is a Form in floats, perhaps enlarged so that it and its dual have an interior.
type Model struct {
	A    [][]float64
	B, C []float64
	// Names and duals name the columns and the rows' dual variables.
	Names, duals []string
	// Penalty, if not zero, is the cost of an artificial column that follows the form's.
	Penalty float64
	// Limit, if not zero, bounds the sum of the columns by a last row, whose slack is the last column.
	Limit float64

	// primalSize and dualSize are the sizes of x and s that the data suggest.
	primalSize, dualSize float64
	// variables and columns are the form's maps, each with its constant last.
	variables, columns [][]float64
}

func modelOf(f *Form) *Model {
	flat := func(a Affine) []float64 { return append(linear.Floats(a.Terms), a.Constant.Float()) }
	m := &Model{
		A: each(f.A, linear.Floats), B: linear.Floats(f.B), C: linear.Floats(f.C),
		Names: each(f.Columns, func(c Column) string { return c.Name }), duals: each(f.Rows, func(r Row) string { return r.Dual }),
		variables: each(f.Variables, flat), columns: each(f.Columns, func(c Column) []float64 { return flat(c.value) }),
	}
	for i, row := range m.A {
		for _, a := range row {
			if a != 0 {
				m.primalSize = max(m.primalSize, math.Abs(m.B[i]/a))
			}
		}
	}
	m.primalSize, m.dualSize = cmp.Or(m.primalSize, 1), cmp.Or(largest(m.C), 1)
	return m
}

func (m *Model) times(x []float64) []float64 {
	return each(m.A, func(row []float64) float64 { return dot(row, x) })
}

// slacks returns c − Aᵀy.
func (m *Model) slacks(y []float64) []float64 {
	s := slices.Clone(m.C)
	for i, row := range m.A {
		floats.AddScaled(s, -y[i], row)
	}
	return s
}

func (m *Model) residuals(at Pair[float64]) (primal, dual []float64) {
	return along(m.B, -1, m.times(at.X)), along(m.slacks(at.Y), -1, at.S)
}

// Point returns the problem's variables at x.
func (m *Model) Point(x []float64) []float64 {
	return each(m.variables, func(v []float64) float64 { return dot(v[:len(v)-1], x) + v[len(v)-1] })
}

// Direction returns the change in the problem's variables that goes with dx.
func (m *Model) Direction(dx []float64) []float64 {
	return each(m.variables, func(v []float64) float64 { return dot(v[:len(v)-1], dx) })
}

// lift returns the columns at a point of the problem. An artificial one is zero there.
func (m *Model) lift(point []float64) []float64 {
	x := make([]float64, len(m.C))
	for j, column := range m.columns {
		x[j] = dot(point, column) + column[len(point)]
	}
	if m.Limit != 0 {
		x[len(x)-1] = m.Limit - floats.Sum(x)
	}
	return x
}

// Normal returns A·diag(weights)·Aᵀ, the matrix of the normal equations.
func (m *Model) Normal(weights []float64) [][]float64 {
	return each(m.A, func(row []float64) []float64 { return m.times(entrywise(row, weights)) })
}

// dualEstimate returns the s = c − Aᵀy that makes Xs shortest.
func (m *Model) dualEstimate(x []float64) []float64 {
	_, s := weigh(m.A, x).solve(m.C, nil)
	return s
}

// withArtificial adds a column that makes up what the rows lack at x = primalSize·e, where it is 1.
func (m *Model) withArtificial(f *Form, big float64) *Model {
	larger := *m
	larger.Penalty = roundUp(big * m.primalSize * m.dualSize)
	lack := along(m.B, -1, m.times(filled(len(m.C), roundUp(m.primalSize))))
	larger.A = each(indices(len(m.A)), func(i int) []float64 { return append(slices.Clone(m.A[i]), lack[i]) })
	larger.C, larger.Names = append(slices.Clone(m.C), larger.Penalty), append(slices.Clone(m.Names), f.freshName("a", -1))
	return &larger
}

// withLimit adds a row that bounds the region, which gives the dual an interior.
func (m *Model) withLimit(f *Form, big float64) *Model {
	larger, n := *m, len(m.C)
	larger.Limit = roundUp(max(big, 2*float64(n)) * roundUp(m.primalSize))
	if m.Penalty != 0 {
		larger.Limit = max(larger.Limit, 2)
	}
	larger.A = append(each(m.A, func(row []float64) []float64 { return append(slices.Clone(row), 0) }), filled(n+1, 1.0))
	larger.B, larger.C = append(slices.Clone(m.B), larger.Limit), append(slices.Clone(m.C), 0)
	larger.Names, larger.duals = append(slices.Clone(m.Names), f.freshName("w", 0)), append(slices.Clone(m.duals), f.freshName("y", 0))
	return &larger
}

// roundUp returns the next number with one significant digit.
func roundUp(v float64) float64 {
	unit := math.Pow(10, math.Floor(math.Log10(v)))
	return shortOf(math.Ceil(v/unit-1e-9)*unit, 1).Float()
}
