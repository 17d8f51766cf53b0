package reductions

import (
	"slices"

	"pivotlab/internal/scene"
	"pivotlab/internal/seq"
	"pivotlab/pedagogy/internal/narrate"
	"pivotlab/pedagogy/internal/narrate/structure/tell"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/lp"
	"pivotlab/solver/presolve"
	"pivotlab/solver/rational"
)

func (s *story) postsolveSteps() {
	switch count := len(s.trace.Reductions); {
	case count == 0:
	case s.Solution.Status == lp.Optimal:
		for k := count - 1; k >= 0; k-- {
			s.undoStep(k)
		}
	default:
		s.carryBackStep()
	}
}

// values is one row of a table that has a column for each original variable, or
// for each original row. It marks what differs from the later stage.
func values(heading string, size int, now []rational.Number, places []int, later []rational.Number, laterPlaces []int) lesson.TableRow {
	cells := make([]any, size+1)
	cells[0] = heading
	for k, place := range places {
		cell := tell.Cell(lesson.NoRole, now[k])
		if at := slices.Index(laterPlaces, place); at < 0 || !later[at].Equal(now[k]) {
			cell.Role = lesson.Entering
		}
		cells[place+1] = cell
	}
	return lesson.Cells(cells...)
}

func (s *story) byVariable(rows ...lesson.TableRow) []lesson.Block {
	return named("Variable", s.trace.Start.Problem.VariableNames(), rows)
}

func (s *story) byRow(rows ...lesson.TableRow) []lesson.Block {
	return named("Row", seq.Map(s.trace.Start.Problem.Rows, func(r lp.Row) string { return r.Name }), rows)
}

func named(heading string, names []string, rows []lesson.TableRow) []lesson.Block {
	if len(names) == 0 {
		return nil
	}
	heads := append([]any{heading}, seq.Map(names, func(name string) any { return lesson.Name(name) })...)
	return tell.Blocks(lesson.Table{Caption: lesson.Say("What is known so far, with the latest changes marked"), Head: lesson.Headings(heads...), Body: rows})
}

func (s *story) undoStep(k int) {
	m, now, later := s.move(k), s.solutions[k], s.solutions[k+1]
	s.Step(lesson.Say("Undo “#1”", lesson.Say(titles[m.Kind], m.row, m.x, m.other)), func() []lesson.Block {
		original := s.trace.Start.Problem
		return tell.Blocks(
			s.byVariable(values("Value", len(original.Variables), now.Point, m.Before.Variables, later.Point, m.After.Variables)),
			s.byRow(values("Dual value", len(original.Rows), now.Duals, m.Before.Rows, later.Duals, m.After.Rows)),
			lesson.Paragraph(tell.If(k == len(s.trace.Reductions)-1, "Postsolve undoes the reductions, last first. Each time it keeps an optimal point and dual values that prove it.")),
			lesson.Paragraph(m.restoredValue(now, later), m.restoredDual(now)),
			s.picture(k, scene.Overlay{Here: now.Point, Level: true, Optimal: true}))
	})
}

func (m move) restoredValue(now, later lp.Solution) lesson.Text {
	if m.j < 0 || m.Kind == presolve.SingletonRow {
		return nil
	}
	x := now.Point[m.j]
	switch m.Kind {
	case presolve.FreeColumn, presolve.DoubletonRow:
		if len(m.p.Rows[m.i].Terms) == 1 {
			return lesson.Say("The row gives the value back: #1.", m.solved(m.Value))
		}
		return lesson.Say("The row gives the value back: #1, which is #2.", m.solved(m.Value), x)
	case presolve.SlackColumn:
		return lesson.Say("The other terms of #1 add up to #2, and $#3 = #4$ brings the row within its limits.", m.row, m.p.Rows[m.i].Activity(now.Point).Sub(m.Factor.Mul(x)), m.x, x)
	case presolve.LooseColumn:
		if x.Equal(later.Point[m.j]) {
			return lesson.Say("#1 holds already, so #2 need not move.", m.row, m.x)
		}
		return lesson.Say("#1 #2s to #3, just enough to satisfy #4.", m.x, m.way(), x, m.row)
	case presolve.ParallelColumn:
		return lesson.Say("The merged variable is #1. It splits into $#2 = #3$ and $#4 = #5$, each within its own bounds.",
			later.Point[slices.Index(m.After.Variables, m.Other)], m.other, now.Point[slices.Index(m.Before.Variables, m.Other)], m.x, x)
	default:
		return lesson.Say("#1 comes back at #2, where it was put. The dual values stay as they are, and give it the reduced cost #3.", m.x, x, m.p.ReducedCosts(now.Duals)[m.j])
	}
}

