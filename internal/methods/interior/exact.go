package interior

import (
	"math/big"
	"slices"

	"pivotlab/internal/methods/linear"
	"pivotlab/solver/rational"
)

// Pair is a primal point with a dual one, or a direction for both.
type Pair[T any] struct{ X, Y, S []T }

// newtonTargets is the right-hand side of the Newton system
//
//	A·dx = Primal,  Aᵀdy + ds = Dual,  S·dx + X·ds = Products.
type newtonTargets[T any] struct{ primal, dual, products []T }

// newton is the Newton system at one point, factored exactly.
//
// With xⱼ/sⱼ = pⱼ/qⱼ, eliminating ds and dx leaves the normal equations
// A·diag(p/q)·Aᵀ·dy = r. Times Q = Πqⱼ they are whole numbers, and are what
// Bareiss's elimination of the full system has reached after its first n pivots,
// the last of which is Q. Carrying on from there, every division is exact and no
// entry grows much longer than Q, with no common factors to look for.
type newton struct {
	*wholeRows
	at       Pair[number]
	p, q     []*big.Int
	others   []*big.Int // Q/qⱼ
	product  *big.Int   // Q
	clearing []number   // qⱼ/sⱼ
	upper    [][]big.Int
}

// wholeRows is A with each row multiplied by its scale, which clears its fractions.
type wholeRows struct {
	a      [][]*big.Int
	scales []number
}

func wholeRowsOf(f *Form) *wholeRows {
	w := &wholeRows{}
	for _, row := range f.A {
		entries, scale := overOneDenominator(row)
		w.a, w.scales = append(w.a, entries), append(w.scales, rational.Ratio(scale, big.NewInt(1)))
	}
	return w
}

func overOneDenominator(x []number) (numerators []*big.Int, denominator *big.Int) {
	denominator = big.NewInt(1)
	var common big.Int
	denominators := each(x, number.Den)
	for _, d := range denominators {
		denominator.Mul(denominator, common.Quo(d, common.GCD(nil, nil, denominator, d)))
	}
	numerators = each(x, number.Num)
	for j, n := range numerators {
		n.Mul(n, common.Quo(denominator, denominators[j]))
	}
	return numerators, denominator
}

// newtonAt needs x > 0 and s > 0.
func (w *wholeRows) newtonAt(at Pair[number]) *newton {
	weights := paired(at.X, at.S, number.Div)
	s := &newton{wholeRows: w, at: at, p: each(weights, number.Num), q: each(weights, number.Den), product: big.NewInt(1)}
	for _, q := range s.q {
		s.product.Mul(s.product, q)
	}
	s.others = each(s.q, func(q *big.Int) *big.Int { return new(big.Int).Quo(s.product, q) })
	s.clearing = paired(each(s.q, func(q *big.Int) number { return rational.Ratio(q, big.NewInt(1)) }), at.S, number.Div)
	s.upper = each(w.a, func([]*big.Int) []big.Int { return make([]big.Int, len(w.a)) })
	var weight, left, term big.Int
	for j := range weights {
		weight.Mul(s.p[j], s.others[j])
		for i, row := range w.a {
			if row[j].Sign() == 0 {
				continue
			}
			left.Mul(&weight, row[j])
			for k := i; k < len(w.a); k++ {
				s.upper[i][k].Add(&s.upper[i][k], term.Mul(&left, w.a[k][j]))
			}
		}
	}
	for k := range s.upper {
		for i := k + 1; i < len(s.upper); i++ {
			for j := i; j < len(s.upper); j++ {
				s.eliminate(&s.upper[i][j], k, i, &s.upper[k][j], &left, &term)
			}
		}
	}
	return s
}

// pivotBefore returns pivot k − 1. That after the last is the determinant.
func (s *newton) pivotBefore(k int) *big.Int {
	if k == 0 {
		return s.product
	}
	return &s.upper[k-1][k-1]
}

// eliminate applies pivot k to an entry of row i, given the pivot row's entry above it.
func (s *newton) eliminate(entry *big.Int, k, i int, above, left, right *big.Int) {
	left.Sub(left.Mul(entry, &s.upper[k][k]), right.Mul(&s.upper[k][i], above))
	entry.Quo(left, s.pivotBefore(k))
}

