package integer_test

import (
	"context"
	"math/rand/v2"
	"testing"

	"pivotlab/internal/lptest"
	"pivotlab/internal/methods/integer"
	"pivotlab/internal/methods/tableau"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
)

const reach = 4

// boxed is an awkward problem whose integer variables rows keep within ±reach.
func boxed(rng *rand.Rand, mixed bool) lp.Problem {
	p := lptest.AwkwardOfSize(rng, 1+rng.IntN(3), 1+rng.IntN(3))
	for j := range p.Variables {
		v := &p.Variables[j]
		if v.Integer = j == 0 || !mixed || rng.IntN(3) == 0; v.Integer {
			box := lp.Between(rational.New(-2*reach-1, 2), rational.New(3*reach+1, 3))
			p.Rows = append(p.Rows, lp.Row{Name: "box" + v.Name, Terms: []lp.Term{{Variable: j, Coefficient: rational.Int(1)}}, Bounds: box})
		}
		if v.Bounds.Lower.Finite && rng.IntN(6) == 0 {
			v.Bounds.Lower.Value = v.Bounds.Lower.Value.Sub(rational.New(1, 2))
		}
	}
	return p
}

// enumerate solves the rest of the problem for every whole value of the integer variables.
func enumerate(p lp.Problem, from int) (solutions []lp.Solution) {
	if from == len(p.Variables) {
		if s := tableau.Solve(context.Background(), p).Solution; s.Status != lp.Infeasible {
			return []lp.Solution{s}
		}
		return nil
	}
	if !p.Variables[from].Integer {
		return enumerate(p, from+1)
	}
	for k := int64(-reach); k <= reach; k++ {
		if p.Variables[from].Bounds.Contains(rational.Int(k)) {
			fixed := p.Clone()
			fixed.Variables[from].Bounds = lp.Exactly(rational.Int(k))
			solutions = append(solutions, enumerate(fixed, from+1)...)
		}
	}
	return solutions
}

func agree(t *testing.T, p lp.Problem, all []lp.Solution, got lp.Solution) {
	t.Helper()
	want := lp.Solution{Status: lp.Infeasible}
	for _, s := range all {
		if want.Point == nil || s.Status == lp.Unbounded || want.Status == lp.Optimal && p.Value(s.Point).Cmp(p.Value(want.Point)) == p.Sense.Sign() {
			want = s
		}
	}
	if got.Status != want.Status || got.Status == lp.Optimal && !p.Value(got.Point).Equal(p.Value(want.Point)) {
		t.Fatalf("got %v, want %v on %+v", got, want, p)
	}
	if err := integer.CheckPoint(p, got.Point); got.Status != lp.Infeasible && err != nil {
		t.Fatal(err)
	}
	if got.Status == lp.Unbounded && (lp.Check(p, got) != nil || len(integer.Fractional(p, got.Ray)) > 0) {
		t.Fatalf("the ray %v is no proof", got.Ray)
	}
}

func TestEveryMethodAgreesWithEnumeration(t *testing.T) {
	rng, stopped := lptest.Rand(1), 0
	const trials = 300
	for trial := range trials {
		p := boxed(rng, trial%2 == 1)
		all := enumerate(p, 0)
		result, err := integer.Solve(t.Context(), p, integer.Options{})
		if err != nil {
			t.Fatal(err)
		}
		agree(t, p, all, lp.Solution{Status: result.Status, Point: result.Point, Ray: result.Ray})

		order := []integer.Order{integer.DepthFirst, integer.BreadthFirst, integer.BestBound}[trial%3]
		choices := map[int]integer.Choice{1 + rng.IntN(2): {Variable: rng.IntN(3), UpFirst: true}}
		tree, err := integer.BranchAndBound(t.Context(), p, integer.TreeOptions{Order: order, Choices: choices})
		if err != nil {
			t.Fatal(err)
		}
		agree(t, p, all, tree.Solution)

		cutting, err := integer.Gomory(t.Context(), p, integer.CutOptions{Mixed: trial%5 == 0})
		if err != nil {
			t.Fatal(err)
		}
		if cutting.Solution.Status == lp.Limit {
			stopped++
		} else {
			agree(t, p, all, cutting.Solution)
		}
		checkCuts(t, cutting, all)
	}
	if stopped > trials/50 {
		t.Errorf("cuts alone left %d of %d problems unsolved", stopped, trials)
	}
}

