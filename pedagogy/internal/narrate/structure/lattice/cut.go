package lattice

import (
	"pivotlab/internal/methods/integer"
	"pivotlab/internal/scene"
	"pivotlab/internal/seq"
	"pivotlab/pedagogy/internal/narrate/structure/tell"
	"pivotlab/pedagogy/internal/notation"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
	"pivotlab/solver/simplex"
)

// cut is one round, with the tableau that it reads.
type cut struct {
	*cutter
	round  integer.Round
	number int
	t      simplex.Tableau
	// x is the source row's basic variable, and f the fractional part of its value.
	x lesson.Name
	f rational.Number
}

func (s *cutter) roundSteps(number int, round integer.Round) {
	t := round.Before.Last()
	c := cut{s, round, number, t, notation.Basic(t, round.Cut.Source), integer.FractionalPart(round.Cut.Value)}
	if round.Own {
		s.openAtChoice()
	}
	s.Minor(lesson.Say("Cut #1: take the #3 of #2", number, tell.Mark(lesson.Entering, c.x), s.style.Words().Row), c.sourceBlocks)
	s.Minor(lesson.Say("Cut #1: derive it", number), c.derivationBlocks)
	s.Minor(lesson.Say("Cut #1: add it", number), c.newRowBlocks)
	standard, drawable := lp.Standardize(round.Work.Setup.Problem()), false
	if p, ok := s.withCuts(round.Work); ok {
		standard, drawable = s.extended(p, round.Work), true
	}
	s.simplexSteps(number, standard, round.Work, func(o scene.Overlay) []lesson.Block {
		if !drawable {
			o = scene.Overlay{}
		}
		return s.picture(number-1, round.Work, &round.Before, o)
	}, func() {})
	s.resultStep(number, round.Relaxation, round.Slid)
}

// here is the fractional point that the cut removes.
func (c cut) here() []rational.Number { return c.Standard.Point(c.t.Point()) }

func (c cut) before() []lesson.Block {
	return c.picture(c.number-1, c.round.Before, nil, scene.Overlay{Here: c.here(), Level: true})
}

// sum writes the nonbasic variables with a coefficient each.
func (c cut) sum(start lesson.Sum, coefficient func(j int) rational.Number) lesson.Sum {
	for _, j := range c.t.Nonbasic() {
		start = start.Plus(coefficient(j), notation.Name(c.t, j))
	}
	return start
}

func (c cut) withSource() lesson.Sum { return lesson.Sum{}.Plus(rational.Int(1), c.x) }

func (c cut) equation() lesson.Math {
	return lesson.M("#1 = #2", c.sum(c.withSource(), func(j int) rational.Number { return c.round.Cut.Entries[j] }).Math(), c.round.Cut.Value)
}

func (c cut) inequality() lesson.Math {
	return lesson.M("#1 ≥ #2", c.sum(nil, func(j int) rational.Number { return c.round.Cut.Weights[j] }).Math(), c.f)
}

func (c cut) sourceBlocks() []lesson.Block {
	source := c.round.Cut.Source
	var others lesson.Links
	for _, i := range integer.Sources(c.round.Before) {
		if i != source {
			others = append(others, lesson.Link{Label: lesson.Say("Cut from #1 instead", notation.Basic(c.t, i)), Set: c.choose(c.number, integer.SourceName(c.t, i))})
		}
	}
	why := "#1 must be whole, but is #2. Its fractional part, #3, is the largest among the problem’s integer variables."
	switch {
	case c.round.Own:
		why = "You chose #1, which must be whole but is #2."
	case c.number > integer.Patience:
		why = "#1 must be whole, but is #2. After #4 cuts we follow Gomory’s own order: the objective first, then the first fractional variable."
	}
	dropped := seq.Map(c.round.Dropped, func(name string) lesson.Name { return lesson.Name(name) })
	return tell.Blocks(c.style.Blocks(c.t, notation.Marks{Rows: map[int]lesson.Role{source: lesson.Entering}}), lesson.Paragraph(
		tell.If(len(dropped) > 0, lesson.ByCount(len(dropped), "The slack #1 is basic again, so its cut is no longer needed and its row goes.", "The slacks #1 are basic again, so their cuts are no longer needed and their rows go."), lesson.List(dropped)),
		lesson.Say(why, tell.Mark(lesson.Entering, c.x), c.round.Cut.Value, c.f, integer.Patience), lesson.Say("Its #2 says #1.", c.equation(), c.style.Words().Row),
	), others, c.before())
}

