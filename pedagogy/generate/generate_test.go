package generate

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"pivotlab/internal/methods/sensitivity"
	"pivotlab/solver/format"
	"pivotlab/solver/lp"
	"pivotlab/solver/simplex"
)

// The promises are checked on the lessons' own methods, which the search does not run.
func TestProblemsMeetTheirOrders(t *testing.T) {
	methods := map[string]func(context.Context, lp.Problem, simplex.Options) (simplex.Trace, error){
		"primal": simplex.Primal, "two-phase": simplex.TwoPhase, "big-m": simplex.PenaltyMethod, "dual": simplex.Dual,
	}
	for k, o := range []Order{
		{Pivots: 3}, {Variables: 3, Pivots: 2, Denominator: 1}, {Pivots: 3, Rule: simplex.Bland, Sense: "min"},
		{Pivots: 2, Features: []Feature{Tie}}, {Pivots: 2, Features: []Feature{SeveralOptima}}, {Pivots: 2, Features: []Feature{Unbounded}},
		{Pivots: 2, Features: []Feature{Infeasible}}, {Pivots: 3, Method: "big-m", Denominator: 6}, {Pivots: 2, Method: "dual", Largest: 4},
		{Pivots: 2, Method: "dual", Features: []Feature{Infeasible}}, {Pivots: 3, Features: []Feature{PhaseOne, Redundant}},
	} {
		p, err := Problem(t.Context(), o, fmt.Sprint(k))
		if err != nil {
			t.Fatal(o, err)
		}
		o = o.withDefaults()
		trace, _ := methods[o.Method](t.Context(), p, simplex.Options{Rule: o.Rule})
		pivots, tie, denominator := 0, false, 1
		for _, e := range trace.Events {
			if _, column, ok := e.Pivot(); ok {
				pivots, tie = pivots+1, tie || o.Method != "dual" && len(e.Before.Blocking(column)) > 1
			}
			for i := range e.After.Height() {
				for j := range e.After.Width() {
					denominator = max(denominator, int(e.After.At(i, j).Den().Int64()), int(e.After.Value(i)[0].Den().Int64()))
				}
			}
		}
		solution, basis, _ := sensitivity.Solve(t.Context(), p)
		several := solution.Status == lp.Optimal && !basis.Optima().IsUnique()
		if pivots != o.Pivots || tie != o.has(Tie) || several != o.has(SeveralOptima) || o.Denominator > 0 && denominator > o.Denominator ||
			(solution.Status == lp.Unbounded) != o.has(Unbounded) || (solution.Status == lp.Infeasible) != o.has(Infeasible) ||
			len(p.Variables) != o.Variables || len(p.Rows) != o.Rows {
			t.Errorf("%+v is not met by\n%s", o, format.Text(p))
		}
		if got, _ := Measure(t.Context(), p, o.Method, o.Rule); got.Pivots != pivots || slices.ContainsFunc(o.Features, func(f Feature) bool { return !got.has(f) }) {
			t.Errorf("%+v measures as %+v", o, got)
		}
	}
}

func TestOrdersThatCannotBeMetSaySo(t *testing.T) {
	if _, err := Problem(t.Context(), Order{Method: "primal", Features: []Feature{Infeasible}}, ""); err == nil || errors.Is(err, ErrUnmet) {
		t.Errorf("a contradiction gives %v", err)
	}
	if _, err := Problem(t.Context(), Order{Variables: 1, Rows: 1, Pivots: 2}, ""); !errors.Is(err, ErrUnmet) || !strings.Contains(err.Error(), "instead of 2") {
		t.Errorf("two pivots on a line give %v", err)
	}
}
