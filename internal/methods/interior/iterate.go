package interior

import (
	"slices"

	"pivotlab/internal/methods/linear"
	"pivotlab/solver/rational"
)

// Iterate is a point of a method that works in fractions.
type Iterate struct {
	Pair[rational.Number]
	// Rounded says that the step led to fractions past the digit limit.
	Rounded bool
	// PrimalResidual is bτ − Ax and DualResidual is cτ − Aᵀy − s, where τ is 1
	// for all but the homogeneous method.
	PrimalResidual, DualResidual []rational.Number
	// Gap is x·s, and Mu the mean of its products.
	Gap, Mu rational.Number
}

func (f *Form) iterateAt(at Pair[number], tau number, rounded bool) Iterate {
	gap := rational.Dot(at.X, at.S)
	return Iterate{
		Pair: at, Rounded: rounded, Gap: gap, Mu: gap.Div(rational.Int(int64(len(at.X)))),
		PrimalResidual: minus(linear.Scaled(tau, f.B), f.times(at.X[:len(f.C)])),
		DualResidual:   minus(minus(linear.Scaled(tau, f.C), f.transposeTimes(at.Y)), at.S),
	}
}

func (it Iterate) state() State {
	return State{
		Pair: Pair[float64]{linear.Floats(it.X), linear.Floats(it.Y), linear.Floats(it.S)}, Gap: it.Gap.Float(),
		PrimalResidual: norm(linear.Floats(it.PrimalResidual)), DualResidual: norm(linear.Floats(it.DualResidual)),
	}
}

// aimedAt returns the changes that would make every product equal to target.
func (it Iterate) aimedAt(target number) []number {
	return minus(filled(len(it.X), target), products(it.X, it.S))
}

// advance returns the point after a primal and a dual step along d.
func advance(at, d Pair[number], primal, dual number) Pair[number] {
	return Pair[number]{linear.Along(at.X, primal, d.X), linear.Along(at.Y, dual, d.Y), linear.Along(at.S, dual, d.S)}
}

// Block is the first variable to reach zero along a direction.
type Block[T any] struct {
	// Found is false when no variable falls.
	Found  bool
	Column int
	Dual   bool // it is the column's s, not its x
	// Length is the step at which it reaches zero.
	Length T
}

func blockOf(values, rates []number, dual bool) Block[number] {
	// Floats rule out the clear losers, as exact division is slow.
	const margin = 1 + 1e-9
	sizes, speeds := linear.Floats(values), linear.Floats(rates)
	nearest := wallOf(sizes, speeds, dual).Length
	var first Block[number]
	for j, rate := range rates {
		if loses := speeds[j] < 0 && -sizes[j]/speeds[j] > margin*nearest; rate.Sign() < 0 && !loses {
			first = nearer(first, Block[number]{true, j, dual, values[j].Div(rate).Neg()})
		}
	}
	return first
}

func nearer(a, b Block[number]) Block[number] {
	if !a.Found || b.Found && b.Length.Less(a.Length) {
		return b
	}
	return a
}

// stepTo returns min(1, θ·the length to the block).
func stepTo(block Block[number], theta number) number {
	if !block.Found {
		return one
	}
	return rational.Min(one, theta.Mul(block.Length))
}

// startingAt takes x from a point of the problem, where that leaves it positive.
func (f *Form) startingAt(point, usual []number) []number {
	if point == nil {
		return usual
	}
	x := slices.Clone(usual)
	for j, value := range f.Lift(point) {
		if value.Sign() > 0 {
			x[j] = value
		}
	}
	return x
}