// checkCuts wants each cut to remove the point that it was read from, and no integer point.
func checkCuts(t *testing.T, c integer.Cutting, all []lp.Solution) {
	t.Helper()
	for _, round := range c.Rounds {
		if row := round.Cut.Row; row.Bounds.Contains(row.Activity(round.Before.Solution.Point)) {
			t.Fatalf("%+v keeps the fractional point", row)
		}
		original, written := c.OriginalRow(round.Cut.Row)
		for _, s := range all {
			lifted := make([]rational.Number, len(c.Standard.Problem.Variables))
			for j, sub := range c.Standard.Substitutions {
				for _, term := range sub.Terms {
					lifted[term.Variable] = rational.Max(s.Point[j].Sub(sub.Offset).Mul(term.Coefficient), rational.Number{})
				}
			}
			if row := round.Cut.Row; !row.Bounds.Contains(row.Activity(lifted)) || written && !original.Bounds.Contains(original.Activity(s.Point)) {
				t.Fatalf("%+v removes %v", row, s.Point)
			}
		}
	}
}

func packing(rng *rand.Rand, n, m int) lp.Problem {
	p := lptest.Packing(rng, n, m)
	for j := range p.Variables {
		p.Variables[j].Integer = true
	}
	return p
}

func TestCutsFinishClassroomProblems(t *testing.T) {
	rng := lptest.Rand(2)
	for trial := range 300 {
		p := packing(rng, 2+trial%6/5, 2+trial%6/4)
		want, _ := integer.Solve(t.Context(), p, integer.Options{})
		c, err := integer.Gomory(t.Context(), p, integer.CutOptions{})
		if err != nil || c.Solution.Status != lp.Optimal || !p.Value(c.Solution.Point).Equal(want.Bound.Value) {
			t.Fatalf("%v after %d cuts (%v) on %+v", c.Solution, len(c.Rounds), err, p)
		}
	}
}

func TestALimitKeepsATrueBound(t *testing.T) {
	p := packing(lptest.Rand(3), 12, 8)
	full, _ := integer.Solve(t.Context(), p, integer.Options{})
	if full.Nodes < 5 {
		t.Fatal("the problem is too easy to test a limit")
	}
	for limit := 1; limit < full.Nodes; limit += 1 + limit/3 {
		r, err := integer.Solve(t.Context(), p, integer.Options{NodeLimit: limit})
		if err != nil || r.Status != lp.Limit || r.Nodes != limit || r.Bound.Value.Less(full.Bound.Value) {
			t.Fatalf("limit %d: %+v, %v", limit, r, err)
		}
	}
}

func TestParityEndsAnEndlessSearch(t *testing.T) {
	p := packing(lptest.Rand(4), 2, 1)
	p.Rows[0].Terms[0].Coefficient, p.Rows[0].Terms[1].Coefficient = rational.Int(2), rational.Int(-2)
	p.Rows[0].Bounds = lp.Exactly(rational.Int(1))
	if r, _ := integer.Solve(t.Context(), p, integer.Options{}); r.Status != lp.Infeasible {
		t.Errorf("Solve: %v", r.Status)
	}
	if c, _ := integer.Gomory(t.Context(), p, integer.CutOptions{}); c.Solution.Status != lp.Infeasible {
		t.Errorf("Gomory: %v", c.Solution.Status)
	}
	if tree, _ := integer.BranchAndBound(t.Context(), p, integer.TreeOptions{NodeLimit: 20}); tree.Solution.Status != lp.Limit {
		t.Errorf("BranchAndBound: %v", tree.Solution.Status)
	}
}
