package transport_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"pivotlab/internal/lptest"
	"pivotlab/internal/methods/network/transport"
	"pivotlab/internal/methods/tableau"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
)

const forbidden = 999

func problem(costs [][]int64, supply, demand []int64) lp.Problem {
	var p lp.Problem
	for i, amount := range slices.Concat(supply, demand) {
		p.Rows = append(p.Rows, lp.Row{Name: fmt.Sprint("c", i+1), Bounds: lp.Exactly(rational.Int(amount))})
	}
	for i, row := range costs {
		for j, cost := range row {
			if cost == forbidden {
				continue
			}
			for _, k := range []int{i, len(supply) + j} {
				p.Rows[k].Terms = append(p.Rows[k].Terms, lp.Term{Variable: len(p.Variables), Coefficient: rational.Int(1)})
			}
			p.Variables = append(p.Variables, lp.Variable{Name: fmt.Sprint("x", i, "_", j), Cost: rational.Int(cost), Bounds: lp.Nonnegative()})
		}
	}
	return p
}

// balanced ships a random amount on each route, and asks for the totals.
func balanced(m, n int, cost, amount func() int64) lp.Problem {
	costs, supply, demand := make([][]int64, m), make([]int64, m), make([]int64, n)
	for i := range m {
		for j := range n {
			shipped := amount()
			costs[i], supply[i], demand[j] = append(costs[i], cost()), supply[i]+shipped, demand[j]+shipped
		}
	}
	return problem(costs, supply, demand)
}

func awkward(rng *rand.Rand) lp.Problem {
	m, lowest, gaps := 1+rng.IntN(4), []int64{0, 0, -4, -9}[rng.IntN(4)], rng.IntN(2)
	p := balanced(m, 1+rng.IntN(4), func() int64 {
		if rng.IntN(4) < gaps {
			return forbidden
		}
		return lowest + rng.Int64N(10)
	}, func() int64 { return rng.Int64N(2) })
	p.Sense, p.Constant = lp.Sense(rng.IntN(2)), rational.Int(3)
	relations := []func(rational.Number) lp.Interval{lp.Exactly, lp.AtMost, lp.AtMost, lp.AtLeast}
	usual, uneven := [2]int{rng.IntN(4), rng.IntN(4)}, rng.Int64N(3)
	for i := range p.Rows {
		row, relation := &p.Rows[i], usual[min(i/m, 1)]
		if rng.IntN(8) == 0 {
			relation = rng.IntN(4)
		}
		row.Bounds = relations[relation](row.Bounds.RHS().Add(rational.New(rng.Int64N(1+uneven), 2)))
		for k := range row.Terms {
			if i == 1 && uneven == 1 {
				row.Terms[k].Coefficient = rational.Int(2)
			}
		}
	}
	return p
}

func TestAgreesWithTheGeneralSolver(t *testing.T) {
	rng, seen := lptest.Rand(1), map[lp.Status]int{}
	for trial := range 8000 {
		p := awkward(rng)
		table, err := transport.Recognise(p)
		if shape := new(transport.ShapeError); errors.As(err, &shape) && (shape.Fault == transport.OpenLine || shape.Fault == transport.NoRoutes) {
			continue
		}
		rule := []transport.Rule{transport.NorthWest, transport.LeastCost, transport.Vogel}[trial%3]
		own := map[int]transport.Cell{1 + rng.IntN(2): {Row: rng.IntN(4), Column: rng.IntN(4)}}
		trace, err := transport.Solve(t.Context(), table, transport.Options{Start: rule, Entering: own})
		got, want := trace.Solution, tableau.Solve(t.Context(), p)
		if err != nil || got.Status != want.Status || got.Status == lp.Optimal && !p.Value(got.Point).Equal(p.Value(want.Point)) {
			t.Fatalf("got %v (%v), want %v on %+v", got, err, want.Solution, p)
		}
		seen[got.Status]++
	}
	if seen[lp.Optimal] < 2000 || seen[lp.Infeasible] < 500 {
		t.Errorf("too few cases: %v", seen)
	}
}

func TestStartingRules(t *testing.T) {
	table, _ := transport.Recognise(problem([][]int64{{4, 6, 9}, {5, 3, 8}, {7, 4, 20}}, []int64{30, 20, 10}, []int64{15, 25, 20}))
	for rule, want := range map[transport.Rule]int64{transport.NorthWest: 460, transport.LeastCost: 375, transport.Vogel: 320} {
		trace, _ := transport.Solve(t.Context(), table, transport.Options{Start: rule})
		if total, _ := trace.Drafts[len(trace.Drafts)-1].Plan().Total(); !total.Equal(rational.Int(want)) {
			t.Errorf("%s starts at %v, not %d", rule, total, want)
		}
	}
}

func TestNamesWhatIsMissing(t *testing.T) {
	for want, spoil := range map[transport.Fault]func(p *lp.Problem){
		transport.UnevenRow:      func(p *lp.Problem) { p.Rows[0].Terms[1].Coefficient = rational.Int(2) },
		transport.NotInTwoRows:   func(p *lp.Problem) { p.Rows = p.Rows[1:] },
		transport.BoundedRoute:   func(p *lp.Problem) { p.Variables[0].Bounds.Upper = lp.At(rational.Int(1)) },
		transport.NegativeAmount: func(p *lp.Problem) { p.Rows[0].Bounds = lp.Exactly(rational.Int(-1)) },
		transport.OpenLine:       func(p *lp.Problem) { p.Rows[3].Bounds = lp.AtLeast(rational.Int(1)) },
	} {
		p := problem([][]int64{{1, 2}, {3, 4}}, []int64{5, 5}, []int64{5, 5})
		spoil(&p)
		_, err := transport.Recognise(p)
		if shape := new(transport.ShapeError); !errors.As(err, &shape) || shape.Fault != want {
			t.Errorf("got %#v, want fault %d", err, want)
		}
	}
}

// BenchmarkFiftyByFifty sets the method, from the ordinary problem to a checked
// proof, beside the exact tableau.
func BenchmarkFiftyByFifty(b *testing.B) {
	rng := lptest.Rand(1)
	p := balanced(50, 50, func() int64 { return 1 + rng.Int64N(100) }, func() int64 { return rng.Int64N(10) })
	for _, rule := range []transport.Rule{transport.NorthWest, transport.LeastCost, transport.Vogel} {
		b.Run(string(rule), func(b *testing.B) {
			for b.Loop() {
				table, _ := transport.Recognise(p)
				if _, err := transport.Solve(b.Context(), table, transport.Options{Start: rule}); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
	b.Run("tableau", func(b *testing.B) {
		for b.Loop() {
			if status := tableau.Solve(b.Context(), p).Status; status != lp.Optimal {
				b.Fatal(status)
			}
		}
	})
}
