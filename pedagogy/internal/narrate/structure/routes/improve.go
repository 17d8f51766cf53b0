package routes

import (
	"fmt"
	"slices"

	"pivotlab/internal/methods/network/transport"
	"pivotlab/internal/scene"
	"pivotlab/internal/seq"
	"pivotlab/pedagogy/internal/narrate"
	"pivotlab/pedagogy/internal/narrate/structure/diagram"
	"pivotlab/pedagogy/internal/narrate/structure/tell"
	"pivotlab/pedagogy/lesson"
)

func (s *story) pivotSteps(number int, pivot transport.Pivot) {
	s.pricingSteps(number, pivot.Before, &pivot)
	if pivot.Own {
		s.OpenAtNext()
	}
	s.loopStep(pivot)
	s.shiftStep(pivot)
}

// pricingSteps find u and v, and then the cell that enters. There is no pivot if none does.
func (s *story) pricingSteps(number int, plan transport.Plan, pivot *transport.Pivot) {
	s.Minor(lesson.Say("Find $u$ and $v$"), func() []lesson.Block {
		const mostWorked = 8
		w := plan.Potentials()
		worked := seq.Map(w.Order[:min(len(w.Order), mostWorked)], func(link transport.Link) lesson.Math { return derivation(s.table, w, link) })
		return tell.Blocks(planBoard(plan).withPotentials(w).block(), lesson.Paragraph(
			lesson.Say("Give each row a number $u$ and each column a number $v$, so that $u + v$ equals the #1 in every basic cell.", s.cost),
			lesson.Say("Set $u_1 = 0$. Each basic cell then gives one more: #1.", lesson.List(worked)),
			tell.If(len(w.Order) > mostWorked, "The rest follow in the same way."),
		), shipping(s.table, amountsNote, plan.Shipments, nil))
	})
	title := lesson.Say("No empty cell improves the plan")
	if pivot != nil {
		title = lesson.Say("#1 enters", tell.Mark(lesson.Entering, s.way(pivot.Loop[0])))
	}
	s.Minor(title, func() []lesson.Block {
		w := plan.Potentials()
		b := s.reducedBoard(plan, w).with(func(c transport.Cell, cell *lesson.Cell) {
			if plan.CanEnter(c) {
				cell.Link = &lesson.Link{Label: lesson.Say("Let #1 enter", s.way(c)), Set: s.picks.Set(number, fmt.Sprint(c.Row+1, ",", c.Column+1))}
			}
			if pivot != nil && c == pivot.Loop[0] {
				cell.Role = lesson.Entering
			}
		})
		meaning := lesson.Say("In brackets is each empty cell’s $#1 - u - v$: the change in the total for each unit sent through it.", s.cost)
		return tell.Blocks(b.block(), lesson.Paragraph(meaning), lesson.Paragraph(s.entering(w, pivot)),
			lesson.Toned(lesson.Hint, tell.If(number == 1 && slices.ContainsFunc(s.table.Cells(), plan.CanEnter), "Click any number in brackets to let that cell enter.")), s.loopPicture(plan, pivot, false))
	})
}

func (s *story) reducedBoard(plan transport.Plan, w transport.Potentials) board {
	return planBoard(plan).withPotentials(w).with(func(c transport.Cell, cell *lesson.Cell) {
		if plan.CanEnter(c) {
			cell.Text, cell.Why = lesson.Say("$[#1]$", price(w.Reduced(c))), lesson.TextOf(reduction(s.table, w, c))
		}
	})
}

func (s *story) entering(w transport.Potentials, pivot *transport.Pivot) lesson.Text {
	if pivot == nil {
		return lesson.Say(narrate.BySense(s.sense, "None is positive, so no change can raise the profit.", "None is negative, so no change can lower the cost."))
	}
	c := pivot.Loop[0]
	way, sum := tell.Mark(lesson.Entering, s.way(c)), reduction(s.table, w, c)
	switch gain := w.Reduced(c).Sign() * s.sense.Sign(); {
	case pivot.Own && gain > 0:
		return lesson.Say("You chose #1. It has #2, so it improves the plan.", way, sum)
	case pivot.Own && gain == 0:
		return lesson.Say("You chose #1. It has #2, so the total will not change.", way, sum)
	case pivot.Own:
		return lesson.Say("You chose #1. It has #2, so every unit sent through it makes the plan worse.", way, sum)
	case pivot.Bland:
		return lesson.Say("The same basic cells have come up twice. To get out of that circle, *Bland’s rule* takes the first cell that improves: #1, with #2.", way, sum)
	}
	ties := w.Entering()[1:]
	return lesson.Sentences(
		lesson.Say(narrate.BySense(s.sense, "The largest is at #1, where #2, so that cell enters.", "The most negative is at #1, where #2, so that cell enters."), way, sum),
		tell.If(len(ties) > 0, "It ties with #1, and comes first.", s.ways(ties)))
}

