package interior

import (
	"slices"

	"pivotlab/internal/methods/interior"
	"pivotlab/internal/scene"
	"pivotlab/internal/seq"
	"pivotlab/pedagogy/internal/narrate"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
)

func (s *story) column(j int) lesson.Name {
	if s.run != nil {
		return lesson.Name(s.run.Model.Names[j])
	}
	return lesson.Name(s.form.Columns[j].Name)
}

// key ties a column to the constraint on whose boundary it is zero.
func (s *story) key(j int) string {
	switch columns := s.form.Columns; {
	case j >= len(columns):
		return ""
	case columns[j].OfRow:
		return scene.RowKey(columns[j].Index)
	default:
		return scene.BoundKey(columns[j].Index)
	}
}

func (s *story) inColumns(constant rational.Number, coefficients []rational.Number) lesson.Math {
	sum := lesson.Sum{}.Plus(constant, nil)
	for j, a := range coefficients {
		sum = sum.Plus(a, s.column(j))
	}
	return sum.Math()
}

func (s *story) standardForm(part string) {
	f := s.form
	s.add(part, say("Write it as equations"), func() blocks {
		var zero rational.Number
		rows := lesson.Formula{Align: "rrcll"}
		for i, row := range f.A {
			rows.Lines = append(rows.Lines, lesson.Line{Cells: []lesson.Math{
				nil, s.inColumns(zero, row), lesson.Operator("="), lesson.Exact{Value: f.B[i]}, narrate.RowLabel(f.Rows[i].Name),
			}})
		}
		if len(f.Columns) == 0 {
			return slices.Concat(blocks{paragraph(s.rewritings()...)}, s.Picture(scene.Overlay{Level: true}))
		}
		names := seq.Of(len(f.Columns), s.column)
		rows.Lines = append(rows.Lines, lesson.Line{Cells: []lesson.Math{nil, lesson.Joined(names, ","), lesson.Operator("≥"), lesson.Digits("0")}})
		rows.Lines[0].Cells[0] = lesson.Word("subject to")
		goal := lesson.Formula{Align: "rl", Lines: []lesson.Line{{Cells: []lesson.Math{lesson.Word("minimise"), s.inColumns(zero, f.C)}}}}
		summary := say("In short: minimise the *cost* $c^T x$ with $Ax = b$ and $x ≥ 0$, where $x$ lists the $n = #1$ variables above.", len(names))
		if len(names) == 1 {
			summary = say("In short: minimise the *cost* $c^T x$ with $Ax = b$ and $x ≥ 0$.")
		}
		return slices.Concat(blocks{paragraph(s.rewritings()...), goal, rows, paragraph(summary)}, s.clash("x", "A", "b", "c", "n"), s.Picture(scene.Overlay{Level: true}))
	})
}

func (s *story) rewritings() []lesson.Text {
	f, p := s.form, s.Problem
	var sentences []lesson.Text
	if p.Sense == lp.Maximize {
		sentences = append(sentences, say("To maximise #1, minimise $-#1$.", s.Z))
	}
	for _, row := range p.Rows {
		if row.Bounds.Relation() == lp.TwoSided {
			sentences = append(sentences, say("#1 has two sides, and becomes two rows.", lesson.Name(row.Name)))
		}
	}
	var slacks []lesson.Name
	for j, column := range f.Columns {
		v := column.Index
		switch {
		case column.Slack && !column.OfRow:
			sentences = append(sentences, say("The upper bound on #1 becomes a row.", narrate.Variable(p, v)))
			fallthrough
		case column.Slack:
			slacks = append(slacks, s.column(j))
		case p.Variables[v].Bounds.Relation() == lp.Free:
			pattern := "#1 is free but no remaining row limits it, so only the sign that lowers the cost matters: $#1 = #2$ with $#3 ≥ 0$."
			if column.Name == p.Variables[v].Name {
				pattern = "#1 is free but no remaining row limits it, so only the sign that lowers the cost matters: $#1 ≥ 0$."
			}
			sentences = append(sentences, say(pattern, narrate.Variable(p, v), s.variable(v), s.column(j)))
		case column.Name != p.Variables[v].Name:
			sentences = append(sentences, say("Measure #1 from its bound: $#1 = #2$.", narrate.Variable(p, v), s.variable(v)))
		}
	}
	if len(slacks) > 0 {
		sentences = append(sentences, say(lesson.ByCount(len(slacks),
			"The slack #1 turns the inequality into an equation.", "The slacks #1 turn the inequalities into equations."), lesson.List(slacks)))
	}
	sentences = append(sentences, s.eliminations()...)
	if len(f.Dropped) > 0 {
		sentences = append(sentences, say(lesson.ByCount(len(f.Dropped),
			"#1 follows from the other equations, and is dropped.", "#1 follow from the other equations, and are dropped."),
			lesson.List(seq.Map(f.Dropped, func(name string) lesson.Name { return lesson.Name(name) }))))
	}
	origin := f.Point(make([]rational.Number, len(f.Columns)))
	if constant := p.Value(origin); !constant.IsZero() && len(f.Columns) > 0 {
		sentences = append(sentences, say("In these variables #1 has the constant term #2, which is set aside.", s.Z, constant))
	}
	if len(sentences) == 0 {
		return []lesson.Text{say("The problem already has the form that the method needs.")}
	}
	return sentences
}

