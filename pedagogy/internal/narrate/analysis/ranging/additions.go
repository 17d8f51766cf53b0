package ranging

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"pivotlab/internal/seq"
	"pivotlab/pedagogy/internal/narrate/analysis/study"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/format"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
)

// withColumn appends the nonnegative variable that the options describe, if they do.
// p is pair.Primal, perhaps with other numbers; the options speak of the original rows.
func withColumn(p lp.Problem, pair lp.Pair, o lesson.Options) (lp.Problem, error) {
	if o["column"] == "" && o["column-cost"] == "" {
		return p, nil
	}
	entries, err := study.Vector(o, "column", study.RowNames(pair.Original))
	if err != nil {
		return p, err
	}
	if len(entries) != len(pair.Original.Rows) || o["column-cost"] == "" {
		return p, &lesson.Refusal{
			Option: "column", Reason: lesson.Say("A new variable needs both its objective coefficient (column-cost) and one coefficient for each row (column)."),
			Offers: lesson.Links{{Label: lesson.Say("Go on without the new variable"), Set: map[string]string{"column": "", "column-cost": ""}}},
		}
	}
	cost, err := o.Number("column-cost")
	p = p.Clone()
	for i, origin := range pair.Origins {
		if !origin.IsBound && !entries[origin.Index].IsZero() {
			p.Rows[i].Terms = append(p.Rows[i].Terms, lp.Term{Variable: len(p.Variables), Coefficient: entries[origin.Index]})
		}
	}
	name := p.Namer().Fresh(fmt.Sprint("x", len(p.Variables)+1), "new")
	p.Variables = append(p.Variables, lp.Variable{Name: name, Cost: cost, Bounds: lp.Nonnegative()})
	return p, err
}

// withRows appends the rows that were read, matching variables by name. An equation or
// a two-sided row becomes two inequalities, so that each has a slack to put in the basis.
func withRows(p, read lp.Problem) (lp.Problem, error) {
	p, namer := p.Clone(), &lp.Namer{}
	namer.Reserve(seq.Map(p.Rows, func(row lp.Row) string { return row.Name })...)
	for k, row := range read.Rows {
		a := make([]rational.Number, len(p.Variables))
		for _, term := range row.Terms {
			name := read.Variables[term.Variable].Name
			j := slices.IndexFunc(p.Variables, func(v lp.Variable) bool { return v.Name == name })
			if j < 0 {
				return p, lesson.BadOption("row", lesson.Say("The new row names #1, but the problem’s variables are #2.", lesson.Name(name), lesson.List(study.VariableNames(p))))
			}
			a[j] = term.Coefficient
		}
		name := row.Name
		if name == "" || name == fmt.Sprint("c", k+1) {
			name = fmt.Sprint("c", len(p.Rows)+1)
		}
		for _, half := range []lp.Interval{{Upper: row.Bounds.Upper}, {Lower: row.Bounds.Lower}} {
			if half.Relation() != lp.Free {
				p.Rows = append(p.Rows, lp.Row{Name: namer.Fresh(name, name+"_lower"), Terms: lp.TermsOf(a), Bounds: half})
			}
		}
	}
	return p, nil
}

// readRows reads constraints with the reader of whole problems.
func readRows(text string) (lp.Problem, error) {
	if strings.TrimSpace(text) == "" {
		return lp.Problem{}, nil
	}
	const objective = "maximize 0\nsubject to\n"
	reading, err := format.Parse(objective + strings.ReplaceAll(text, ";", "\n"))
	if err == nil && len(reading.Problem.Rows) == 0 {
		reading, err = format.Parse(objective + "c1: " + text) // with a name, x ≥ 0 is a row too
	}
	var place *format.Error
	switch {
	case errors.As(err, &place):
		return reading.Problem, lesson.BadOption("row", lesson.Say("The new row “#1” cannot be read: #2", text, place.Message))
	case err != nil || len(reading.Problem.Rows) == 0:
		return reading.Problem, lesson.BadOption("row", lesson.Say("The new row “#1” is not a constraint, such as x1 + x2 <= 40.", text))
	}
	return reading.Problem, nil
}

// sampleRow returns a row that cuts the optimum off, as readRows would, and as text.
func sampleRow(s study.Study) (lp.Problem, string) {
	x := s.Solution.Point
	if len(x) == 0 {
		return lp.Problem{}, ""
	}
	j := slices.IndexFunc(x, slices.MaxFunc(x, func(a, b rational.Number) int { return a.Abs().Cmp(b.Abs()) }).Equal)
	v, limit := s.Problem.Variables[j], x[j].Mul(rational.New(3, 4)).Round(1)
	switch {
	case x[j].IsZero() && v.Bounds.Upper.Finite:
		limit = rational.Int(-1)
	case x[j].IsZero():
		limit = rational.Int(1)
	case limit.Equal(x[j]): // 3/4 of 2 rounds back to 2
		limit = limit.Div(rational.Int(2))
	}
	bounds, relation := lp.AtLeast(limit), " >= "
	if limit.Less(x[j]) {
		bounds, relation = lp.AtMost(limit), " <= "
	}
	row := lp.Row{Terms: []lp.Term{{Coefficient: rational.Int(1)}}, Bounds: bounds}
	return lp.Problem{Variables: []lp.Variable{v}, Rows: []lp.Row{row}}, v.Name + relation + study.Typed(limit)
}

// sampleColumn returns the options for a variable that is worth using.
func sampleColumn(s study.Study) map[string]string {
	entries := slices.Repeat([]rational.Number{rational.Int(1)}, len(s.Pair.Original.Rows))
	worth, sense := rational.Dot(entries, s.Pair.Restore(s.Solution).Duals), rational.Int(int64(s.Problem.Sense.Sign()))
	cost := worth.Mul(sense).Add(worth.Abs().Div(rational.Int(10))).Floor().Add(rational.Int(1)).Mul(sense)
	return map[string]string{"row": "", "column": study.TypedList(entries), "column-cost": study.Typed(cost)}
}
