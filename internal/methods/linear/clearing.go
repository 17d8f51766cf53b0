package linear

import (
	"math/big"

	"pivotlab/solver/rational"
)

// Clearing returns the least multiple of a whole scale that makes x whole.
func Clearing(scale, x rational.Number) rational.Number {
	if x.IsInt() {
		return scale
	}
	rest := x.Mul(scale)
	if _, den, ok := rest.Words(); ok {
		return scale.Mul(rational.Int(den))
	}
	return scale.Mul(rational.FromRat(new(big.Rat).SetInt(rest.Den())))
}
