package pivots

import (
	"slices"

	"pivotlab/internal/scene"
	"pivotlab/internal/seq"
	"pivotlab/pedagogy/internal/narrate"
	"pivotlab/pedagogy/internal/notation"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
	"pivotlab/solver/simplex"
)

func (s *Story) equationsStep() lesson.Step {
	return lesson.Step{Title: lesson.Say("Turn the constraints into equations"), Part: narrate.SetUp, Blocks: func() []lesson.Block {
		var blocks []lesson.Block
		if len(s.trace.Setup.Sources) > 0 {
			blocks = append(blocks, s.equations())
		}
		blocks = append(blocks, lesson.Paragraph(slices.Concat(s.capSentences(), s.turningSentences(), s.addedSentences())...))
		return append(blocks, s.Frame.Picture(scene.Overlay{Level: true})...)
	}}
}

// equation returns the terms, by column, and the right-hand side of one of the set-up's equations.
func (s *Story) equation(source simplex.Source) (terms []lp.Term, rhs rational.Number) {
	row, sign := s.standard.Problem.Rows[source.Row], rational.Int(1)
	if source.Turned {
		sign = sign.Neg()
	}
	for _, term := range row.Terms {
		terms = append(terms, lp.Term{Variable: term.Variable, Coefficient: term.Coefficient.Mul(sign)})
	}
	for _, j := range source.Added {
		column := s.trace.Setup.Tableau.Column(j)
		coefficient := rational.Int(1)
		if column.Kind == simplex.Surplus {
			coefficient = coefficient.Neg()
		}
		terms = append(terms, lp.Term{Variable: j, Coefficient: coefficient})
	}
	return terms, row.Bounds.RHS().Mul(sign)
}

func (s *Story) equations() lesson.Formula {
	formula := lesson.Formula{Align: "rcll"}
	for _, source := range s.trace.Setup.Sources {
		terms, rhs := s.equation(source)
		var sum lesson.Sum
		for _, term := range terms {
			sum = sum.Plus(term.Coefficient, notation.Name(s.trace.Setup.Tableau, term.Variable))
		}
		formula.Lines = append(formula.Lines, lesson.Line{Key: s.rowKey(source.Row), Cells: []lesson.Math{
			sum.Math(), lesson.Operator("="), lesson.Exact{Value: rhs}, narrate.RowLabel(s.standard.Problem.Rows[source.Row].Name),
		}})
	}
	return formula
}

// coefficients reads A from the equations. The first tableau would not do: a run may start from any basis.
func (s *Story) coefficients() notation.Coefficients {
	t, sources, a := s.trace.Setup.Tableau, s.trace.Setup.Sources, notation.Coefficients{}
	for j := range t.Width() {
		a[t.Column(j).Name] = make([]rational.Number, len(sources))
	}
	for i, source := range sources {
		terms, _ := s.equation(source)
		for _, term := range terms {
			a[t.Column(term.Variable).Name][i] = term.Coefficient
		}
	}
	return a
}

// about returns a sentence on the rows whose source passes the test, or none if there are no such rows.
func (s *Story) about(test func(simplex.Source, lp.Relation) bool, one, several string) lesson.Text {
	var rows []lesson.Name
	for _, source := range s.trace.Setup.Sources {
		if row := s.standard.Problem.Rows[source.Row]; test(source, row.Bounds.Relation()) {
			rows = append(rows, lesson.Name(row.Name))
		}
	}
	if len(rows) == 0 {
		return nil
	}
	return lesson.Say(lesson.ByCount(len(rows), one, several), lesson.List(rows))
}

func (s *Story) turningSentences() []lesson.Text {
	return []lesson.Text{
		s.about(func(source simplex.Source, relation lp.Relation) bool {
			return source.Turned && relation == lp.GreaterEqual
		},
			"We multiply #1 by $-1$, which makes it a $≤$ row.", "We multiply #1 by $-1$, which makes them $≤$ rows."),
		s.about(func(source simplex.Source, relation lp.Relation) bool {
			return source.Turned && relation == lp.LessEqual
		},
			"We multiply #1 by $-1$, to make its right-hand side positive; it becomes a $≥$ row.",
			"We multiply #1 by $-1$, to make their right-hand sides positive; they become $≥$ rows."),
		s.about(func(source simplex.Source, relation lp.Relation) bool {
			return source.Turned && !source.Half && relation == lp.Equal
		}, "We multiply #1 by $-1$, to make its right-hand side positive.", "We multiply #1 by $-1$, to make their right-hand sides positive."),
		s.about(func(source simplex.Source, _ lp.Relation) bool { return source.Half && !source.Turned },
			"The equality #1 becomes two $≤$ rows: itself, and itself times $-1$.", "Each of the equalities #1 becomes two $≤$ rows: itself, and itself times $-1$."),
	}
}

