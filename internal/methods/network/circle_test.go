package network

import (
	"testing"

	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
)

// Problems that cycle by themselves are very rare, so the test walks a circle of its own.
func TestARepeatedTreeTurnsToBlandsRule(t *testing.T) {
	p := lp.Problem{Rows: []lp.Row{{Name: "a", Bounds: lp.Exactly(rational.Number{})}, {Name: "b", Bounds: lp.Exactly(rational.Number{})}}}
	for j, cost := range []int64{5, 4, 1} {
		p.Variables = append(p.Variables, lp.Variable{Cost: rational.Int(cost), Bounds: lp.Nonnegative()})
		p.Rows[0].Terms = append(p.Rows[0].Terms, lp.Term{Variable: j, Coefficient: rational.Int(1)})
		p.Rows[1].Terms = append(p.Rows[1].Terms, lp.Term{Variable: j, Coefficient: rational.Int(-1)})
	}
	g, _ := FromRows(p)
	trace := Trace{Last: FirstTree(g)}
	for k := range 2 {
		trace.step(Options{Entering: map[int]int{1: 2, 2: 0}})
		trace.Pivots[k].Own = false
	}
	trace.step(Options{})
	if last := trace.Pivots[2]; !last.Bland || last.Cycle[0].Arc != 1 {
		t.Errorf("arc %d enters, not the first that improves", last.Cycle[0].Arc)
	}
}
