package lattice

import (
	"context"
	"fmt"
	"slices"

	"pivotlab/internal/methods/integer"
	"pivotlab/internal/scene"
	"pivotlab/internal/seq"
	"pivotlab/pedagogy/internal/narrate"
	"pivotlab/pedagogy/internal/narrate/structure/tell"
	"pivotlab/pedagogy/internal/notation"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
	"pivotlab/solver/simplex"
)

// Gomory is the catalogue's entry.
func Gomory() lesson.Method {
	return lesson.Method{
		Name: "gomory", Title: "Gomory’s cutting planes", Family: tell.IntegerFamily, Tableaux: true,
		Summary: "Reads from the tableau a new row that cuts off the fractional optimum and no integer point.",
		Parameters: []lesson.Parameter{
			{Name: "cuts", Label: "Kind of cut", Default: "fractional", Help: "The mixed-integer cut is at least as deep, but its fractions grow faster.", Choices: []lesson.Choice{
				{Value: "fractional", Label: "Fractional, where it is valid"}, {Value: "mixed", Label: "Always mixed-integer"},
			}},
			{Name: "open", Label: "Show simplex steps of", Help: "A cut’s number, 0 for the first relaxation, or all."},
			{Name: "cut.", Unlisted: true, Help: "The basic variable whose row gives a cut, as in cut.1=x2."},
		},
		Teach: teachCuts,
	}
}

// cutter is a run of cuts being told.
type cutter struct {
	course
	run integer.Cutting
	// branched is the search that goes on where the cuts have reached a limit.
	branched integer.Result
}

func teachCuts(ctx context.Context, in lesson.Input, o lesson.Options) (*lesson.Lesson, error) {
	c, err := newCourse(in.Problem, o, "gomory", "cut.")
	if err != nil {
		return nil, err
	}
	s := &cutter{course: c}
	options := integer.CutOptions{Mixed: o["cuts"] == "mixed", Choices: s.picks.Values, Simplex: simplex.Options{Names: s.style.Names}}
	if s.run, err = integer.Gomory(ctx, s.p, options); err != nil {
		return nil, explained(err)
	}
	rounds := s.run.Rounds
	s.Start, s.Solution, s.Iterations = s.run.Start, s.run.Solution, s.iterations
	if s.Solution.Status == lp.Limit {
		if err := s.branch(ctx); err != nil {
			return nil, err
		}
	}
	s.view = newView(s.p, s.z, seq.Map(s.relaxations(), func(r integer.Relaxation) []rational.Number { return r.Point }))
	s.problemStep("The *cutting-plane method* solves that. While the optimum is fractional, it adds a row that cuts it off and keeps every integer point.")
	s.prepareStep()
	s.Part = "Relaxation"
	s.simplexSteps(0, s.Standard, s.run.Root.Work, func(o scene.Overlay) []lesson.Block { return s.picture(0, s.run.Root.Work, nil, o) }, nil)
	s.resultStep(0, s.run.Root, false)
	s.Part = "Cuts"
	for k, round := range rounds {
		s.roundSteps(k+1, round)
	}
	s.Part = narrate.Answer
	if s.run.Solution.Status == lp.Limit {
		s.stalledSteps()
	} else {
		s.answerStep()
	}
	s.farkasStep(s.run.Root)
	s.picks.Report(&s.Lesson, func(number int) bool { return number <= len(rounds) && rounds[number-1].Own })
	s.reportUnopened()
	return &s.Lesson, nil
}

// relaxations lists the first, and then the one after each cut.
func (s *cutter) relaxations() []integer.Relaxation {
	return append([]integer.Relaxation{s.run.Root}, seq.Map(s.run.Rounds, func(r integer.Round) integer.Relaxation { return r.Settled })...)
}

func (s *cutter) iterations() []lesson.Iteration {
	iterations := []lesson.Iteration{s.state(s.run.Root, nil)}
	for _, round := range s.run.Rounds {
		iterations = append(iterations, s.state(round.Settled, map[string]string{
			"source": integer.SourceName(round.Before.Last(), round.Cut.Source), "cut": lesson.TextOf(s.plainCut(round.Cut.Row)).String(),
		}))
	}
	return iterations
}

// plainCut writes a cut without slacks: in the reader's variables if it can be, and else in the standard form's.
func (s *cutter) plainCut(row lp.Row) lesson.Math {
	p := s.Standard.Problem
	if original, ok := s.OriginalRow(row); ok {
		p, row = s.p, original
	}
	return narrate.Within(narrate.Linear(p, row.Terms).Math(), row.Bounds)
}

// withCuts returns the reader's problem with the cuts that a run has, if they can all be written in its variables.
func (s *cutter) withCuts(work simplex.Trace) (lp.Problem, bool) {
	p := s.Standard.Original
	p.Rows = slices.Clip(p.Rows)
	for _, row := range work.Setup.Problem().Rows[len(s.Standard.Problem.Rows):] {
		original, ok := s.OriginalRow(row)
		if !ok {
			return p, false
		}
		p.Rows = append(p.Rows, original)
	}
	return p, true
}

// picture draws the region that a run works on, with an earlier run's behind it,
// or else a chart of the objective after so many cuts.
func (s *cutter) picture(cuts int, work simplex.Trace, earlier *simplex.Trace, o scene.Overlay) []lesson.Block {
	if p, ok := s.withCuts(work); ok {
		for i := len(s.p.Rows); i < len(p.Rows); i++ {
			p.Rows[i].Name = "" // so that its line is labelled with the inequality
		}
		behind := s.p
		if earlier != nil {
			behind, _ = s.withCuts(*earlier)
		}
		if picture := s.view.picture(p, &behind, o); picture != nil {
			return picture
		}
	}
	bound := scene.Series{Label: "the relaxation’s optimum"}
	for _, r := range s.relaxations() {
		if r.Point != nil {
			bound.Values = append(bound.Values, r.Value.Float())
		}
	}
	if len(bound.Values) == 0 {
		return nil
	}
	return tell.Blocks(lesson.Picture{Scene: scene.Chart("cuts", string(s.z), false, cuts, bound)})
}

