package ask

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"pivotlab/internal/document"
	"pivotlab/internal/methods/geometry"
	"pivotlab/internal/scene"
	"pivotlab/pedagogy/internal/judge"
	"pivotlab/pedagogy/internal/narrate"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
)

// vertices asks for every corner of the feasible region.
type vertices struct {
	Setting
	corners [][]number
}

func newVertices(_ context.Context, s Setting) (Task, error) {
	const mostVariables, mostRows = 4, 12
	if len(s.Problem.Variables) > mostVariables || len(s.Problem.Rows) > mostRows {
		return nil, s.Errorf("ask", "Corners can be asked for with at most %d variables and %d rows.", mostVariables, mostRows)
	}
	s.Problem = relaxed(s.Problem)
	t := vertices{s, cornersOf(s.Problem)}
	if len(t.corners) == 0 {
		return nil, s.Errorf("ask", "This problem’s feasible region has no corner to ask for.")
	}
	return t, nil
}

func cornersOf(p lp.Problem) [][]number {
	return each(geometry.Feasible(p).Vertices(), func(c geometry.Corner) []number { return c.Point })
}

func (t vertices) Prompt() Prompt {
	wording := lesson.Say("List every corner of the feasible region.")
	if !t.Hidden {
		wording = lesson.Say("List every corner of the feasible region, each as #1.", lesson.Tuple(each(t.Problem.VariableNames(), func(name string) lesson.Name { return lesson.Name(name) })))
	}
	return Prompt{Wording: wording, Form: "[[" + strings.Repeat("…, ", len(t.Problem.Variables)-1) + "…], …]"}
}

func (t vertices) Key() value { return document.ListOf(each(t.corners, list)...) }

func (t vertices) Working(context.Context) []lesson.Block {
	table := lesson.Table{Caption: lesson.Say("The corners"), Head: lesson.Headings("Corner", "Tight there", narrate.Objective(t.Problem))}
	for _, corner := range t.corners {
		table.Body = append(table.Body, lesson.Cells(lesson.Tuple(corner), lesson.List(t.tight(corner)), t.Problem.Value(corner)))
	}
	return append([]lesson.Block{table}, narrate.NewFrame(t.Problem).Picture(scene.Overlay{})...)
}

// tight names the rows, and writes the bounds, on whose boundary a point lies.
func (t vertices) tight(x []number) []lesson.Math {
	var found []lesson.Math
	on := func(v lp.Interval, sum number) bool {
		return v.Lower.Finite && v.Lower.Value.Equal(sum) || v.Upper.Finite && v.Upper.Value.Equal(sum)
	}
	for _, row := range t.Problem.Rows {
		if on(row.Bounds, row.Activity(x)) {
			found = append(found, lesson.Name(row.Name))
		}
	}
	for j, v := range t.Problem.Variables {
		if on(v.Bounds, x[j]) {
			found = append(found, lesson.M("#1 = #2", lesson.Name(v.Name), x[j]))
		}
	}
	return found
}

func (t vertices) read(answer value) ([][]judge.Number, error) {
	const mostPoints = 200
	rows := rowsOf(answer)
	if text := structured(answer).Text; strings.Contains(text, "(") {
		rows = nil
		for _, piece := range strings.Split(text, "(")[1:] {
			inner, _, _ := strings.Cut(piece, ")")
			rows = append(rows, document.TextOf(inner))
		}
	} else if len(rows) > 0 && strings.HasPrefix(rows[0].Text, "(") && answer.Kind == document.List { // YAML cuts [(0, 0), (4, 0)] at every comma
		return t.read(document.TextOf(strings.Join(each(rows, func(v value) string { return v.Text }), ", ")))
	}
	if len(rows) == 0 || len(rows) > mostPoints {
		return nil, fmt.Errorf("a list of up to %d points is expected", mostPoints)
	}
	var points [][]judge.Number
	for k, row := range rows {
		point, err := readVector(row, t.Problem.VariableNames())
		if err != nil {
			return nil, fmt.Errorf("in point %d, %w", k+1, err)
		}
		points = append(points, point)
	}
	return points, nil
}

// compare returns the corners that are not given, and the given points that are no corners.
func (m *Marks) compare(given [][]judge.Number, corners [][]number) (missed [][]number, strays [][]judge.Number) {
	same := func(point []judge.Number, corner []number) bool {
		quiet := *m
		ok := slices.EqualFunc(point, corner, quiet.agrees)
		m.rounded = m.rounded || ok && quiet.rounded
		return ok
	}
	missed = slices.DeleteFunc(slices.Clone(corners), func(corner []number) bool {
		return slices.ContainsFunc(given, func(point []judge.Number) bool { return same(point, corner) })
	})
	strays = slices.DeleteFunc(slices.Clone(given), func(point []judge.Number) bool {
		return slices.ContainsFunc(corners, func(corner []number) bool { return same(point, corner) })
	})
	return missed, strays
}

