package interior

import (
	"context"
	"math/big"
	"slices"

	"pivotlab/internal/methods/linear"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
)

// HomogeneousTrace is a run of the homogeneous self-dual method. In Iterates
// and Steps, τ follows the last entry of x and κ the last of s. The States hold
// x/τ, y/τ and s/τ, but the gap and residuals of the homogeneous model.
type HomogeneousTrace struct {
	Run
	Iterates []Iterate
	// GapResiduals holds κ + c·x − b·y at each iterate.
	GapResiduals []rational.Number
	Steps        []NewtonStep
	// Farkas, if τ vanishes and the iterates give one, is an exact y with Aᵀy ≤ 0 and b·y > 0.
	Farkas []rational.Number
	// Ray, if they give one instead, is an exact x ≥ 0 with Ax = 0 and c·x < 0.
	Ray []rational.Number
	// Feasibility is a second run with no objective. A ray proves a problem
	// unbounded only together with a feasible point.
	Feasibility *HomogeneousTrace
}

// Homogeneous solves Ax = bτ, Aᵀy + s = cτ, b·y − c·x = κ from x = s = e, y = 0
// and τ = κ = 1. It aims the products at γμ and the residuals at γ times their
// size, so that all fall by one factor. It needs 0 < γ < 1 and 0 < θ < 1.
func Homogeneous(ctx context.Context, f *Form, s Settings, gamma, theta rational.Number) (*HomogeneousTrace, error) {
	t := &HomogeneousTrace{Run: newRun(f, s)}
	if t.isSettled() {
		return t, nil
	}
	rows, n, eta := wholeRowsOf(f), len(f.C), one.Sub(gamma)
	start := Pair[number]{append(f.startingAt(s.Start, filled(n, one)), one), make([]number, len(f.B)), filled(n+1, one)}
	for it := f.iterateAt(start, one, false); t.goesOnAt(ctx, it); {
		targets := newtonTargets[number]{linear.Scaled(eta, it.PrimalResidual), linear.Scaled(eta, it.DualResidual), it.aimedAt(gamma.Mul(it.Mu))}
		d := f.homogeneousDirection(rows, it.Pair, targets, eta.Mul(t.GapResiduals[len(t.Steps)]))
		block := nearer(blockOf(it.X, d.X, false), blockOf(it.S, d.S, true))
		alpha := stepTo(block, theta)
		next, rounded := landing(it.Pair, d, alpha, alpha, t.Settings.Digits)
		it = f.iterateAt(next, next.X[n], rounded)
		t.Steps = append(t.Steps, NewtonStep{targets, d, block, alpha})
	}
	if t.Stop == TauVanished {
		return t, t.proveNoOptimum(ctx, gamma, theta)
	}
	return t, t.finish(ctx)
}

// homogeneousDirection solves the usual system twice: with dτ = 0, and for the
// change that each unit of dτ brings. The equation of the gap then fixes dτ.
func (f *Form) homogeneousDirection(rows *wholeRows, at Pair[number], targets newtonTargets[number], gapTarget number) Pair[number] {
	n := len(f.C)
	tau, kappa, product := at.X[n], at.S[n], targets.products[n]
	system := rows.newtonAt(Pair[number]{at.X[:n], at.Y, at.S[:n]})
	fixed, perUnit := system.solveUncancelled(targets), system.solveUncancelled(newtonTargets[number]{f.B, f.C, make([]number, n)})
	dTau := gapTarget.Add(product.Div(tau)).Sub(fixed.gain(f.B, f.C)).Div(perUnit.gain(f.B, f.C).Add(kappa.Div(tau)))
	d := fixed.plus(dTau, perUnit).cancelled()
	return Pair[number]{append(d.X, dTau), d.Y, append(d.S, product.Sub(kappa.Mul(dTau)).Div(tau))}
}

func (t *HomogeneousTrace) goesOnAt(ctx context.Context, it Iterate) bool {
	f, n := t.form, len(t.form.C)
	t.Iterates = append(t.Iterates, it)
	t.GapResiduals = append(t.GapResiduals, it.S[n].Add(rational.Dot(f.C, it.X)).Sub(rational.Dot(f.B, it.Y)))
	s := it.state()
	tau, kappa := s.X[n], s.S[n]
	s.Pair = Pair[float64]{times(1/tau, s.X[:n]), times(1/tau, s.Y), times(1/tau, s.S[:n])}
	t.States = append(t.States, s)
	switch tolerance := t.Settings.Tolerance; {
	case t.isAccurate(State{s.Pair, dot(s.X, s.S), s.PrimalResidual / tau, s.DualResidual / tau}):
		t.Stop = Converged
	case tau*max(1, t.Model.primalSize)*max(1, t.Model.dualSize) <= tolerance*kappa:
		t.Stop = TauVanished
	case len(t.States) > mostExactIterations || ctx.Err() != nil:
		t.Stop = Exhausted
	}
	return t.Stop == Running
}

// proveNoOptimum rounds the last iterate to a solution with τ = 0.
func (t *HomogeneousTrace) proveNoOptimum(ctx context.Context, gamma, theta number) (err error) {
	f, last := t.form, t.Iterates[len(t.Steps)]
	t.Farkas, t.Ray = f.roundToCertificate(ctx, linear.Floats(last.X[:len(f.C)]), linear.Floats(last.S[:len(f.C)]))
	switch {
	case t.Farkas != nil:
		t.Finish.Solution = f.infeasible(t.Farkas)
	case t.Ray != nil:
		if t.Feasibility, err = Homogeneous(ctx, f.withoutObjective(), t.Settings, gamma, theta); err != nil {
			return err
		}
		second := t.Feasibility.Finish
		t.Finish = Finish{By: second.By, Solution: second.Solution}
		if second.Solution.Status == lp.Optimal {
			t.Finish.Solution = f.unbounded(f.Lift(second.Solution.Point), t.Ray)
		}
	}
	if lp.Check(f.problem, t.Finish.Solution) != nil {
		return t.finish(ctx)
	}
	return nil
}

func (f *Form) roundToCertificate(ctx context.Context, x, s []float64) (farkas, ray []number) {
	r := f.rankedBy(ctx, times(1/largest(x), x), times(1/largest(s), s))
	for guess := range r.guesses(ctx, 1, 3, 6, 12) {
		if y, _, ok := r.dual(guess, make([]number, len(f.C))); ok && rational.Dot(f.B, y).Sign() > 0 {
			return inWholeNumbers(y), nil
		}
		if d, ok := r.primal(guess, make([]number, len(f.B))); ok && rational.Dot(f.C, d).Sign() < 0 {
			return nil, inWholeNumbers(d)
		}
	}
	return nil, nil
}

// inWholeNumbers returns the least whole positive multiple of a vector that is not zero.
func inWholeNumbers(v []number) []number {
	whole, _ := overOneDenominator(v)
	common := new(big.Int)
	for _, entry := range whole {
		common.GCD(nil, nil, common, entry)
	}
	return each(whole, func(entry *big.Int) number { return rational.Ratio(entry, common) })
}

func (f *Form) withoutObjective() *Form {
	plain := *f
	plain.C, plain.costWeights = make([]number, len(f.C)), make([]number, len(f.costWeights))
	plain.problem.Variables = slices.Clone(f.problem.Variables)
	for j := range plain.problem.Variables {
		plain.problem.Variables[j].Cost = number{}
	}
	return &plain
}