func (s *Story) addedSentences() []lesson.Text {
	t := s.trace.Setup.Tableau
	ofKind := func(kind simplex.Kind, one, several string) lesson.Text {
		columns := seq.Where(t.Width(), func(j int) bool { return t.Column(j).Kind == kind })
		if len(columns) == 0 {
			return nil
		}
		return lesson.Say(lesson.ByCount(len(columns), one, several), names(t, columns))
	}
	sentences := []lesson.Text{
		ofKind(simplex.Slack, "The *slack* variable #1 takes up what its $≤$ row leaves unused.", "The *slack* variables #1 take up what the $≤$ rows leave unused."),
		ofKind(simplex.Surplus, "The *surplus* variable #1 is what its $≥$ row has in excess, so it is subtracted.", "The *surplus* variables #1 are what the $≥$ rows have in excess, so they are subtracted."),
		s.about(func(source simplex.Source, _ lp.Relation) bool { return len(source.Added) == 0 },
			"#1 is an equation already.", "#1 are equations already."),
		ofKind(simplex.Artificial,
			"One row has no variable to start from, and gets the *artificial* variable #1. It is no part of the problem, so in the end it must be zero.",
			"The rows that have no variable to start from get the *artificial* variables #1. These are no part of the problem, so in the end they must be zero."),
	}
	if len(s.trace.Setup.Sources) == 0 {
		return []lesson.Text{lesson.Say("No row needs an equation, so the objective stands alone. Every variable is nonnegative.")}
	}
	return append(sentences, lesson.Say("Every variable is nonnegative."))
}

func (s *Story) capSentences() []lesson.Text {
	caps := capsOf(s.trace.Setup.Tableau)
	if len(caps) == 0 {
		return nil
	}
	return []lesson.Text{lesson.Say(lesson.ByCount(len(caps),
		"The upper bound #1 gets no row: the ratio test will watch it instead.",
		"The upper bounds #1 get no rows: the ratio test will watch them instead."), lesson.List(caps))}
}

func capsOf(t simplex.Tableau) []lesson.Math {
	var caps []lesson.Math
	for j := range t.Width() {
		if limit := t.Column(j).Cap; limit != nil {
			caps = append(caps, lesson.M("#1 ≤ #2", notation.Name(t, j), limit.Value))
		}
	}
	return caps
}

func (s *Story) firstTableauStep() lesson.Step {
	at := s.states[0]
	step := s.step(lesson.Say("The first #1", s.words.Tableau), at, func(v *screen) {
		t := at.Tableau
		reading := lesson.Say("With no equation there is no basic variable, so every variable is zero.")
		if t.Height() > 0 {
			reading = lesson.Say(lesson.ByCount(t.Height(),
				"With the *nonbasic* variables at zero, the *basic* one can be read off: #1.",
				"With the *nonbasic* variables at zero, the *basic* ones can be read off: #1."), values(t, seq.Where(t.Height(), func(int) bool { return true })))
		}
		v.say(reading, lesson.Say("This is the point #1, where $#2 = #3$.", narrate.Point(s.standard.Original, at.point), objective(t), objectiveValue(t)), s.outside(at, false))
		v.say(s.style.Legend(t), s.start)
		if s.mayPivot(at) {
			v.tone(lesson.Hint, lesson.Say("Go on to see the method’s choice, or click any nonzero #1 to pivot there yourself.", s.words.Entry))
		}
	})
	step.Part = narrate.SetUp
	return step
}

// outside says what the state's point breaks, if anything.
func (s *Story) outside(at state, still bool) lesson.Text {
	broken := narrate.Broken(s.standard.Original, at.point)
	switch {
	case len(broken) == 0:
		return nil
	case still:
		return lesson.Say("It is still outside the feasible region: it breaks #1.", lesson.List(broken))
	}
	return lesson.Say("It is outside the feasible region: it breaks #1.", lesson.List(broken))
}