func (t vertices) mark(m *Marks, answer value) error {
	given, err := t.read(answer)
	if err != nil {
		return err
	}
	missed, strays := m.compare(given, t.corners)
	if len(missed) > 0 && t.wrongSide(m, given) {
		return nil
	}
	// One wrong point in place of a right one costs one corner's share.
	worth := share(1, len(t.corners))
	if len(missed) > 0 && len(strays) > 0 {
		worth = worth.Mul(share(max(len(missed), len(strays)), len(missed)+len(strays)))
	}
	for _, corner := range missed {
		m.part(worth).fault(judge.CornerMissed, lesson.Say("The corner #1 is missing.", lesson.Tuple(corner)))
	}
	for _, point := range strays {
		cause, why := t.whyNot(m, point)
		k := slices.IndexFunc(given, func(other []judge.Number) bool { return &other[0] == &point[0] })
		m.part(worth).at(fmt.Sprint(k+1)).faultBy(judge.NotACorner, cause, why)
	}
	return nil
}

// wrongSide finds a row whose other side gives just the corners that the student has.
func (t vertices) wrongSide(m *Marks, given [][]judge.Number) bool {
	for i, row := range t.Problem.Rows {
		turned := t.Problem.Clone()
		turned.Rows[i].Bounds = lp.Interval{Lower: row.Bounds.Upper, Upper: row.Bounds.Lower}
		quiet := *m
		if missed, strays := quiet.compare(given, cornersOf(turned)); len(missed)+len(strays) > 0 {
			continue
		}
		missed, strays := quiet.compare(given, t.corners)
		why := lesson.Say("So #1, for one, is missing.", lesson.Tuple(missed[0]))
		if len(strays) > 0 {
			why = lesson.Say("Your point #1 does not satisfy it.", written(strays[0]))
		} else if len(missed) == 1 {
			continue // more likely overlooked
		}
		m.part(rational.Max(share(1, 2), share(len(missed), len(t.corners)))).fault(judge.WrongSide,
			lesson.Say("Your corners are those of the region on the wrong side of #1.", constraintWords(lesson.Name(row.Name))), why)
		return true
	}
	return false
}

func (t vertices) whyNot(m *Marks, point []judge.Number) (judge.Cause, lesson.Text) {
	x, flat := exact(point), t.Problem.Clone()
	for j := range flat.Variables {
		flat.Variables[j].Cost = number{}
	}
	quiet := *m
	if where, _ := quiet.locate(flat, flat.Constant, point); where != outside {
		return "", lesson.Say("#1 is feasible, but it is not a corner: too few boundaries meet there.", written(point))
	}
	why := breach(t.Problem, x, constraintWords)
	if t.Hidden {
		why = lesson.Say("It breaks a condition of the story.")
	}
	if t.boundariesAt(point) >= len(x) {
		return judge.InfeasibleCrossing, lesson.Sentences(lesson.Say("Boundaries cross at #1, but it is not feasible, so it is not a corner.", written(point)), why)
	}
	return "", lesson.Sentences(lesson.Say("#1 is not feasible, so it is not a corner.", written(point)), why)
}

// boundariesAt counts the boundaries that pass through a point, as nearly as it is written.
func (t vertices) boundariesAt(point []judge.Number) int {
	var sides []geometry.HalfSpace
	for _, row := range t.Problem.Rows {
		ends := geometry.Between(row.Dense(len(point)), row.Bounds)
		if row.Bounds.Relation() == lp.Equal {
			ends = ends[:1]
		}
		sides = append(sides, ends...)
	}
	for j, v := range t.Problem.Variables {
		sides = append(sides, geometry.Between(geometry.Unit(len(point), j), v.Bounds)...)
	}
	return len(slices.DeleteFunc(sides, func(side geometry.HalfSpace) bool {
		return blur(side.Normal, point, t.Tolerance).Less(side.Slack(exact(point)).Abs())
	}))
}

// blur is how far the rounding of some numbers can move their weighted sum.
func blur(weights []number, given []judge.Number, tolerance number) number {
	var sum rational.Number
	for j, n := range given {
		if n.Decimal {
			sum = sum.Add(weights[j].Abs().Mul(tolerance))
		}
	}
	return sum
}
