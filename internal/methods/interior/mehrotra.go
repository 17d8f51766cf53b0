package interior

import (
	"context"
	"slices"

	"pivotlab/internal/methods/linear"
	"pivotlab/solver/rational"
)

// MehrotraTrace is a run of Mehrotra's predictor-corrector method.
type MehrotraTrace struct {
	Run
	Iterates []Iterate
	Steps    []MehrotraStep
}

// MehrotraStep is one iteration. Its direction is the sum of the predictor, the
// centring, the corrector and those of Gondzio's correctors that were kept.
type MehrotraStep struct {
	Predictor Move
	// PredictedMu is μ where the predictor meets the boundary.
	PredictedMu rational.Number
	// Sigma is (PredictedMu/μ)³ to three digits, and at most 1.
	Sigma               rational.Number
	Centring, Corrector Pair[rational.Number]
	// Errors holds the products dxⱼ·dsⱼ of the predictor, which the corrector cancels.
	Errors  []rational.Number
	Gondzio []Correction
	Move    Move
}

// Move is a direction with one step length for x, and another for y and s.
type Move struct {
	Direction              Pair[rational.Number]
	PrimalBlock, DualBlock Block[rational.Number]
	Primal, Dual           rational.Number
}

// Correction is one of Gondzio's correctors.
type Correction struct {
	// Trial holds the products after a longer step than Before allows, and
	// Changes what would bring each to within a factor of ten of σμ.
	Trial, Changes []rational.Number
	Direction      Pair[rational.Number]
	Before, After  Move
	Kept           bool
}

// Mehrotra solves three systems with one matrix in each iteration, and tries up
// to so many of Gondzio's correctors. It needs 0 < θ < 1.
func Mehrotra(ctx context.Context, f *Form, s Settings, theta rational.Number, correctors int) (*MehrotraTrace, error) {
	t := &MehrotraTrace{Run: newRun(f, s)}
	if t.isSettled() {
		return t, nil
	}
	rows, n := wholeRowsOf(f), len(f.C)
	start := f.mehrotraStart(rows)
	start.X = f.startingAt(s.Start, start.X)
	it := f.iterateAt(start, one, false)
	t.Iterates = []Iterate{it}
	for alpha := one; t.goesOnFromOutside(ctx, it.state(), alpha.Float()); {
		var step MehrotraStep
		system := rows.newtonAt(it.Pair)
		straight := system.solveUncancelled(newtonTargets[number]{it.PrimalResidual, it.DualResidual, it.aimedAt(number{})})
		predictor := straight.cancelled()
		step.Predictor = moveAlong(it.Pair, predictor, one)
		step.Errors = products(predictor.X, predictor.S)
		step.PredictedMu = step.Predictor.gapAfter(it, step.Errors).Div(rational.Int(int64(n)))
		ratio := min(1, step.PredictedMu.Float()/it.Mu.Float())
		step.Sigma = shortOf(ratio*ratio*ratio, 3)
		target := step.Sigma.Mul(it.Mu)

		centring, corrector := system.changeProducts(filled(n, target)), system.changeProducts(linear.Scaled(one.Neg(), step.Errors))
		step.Centring, step.Corrector = centring.cancelled(), corrector.cancelled()
		step.Move = moveAlong(it.Pair, straight.plus(one, centring).plus(one, corrector).cancelled(), theta)
		step.Gondzio, step.Move = system.gondzio(step.Move, target, theta, correctors)

		next, rounded := landing(it.Pair, step.Move.Direction, step.Move.Primal, step.Move.Dual, t.Settings.Digits)
		it, alpha = f.iterateAt(next, one, rounded), rational.Max(step.Move.Primal, step.Move.Dual)
		t.Iterates, t.Steps = append(t.Iterates, it), append(t.Steps, step)
	}
	return t, t.finish(ctx)
}

func moveAlong(at, d Pair[number], theta number) Move {
	primal, dual := blockOf(at.X, d.X, false), blockOf(at.S, d.S, true)
	return Move{d, primal, dual, stepTo(primal, theta), stepTo(dual, theta)}
}

// gapAfter returns the gap at the end of a predictor, given its products dxⱼ·dsⱼ.
func (m Move) gapAfter(it Iterate, errors []number) number {
	primal := rational.Dot(m.Direction.X, it.S)
	dual := it.Gap.Add(primal).Neg() // as s·dx + x·ds = −x·s
	both := rational.Dot(errors, filled(len(errors), one))
	return it.Gap.Add(m.Primal.Mul(primal)).Add(m.Dual.Mul(dual.Add(m.Primal.Mul(both))))
}

// changeProducts returns a direction that leaves the residuals alone.
func (s *newton) changeProducts(changes []number) uncancelled {
	return s.solveUncancelled(newtonTargets[number]{make([]number, len(s.a)), make([]number, len(changes)), changes})
}

// gondzio looks further along the move than it can go, and corrects the
// products that would be outliers there, for as long as that lengthens the step.
func (s *newton) gondzio(move Move, target, theta number, most int) ([]Correction, Move) {
	further, worthwhile, spread := rational.New(3, 10), rational.New(1, 100), rational.Int(10)
	low, high := target.Div(spread), target.Mul(spread)
	var tried []Correction
	for len(tried) < most && rational.Min(move.Primal, move.Dual).Less(theta) {
		trial := advance(s.at, move.Direction, rational.Min(one, move.Primal.Add(further)), rational.Min(one, move.Dual.Add(further)))
		c := Correction{Trial: products(trial.X, trial.S), Before: move}
		c.Changes = each(c.Trial, func(v number) number {
			return rational.Max(rational.Min(rational.Max(v, low), high).Sub(v), high.Neg()).Round(defaultDigits)
		})
		c.Direction = s.changeProducts(c.Changes).cancelled()
		c.After = moveAlong(s.at, advance(move.Direction, c.Direction, one, one), theta)
		c.Kept = move.Primal.Add(move.Dual).Add(worthwhile).Less(c.After.Primal.Add(c.After.Dual))
		if tried = append(tried, c); !c.Kept {
			break
		}
		move = c.After
	}
	return tried, move
}

// mehrotraStart takes the shortest x and s that satisfy the equations, raises
// them until they are positive and their products alike, and keeps two digits.
func (f *Form) mehrotraStart(rows *wholeRows) Pair[number] {
	n, e := len(f.C), filled(len(f.C), one)
	system, none := rows.newtonAt(Pair[number]{X: e, S: e}), make([]number, n)
	x := system.solve(newtonTargets[number]{f.B, none, none}).X
	dual := system.solve(newtonTargets[number]{make([]number, len(f.B)), f.C, none})
	raised := func(v []number) []number {
		return linear.Along(v, rational.Max(number{}, slices.MinFunc(v, number.Cmp).Mul(rational.New(-3, 2))), e)
	}
	x, s := raised(x), raised(dual.S)
	moreX, moreS := one, one
	if half := rational.Dot(x, s).Div(rational.Int(2)); !half.IsZero() {
		moreX, moreS = half.Div(rational.Dot(s, e)), half.Div(rational.Dot(x, e))
	}
	short := func(v number) number { return v.Round(2) }
	return Pair[number]{each(linear.Along(x, moreX, e), short), each(dual.Y, short), each(linear.Along(s, moreS, e), short)}
}