func (m move) restoredDual(now lp.Solution) lesson.Text {
	if m.i < 0 {
		return nil
	}
	y := now.Duals[m.i]
	handed := lesson.M("#1 ÷ #2 = #3", y.Mul(m.Factor), lesson.Factor(m.Factor), y)
	switch m.Kind {
	case presolve.SingletonRow:
		if !y.IsZero() {
			return lesson.Say("The bound that holds #1 back was really #2. So the row takes over its reduced cost, divided by its coefficient: the dual value is #3.", m.x, m.row, handed)
		}
		return lesson.Say("#1 comes back. The bound that it gave #2 costs the objective nothing, so its dual value is 0.", m.row, m.x)
	case presolve.ParallelRow:
		if !y.IsZero() {
			return lesson.Say("The limit that binds in #1 was really that of #2. So the dual value moves there, and is rescaled: #3.", m.other, m.row, handed)
		}
		return lesson.Say("#1 comes back. It adds nothing to what #2 does here, so its dual value is 0.", m.row, m.other)
	case presolve.ForcingRow:
		return lesson.Say("#1 comes back with the dual value #2. That is the one nearest to 0 at which none of its variables would gain by leaving its bound.", m.row, y)
	case presolve.TightRow:
		return lesson.Say("#1 is an inequality again. Its dual value, #2, has the right sign for that, so nothing changes.", m.row, y)
	case presolve.SlackColumn:
		if cost := m.p.Variables[m.j].Cost; !cost.IsZero() {
			return lesson.Say("The objective has its term back, so the row’s dual value changes by $#1 ÷ #2$, to #3.", cost, lesson.Factor(m.Factor), y)
		}
		return lesson.Say("The row’s dual value stays at #1.", y)
	case presolve.FreeColumn, presolve.DoubletonRow:
		if m.p.ReducedCosts(now.Duals)[m.j].IsZero() {
			return lesson.Say("#1 gets the dual value #2, which makes the reduced cost of #3 zero.", m.row, y, m.x)
		}
		return lesson.Say("It is the bound of #3 that binds, so #1 gets the dual value #2, which makes the reduced cost of #4 zero.", m.row, y, m.x, m.other)
	case presolve.LooseColumn:
		return lesson.Say("Meeting the row costs nothing, so its dual value is 0.")
	default:
		return lesson.Say("#1 holds nothing back, so its dual value is 0.", m.row)
	}
}

// carryBackStep undoes all the reductions at once, on a ray or on a proof of infeasibility.
func (s *story) carryBackStep() {
	start, end, whole, reduced := s.trace.Start, s.trace.Reduced, s.Solution, s.solutions[len(s.solutions)-1]
	s.Step(lesson.Say("Carry the verdict back"), func() []lesson.Block {
		if whole.Status == lp.Infeasible {
			return tell.Blocks(s.byRow(
				values("Weight, reduced problem", len(start.Rows), reduced.Farkas, end.Rows, reduced.Farkas, end.Rows),
				values("Weight, whole problem", len(start.Rows), whole.Farkas, start.Rows, reduced.Farkas, end.Rows),
			), lesson.Paragraph(lesson.Say("No reduction changes the verdict, so the whole problem is infeasible too. The proof is a weighted sum of rows that cannot hold. Postsolve undoes the reductions, last first, and hands each weight back to the rows that a limit came from.")),
				s.picture(0, scene.Overlay{Sides: true}))
		}
		return tell.Blocks(s.byVariable(
			values("Point", len(start.Variables), whole.Point, start.Variables, reduced.Point, end.Variables),
			values("Direction", len(start.Variables), whole.Ray, start.Variables, reduced.Ray, end.Variables),
		), lesson.Paragraph(lesson.Say("No reduction changes the verdict, so the whole problem is unbounded too. Postsolve undoes the reductions, last first, and fills in each missing variable of the point and of the direction.")),
			s.picture(0, scene.Overlay{Here: whole.Point, Ray: narrate.Floats(whole.Ray), Level: true}))
	})
}
