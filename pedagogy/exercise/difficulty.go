package exercise

import (
	"context"
	"slices"

	"pivotlab/internal/document"
	"pivotlab/internal/methods/integer"
	"pivotlab/pedagogy/generate"
	"pivotlab/pedagogy/internal/dice"
	"pivotlab/solver"
	"pivotlab/solver/lp"
	"pivotlab/solver/simplex"
)

// difficulty is what every variant of a story with parameters has in common.
type difficulty struct {
	source              document.Value
	method              string
	rule                simplex.Rule
	pivots, denominator int // 0 for any
	// Of the features that count, exactly the wanted ones must be present.
	counted, wanted []generate.Feature
	fractional      bool // the relaxation's optimum must not be whole
}

func shapes() []generate.Feature {
	return []generate.Feature{generate.Unbounded, generate.Infeasible, generate.SeveralOptima, generate.Degenerate, generate.Tie}
}

func (d difficulty) metBy(ctx context.Context, p lp.Problem) bool {
	got, err := generate.Measure(ctx, p, d.method, d.rule)
	differs := func(f generate.Feature) bool { return slices.Contains(got.Features, f) != slices.Contains(d.wanted, f) }
	return err == nil && (d.pivots == 0 || got.Pivots == d.pivots) && (d.denominator == 0 || got.Denominator <= d.denominator) &&
		!slices.ContainsFunc(d.counted, differs) && (!d.fractional || isFractional(ctx, p))
}

func isFractional(ctx context.Context, p lp.Problem) bool {
	best, _ := solver.Solve(ctx, p, solver.Options{Arithmetic: solver.Exact})
	return best.Status == lp.Optimal && len(integer.Fractional(p, best.Point)) > 0
}

// required reads a “require” entry. With “require: nothing” every draw will do.
func (r *reader) required(v document.Value) *difficulty {
	if document.Fold(v.Text) == "nothing" {
		return nil
	}
	r.note(v.Only("a requirement", "pivots", "denominator", "features", "method", "rule", "fractional"))
	d := &difficulty{source: v.AtKey(), fractional: r.yes(v.Get("fractional"), false), counted: shapes()[:2]}
	v.Items = slices.DeleteFunc(slices.Clone(v.Items), func(item document.Value) bool { return document.Fold(item.Key) == "fractional" })
	o := r.order(v)
	d.method, d.rule, d.pivots, d.denominator, d.wanted = o.Method, o.Rule, o.Pivots, o.Denominator, o.Features
	if v.Get("features").Key != "" {
		d.counted = slices.Concat(shapes(), d.wanted)
	}
	if slices.Contains(d.wanted, generate.Tie) != slices.Contains(d.wanted, generate.Degenerate) { // the one brings the other
		d.counted = slices.Concat(shapes()[:3], d.wanted)
	}
	return d
}

// difficulty returns nil if any draw will do. Callers that come together each
// measure it, and agree, so that none waits on another whose work is paused.
func (e *Exercise) difficulty(ctx context.Context) (*difficulty, error) {
	if wanted := e.wanted.Load(); wanted != nil || e.anyDraw {
		return wanted, nil
	}
	wanted, err := e.commonestDifficulty(ctx)
	if err == nil {
		e.wanted.Store(wanted)
	}
	return wanted, err
}

// commonestDifficulty is the number of pivots and the features that most of some fixed draws have.
func (e *Exercise) commonestDifficulty(ctx context.Context) (*difficulty, error) {
	const references = 31
	rolls := dice.New("reference", e.seed)
	var seen []difficulty
	var best *difficulty
	most := 0
	for range references {
		v, err := e.drawn(rolls)
		if err != nil {
			return nil, err
		}
		got, err := generate.Measure(ctx, v.Problem, "", simplex.Dantzig)
		if ctx.Err() != nil {
			return nil, ctx.Err()
		} else if err != nil {
			return nil, e.problem.Errorf("This problem’s difficulty cannot be measured: %v. Add “require: nothing”.", err)
		}
		d := difficulty{source: e.problem, pivots: got.Pivots, counted: shapes(), fractional: isFractional(ctx, v.Problem)}
		d.wanted = slices.DeleteFunc(got.Features, func(f generate.Feature) bool { return !slices.Contains(d.counted, f) })
		seen = append(seen, d)
		alike := slices.DeleteFunc(slices.Clone(seen), func(other difficulty) bool {
			return other.pivots != d.pivots || other.fractional != d.fractional || !slices.Equal(other.wanted, d.wanted)
		})
		if len(alike) > most {
			best, most = &d, len(alike)
		}
	}
	return best, ctx.Err()
}
