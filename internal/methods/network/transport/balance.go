package transport

import (
	"slices"

	"pivotlab/solver/lp"
)

func has(lines []Line, relation lp.Relation) bool {
	return slices.ContainsFunc(lines, func(l Line) bool { return l.Relation == relation })
}

func onlyLimits(lines []Line) bool {
	return !slices.ContainsFunc(lines, func(l Line) bool { return l.Relation != lp.LessEqual })
}

// longAndShort returns the side with the larger total first, or the sources if they are equal.
func (t Table) longAndShort() (long, short []Line) {
	if supply, demand := t.Totals(); supply.Less(demand) {
		return t.Destinations, t.Sources
	}
	return t.Sources, t.Destinations
}

// rigid reports whether one side must move at least its total, and the other at most its own.
func rigid(atLeast, atMost []Line) bool {
	return !has(atLeast, lp.LessEqual) && !has(atMost, lp.GreaterEqual)
}

// TotalsClash reports whether one side must move more than the other can.
func (t Table) TotalsClash() bool {
	long, short := t.longAndShort()
	return !total(long).Equal(total(short)) && rigid(long, short)
}

// tight reports whether the totals are equal, and force every line to move all of its amount.
func (t Table) tight() bool {
	supply, demand := t.Totals()
	return supply.Equal(demand) && (rigid(t.Sources, t.Destinations) || rigid(t.Destinations, t.Sources))
}

// openLine finds a ≥ line that cannot be read as an equation. One can if the
// totals leave no choice, or if any excess could be left unshipped at no loss.
func (t Table) openLine() (row int, found bool) {
	if t.TotalsClash() || t.tight() {
		return 0, false
	}
	for _, c := range t.Cells() {
		pays := t.Cost(c).Sign() == t.Problem.Sense.Sign()
		if l := t.Destinations[c.Column]; l.Relation == lp.GreaterEqual && (pays || !onlyLimits(t.Sources)) {
			return l.row, true
		}
		if l := t.Sources[c.Row]; l.Relation == lp.GreaterEqual && (pays || !onlyLimits(t.Destinations)) {
			return l.row, true
		}
	}
	return 0, false
}

// fillsUp reports whether some best plan moves all that the short side can,
// because every line is a limit and no route loses.
func (t Table) fillsUp() bool {
	return onlyLimits(t.Sources) && onlyLimits(t.Destinations) &&
		!slices.ContainsFunc(t.Cells(), func(c Cell) bool { return t.Cost(c).Sign() == -t.Problem.Sense.Sign() })
}

// Balanced returns a table with the same optimum in which every line moves
// exactly its amount. A dummy line takes up the difference between the totals.
// If both sides may fall short, each gets a dummy as large as the other side.
// A line that must move its whole amount has no route to a dummy.
func (t Table) Balanced() Table {
	supply, demand := t.Totals()
	_, short := t.longAndShort()
	switch {
	case t.tight():
		return t
	case has(short, lp.LessEqual) && !t.fillsUp():
		return t.withDestination(Line{Amount: supply}).withSource(Line{Amount: demand})
	case demand.Less(supply):
		return t.withDestination(Line{Amount: supply.Sub(demand)})
	case supply.Less(demand):
		return t.withSource(Line{Amount: demand.Sub(supply)})
	}
	return t
}

// dummy names a line that the given side does not have yet.
func dummy(l Line, side []Line) Line {
	var namer lp.Namer
	for _, other := range side {
		namer.Reserve(other.Name)
	}
	l.Name, l.Dummy, l.Relation = namer.Fresh("dummy"), true, lp.Equal
	return l
}

func (t Table) withDestination(l Line) Table {
	t.Destinations, t.Routes = append(slices.Clip(t.Destinations), dummy(l, t.Destinations)), slices.Clone(t.Routes)
	for i, source := range t.Sources {
		t.Routes[i] = append(slices.Clip(t.Routes[i]), Route{Allowed: source.Relation == lp.LessEqual})
	}
	return t
}

func (t Table) withSource(l Line) Table {
	routes := make([]Route, len(t.Destinations))
	for j, destination := range t.Destinations {
		routes[j].Allowed = destination.Relation == lp.LessEqual || destination.Dummy
	}
	t.Sources, t.Routes = append(slices.Clip(t.Sources), dummy(l, t.Sources)), append(slices.Clip(t.Routes), routes)
	return t
}
