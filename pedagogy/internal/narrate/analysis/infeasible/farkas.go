package infeasible

import (
	"context"
	"slices"

	"pivotlab/internal/methods/geometry"
	"pivotlab/internal/methods/sensitivity"
	"pivotlab/internal/scene"
	"pivotlab/internal/seq"
	"pivotlab/pedagogy/internal/narrate"
	"pivotlab/pedagogy/internal/narrate/analysis/study"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
)

// Farkas is the entry in the catalogue for Farkas' lemma.
func Farkas() lesson.Method {
	return lesson.Method{
		Name: "farkas", Title: "Farkas’ lemma", Family: study.Family, Teach: teachFarkas,
		Summary:    "Either the right-hand side is a mix of the columns, or a line separates it from them; drawn for two rows.",
		Parameters: []lesson.Parameter{{Name: "b", Label: "Another right-hand side", Help: "Two numbers to try in place of b, such as 3, 1.", Unlisted: true}},
	}
}

const (
	lemmaPart = "The lemma"
	// twoRows is an example for problems whose columns cannot be drawn.
	twoRows = "maximize x1 + x2 + x3\nsubject to\n  3 x1 + 2 x2 + x3 = 1\n  x1 + 2 x2 + 2 x3 = 4\n  x1, x2, x3 >= 0\n"
)

// system is Ax = b with x ≥ 0.
type system struct {
	names   []lesson.Name
	columns [][]rational.Number
	b       []rational.Number
	// Just one of these is set: a solution, or weights that show there is none.
	x, y []rational.Number
	// letter is what y is called, since a variable may have taken that name.
	letter lesson.Name
}

// equationsOf gives each inequality of a standard form a slack or a surplus.
func equationsOf(p lp.Problem) system {
	s := system{names: study.VariableNames(p), b: study.RightSides(p), letter: lesson.Name(p.Namer().Fresh("y", "π"))}
	for j := range p.Variables {
		s.columns = append(s.columns, study.ColumnOf(p, j))
	}
	var numbers []int
	for i, row := range p.Rows {
		if row.Bounds.Relation() == lp.Equal {
			continue
		}
		unit := geometry.Unit(len(p.Rows), i)
		if row.Bounds.Relation() == lp.GreaterEqual {
			unit[i] = unit[i].Neg()
		}
		s.columns, numbers = append(s.columns, unit), append(numbers, i+1)
	}
	for _, name := range p.Namer().Numbered(numbers, "s", "w", "t", "u") {
		s.names = append(s.names, lesson.Name(name))
	}
	return s
}

// settled returns the system for another b, with the side of the lemma that holds for it.
func (s system) settled(ctx context.Context, b []rational.Number) (system, error) {
	var p lp.Problem
	for _, name := range s.names {
		p.Variables = append(p.Variables, lp.Variable{Name: string(name), Bounds: lp.Nonnegative()})
	}
	for i := range b {
		p.Rows = append(p.Rows, lp.Row{Terms: lp.TermsOf(seq.Map(s.columns, func(a []rational.Number) rational.Number { return a[i] })), Bounds: lp.Exactly(b[i])})
	}
	solution, _, err := sensitivity.Solve(ctx, p)
	s.b, s.x, s.y = b, solution.Point, solution.Farkas
	return s, err
}

type lemma struct {
	study.Study
	standard   lp.Standard
	own, trial system
}

