package integer

import (
	"slices"

	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
	"pivotlab/solver/simplex"
)

// Cut is an inequality that every integer point satisfies and a tableau's own
// point does not. It is read from one row, x + Σ aⱼxⱼ = b, in which x is an
// integer variable and b has the fractional part f.
type Cut struct {
	// Source is that row of the tableau, or its height for the objective row.
	Source int
	// Entries and Value are its aⱼ, by column, and its b. Integer says which
	// columns are whole at every integer point.
	Entries []rational.Number
	Value   rational.Number
	Integer []bool
	// Mixed says that it is the mixed-integer cut, and not the fractional one.
	Mixed bool
	// Weights state the cut over the tableau's columns: Weights·x ≥ f.
	Weights []rational.Number
	// Row states it in the variables of the standard form, with the same slack.
	Row lp.Row
}

// integerColumns finds the columns that are whole at every integer point: the
// integer variables, and the slacks of rows that have only whole numbers and those.
func integerColumns(work simplex.Trace) []bool {
	t, p := work.Last(), work.Setup.Problem()
	integer := make([]bool, t.Width())
	for j := range integer {
		if column := t.Column(j); column.Kind == simplex.Decision {
			integer[j] = p.Variables[column.Of].Integer
		} else {
			integer[j] = onIntegers(p, p.Rows[column.Of]) && rowUnit(p.Rows[column.Of]).IsInt()
		}
	}
	return integer
}

// Sources returns the rows of a run's last tableau that yield a cut: those whose
// basic variable must be whole and is not. The objective row counts as the last.
func Sources(work simplex.Trace) []int {
	t, integer := work.Last(), integerColumns(work)
	var rows []int
	for i := range t.Height() {
		if integer[t.Basic(i)] && !t.Value(i).Plain().IsInt() {
			rows = append(rows, i)
		}
	}
	if hasWholeObjective(work.Setup.Problem()) && !t.ObjectiveValue().Plain().IsInt() {
		rows = append(rows, t.Height())
	}
	return rows
}

// cutFrom reads the cut from one of the Sources. It is the fractional cut unless
// the row has a continuous variable or mixed is true.
func cutFrom(work simplex.Trace, source int, mixed bool) Cut {
	t := work.Last()
	c := Cut{Source: source, Integer: integerColumns(work), Mixed: mixed, Value: t.ObjectiveValue().Plain()}
	if source < t.Height() {
		c.Value = t.Value(source).Plain()
	}
	for j := range t.Width() {
		entry := t.Price(j).Plain()
		if source < t.Height() {
			entry = t.At(source, j)
		}
		c.Entries, c.Mixed = append(c.Entries, entry), c.Mixed || !c.Integer[j] && !entry.IsZero()
	}
	for j := range c.Entries {
		c.Weights = append(c.Weights, c.weight(j))
	}
	c.Row = c.withoutSlacks(work)
	return c
}

func (c Cut) weight(j int) rational.Number {
	f, a := FractionalPart(c.Value), c.Entries[j]
	odds := f.Div(rational.Int(1).Sub(f))
	switch part := FractionalPart(a); {
	case !c.Mixed || c.Integer[j] && !f.Less(part):
		return part
	case c.Integer[j]:
		return odds.Mul(rational.Int(1).Sub(part))
	case a.Sign() < 0:
		return odds.Mul(a.Neg())
	}
	return a
}

// withoutSlacks replaces each slack by its row. The result reads −Weights·x ≤ −f.
func (c Cut) withoutSlacks(work simplex.Trace) lp.Row {
	t, p := work.Last(), work.Setup.Problem()
	multiples, limit := make([]rational.Number, len(p.Rows)), FractionalPart(c.Value).Neg()
	for j := len(p.Variables); j < t.Width(); j++ {
		i := t.Column(j).Of
		if multiples[i] = c.Weights[j]; p.Rows[i].Bounds.Relation() == lp.GreaterEqual {
			multiples[i] = multiples[i].Neg()
		}
		limit = limit.Add(multiples[i].Mul(p.Rows[i].Bounds.RHS()))
	}
	sum := p.Combine(multiples)
	for j := range sum {
		sum[j] = sum[j].Sub(c.Weights[j])
	}
	return lp.Row{Terms: lp.TermsOf(sum), Bounds: lp.AtMost(limit)}
}

// OriginalRow writes a ≤ row of the standard form in the original variables and
// in lowest terms. It fails if the row treats the two halves of a free variable unalike.
func (s Start) OriginalRow(row lp.Row) (lp.Row, bool) {
	a, limit := row.Dense(len(s.Standard.Problem.Variables)), row.Bounds.RHS()
	original := make([]rational.Number, len(s.Standard.Substitutions))
	for j, sub := range s.Standard.Substitutions {
		original[j] = a[sub.Terms[0].Variable].Mul(sub.Terms[0].Coefficient)
		limit = limit.Add(original[j].Mul(sub.Offset))
		if slices.ContainsFunc(sub.Terms, func(t lp.Term) bool { return !a[t.Variable].Mul(t.Coefficient).Equal(original[j]) }) {
			return lp.Row{}, false
		}
	}
	written := lp.Row{Name: row.Name, Terms: lp.TermsOf(original), Bounds: lp.AtMost(limit)}
	if len(written.Terms) > 0 && !slices.ContainsFunc(original, func(a rational.Number) bool { return a.Sign() > 0 }) {
		written = scaledRow(written, rational.Int(-1))
		written.Bounds = lp.AtLeast(limit.Neg())
	}
	return inLowestTerms(written), true
}
