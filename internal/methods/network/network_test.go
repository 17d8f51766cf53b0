package network_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"testing"

	"pivotlab/internal/lptest"
	"pivotlab/internal/methods/network"
	"pivotlab/internal/methods/tableau"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
)

func TestAgreesWithTheGeneralSolver(t *testing.T) {
	rng, seen := lptest.Rand(1), map[lp.Status]int{}
	for range 5000 {
		p := lptest.Network(rng)
		g, err := network.Recognise(p)
		if shape := new(network.ShapeError); errors.As(err, &shape) {
			t.Fatalf("%+v on %+v", *shape, p)
		}
		trace, err := network.Solve(t.Context(), g, network.Options{Entering: map[int]int{1 + rng.IntN(3): rng.IntN(8)}})
		got, want := trace.Solution, tableau.Solve(t.Context(), p)
		if err != nil || got.Status != want.Status || got.Status == lp.Optimal && !p.Value(got.Point).Equal(p.Value(want.Point)) {
			t.Fatalf("got %v (%v), want %v on %+v", got, err, want.Solution, p)
		}
		seen[got.Status]++
	}
	if min(seen[lp.Optimal], seen[lp.Infeasible], seen[lp.Unbounded]) < 300 {
		t.Errorf("too few cases: %v", seen)
	}
}

// With no supplies at all, every pivot is degenerate.
func TestEndsOnCirculations(t *testing.T) {
	rng := lptest.Rand(2)
	for range 100 {
		p := circulation(rng, 8, 40)
		g, err := network.FromRows(p)
		if err != nil {
			t.Fatal(err)
		}
		if trace, err := network.Solve(t.Context(), g, network.Options{}); err != nil || trace.Solution.Status != lp.Optimal {
			t.Fatal(trace.Solution, err)
		}
	}
}

// circulation has arcs that all lead onward, so that no flow can move.
func circulation(rng *rand.Rand, nodes, arcs int) lp.Problem {
	var p lp.Problem
	for i := range nodes {
		p.Rows = append(p.Rows, lp.Row{Name: fmt.Sprint("n", i), Bounds: lp.Exactly(rational.Number{})})
	}
	for j := range arcs {
		ends := rng.Perm(nodes)
		from, to := &p.Rows[min(ends[0], ends[1])], &p.Rows[max(ends[0], ends[1])]
		from.Terms = append(from.Terms, lp.Term{Variable: j, Coefficient: rational.Int(1)})
		to.Terms = append(to.Terms, lp.Term{Variable: j, Coefficient: rational.Int(-1)})
		p.Variables = append(p.Variables, lp.Variable{Name: fmt.Sprint("x", j), Cost: rational.Int(rng.Int64N(19) - 9), Bounds: lp.Nonnegative()})
	}
	return p
}

func TestNamesWhatIsMissing(t *testing.T) {
	for want, spoil := range map[network.Fault]func(p *lp.Problem){
		network.NotUnit:      func(p *lp.Problem) { p.Rows[0].Terms[0].Coefficient = rational.Int(2) },
		network.TooManyEnds:  func(p *lp.Problem) { p.Rows = append(p.Rows, p.Rows[0]) },
		network.NoDirection:  func(p *lp.Problem) { p.Rows[0].Terms[0].Coefficient = rational.Int(-1) },
		network.NoLowerBound: func(p *lp.Problem) { p.Variables[0].Bounds = lp.Interval{} },
		network.NoNodes:      func(p *lp.Problem) { p.Rows = nil },
	} {
		p := circulation(lptest.Rand(3), 2, 3)
		spoil(&p)
		_, err := network.Recognise(p)
		if shape := new(network.ShapeError); !errors.As(err, &shape) || shape.Fault != want {
			t.Errorf("got %#v, want fault %d", err, want)
		}
	}
}