func teachFarkas(ctx context.Context, in lesson.Input, o lesson.Options) (*lesson.Lesson, error) {
	s, err := study.New(ctx, in.Problem, o)
	if err != nil {
		return nil, err
	}
	l := lemma{Study: s, standard: lp.Standardize(s.Problem)}
	if len(l.standard.Problem.Rows) == 0 {
		return nil, &lesson.Refusal{Reason: lesson.Say("Farkas’ lemma is about whether rows can be satisfied, and this problem has none."), Offers: example()}
	}
	equations := equationsOf(l.standard.Problem)
	if l.own, err = equations.settled(ctx, equations.b); err != nil {
		return nil, err
	}
	if l.own.y != nil {
		l.Solution = l.standard.Restore(lp.Solution{Status: lp.Infeasible, Farkas: l.own.y})
	}
	steps := []lesson.Step{
		study.Step(lemmaPart, lesson.Say("The rows as a sum of columns"), l.columns),
		study.Step(lemmaPart, lesson.Say("Exactly one of two statements holds"), l.alternatives),
		study.Step(lemmaPart, lesson.Say("Which it is here"), l.which),
	}
	if l.own.drawable() {
		b, err := study.Vector(o, "b", study.RowNames(l.standard.Problem))
		if l.trial = l.own; err == nil && b != nil {
			l.trial, err = equations.settled(ctx, b)
		}
		if err != nil {
			return nil, err
		}
		steps = append(steps, study.Step(lemmaPart, lesson.Say("Try another right-hand side"), l.another))
	}
	return l.Lesson(l.Start(lesson.Say("*Farkas’ lemma* says that whether the constraints can be satisfied always has a short proof, either way. The objective plays no part in it.")),
		l.Rewriting(l.standard), steps, l.verdict()), nil
}

// verdict keeps the cone beside a proof of infeasibility, which is clearer than the rows' own planes.
func (l lemma) verdict() []lesson.Step {
	if l.own.y == nil || !l.own.drawable() {
		return l.Verdict()
	}
	return l.Ending(narrate.Ending{Solution: l.Solution, Picture: func(scene.Overlay) []lesson.Block { return l.picture(proofStage) }})
}

func example() lesson.Links {
	return lesson.Links{{Label: lesson.Say("See the picture for a problem with two rows"), Method: "farkas", Problem: twoRows}}
}

// picture draws the columns if there are two rows, and otherwise the region.
func (l lemma) picture(stage int) []lesson.Block {
	if l.own.drawable() {
		return study.Blocks(l.own.picture(l.own, stage))
	}
	overlay := scene.Overlay{Sides: true}
	switch {
	case stage < proofStage:
	case l.own.y == nil:
		overlay = scene.Overlay{Here: l.standard.Point(l.own.x)}
	default:
		y := l.Solution.Farkas
		overlay = study.Showing(l.Solution)
		overlay.Curves = study.Line(l.Frame, l.Problem.Combine(y), rational.Dot(y, study.RightSides(l.Problem)), 1, scene.Cut, "the weighted sum")
	}
	return l.Picture(overlay)
}

func (l lemma) columns() []lesson.Block {
	const perLine = 4
	s, sum := l.own, lesson.Formula{Align: "l"}
	var line lesson.Row
	for j, column := range s.columns {
		if j > 0 && j%perLine == 0 && j < len(s.columns)-1 {
			sum.Lines, line = append(sum.Lines, lesson.Line{Cells: []lesson.Math{line}}), nil
		}
		if j > 0 {
			line = append(line, lesson.Operator("+"))
		}
		line = append(line, s.names[j], lesson.ColumnOf(column))
	}
	sum.Lines = append(sum.Lines, lesson.Line{Cells: []lesson.Math{lesson.M("#1 = #2", lesson.Sum(line).Math(), lesson.ColumnOf(s.b))}})
	how := lesson.Say("Read the equations column by column:")
	if len(s.columns) > len(l.standard.Problem.Variables) {
		how = lesson.Say("Give each inequality a slack or a surplus, and read the equations column by column:")
	}
	return study.Blocks(lesson.Paragraph(how), sum,
		lesson.Paragraph(lesson.Say("Every variable is nonnegative. So the problem is feasible exactly when the right-hand side $b$ is a sum of nonnegative multiples of the columns $a_j$. All such sums form a *cone*.")),
		study.Namesakes(l.Problem, "A", "b", "x"),
		l.picture(coneStage))
}