func (s *newton) solve(targets newtonTargets[number]) Pair[number] {
	return s.solveUncancelled(targets).cancelled()
}

func (s *newton) solveUncancelled(targets newtonTargets[number]) uncancelled {
	m, n := len(s.a), len(s.p)
	// dxⱼ = (tⱼ + pⱼ·(Aᵀdy)ⱼ)/qⱼ.
	known := slices.Concat(make([]number, n), targets.dual, products(targets.primal, s.scales))
	for j := range n {
		known[j] = targets.products[j].Sub(s.at.X[j].Mul(targets.dual[j])).Mul(s.clearing[j])
	}
	whole, denominator := overOneDenominator(known)
	t, dual, y := whole[:n], whole[n:2*n], whole[2*n:]
	var left, right, covered big.Int
	for i, row := range s.a {
		y[i].Mul(y[i], s.product)
		for j, a := range row {
			y[i].Sub(y[i], right.Mul(left.Mul(a, t[j]), s.others[j]))
		}
	}
	determinant := s.substitute(y)
	for j := range n {
		covered.SetInt64(0)
		for i, row := range s.a {
			covered.Add(&covered, left.Mul(row[j], y[i]))
		}
		dual[j].Sub(left.Mul(dual[j], determinant), &covered)
		t[j].Quo(left.Add(left.Mul(t[j], determinant), right.Mul(s.p[j], &covered)), s.q[j])
	}
	for i := range m {
		y[i].Mul(y[i], s.scales[i].Num())
	}
	return uncancelled{Pair[*big.Int]{t, y, dual}, denominator, determinant}
}

// uncancelled is a solution of a Newton system, with every entry over
// scale·determinant. Sums of such are cheap; it is cancelling that takes time.
type uncancelled struct {
	Pair[*big.Int]
	scale, determinant *big.Int
}

func (u uncancelled) cancelled() Pair[number] {
	denominator := new(big.Int).Mul(u.scale, u.determinant)
	ratio := func(numerator *big.Int) number { return rational.Ratio(numerator, denominator) }
	return Pair[number]{each(u.X, ratio), each(u.Y, ratio), each(u.S, ratio)}
}

// plus returns u + t·v, for two solutions of one system.
func (u uncancelled) plus(t number, v uncancelled) uncancelled {
	mine, theirs := new(big.Int).Mul(t.Den(), v.scale), new(big.Int).Mul(t.Num(), u.scale)
	add := func(a, b *big.Int) *big.Int {
		sum := new(big.Int).Mul(a, mine)
		return sum.Add(sum, new(big.Int).Mul(b, theirs))
	}
	return uncancelled{Pair[*big.Int]{paired(u.X, v.X, add), paired(u.Y, v.Y, add), paired(u.S, v.S, add)}, new(big.Int).Mul(mine, u.scale), u.determinant}
}

// gain returns b·dy − c·dx.
func (u uncancelled) gain(b, c []number) number {
	weights, denominator := overOneDenominator(slices.Concat(b, linear.Scaled(one.Neg(), c)))
	total := new(big.Int)
	for k, entry := range slices.Concat(u.Y, u.X) {
		total.Add(total, weights[k].Mul(weights[k], entry))
	}
	return rational.Ratio(total, denominator.Mul(denominator.Mul(denominator, u.scale), u.determinant))
}

// substitute turns a right-hand side into the solution times the determinant, which it returns.
func (s *newton) substitute(y []*big.Int) *big.Int {
	var left, right big.Int
	for k := range y {
		for i := k + 1; i < len(y); i++ {
			s.eliminate(y[i], k, i, y[k], &left, &right)
		}
	}
	determinant := s.pivotBefore(len(y))
	for i := len(y) - 1; i >= 0; i-- {
		left.Mul(y[i], determinant)
		for j := i + 1; j < len(y); j++ {
			left.Sub(&left, right.Mul(&s.upper[i][j], y[j]))
		}
		y[i].Quo(&left, &s.upper[i][i])
	}
	return determinant
}
