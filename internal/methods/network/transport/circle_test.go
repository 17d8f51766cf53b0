package transport

import (
	"testing"

	"pivotlab/solver/rational"
)

// Tables that cycle by themselves are very rare, so the test walks a circle of its own.
func TestARepeatedPlanTurnsToBlandsRule(t *testing.T) {
	table := Table{Sources: make([]Line, 2), Destinations: make([]Line, 3)}
	for _, costs := range [][]int64{{9, 8, 1}, {5, 5, 5}} {
		var routes []Route
		for _, cost := range costs {
			routes = append(routes, Route{Cost: rational.Int(cost), Allowed: true})
		}
		table.Routes = append(table.Routes, routes)
	}
	trace := Trace{Last: Plan{table, []Shipment{{Cell: Cell{0, 0}}, {Cell: Cell{1, 0}}, {Cell: Cell{1, 1}}, {Cell: Cell{1, 2}}}}}
	for range 2 {
		pivot, _ := trace.next(Options{Entering: map[int]Cell{1: {0, 2}, 2: {0, 0}}})
		pivot.Own = false
		trace.Pivots, trace.Last = append(trace.Pivots, pivot), pivot.After
	}
	if pivot, _ := trace.next(Options{}); !pivot.Bland || pivot.Loop[0] != (Cell{0, 1}) {
		t.Errorf("%v enters, not the first cell that improves", pivot.Loop)
	}
}