// eliminations tells what becomes of the free variables that are not columns.
// Those held at zero come first, as the others' formulas leave them out.
func (s *story) eliminations() []lesson.Text {
	var sentences []lesson.Text
	if held := s.heldAtZero(); len(held) > 0 {
		sentences = append(sentences, say(lesson.ByCount(len(held),
			"#1 is free, and any value of it does as well as any other, so it is held at 0.",
			"#1 are free, and any values of them do as well as any others, so they are held at 0."), lesson.List(held)))
	}
	for _, solved := range s.form.Solved {
		if solved.Row != "" {
			sentences = append(sentences, say("#1 is free, so #2 is used up to eliminate it: $#1 = #3$.",
				narrate.Variable(s.Problem, solved.Variable), lesson.Name(solved.Row), s.variable(solved.Variable)))
		}
	}
	return sentences
}

// heldAtZero names the free variables that change nothing. With any, the region holds whole lines.
func (s *story) heldAtZero() []lesson.Name {
	var names []lesson.Name
	for _, solved := range s.form.Solved {
		if solved.Row == "" {
			names = append(names, lesson.Name(s.Problem.Variables[solved.Variable].Name))
		}
	}
	return names
}

// clash warns that some of the formulas' letters are also names of variables.
func (s *story) clash(letters ...string) blocks {
	names := slices.DeleteFunc(letters, func(letter string) bool { return !slices.Contains(s.Problem.VariableNames(), letter) })
	if len(names) == 0 {
		return nil
	}
	return blocks{lesson.Toned(lesson.Aside, say(lesson.ByCount(len(names),
		"In the general formulas #1 has a meaning of its own, and is not the problem’s variable with that name.",
		"In the general formulas #1 have meanings of their own, and are not the problem’s variables with those names."), lesson.List(seq.Map(names, func(name string) lesson.Name { return lesson.Name(name) }))))}
}

// variable writes the problem's variable j in terms of the columns.
func (s *story) variable(j int) lesson.Math {
	return s.inColumns(s.form.Variables[j].Constant, s.form.Variables[j].Terms)
}

func (s *story) conditions() {
	f := s.form
	s.setUp("What an optimum must satisfy", func() blocks {
		table := lesson.Table{Caption: say("Each variable’s dual slack"), Head: lesson.Headings("Variable", say("Its dual slack $s_j$"))}
		for j, cost := range f.C {
			sum := lesson.Sum{}.Plus(cost, nil)
			for i, row := range f.A {
				sum = sum.Plus(row[j].Neg(), lesson.Name(f.Rows[i].Dual))
			}
			row := lesson.Cells(s.column(j), sum.Math())
			row.Key = s.key(j)
			table.Body = append(table.Body, row)
		}
		content := blocks{
			paragraph(say("Each equation gets a *dual variable* $y_i$, and each variable a *dual slack* $s_j$, so that $A^T y + s = c$."),
				say("When both sets of equations hold with $x, s ≥ 0$, the cost is at most the *gap* $x^T s$ above its minimum."),
				say("At an optimum, then, we want every product $x_j s_j$ to be 0.")),
			table,
		}
		return slices.Concat(content, s.dualNames(), s.clash("x", "y", "s"), s.Picture(scene.Overlay{Level: true}))
	})
}

// dualNames says which dual variable is whose, and how it differs from the final proof's dual value.
func (s *story) dualNames() blocks {
	rows := s.form.Rows
	if len(rows) == 0 {
		return blocks{paragraph(say("Here there are no equations, so $s = c$."))}
	}
	words := []lesson.Text{say(lesson.ByCount(len(rows), "Here #1 belongs to #2.", "Here #1 belong to #2."),
		lesson.List(seq.Map(rows, func(row interior.Row) lesson.Name { return lesson.Name(row.Dual) })),
		lesson.List(seq.Map(rows, func(row interior.Row) lesson.Name { return lesson.Name(row.Name) })))}
	if s.Problem.Sense == lp.Maximize {
		words = append(words, say("As we minimise $-#1$, a dual variable has the opposite sign to its row’s shadow price.", s.Z))
	}
	return blocks{paragraph(words...)}
}

// enlargement tells of an artificial column and a bounding row, if the method needed them.
func (s *story) enlargement() {
	m := s.run.Model
	if m.Limit == 0 {
		return
	}
	last := len(m.Names) - 1
	s.setUp("Make room inside", func() blocks {
		bound := lesson.Display(lesson.M("#1 = #2", lesson.Joined(seq.Of(last+1, s.column), "+"), m.Limit))
		reason := say("The method needs a dual solution with every $s_j > 0$, and Newton’s method finds none. That happens when the region has an endless direction in which the cost does not rise.")
		if s.method.name == "karmarkar" {
			reason = say("The method needs a bounded region, and Newton’s method finds no centre in this one.")
		}
		content := blocks{paragraph(reason, say("So a new row, with the slack #1, closes the region off far away.", s.column(last))), bound}
		if m.Penalty != 0 {
			a := s.column(last - 1)
			content = blocks{
				paragraph(say("The method needs a start with every variable positive, and Newton’s method finds none: the region may be empty, or have no interior."),
					say("So an *artificial variable* #1 makes up what the rows lack. Its column is $r #2$, and its large cost $M = #3$ is meant to push it to zero.",
						a, equalsAll(seq.Map(m.A[:len(m.A)-1], func(row []float64) float64 { return row[last-1] })), m.Penalty)),
				lesson.Display(lesson.M(`\text{minimise } c^T x + M #1 \text{ with } A x + r #1 = b`, a)),
				paragraph(say("A new row, with the slack #1, keeps the region bounded.", s.column(last))), bound,
			}
		}
		content = append(content, paragraph(say("From here on $A$, $b$, $c$ and $n = #1$ are those of this enlarged problem, and so are the region, the central path and the gap.", last+1)))
		if m.Penalty != 0 {
			content = append(content, s.clash("M", "r")...)
		}
		return append(content, s.Picture(scene.Overlay{Level: true})...)
	})
}
