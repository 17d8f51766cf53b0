package rolls

import (
	"slices"

	"pivotlab/internal/methods/decompose/cutting"
	"pivotlab/internal/scene"
	"pivotlab/internal/seq"
	"pivotlab/pedagogy/internal/narrate/structure/diagram"
	"pivotlab/pedagogy/internal/narrate/structure/tell"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/rational"
)

// itemTable has a column for each width, and the given rows under it.
func (s *story) itemTable(caption string, rows ...lesson.TableRow) lesson.Table {
	return lesson.Table{Caption: lesson.Say(caption), Body: rows, Head: lesson.Headings(append([]any{"Width"}, seq.Map(s.order.Items, func(item cutting.Item) any { return item.Width })...)...)}
}

func (s *story) itemRow(heading any, value func(i int) any) lesson.TableRow {
	cells := []any{heading}
	for i := range s.order.Items {
		cells = append(cells, value(i))
	}
	return lesson.Cells(cells...)
}

func (s *story) ordered() lesson.TableRow {
	return s.itemRow("Ordered", func(i int) any { return s.order.Items[i].Demand })
}

func (s *story) plainRolls() (rolls []diagram.Roll) {
	for k, pattern := range s.order.Plain() {
		rolls = append(rolls, roll(k, pattern, nil))
	}
	return rolls
}

func (s *story) orderStep() {
	s.Step(lesson.Say("The order"), func() []lesson.Block {
		const mostCounted = 1000
		count := lesson.Say("Here there are more than #1, even without those that leave room for another piece.", mostCounted)
		full, few := s.order.Full(mostCounted)
		if few {
			count = lesson.Say(lesson.ByCount(len(full), "Here just one leaves no room for another piece, but a real order can have millions.", "Here there are #1 that leave no room for another piece, and a real order can have millions."), len(full))
		}
		sample := roll(0, full[len(full)/2], nil)
		sample.Name = ""
		return tell.Blocks(s.itemTable("The order", s.ordered()),
			lesson.Paragraph(lesson.Say("Rolls of width #1 are to be cut into these pieces, using as few rolls as possible. A *pattern* is one way to cut a roll.", s.order.Roll), count),
			lesson.Paragraph(lesson.Say("Each pattern is a variable: how many rolls to cut that way. *Column generation* starts with a few, and finds each further one only when it would help. At first we allow fractions of a roll.")),
			tell.Ordinary(s.in), s.draw([]diagram.Roll{sample}, "One pattern. What is left over is waste"))
	})
}

func (s *story) plainStep() {
	s.Step(lesson.Say("Start with one width to a roll"), func() []lesson.Block {
		plain := s.order.Plain()
		return tell.Blocks(s.itemTable("The first patterns",
			s.itemRow("Pattern", func(i int) any { return patternName(i) }),
			s.itemRow("Pieces from a roll", func(i int) any { return plain[i][i] }),
			s.itemRow("Waste", func(i int) any { return s.order.Waste(plain[i]) }),
		), lesson.Paragraph(lesson.Say("Each of the first patterns cuts as many pieces of one width as fit in #1. They may be wasteful, but they are sure to meet the order.", s.order.Roll)),
			s.draw(s.plainRolls(), "The first patterns"))
	})
}

// masterTable has a row for each of the given patterns, and the order and the prices below.
func (s *story) masterTable(r cutting.Round, patterns []int) lesson.Table {
	table := s.itemTable("The master problem: the pieces that each pattern cuts, and the best number of rolls")
	table.Head[0].Cells = append(table.Head[0].Cells, lesson.Cell{Text: lesson.Say("Rolls"), Header: true, RuleLeft: true})
	add := func(row lesson.TableRow, last any) {
		row.Cells = append(row.Cells, lesson.Cell{Text: lesson.TextOf(last), RuleLeft: true})
		table.Body = append(table.Body, row)
	}
	for _, k := range patterns {
		row := s.itemRow(patternName(k), func(i int) any { return r.Patterns[k][i] })
		row.Key = patternKey(k)
		add(row, r.Solution.Point[k])
	}
	ordered := s.ordered()
	ordered.RuleAbove = true
	add(ordered, nil)
	add(s.prices(r), nil)
	return table
}

func (s *story) prices(r cutting.Round) lesson.TableRow {
	return s.itemRow("Price", func(i int) any { return r.Solution.Duals[i] })
}

func (s *story) masterStep(k int) {
	r := s.rounds[k]
	s.Minor(lesson.Say("The master problem needs #1", rollCount(r.Rolls)), func() []lesson.Block {
		rolls, shown := mix(r, false)
		solved := lesson.Say("The *master problem* meets the order with the fewest rolls, using only the patterns so far. It takes #1.", rollCount(r.Rolls))
		prices := lesson.Say("Its dual values put a *price* on each piece, measured in rolls. At these prices, every pattern in use is worth exactly the 1 roll that it takes.")
		if k > 0 {
			solved = lesson.Sentences(lesson.Say("Solve the master again, now with #1.", patternName(len(r.Patterns)-1)), tell.Change("The number of rolls", s.rounds[k-1].Rolls, r.Rolls))
			prices = lesson.Say("The prices change, so that every pattern in use is again worth exactly 1 roll.")
		}
		return tell.Blocks(s.masterTable(r, shown), lesson.Paragraph(solved, tell.If(len(shown) < len(r.Patterns), "Patterns that it does not use are not shown.")), lesson.Paragraph(prices),
			s.draw(rolls, "The patterns, and the rolls cut to each"))
	})
}

