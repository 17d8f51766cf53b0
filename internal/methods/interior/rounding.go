package interior

import (
	"cmp"
	"context"
	"iter"
	"math"
	"slices"

	"pivotlab/internal/methods/linear"
	"pivotlab/solver/rational"
)

// ranked is the equations solved for the basis that favours the columns with
// the largest xⱼ/sⱼ. Each row holds B⁻¹A and then B⁻¹.
type ranked struct {
	form  *Form
	x, s  []float64
	order []int
	rows  [][]number
	basis []int // by row
}

// rankedBy stops half-way if the context ends, and there are then no guesses.
func (f *Form) rankedBy(ctx context.Context, x, s []float64) *ranked {
	m, n := len(f.A), len(f.C)
	r := &ranked{form: f, x: x, s: s, order: indices(n), basis: filled(m, -1)}
	// An estimate may have either sign where the true value is zero.
	lean := paired(x, s, func(x, s float64) float64 { return math.Log(math.Abs(x)+1e-300) - math.Log(math.Abs(s)+1e-30) })
	slices.SortStableFunc(r.order, func(i, j int) int { return cmp.Compare(lean[j], lean[i]) })
	for i, row := range f.A {
		r.rows = append(r.rows, append(slices.Clone(row), make([]number, m)...))
		r.rows[i][n+i] = one
	}
	for _, j := range r.order {
		for i, row := range r.rows {
			if r.basis[i] < 0 && !row[j].IsZero() && ctx.Err() == nil {
				r.rows = linear.Pivot(r.rows, i, j)
				r.basis[i] = j
				break
			}
		}
	}
	return r
}

// guess is a split of the columns, and how many digits to keep of the values
// that the equations leave open.
type guess struct {
	positive []bool
	digits   int
}

// guesses begins with the split at xⱼ = sⱼ, and moves it outwards through the
// ranking. It tries each split with each of the numbers of digits.
func (r *ranked) guesses(ctx context.Context, lengths ...int) iter.Seq[guess] {
	n, likely := len(r.order), 0
	for j := range n {
		if math.Abs(r.x[j]) > math.Abs(r.s[j]) {
			likely++
		}
	}
	counts := indices(n + 1)
	slices.SortStableFunc(counts, func(a, b int) int { return cmp.Compare(max(a-likely, likely-a), max(b-likely, likely-b)) })
	return func(yield func(guess) bool) {
		for _, count := range counts {
			positive := make([]bool, n)
			for _, j := range r.order[:count] {
				positive[j] = true
			}
			for _, digits := range lengths {
				if ctx.Err() != nil || !yield(guess{positive, digits}) {
					return
				}
			}
		}
	}
}

// primal returns an x ≥ 0 near the iterate with Ax = b that is zero just where the guess says.
func (r *ranked) primal(g guess, b []number) ([]number, bool) {
	n := len(r.x)
	x := make([]number, n)
	for j := range x {
		if g.positive[j] && !slices.Contains(r.basis, j) {
			x[j] = shortOf(r.x[j], g.digits)
		}
	}
	for i, j := range r.basis {
		x[j] = rational.Dot(b, r.rows[i][n:]).Sub(rational.Dot(x, r.rows[i]))
		if g.positive[j] == x[j].IsZero() {
			return nil, false
		}
	}
	return x, !anyNegative(x)
}

// dual returns y and s ≥ 0 near the iterate with Aᵀy + s = c, s being zero where the guess says.
func (r *ranked) dual(g guess, c []number) (y, s []number, ok bool) {
	n := len(r.x)
	y = make([]number, len(r.basis))
	for i, j := range r.basis {
		covered := c[j]
		if !g.positive[j] {
			covered = covered.Sub(shortOf(max(r.s[j], 0), g.digits))
		}
		y = linear.Along(y, covered, r.rows[i][n:])
	}
	s = minus(c, r.form.transposeTimes(y))
	for j := range s {
		if g.positive[j] && !s[j].IsZero() {
			return nil, nil, false
		}
	}
	return y, s, !anyNegative(s)
}

func (r *ranked) finishOn(g guess, face Pair[number]) Finish {
	finish := Finish{Near: Pair[float64]{X: r.x, S: r.s}, Positive: g.positive, Face: face}
	for j, value := range face.X {
		if !value.IsZero() && !slices.Contains(r.basis, j) {
			finish.Freedom++
		}
	}
	finish.Slides = r.slideToVertex(face.X)
	return finish
}

// slideToVertex lowers each positive column outside the basis, the basic ones
// making up for it, until it or one of them is zero.
func (r *ranked) slideToVertex(x []number) (slides []Slide) {
	for _, j := range slices.Backward(r.order) {
		if x[j].IsZero() || slices.Contains(r.basis, j) {
			continue
		}
		d := make([]number, len(x))
		d[j] = one.Neg()
		for i, basic := range r.basis {
			d[basic] = r.rows[i][j]
		}
		block := blockOf(x, d, false)
		if x = linear.Along(x, block.Length, d); !block.Length.IsZero() {
			slides = append(slides, Slide{d, x, block})
		}
		if i := slices.Index(r.basis, block.Column); i >= 0 {
			r.rows = linear.Pivot(r.rows, i, j)
			r.basis[i] = j
		}
	}
	return slides
}