// loopPicture draws a plan with the entering route, and the rest of its loop if asked.
func (s *story) loopPicture(plan transport.Plan, pivot *transport.Pivot, whole bool) []lesson.Block {
	if pivot == nil {
		return shipping(s.table, amountsNote, plan.Shipments, nil)
	}
	return shipping(s.table, amountsNote, append(slices.Clip(plan.Shipments), transport.Shipment{Cell: pivot.Loop[0]}), func(c transport.Cell, look *diagram.Look) {
		switch place := slices.Index(pivot.Loop, c); {
		case place == 0:
			look.Style, look.Label = scene.Entering, "θ"
		case !whole:
		case place < 0:
			look.Style = scene.Idle
		default:
			if look.Label += [2]string{" + θ", " − θ"}[place%2]; c == pivot.Leaving {
				look.Style = scene.Leaving
			}
		}
	})
}

func (s *story) loopStep(pivot transport.Pivot) {
	plan, in, out := pivot.Before, tell.Mark(lesson.Entering, s.way(pivot.Loop[0])), tell.Mark(lesson.Leaving, s.way(pivot.Leaving))
	s.Minor(lesson.Say("Follow the loop: #1 leaves", out), func() []lesson.Block {
		b := planBoard(plan).with(func(c transport.Cell, cell *lesson.Cell) {
			amount, _ := plan.Amount(c)
			switch place := slices.Index(pivot.Loop, c); {
			case place == 0:
				*cell = tell.Cell(lesson.Entering, lesson.M("+θ"))
			case c == pivot.Leaving:
				*cell = tell.Cell(lesson.Leaving, lesson.M("#1 - θ", amount))
			case place > 0:
				cell.Text = lesson.Say([2]string{"$#1 + θ$", "$#1 - θ$"}[place%2], amount)
			}
		})
		var losing []lesson.Math
		for place := 1; place < len(pivot.Loop); place += 2 {
			amount, _ := plan.Amount(pivot.Loop[place])
			losing = append(losing, lesson.Exact{Value: amount})
		}
		_, emptied := plan.Leaving(pivot.Loop)
		return tell.Blocks(b.block(), lesson.Paragraph(
			lesson.Say("Send $θ$ units through #1. To keep every row and column total, basic cells lose and gain $θ$ in turn, round a *loop*.", in),
		), lesson.Paragraph(
			lesson.Say("No amount may fall below 0, so $θ = \\text{min}#1 = #2$, and #3 leaves.", lesson.Tuple(losing), pivot.Amount, out),
			tell.If(len(emptied) > 1, lesson.ByCount(len(emptied)-1,
				"#1 ends at 0 too, but stays basic: only one cell may leave.", "#1 end at 0 too, but stay basic: only one cell may leave."), s.ways(emptied[1:])),
		), s.loopPicture(plan, &pivot, true))
	})
}

func (s *story) shiftStep(pivot transport.Pivot) {
	s.Step(lesson.Say("Shift #1 round the loop", pivot.Amount), func() []lesson.Block {
		b := planBoard(pivot.After).with(func(c transport.Cell, cell *lesson.Cell) {
			held, _ := pivot.Before.Amount(c)
			if place := slices.Index(pivot.Loop, c); place > 0 && c != pivot.Leaving {
				cell.Why = lesson.Say([2]string{"$#1 + #2$", "$#1 - #2$"}[place%2], held, pivot.Amount)
			} else if place == 0 {
				cell.Role = lesson.Entering
			}
		})
		words := lesson.Say("#1 now carries #2, and #3 is empty. Each unit moved changes the total #4 by #5, so it goes from #6 to #7.",
			tell.Mark(lesson.Entering, s.way(pivot.Loop[0])), pivot.Amount, tell.Mark(lesson.Leaving, s.way(pivot.Leaving)), s.cost,
			price(pivot.Before.Potentials().Reduced(pivot.Loop[0])), s.value(pivot.Before), s.value(pivot.After))
		if pivot.Amount.IsZero() {
			words = lesson.Say("The pivot is *degenerate*: nothing moves, and the total #1 stays at #2. But #3 is now basic in place of #4, and that gives new values of $u$ and $v$.",
				s.cost, s.value(pivot.After), tell.Mark(lesson.Entering, s.way(pivot.Loop[0])), tell.Mark(lesson.Leaving, s.way(pivot.Leaving)))
			if pivot.Before.Potentials().Reduced(pivot.Loop[0]).Sign() == 0 {
				words = lesson.Say("The pivot is *degenerate*: nothing moves, and only the set of basic cells changes.")
			}
		}
		return tell.Blocks(b.block(), lesson.Paragraph(words), shipping(s.table, amountsNote, pivot.After.Shipments, func(c transport.Cell, look *diagram.Look) {
			if c == pivot.Loop[0] {
				look.Style = scene.Entering
			}
		}))
	})
}
