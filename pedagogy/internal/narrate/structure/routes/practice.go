package routes

import (
	"pivotlab/internal/methods/network/transport"
	"pivotlab/internal/seq"
	"pivotlab/pedagogy/internal/narrate/structure/tell"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/lp"
)

// What follows draws plans that belong to no trace, such as a student's.

// TableOf returns the input as a table, or a *lesson.Refusal that says what it lacks.
func TableOf(in lesson.Input) (transport.Table, error) { return tableOf(in) }

// PricedTable shows a plan with its u and v.
func PricedTable(plan transport.Plan) lesson.Table {
	return planBoard(plan).withPotentials(plan.Potentials()).block()
}

// Derivations writes how each of u and v is found, in turn.
func Derivations(plan transport.Plan) []lesson.Math {
	w := plan.Potentials()
	return seq.Map(w.Order, func(link transport.Link) lesson.Math { return derivation(plan.Table, w, link) })
}

// Reduction writes how a cell's reduced cost comes about.
func Reduction(plan transport.Plan, c transport.Cell) lesson.Math {
	return reduction(plan.Table, plan.Potentials(), c)
}

// RouteMap draws every allowed route with its cost.
func RouteMap(t transport.Table) []lesson.Block { return routeMap(t) }

// PlanPicture draws a plan with the first cell of a loop, which may be nil, and the whole loop if asked.
func PlanPicture(plan transport.Plan, loop []transport.Cell, whole bool) []lesson.Block {
	s := &story{table: plan.Table}
	if loop == nil {
		return s.loopPicture(plan, nil, false)
	}
	return s.loopPicture(plan, &transport.Pivot{Loop: loop, Leaving: loop[0]}, whole)
}

// Proof returns the step that proves the verdict of a plan that no cell improves.
func Proof(in lesson.Input, given transport.Table, last transport.Plan, verdict lp.Solution) lesson.Step {
	s := newStory(in, given, transport.Trace{Last: last, Solution: verdict}, "", tell.Picks{})
	s.Solution = verdict
	s.answerSteps()
	return s.Steps[len(s.Steps)-1]
}
