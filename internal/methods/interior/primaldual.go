package interior

import (
	"context"

	"pivotlab/solver/rational"
)

// PrimalDualTrace is a run of the infeasible primal-dual method. Step k leads
// from iterate k to iterate k + 1.
type PrimalDualTrace struct {
	Run
	Iterates []Iterate
	Steps    []NewtonStep
}

// NewtonStep is one Newton direction, and how far it was followed.
type NewtonStep struct {
	wanted    newtonTargets[rational.Number]
	Direction Pair[rational.Number]
	Block     Block[rational.Number]
	Length    rational.Number
}

// PrimalDual starts at x = s = size·e and y = 0. Each iteration aims every
// product xⱼsⱼ at γμ and the residuals at zero, and goes the share θ of the way
// to the boundary, or the whole Newton step if that is shorter. It needs
// 0 ≤ γ < 1, 0 < θ < 1 and size > 0.
func PrimalDual(ctx context.Context, f *Form, s Settings, gamma, theta, size rational.Number) (*PrimalDualTrace, error) {
	t := &PrimalDualTrace{Run: newRun(f, s)}
	if t.isSettled() {
		return t, nil
	}
	rows, e := wholeRowsOf(f), filled(len(f.C), size)
	it := f.iterateAt(Pair[number]{f.startingAt(s.Start, e), make([]number, len(f.B)), e}, one, false)
	t.Iterates = []Iterate{it}
	for alpha := one; t.goesOnFromOutside(ctx, it.state(), alpha.Float()); {
		targets := newtonTargets[number]{it.PrimalResidual, it.DualResidual, it.aimedAt(gamma.Mul(it.Mu))}
		d := rows.newtonAt(it.Pair).solve(targets)
		block := nearer(blockOf(it.X, d.X, false), blockOf(it.S, d.S, true))
		alpha = stepTo(block, theta)
		next, rounded := landing(it.Pair, d, alpha, alpha, t.Settings.Digits)
		it = f.iterateAt(next, one, rounded)
		t.Iterates, t.Steps = append(t.Iterates, it), append(t.Steps, NewtonStep{targets, d, block, alpha})
	}
	return t, t.finish(ctx)
}
