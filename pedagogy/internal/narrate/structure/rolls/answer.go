package rolls

import (
	"slices"

	"pivotlab/internal/methods/decompose/cutting"
	"pivotlab/internal/scene"
	"pivotlab/pedagogy/internal/narrate/structure/diagram"
	"pivotlab/pedagogy/internal/narrate/structure/tell"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/rational"
)

func (s *story) boundStep(last cutting.Round) {
	s.Step(lesson.Say("Proof: every plan needs at least #1", rollCount(last.Rolls)), func() []lesson.Block {
		var terms []lesson.Math
		for i, item := range s.order.Items {
			terms = append(terms, tell.Product(item.Demand, last.Solution.Duals[i]))
		}
		rolls, _ := mix(last, true)
		return tell.Blocks(s.itemTable("The order at the last prices", s.ordered(), s.prices(last)),
			lesson.Paragraph(lesson.Say("At these prices the whole order is worth #1. However a roll is cut, its pieces are worth at most 1.", tell.Total(terms, last.Rolls))),
			lesson.Toned(lesson.Verdict, lesson.Say("So every plan needs at least #1. The master reaches that, so it is the optimum when fractions of a roll are allowed.", rollCount(last.Rolls))),
			s.draw(rolls, "The best plan, with fractions allowed"))
	})
}

// roundingSteps turn the last master's plan into whole rolls.
func (s *story) roundingSteps(last cutting.Round) {
	up, down := last.Rounded(rational.Number.Ceil), last.Rounded(rational.Number.Floor)
	if up.Rolls().Equal(last.Rolls) {
		s.planStep(lesson.Say("The plan in whole rolls"), last, up, nil, lesson.Say("Every number of rolls is whole already, so nothing needs rounding."))
		return
	}
	s.planStep(lesson.Say("Round up: #1", rollCount(up.Rolls())), last, up, nil, lesson.Say("A mill cuts whole rolls. Rounding each number up is sure to meet the order."))
	if extra := s.order.Completion(down); down.Rolls().Add(extra.Rolls()).Less(up.Rolls()) {
		s.planStep(lesson.Say("Round down and finish: #1", rollCount(down.Rolls().Add(extra.Rolls()))), last, down, extra,
			lesson.Say("Rounding down does better. It takes #1, and leaves some pieces missing. Cut widest first, those fit on #2 more.", rollCount(down.Rolls()), extra.Rolls()))
	}
}

// planStep shows whole rolls of the master's patterns, and of some extra ones, beside the bound.
func (s *story) planStep(title lesson.Text, last cutting.Round, plan, extra cutting.Plan, how lesson.Text) {
	s.Step(title, func() []lesson.Block {
		whole, least := slices.Concat(plan, extra), last.Rolls.Ceil()
		table := lesson.Table{Caption: lesson.Say("The plan in whole rolls, beside the bound"), Head: lesson.Headings("Pattern", "Pieces", "With fractions", "Whole rolls")}
		var rolls []diagram.Roll
		patterns := slices.Clip(last.Patterns)
		for _, cut := range extra {
			if !slices.ContainsFunc(patterns, func(p cutting.Pattern) bool { return slices.Equal(p, cut.Pattern) }) {
				patterns = append(patterns, cut.Pattern)
			}
		}
		for k, pattern := range patterns {
			var fraction any
			if k < len(last.Patterns) && !last.Solution.Point[k].IsZero() {
				fraction = last.Solution.Point[k]
			}
			rounded, added := rollsOf(plan, pattern), rollsOf(extra, pattern)
			count := rounded.Add(added)
			drawn, cell := roll(k, pattern, &count), tell.Cell(lesson.NoRole, count)
			if !added.IsZero() {
				drawn.Style, cell = scene.Entering, tell.Cell(lesson.Entering, lesson.M("#1 + #2", rounded, added))
			}
			if !count.IsZero() {
				rolls = append(rolls, drawn)
			}
			if fraction != nil || !count.IsZero() {
				row := lesson.Cells(patternName(k), s.pieces(pattern), fraction, cell)
				row.Key = patternKey(k)
				table.Body = append(table.Body, row)
			}
		}
		total := lesson.Cells("Total", nil, last.Rolls, whole.Rolls())
		total.RuleAbove = true
		table.Body = append(table.Body, total)
		verdict := lesson.Paragraph(lesson.Say("This plan takes #1 rolls, and the bound says that no plan takes fewer than #2. So it uses at most #3 more than the best plan in whole rolls.", whole.Rolls(), least, whole.Rolls().Sub(least)))
		if whole.Rolls().Equal(least) {
			verdict = lesson.Toned(lesson.Verdict, lesson.Say("This plan takes #1. No smaller whole number reaches the bound of #2, so no plan in whole rolls does better.", rollCount(least), last.Rolls))
		}
		return tell.Blocks(table, lesson.Paragraph(how), verdict, s.draw(rolls, "The plan in whole rolls"))
	})
}

func rollsOf(plan cutting.Plan, pattern cutting.Pattern) rational.Number {
	return slices.DeleteFunc(slices.Clone(plan), func(c cutting.Cut) bool { return !slices.Equal(c.Pattern, pattern) }).Rolls()
}