func (c cut) derivationBlocks() []lesson.Block {
	if c.round.Cut.Mixed {
		return c.mixedBlocks()
	}
	entries, b := c.round.Cut.Entries, c.round.Cut.Value
	left := c.sum(c.withSource(), func(j int) rational.Number { return entries[j].Floor() }).Plus(b.Floor().Neg(), nil)
	right := c.sum(lesson.Sum{}.Plus(c.f, nil), func(j int) rational.Number { return c.round.Cut.Weights[j].Neg() })
	return tell.Blocks(
		lesson.Display(c.equation()),
		lesson.Paragraph(lesson.Say("Split each number into a whole part, by rounding it down, and a fractional part, which is never negative. Put the whole parts on the left and the rest on the right:")),
		lesson.Display(lesson.M("#1 = #2", left.Math(), right.Math())),
		lesson.Paragraph(lesson.Say("At an integer point all these variables are whole, so both sides are. The right side is at most #1, so it must be 0 or less. That is the *cut*:", c.f)),
		lesson.Display(tell.Mark(lesson.Leaving, c.inequality())), c.before())
}

func (c cut) mixedBlocks() []lesson.Block {
	k := c.round.Cut
	odds := c.f.Div(rational.Int(1).Sub(c.f))
	table := lesson.Table{Caption: lesson.Say("The weights of the mixed-integer cut"), Head: lesson.Headings("Variable", "Entry", "Case", "Weight")}
	for _, j := range c.t.Nonbasic() {
		a, part := k.Entries[j], integer.FractionalPart(k.Entries[j])
		kind, weight := "continuous, entry above 0", lesson.Math(lesson.Exact{Value: k.Weights[j]})
		switch {
		case a.IsZero():
			continue
		case k.Integer[j] && !c.f.Less(part):
			kind = "integer, fractional part $≤ f$"
		case k.Integer[j]:
			kind, weight = "integer, fractional part $> f$", lesson.M("#1 · (1 - #2) = #3", odds, part, weight)
		case a.Sign() < 0:
			kind, weight = "continuous, entry below 0", lesson.M("#1 · #2 = #3", odds, a.Neg(), weight)
		}
		table.Body = append(table.Body, lesson.Cells(notation.Name(c.t, j), a, lesson.Say(kind), weight))
	}
	var weights []lesson.Block
	if len(table.Body) > 0 {
		weights = tell.Blocks(table)
	}
	return tell.Blocks(lesson.Paragraph(
		lesson.Say("The *mixed-integer cut* allows for continuous variables. To make #1 whole, the rest of its row must lower it by $f = #2$ or raise it by $1 - f$, whole units aside.", c.x, c.f),
		lesson.Say("Terms that raise it are scaled by $\\frac{f}{1 - f} = #1$, so that either way the weighted sum reaches $f$.", odds),
	), weights, lesson.Display(tell.Mark(lesson.Leaving, c.inequality())), c.before())
}

func (c cut) newRowBlocks() []lesson.Block {
	work := c.round.Work
	t := work.Setup.Tableau
	last := t.Height() - 1
	p, _ := c.withCuts(work)
	o := scene.Overlay{Here: c.here(), Level: true, Styles: map[string]scene.Style{scene.RowKey(len(p.Rows) - 1): scene.Cut}}
	return tell.Blocks(c.style.Blocks(t, notation.Marks{Rows: map[int]lesson.Role{last: lesson.Leaving}}), lesson.Paragraph(
		lesson.Say("The cut becomes a row, with the slack #1. At the present point its left side is 0, so $#1 = #2$: the point is cut off.", notation.Basic(t, last), c.f.Neg()),
		lesson.Say("With each slack replaced by what it stands for, the cut reads #1.", tell.Mark(lesson.Leaving, c.plainCut(c.round.Cut.Row))),
	), c.picture(c.number-1, work, &c.round.Before, o))
}