func (l lemma) alternatives() []lesson.Block {
	var elsewhere lesson.Links
	geometric := lesson.Say("In the picture, either $b$ lies in the cone, or a line through the origin has the whole cone on one side and $b$ strictly on the other.")
	if !l.own.drawable() {
		elsewhere, geometric = example(), lesson.Say("Either $b$ lies in the cone, or a flat wall through the origin separates the two. With two rows that can be drawn.")
	}
	return study.Blocks(lesson.Formula{Align: "ll", Lines: []lesson.Line{
		{Cells: []lesson.Math{lesson.Word("either"), lesson.M(`Ax = b \text{ for some } x ≥ 0`)}},
		{Cells: []lesson.Math{lesson.Word("or"), lesson.M(`#1^T A ≤ 0 \text{ and } #1^T b > 0 \text{ for some } #1`, l.own.letter)}},
	}},
		lesson.Paragraph(lesson.Say("They cannot both hold: $#1^T Ax$ would be at most 0, and yet equal to $#1^T b$. The lemma says that one of them always does.", l.own.letter)),
		lesson.Paragraph(geometric), elsewhere, l.picture(coneStage))
}

func (l lemma) which() []lesson.Block {
	return study.Blocks(l.own.evidence(), l.picture(proofStage))
}

// evidence shows the side of the lemma that holds.
func (s system) evidence() []lesson.Block {
	if s.y == nil {
		var sum lesson.Row
		var used []lesson.Math
		for j, x := range s.x {
			if !x.IsZero() {
				sum = append(sum, lesson.Operator("+"), lesson.Exact{Value: x}, lesson.ColumnOf(s.columns[j]))
				used = append(used, lesson.M("#1 = #2", s.names[j], x))
			}
		}
		if len(used) == 0 {
			return study.Blocks(lesson.Paragraph(lesson.Say("The first statement holds. $b$ is zero, the tip of the cone, so setting every variable to zero satisfies the rows.")))
		}
		return study.Blocks(lesson.Paragraph(lesson.Say("The first statement holds: $b$ lies in the cone. Take #1, and zero for any other variable.", lesson.List(used))),
			lesson.Display(lesson.M("#1 = #2", sum[1:], lesson.ColumnOf(s.b))), lesson.Paragraph(lesson.Say("So the rows can be satisfied, and no separating #1 exists.", s.letter)))
	}
	products := seq.Map(s.columns, func(a []rational.Number) any { return rational.Dot(s.y, a) })
	names := seq.Map(s.names, func(name lesson.Name) any { return name })
	table := study.Table("Each column times the weights", slices.Concat([]any{"Column"}, names, []any{lesson.Name("b")})...)
	table.Body = []lesson.TableRow{lesson.Cells(slices.Concat([]any{lesson.Say("times #1", s.letter)}, products, []any{study.Lit(lesson.Wrong, rational.Dot(s.y, s.b))})...)}
	return study.Blocks(lesson.Paragraph(lesson.Say("The second statement holds, with $#1 = #2$. Multiply each column by #1, entry by entry, and add.", s.letter, study.Place(s.y))), table,
		lesson.Paragraph(lesson.Say("No column gives a positive result, so no nonnegative mix of them does. But $b$ gives #1. So $b$ is outside the cone, and the rows cannot be satisfied.", rational.Dot(s.y, s.b))))
}

func (l lemma) another() []lesson.Block {
	picture := l.trial.picture(l.own, proofStage)
	picture.Drag = "b"
	return study.Blocks(lesson.Form{Submit: "Try it", Fields: []lesson.Field{{Option: "b", Value: study.TypedList(l.trial.b), Label: lesson.Say("$b$")}}},
		lesson.Toned(lesson.Hint, lesson.Say("You can also drag $b$ in the picture.")), l.trial.evidence(), picture)
}