func (s *cutter) prepareStep() {
	var changes []lesson.Text
	for i, factor := range s.run.Factors {
		if !factor.IsOne() {
			changes = append(changes, lesson.Say("Multiply #1 by #2.", lesson.Name(s.p.Rows[i].Name), factor))
		}
	}
	scaled := len(changes) > 0
	for j, v := range s.p.Variables {
		if v.Integer && (!v.Bounds.Lower.Value.IsInt() || !v.Bounds.Upper.Value.IsInt()) {
			changes = append(changes, lesson.Say("Round the bounds of #1 inward, which loses no whole value.", narrate.Variable(s.p, j)))
		}
	}
	if len(changes) == 0 {
		return
	}
	s.Step(lesson.Say("Clear the fractions"), func() []lesson.Block {
		return tell.Blocks(narrate.Statement(s.run.Prepared, s.z),
			lesson.Paragraph(tell.If(scaled, "A cut is strongest when the slacks are integers too, and a row of integer variables has a whole slack if all its numbers are whole."), lesson.Sentences(changes...)),
			s.view.picture(s.run.Prepared, nil, scene.Overlay{Level: true}))
	})
}

// resultStep shows where the relaxation ends after so many cuts.
func (s *cutter) resultStep(cuts int, r integer.Relaxation, slid bool) {
	title, label := lesson.Say("Solve again, with cut #1", cuts), "Open the dual simplex steps"
	if cuts == 0 {
		title, label = lesson.Say("Solve the relaxation"), "Open its simplex steps"
	}
	s.Step(title, func() []lesson.Block {
		words := s.outcome(r, cuts == 0)
		if slid {
			r = s.run.Rounds[cuts-1].Settled
			words = lesson.Sentences(words, lesson.Say("Other corners are just as good. So that the cuts make steady progress, we pivot on to the one that comes last in dictionary order, #1.", s.point(r.Point)))
		}
		t, marks := r.Work.Last(), notation.Marks{Rows: map[int]lesson.Role{}}
		var fate lesson.Text
		if r.Point != nil {
			fractional := seq.Map(integer.Fractional(s.p, r.Point), func(j int) lesson.Name { return narrate.Variable(s.p, j) })
			fate = lesson.Say(lesson.ByCount(len(fractional), "But #1 is not whole, so we need a cut.", "But #1 are not whole, so we need a cut."), tell.Few(fractional))
			if len(fractional) == 0 {
				fate = lesson.Say("Every integer variable is whole.")
			}
		}
		rewritten := slices.ContainsFunc(s.Standard.Substitutions, func(sub lp.Substitution) bool { return !sub.IsIdentity() })
		return tell.Blocks(s.style.Blocks(t, marks), lesson.Paragraph(words, fate),
			lesson.Toned(lesson.Aside, tell.If(cuts == 0 && rewritten, "The #2’s variables are all nonnegative, with #1.", s.substitutions(), s.style.Words().Tableau)),
			s.opener(cuts, label), s.picture(cuts, r.Work, nil, scene.Overlay{Here: r.Point, Level: r.Point != nil}))
	})
}

func (s *cutter) substitutions() lesson.Text {
	var list []lesson.Math
	for j, sub := range s.Standard.Substitutions {
		sum := lesson.Sum{}.Plus(sub.Offset, nil)
		for _, term := range sub.Terms {
			sum = sum.Plus(term.Coefficient, narrate.Variable(s.Standard.Problem, term.Variable))
		}
		if !sub.IsIdentity() {
			list = append(list, lesson.M("#1 = #2", narrate.Variable(s.p, j), sum.Math()))
		}
	}
	return tell.Few(list)
}

func (s *cutter) answerStep() {
	s.Step(s.verdictTitle(), func() []lesson.Block {
		count, last := len(s.run.Rounds), s.run.Last()
		picture := s.picture(count, last.Work, nil, s.verdictOverlay())
		return tell.Blocks(s.verdict(), lesson.Paragraph(
			tell.If(s.Solution.Status == lp.Optimal && count == 0, "The relaxation’s own optimum is an integer point, and no integer point can beat the relaxation."),
			tell.If(s.Solution.Status == lp.Optimal && count > 0, "No cut removed an integer point, so none can beat the last relaxation. Its optimum is an integer point itself, and that is the proof."),
			tell.If(s.Solution.Status == lp.Infeasible && count > 0, "No cut removed an integer point, and together they leave nothing. That is the proof."),
		), s.cutTable(), picture)
	})
}

func (s *cutter) cutTable() []lesson.Block {
	const mostCuts = 8
	table := lesson.Table{Caption: lesson.Say("The cuts"), Head: lesson.Headings("Cut", "Written without slacks", lesson.Say("#1 after it", s.z))}
	for k, round := range s.run.Rounds {
		var value any = "infeasible"
		if round.Point != nil {
			value = round.Value
		}
		table.Body = append(table.Body, lesson.Cells(fmt.Sprint(k+1), s.plainCut(round.Cut.Row), value))
	}
	if len(table.Body) == 0 || len(table.Body) > mostCuts {
		return nil
	}
	return tell.Blocks(table)
}
