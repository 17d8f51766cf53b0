package residual

import (
	"math"
	"testing"

	"pivotlab/solver/format"
	"pivotlab/solver/internal/sparse"
	"pivotlab/solver/lp"
)

func TestOnlyTrueAnswersHaveSmallErrors(t *testing.T) {
	type floats = []float64
	optimal := func(x, y floats) sparse.Result { return sparse.Result{Status: lp.Optimal, Point: x, Duals: y} }
	infeasible := func(y ...float64) sparse.Result { return sparse.Result{Status: lp.Infeasible, Farkas: y} }
	unbounded := func(x, d floats) sparse.Result { return sparse.Result{Status: lp.Unbounded, Point: x, Ray: d} }
	for k, c := range []struct {
		text   string
		answer sparse.Result
		right  bool
	}{
		{"min x + 2y; x + y >= 1", optimal(floats{1, 0}, floats{1}), true},
		{"min x + 2y; x + y >= 1", optimal(floats{0, 1}, floats{2}), false},
		{"min x + 2y; x + y >= 1", optimal(floats{2, 0}, floats{1}), false},
		{"min x + 2y; x + y >= 1", optimal(floats{2, -1}, floats{1}), false},
		{"min x + 2y; x + y >= 1", optimal(floats{math.NaN(), 0}, floats{1}), false},
		{"min x + 2y; x + y >= 1", optimal(floats{1, 0}, floats{math.NaN()}), false},
		{"min x + 2y; x + y >= 1", optimal(floats{1, 0}, nil), false},
		{"min x + 2y; 1e-12 x + 1e-12 y >= 1e-12", optimal(floats{0, 0}, floats{0}), false},
		{"min 1e12 x + 2e12 y; x + y >= 1e-12", optimal(floats{0, 0}, floats{0}), false},
		{"min 1e-12 x + 2e-12 y; x + y >= 1", optimal(floats{0, 1}, floats{2e-12}), false},
		// y is in tiny units, and its row is broken by all its terms; then the same size is only noise.
		{"min x; x - 1e12 y = 0; x - z >= 1; y + z <= 0", optimal(floats{1, 1e-12, 0}, floats{0, 1, 0}), false},
		{"min x; x + y >= 1; y + z <= 0", optimal(floats{1, 1e-17, 0}, floats{1, -1}), true},
		{"min x; x + y >= 2; x + y <= 1", infeasible(1, -1), true},
		{"min x; x + y >= 2; x + y <= 2", infeasible(1, -1), false},
		{"min x; x + y >= 2; x + 0.999 y <= 1", infeasible(1, -1), false},
		{"min x; x + y >= 1; x + y <= 2", infeasible(-1, 1), false},
		{"min -x; x - y <= 1", unbounded(floats{0, 0}, floats{1, 1}), true},
		{"min -x; x - y <= 1", unbounded(floats{2, 0}, floats{1, 1}), false},
		{"min -x; x - y <= 1", unbounded(floats{0, 0}, floats{1, 0.999}), false},
		{"min -x; x - y <= 1", unbounded(floats{0, 0}, floats{0, 1}), false},
	} {
		reading, err := format.Parse(c.text)
		if err != nil {
			t.Fatal(err)
		}
		if worst := Measure(sparse.FromProblem(reading.Problem), &c.answer).Worst(); c.right && worst > 1e-15 || !c.right && worst < 1e-5 {
			t.Errorf("case %d, %s: error %g", k, c.text, worst)
		}
	}
}
