package interior

import (
	"context"
	"math"
	"slices"
)

// FollowingTrace is a run of a method that keeps to a neighbourhood of the central path.
type FollowingTrace struct {
	Run
	Entry         Entry
	Neighbourhood Neighbourhood
	Gamma         float64
	// Rate is a factor by which theory says that each iteration at least
	// shrinks the gap. It is 0 if the settings are beyond the theory.
	Rate  float64
	Steps []FollowingStep
}

// FollowingStep is one Newton step between strictly feasible pairs.
type FollowingStep struct {
	// Centring marks a step from outside the neighbourhood. It aims at μ, not γμ.
	Centring  bool
	changes   []float64 // wanted in the products
	Direction Pair[float64]
	Wall      Block[float64]
	// Edge, in a long step, is the product that first falls to β times the mean.
	Edge   Block[float64]
	Length float64
}

// Neighbourhood is N₂(Size), where ‖XSe − μe‖ ≤ Size·μ, or, when Wide,
// N₋∞(Size), where every xⱼsⱼ ≥ Size·μ.
type Neighbourhood struct {
	Wide bool
	Size float64
}

// Holds reports whether a strictly feasible pair is in the neighbourhood, rounding errors aside.
func (n Neighbourhood) Holds(at Pair[float64]) bool {
	const margin = 1e-7
	if n.Wide {
		products := entrywise(at.X, at.S)
		return slices.Min(products) >= n.Size*mean(products)*(1-margin)
	}
	return Distance(at) <= n.Size*(1+margin)
}

// SafeDelta is the δ up to which ShortStep provably stays in N₂(SafeDelta).
const SafeDelta = 0.4

// ShortStep takes whole Newton steps towards γμ, with γ = 1 − δ/√n. It needs δ > 0.
func ShortStep(ctx context.Context, f *Form, s Settings, delta float64) (*FollowingTrace, error) {
	const leastGamma = 0.05
	t := &FollowingTrace{Run: newRun(f, s), Neighbourhood: Neighbourhood{Size: SafeDelta}}
	return t, t.follow(ctx, func(n float64) {
		if t.Gamma = max(1-delta/math.Sqrt(n), leastGamma); delta <= SafeDelta {
			t.Rate = t.Gamma
		}
	})
}

// LongStep aims at γμ, and goes as far as it can within N₋∞(β). It needs
// 0 < γ < 1 and 0 < β < 1.
func LongStep(ctx context.Context, f *Form, s Settings, gamma, beta float64) (*FollowingTrace, error) {
	t := &FollowingTrace{Run: newRun(f, s), Neighbourhood: Neighbourhood{Wide: true, Size: beta}, Gamma: gamma}
	return t, t.follow(ctx, func(n float64) {
		t.Rate = 1 - (1-gamma)*min(1, math.Sqrt(8)*beta*(1-beta)/(1+beta)*gamma/n)
	})
}

// follow calls tune with the number of products, once that is known.
func (t *FollowingTrace) follow(ctx context.Context, tune func(n float64)) error {
	const share = 0.9 // of the way to a wall, for a step that theory does not cover
	if entered, err := t.begin(ctx, &t.Entry, false); !entered {
		return err
	}
	at := t.pairStart(&t.Entry)
	n := float64(len(at.X))
	tune(n)
	for gap := dot(at.X, at.S); t.goesOn(ctx, State{Pair: at, Gap: gap}, gap <= t.GapAllowed(at.X)); gap = dot(at.X, at.S) {
		step := FollowingStep{Centring: !t.Neighbourhood.Holds(at), changes: towards(at, t.Gamma*gap/n), Length: 1}
		if step.Centring {
			step.changes = towards(at, gap/n)
		}
		step.Direction = t.Model.newton(at, newtonTargets[float64]{products: step.changes})
		step.Wall = firstWall(at, step.Direction)
		if t.Neighbourhood.Wide && !step.Centring {
			step.Edge = t.edge(at, step.Direction)
			step.Length = min(1, step.Edge.Length)
		} else if step.Wall.Length <= 1+1e-6 {
			step.Length = share * step.Wall.Length
		}
		at, t.Steps = stepAlong(at, step.Length, step.Direction), append(t.Steps, step)
	}
	return t.finish(ctx)
}

// edge finds where a step leaves N₋∞(β). After a step α, product j exceeds β
// times the mean by (1 − α)(xⱼsⱼ − βμ) + αγ(1 − β)μ + α²·dxⱼ·dsⱼ.
func (t *FollowingTrace) edge(at, d Pair[float64]) Block[float64] {
	beta, products := t.Neighbourhood.Size, entrywise(at.X, at.S)
	mu, first := mean(products), Block[float64]{Length: math.Inf(1)}
	for j, product := range products {
		c := max(product-beta*mu, 0)
		a, b := d.X[j]*d.S[j], t.Gamma*(1-beta)*mu-c
		if a >= 0 {
			continue
		}
		root := math.Sqrt(b*b - 4*a*c)
		length := (b + root) / (-2 * a)
		if b < 0 {
			length = 2 * c / (root - b)
		}
		if length < first.Length {
			first = Block[float64]{Found: true, Column: j, Length: length}
		}
	}
	return first
}
