package interior

import (
	"context"
	"testing"

	"pivotlab/internal/lptest"
	"pivotlab/internal/methods/geometry"
	"pivotlab/solver"
	"pivotlab/solver/format"
	"pivotlab/solver/lp"
)

// maximised solves exactly for the largest gain·x with Ax = b, x ≥ 0 and any more rows.
func maximised(t *testing.T, f *Form, gain, b []number, more ...lp.Row) lp.Solution {
	t.Helper()
	p := lp.Problem{Sense: lp.Maximize, Rows: more}
	for j, column := range f.Columns {
		p.Variables = append(p.Variables, lp.Variable{Name: column.Name, Cost: gain[j], Bounds: lp.Nonnegative()})
	}
	for i, row := range f.A {
		bounds := lp.Interval{Lower: lp.AtLeast(b[i]).Lower, Upper: lp.AtMost(b[i]).Upper}
		p.Rows = append(p.Rows, lp.Row{Name: f.Rows[i].Name, Terms: lp.TermsOf(row), Bounds: bounds})
	}
	result, err := solver.Solve(context.Background(), p, solver.Options{Arithmetic: solver.Exact, Engine: solver.Simplex})
	if err != nil {
		t.Fatal(err)
	}
	return result.Solution
}

// hasPath reports whether every column can be positive, and the cost rises along every ray.
func hasPath(t *testing.T, f *Form) bool {
	t.Helper()
	n := len(f.C)
	for j := range n {
		if most := maximised(t, f, geometry.Unit(n, j), f.B); most.Status == lp.Infeasible || most.Status == lp.Optimal && most.Point[j].IsZero() {
			return false
		}
	}
	noRise := lp.Row{Name: "no_rise", Terms: lp.TermsOf(f.C), Bounds: lp.AtMost(number{})}
	return maximised(t, f, filled(n, one), make([]number, len(f.B)), noRise).Status == lp.Optimal
}

func TestThePathAndTheCentreAreFoundJustWhenTheyExist(t *testing.T) {
	rng := lptest.Rand(77)
	for range 150 {
		f := NewForm(lptest.Awkward(rng))
		if _, settled := f.settled(); settled {
			continue
		}
		path, found := modelOf(f).CentralPath()
		if found != hasPath(t, f) {
			t.Fatalf("a path found: %v\n%s", found, format.Text(f.problem))
		}
		if found && (path.Centre != nil) != (maximised(t, f, filled(len(f.C), one), f.B).Status == lp.Optimal) {
			t.Fatalf("the centre is %v\n%s", path.Centre, format.Text(f.problem))
		}
	}
}
