package lifting

import (
	"math/big"

	"pivotlab/solver/rational"
)

// Whole returns x as a fraction.
func Whole(x *big.Int) rational.Number {
	if x.IsInt64() {
		return rational.Int(x.Int64())
	}
	return rational.FromRat(new(big.Rat).SetInt(x))
}