// rises picks the rows of the knapsack's table to show: all, or else those on the way to its answer.
func (s *story) rises(k cutting.Knapsack) (shown []cutting.Rise, all bool) {
	const most = 8
	if len(k.Rises) <= most {
		return k.Rises, true
	}
	width := k.Rises[len(k.Rises)-1].Width
	for _, rise := range slices.Backward(k.Rises) {
		if rise.Width.Equal(width) && len(shown) < most {
			shown, width = append(shown, rise), width.Sub(s.order.Items[rise.Item].Width)
		}
	}
	slices.Reverse(shown)
	return shown, false
}

func (s *story) knapsackStep(k int) {
	r := s.rounds[k]
	s.Minor(lesson.Say("Find the most valuable pattern"), func() []lesson.Block {
		rises, all := s.rises(r.Knapsack)
		table := lesson.Table{Caption: lesson.Say("The knapsack’s table"), Head: lesson.Headings(lesson.Say("Width $w$"), "Last piece", "Price + rest", lesson.M("F(w)"))}
		for n, rise := range rises {
			width, price, value := s.order.Items[rise.Item].Width, r.Solution.Duals[rise.Item], tell.Cell(lesson.NoRole, rise.Value)
			if n == len(rises)-1 {
				value.Role = lesson.Entering
			}
			value.Why = lesson.Say("$#1 + #2$", price, rise.Rest)
			table.Body = append(table.Body, lesson.Cells(rise.Width, width, lesson.M("#1 + F{(#2)}", price, rise.Width.Sub(width)), value))
		}
		return tell.Blocks(table, lesson.Paragraph(
			tell.If(k == 0, "Is any pattern worth more than 1 roll? Finding the best is a *knapsack problem*, which *dynamic programming* solves."),
			lesson.Say("Let $F(w)$ be the most that a width $w$ can be worth, with $F(0) = 0$. Working upward, try each piece as the last: its price, plus $F$ of what remains."),
			tell.If(all, "The table has the widths at which $F$ rises."),
			tell.If(!all, "$F$ rises at #1 widths, and the table has those that lead to the answer.", len(r.Knapsack.Rises)),
			lesson.Say("A whole roll is worth $F{(#1)} = #2$.", s.order.Roll, r.Knapsack.Value),
		), s.valueChart(r.Knapsack))
	})
}

// valueChart draws F as a staircase, against the 1 roll that a pattern takes.
func (s *story) valueChart(k cutting.Knapsack) lesson.Picture {
	roll, top := s.order.Roll.Float(), k.Value.Float()
	stairs := []scene.Point{{}}
	for _, rise := range k.Rises {
		stairs = append(stairs, scene.Point{X: rise.Width.Float(), Y: stairs[len(stairs)-1].Y}, scene.Point{X: rise.Width.Float(), Y: rise.Value.Float()})
	}
	end := scene.Point{X: roll, Y: top}
	return lesson.Picture{Scene: scene.Scene{
		Description: "The best value F(w) of a width w climbs in steps from 0, and reaches " + diagram.Number(k.Value) + " at the whole roll.",
		X:           scene.Axis{Label: "width w", Max: 1.06 * roll}, Y: scene.Axis{Label: "F(w), in rolls", Max: 1.18 * top}, Aspect: 1.4,
		Marks: []scene.Mark{
			{Shape: scene.Line, Style: scene.Level, Points: []scene.Point{{Y: 1}, {X: 1.06 * roll, Y: 1}}, Label: "1 roll"},
			{Shape: scene.Line, Style: scene.Compared(0), Points: append(stairs, end)},
			{Shape: scene.Dots, Style: scene.Entering, Points: []scene.Point{end}, Label: diagram.Number(k.Value)},
		},
	}}
}

func (s *story) patternStep(k int) {
	r := s.rounds[k]
	pattern, number := r.Knapsack.Pattern, len(r.Patterns)
	title := lesson.Say("#1 joins the master", tell.Mark(lesson.Entering, patternName(number)))
	if k == len(s.rounds)-1 {
		title = lesson.Say("No pattern is worth more than a roll")
	}
	s.Step(title, func() []lesson.Block {
		var terms []lesson.Math
		for i, count := range pattern {
			if count > 0 {
				terms = append(terms, tell.Product(rational.Int(int64(count)), r.Solution.Duals[i]))
			}
		}
		table := s.itemTable("The most valuable pattern", s.prices(r), s.itemRow("Pieces", func(i int) any { return tell.Cell(lesson.Entering, pattern[i]) }))
		worth := lesson.Say("Following the last pieces back through the table gives the pattern #1. It is worth #2.", s.pieces(pattern), tell.Total(terms, r.Knapsack.Value))
		rolls, _ := mix(r, false)
		if k == len(s.rounds)-1 {
			return tell.Blocks(table, lesson.Paragraph(worth, lesson.Say("That only equals the roll that it takes. So no pattern, listed or not, can improve the master.")), s.draw(rolls, "The patterns, and the rolls cut to each"))
		}
		added := roll(number, pattern, nil)
		added.Style, added.Count = scene.Entering, "new"
		return tell.Blocks(table,
			lesson.Paragraph(worth, lesson.Say("That is more than the 1 roll that it takes: its reduced cost is $1 - #1 = #2$. So it becomes a new column.", r.Knapsack.Value, rational.Int(1).Sub(r.Knapsack.Value))),
			lesson.Toned(lesson.Aside, lesson.Say("At these prices the order is worth #1 and no roll more than #2, so any plan needs at least $#1 ÷ #2 = #3$ rolls.", r.Rolls, r.Knapsack.Value, r.Bound())),
			s.draw(append(rolls, added), "The patterns, and the rolls cut to each"))
	})
}
