package ranging

import (
	"slices"

	"pivotlab/internal/methods/sensitivity"
	"pivotlab/internal/scene"
	"pivotlab/internal/seq"
	"pivotlab/pedagogy/internal/narrate"
	"pivotlab/pedagogy/internal/narrate/analysis/study"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
)

// mostOptima is how many optimal vertices a step lists.
const mostOptima = 24

func (f figure) hasKink() bool {
	return f.below.Status != lp.Optimal || f.above.Status != lp.Optimal || !f.below.Slope.Equal(f.above.Slope)
}

func (r *reporter) degeneracySteps() []lesson.Step {
	zeros := seq.Map(r.Basis.Degenerate(), r.Introduce)
	if len(zeros) == 0 {
		return nil
	}
	cause := lesson.Say(lesson.ByCount(len(zeros), "#1 is basic but zero, so the optimum is *degenerate*.", "#1 are basic but zero, so the optimum is *degenerate*."), lesson.List(zeros))
	if !slices.ContainsFunc(r.rows, figure.hasKink) {
		return []lesson.Step{study.Step(reportPart, lesson.Say("A degenerate optimum"), func() []lesson.Block {
			return study.Blocks(lesson.Paragraph(cause, lesson.Say("That often makes the shadow prices ambiguous. Here it does not: each row has the same price for a decrease as for an increase. But a price may last longer than its allowance says.")),
				r.sideTable(), r.Picture(study.Showing(r.Solution)))
		})}
	}
	return []lesson.Step{study.Step(reportPart, lesson.Say("The shadow prices are not unique"), func() []lesson.Block {
		return study.Blocks(lesson.Paragraph(cause, lesson.Say("More than one set of prices proves it optimal, and the report shows just one. To see what #1 really does, take a decrease and an increase of each right-hand side separately.", r.Z)),
			r.sideTable(), lesson.Paragraph(r.kinkExample()), r.Picture(study.Showing(r.Solution)))
	})}
}

func (r *reporter) sideTable() lesson.Table {
	table := study.TallTable("The one-sided shadow prices", "Row", "Right-hand side", "Price for a decrease", "Holds down\u00a0to", "Price for an increase", "Holds up\u00a0to")
	for i, f := range r.rows {
		cells := []any{r.Row(i), f.now}
		for k, side := range []*sensitivity.Side{f.below, f.above} {
			switch {
			case side.Status != lp.Optimal:
				cells = append(cells, study.Lit(lesson.Wrong, "infeasible"), "–")
			case side.Reach.Finite:
				cells = append(cells, side.Slope, f.now.Add(side.Reach.Value))
			default:
				cells = append(cells, side.Slope, lesson.M([]string{"-∞", "∞"}[k]))
			}
		}
		table.Body = append(table.Body, study.Keyed(scene.RowKey(i), cells...))
	}
	return table
}

func (r *reporter) kinkExample() lesson.Text {
	f := r.rows[slices.IndexFunc(r.rows, figure.hasKink)]
	if f.below.Status != lp.Optimal && f.above.Status != lp.Optimal {
		return lesson.Say("For #1, a change in either direction leaves no feasible point.", r.Row(f.index))
	}
	less, more := lesson.Say("any decrease leaves no feasible point"), lesson.Say("any increase leaves no feasible point")
	if f.below.Status == lp.Optimal {
		less = lesson.Say("#1 #2 per unit taken away", r.Z, study.Moves(f.below.Slope.Neg()))
	}
	if f.above.Status == lp.Optimal {
		more = lesson.Say("#1 #2 per unit added", r.Z, study.Moves(f.above.Slope))
	}
	return lesson.Say("For #1, #2, and #3.", r.Row(f.index), less, more)
}

func (r *reporter) optimaSteps() []lesson.Step {
	o := r.optima
	if len(o.Ties) == 0 {
		return nil
	}
	cause := lesson.Say(lesson.ByCount(len(o.Ties), "#1 is nonbasic with the reduced cost 0, so it could enter without changing #2.", "#1 are nonbasic with the reduced cost 0, so they could enter without changing #2."), lesson.List(seq.Map(o.Ties, r.Introduce)), r.Z)
	if o.IsUnique() {
		return []lesson.Step{study.Step(reportPart, lesson.Say("A tie that leads nowhere"), func() []lesson.Block {
			return study.Blocks(lesson.Paragraph(cause, lesson.Say("That usually means other optimal points. Here it does not: a basic variable that is zero blocks every such move, so the optimum is unique.")), r.Picture(study.Showing(r.Solution)))
		})}
	}
	return []lesson.Step{study.Step(reportPart, lesson.Say("The other optimal points"), func() []lesson.Block {
		shown := o.Corners[:min(len(o.Corners), mostOptima)]
		kind := "Vertex"
		if len(o.Lines) > 0 {
			kind = "Point"
		}
		headings := append([]any{kind}, seq.Map(study.VariableNames(r.Problem), func(name lesson.Name) any { return name })...)
		table, overlay := study.Table("The optimal points", append(headings, r.Z)...), study.Showing(r.Solution)
		for k, x := range shown {
			cells := append([]any{k + 1}, seq.Map(x, func(value rational.Number) any { return value })...)
			table.Body = append(table.Body, lesson.Cells(append(cells, r.Problem.Value(x))...))
		}
		overlay.Curves = []scene.Curve{{Shape: scene.Dots, Style: scene.Optimum, Points: seq.Map(shown, narrate.Floats)}}
		if len(shown) == 2 {
			overlay.Curves = append(overlay.Curves, scene.Curve{Shape: scene.Line, Style: scene.Entering, Points: overlay.Curves[0].Points})
		}
		if endless := slices.Concat(o.Rays, o.Lines); len(endless) > 0 {
			overlay.Ray = narrate.Floats(endless[0])
		}
		return study.Blocks(lesson.Paragraph(cause), table, lesson.Paragraph(r.optimalSet()...), r.Picture(overlay))
	})}
}

func (r *reporter) optimalSet() (sentences []lesson.Text) {
	o := r.optima
	if len(o.Corners) > 1 {
		sentences = append(sentences, lesson.Say("Every weighted average of these is optimal too."))
	}
	if len(o.Rays) > 0 {
		sentences = append(sentences, lesson.Say("An optimal point stays optimal however far it moves along #1.", lesson.List(seq.Map(o.Rays, study.Place))))
	}
	if len(o.Lines) > 0 {
		sentences = append(sentences, lesson.Say("The region has no vertex, and an optimal point can move either way along #1.", lesson.List(seq.Map(o.Lines, study.Place))))
	}
	if !o.Complete || len(o.Corners) > mostOptima {
		sentences = append(sentences, lesson.Say("There are too many ties to list every optimal vertex, so there may be others."))
	}
	return sentences
}
