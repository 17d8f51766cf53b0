package simplex

import (
	"slices"

	"pivotlab/internal/methods/program"
	"pivotlab/internal/seq"
	"pivotlab/solver/rational"
)

// Gain returns how much the objective improves for each unit of column j.
func (t Tableau) Gain(j int) Polynomial {
	return t.Price(j).Scale(program.Turn(t.objective.Sense))
}

// Improving returns the columns whose increase improves the objective.
func (t Tableau) Improving() []int {
	turn := program.Turn(t.objective.Sense).Sign()
	return seq.Where(t.Width(), func(j int) bool { return t.Price(j).Sign() == turn })
}

// Violated returns the rows whose basic variable is negative or above its cap.
func (t Tableau) Violated() []int {
	return seq.Where(t.Height(), func(i int) bool {
		limit := t.columns[t.basis[i]].Cap
		return t.rows[i].value.Sign() < 0 || limit != nil && limit.Value.Less(t.rows[i].value)
	})
}

// IsFeasible reports whether every basic variable is within its bounds.
func (t Tableau) IsFeasible() bool { return len(t.Violated()) == 0 }

// IsDualFeasible reports whether no column improves the objective.
func (t Tableau) IsDualFeasible() bool { return len(t.Improving()) == 0 }

// Degenerate returns the rows whose basic variable is zero.
func (t Tableau) Degenerate() []int {
	return seq.Where(t.Height(), func(i int) bool { return t.rows[i].value.IsZero() })
}

// ArtificialRows returns the rows in which an artificial variable is basic.
func (t Tableau) ArtificialRows() []int {
	return seq.Where(t.Height(), func(i int) bool { return t.columns[t.basis[i]].Kind == Artificial })
}

// NeedsArtificials reports whether some artificial variable is not zero.
func (t Tableau) NeedsArtificials() bool {
	return slices.ContainsFunc(t.ArtificialRows(), func(i int) bool { return !t.rows[i].value.IsZero() })
}

// Ratio is how far the entering variable can grow before row i stops it. It
// returns false if that row never does.
func (t Tableau) Ratio(i, entering int) (rational.Number, bool) {
	entry, value := t.At(i, entering), t.rows[i].value
	if entry.Sign() > 0 {
		return value.Div(entry), true
	}
	if limit := t.columns[t.basis[i]].Cap; limit != nil && entry.Sign() < 0 {
		return value.Sub(limit.Value).Div(entry), true
	}
	return rational.Number{}, false
}

// Blocking returns the rows that tie for the smallest ratio.
func (t Tableau) Blocking(entering int) []int {
	return smallestRatios(t.Height(), func(i int) (rational.Number, bool) { return t.Ratio(i, entering) })
}

// Reach returns how far the entering variable can grow, under the rows and its
// own cap, or false if nothing stops it.
func (t Tableau) Reach(entering int) (reach rational.Number, limited bool) {
	if rows := t.Blocking(entering); len(rows) > 0 {
		reach, limited = t.Ratio(rows[0], entering)
	}
	if limit := t.columns[entering].Cap; limit != nil && (!limited || limit.Value.Less(reach)) {
		return limit.Value, true
	}
	return reach, limited
}

// DualRatio is the size of column j's objective entry over its entry in the
// leaving row. It returns false unless the latter is negative.
func (t Tableau) DualRatio(leaving, j int) (rational.Number, bool) {
	if entry := t.At(leaving, j); entry.Sign() < 0 {
		return t.prices.entries[j].Div(entry).Abs(), true
	}
	return rational.Number{}, false
}

// DualBlocking returns the columns that tie for the smallest dual ratio.
func (t Tableau) DualBlocking(leaving int) []int {
	return smallestRatios(t.Width(), func(j int) (rational.Number, bool) { return t.DualRatio(leaving, j) })
}

func smallestRatios(n int, ratio func(int) (rational.Number, bool)) []int {
	ratios := make([]rational.Number, n)
	candidates := seq.Where(n, func(k int) (ok bool) {
		ratios[k], ok = ratio(k)
		return ok
	})
	return least(candidates, func(a, b int) int { return ratios[a].Cmp(ratios[b]) })
}

// Point returns the problem's variables in the basic solution, with any symbol at zero.
func (t Tableau) Point() []rational.Number {
	values := make([]rational.Number, t.Width())
	for i, j := range t.basis {
		values[j] = t.rows[i].value
	}
	point := t.decisions(values)
	for _, column := range t.columns {
		if column.Cap != nil && column.Cap.Flipped {
			point[column.Of] = point[column.Of].Add(column.Cap.Value)
		}
	}
	return point
}

// Edge returns the change in the problem's variables for each unit of a nonbasic column.
func (t Tableau) Edge(entering int) []rational.Number {
	rates := make([]rational.Number, t.Width())
	rates[entering] = rational.Int(1)
	for i, j := range t.basis {
		rates[j] = t.At(i, entering).Neg()
	}
	return t.decisions(rates)
}

// decisions keeps the Decision columns, which come first and in the problem's order.
func (t Tableau) decisions(byColumn []rational.Number) []rational.Number {
	kept := []rational.Number{}
	for j, column := range t.columns {
		switch {
		case column.Kind != Decision:
		case column.Cap != nil && column.Cap.Flipped:
			kept = append(kept, byColumn[j].Neg())
		default:
			kept = append(kept, byColumn[j])
		}
	}
	return kept
}

// Duals returns the multiple of each of the problem's rows that the objective row holds.
func (t Tableau) Duals() []rational.Number { return slices.Clone(t.prices.mix) }
