package certify

import (
	"math"
	"math/big"

	"pivotlab/internal/methods/linear"
	"pivotlab/solver/internal/lifting"
	"pivotlab/solver/rational"
)

// The values at a vertex can have thousands of digits. Kept over one
// denominator, they are added and compared with no greatest common divisor.

func overOneDenominator(values []rational.Number) lifting.Vector {
	den := rational.Int(1)
	for _, x := range values {
		den = linear.Clearing(den, x)
	}
	v := lifting.Vector{Num: make([]big.Int, len(values)), Den: den.Num()}
	for k, x := range values {
		if !x.IsZero() {
			v.Num[k].Set(x.Mul(den).Num())
		}
	}
	return v
}

// expand multiplies the numerators and the denominator by the same factor.
func expand(v lifting.Vector, factor *big.Int) {
	for k := range v.Num {
		v.Num[k].Mul(&v.Num[k], factor)
	}
	v.Den.Mul(v.Den, factor)
}

// distance returns how far bound lies above component k, as a fraction with a positive denominator.
func distance(v lifting.Vector, k int, bound rational.Number) (num, den *big.Int) {
	if bound.IsZero() {
		return new(big.Int).Neg(&v.Num[k]), v.Den
	}
	num, den = bound.Num(), bound.Den()
	num.Mul(num, v.Den).Sub(num, new(big.Int).Mul(&v.Num[k], den))
	return num, den.Mul(den, v.Den)
}

// approximate returns about num/den, however long the two are.
func approximate(num, den *big.Int) float64 {
	leading := func(x *big.Int) (float64, int) {
		dropped := max(0, x.BitLen()-62)
		return float64(new(big.Int).Rsh(x, uint(dropped)).Int64()), dropped
	}
	top, up := leading(num)
	bottom, down := leading(den)
	return math.Ldexp(top/bottom, up-down)
}

// fraction returns factor·num/den in lowest terms, with one long reduction.
func fraction(num, den *big.Int, factor rational.Number) rational.Number {
	if num.Sign() == 0 {
		return rational.Number{}
	}
	top, bottom := factor.Num(), factor.Den()
	return rational.Ratio(top.Mul(top, num), bottom.Mul(bottom, den))
}
