// Package standin rewrites what GLPK or Clp would refuse or misread in an LP or
// MPS file, and undoes that when such a file comes back. A comment at the top
// of the file announces each change, both to people and to Restore.
package standin

import (
	"slices"
	"strings"

	"pivotlab/solver/format/internal/build"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
)

const (
	prefix      = "Pivotlab: "
	negated     = "the objective is negated, so that minimizing it maximizes the original."
	constant    = "the last variable is fixed at 1, and carries the objective's constant."
	split       = "a row NAME_hi is the upper limit of the row NAME before it."
	placeholder = "the only row is a placeholder."
	upperSuffix = "_hi"
)

// File is a problem as it is to be written, with the comments that must head it.
type File struct {
	lp.Problem // its own copy, apart from the rows' terms
	Comments   []string
}

// Minimize negates an objective that is maximized, and reports whether it did.
func (f *File) Minimize() bool {
	if f.Sense == lp.Minimize {
		return false
	}
	negate(&f.Problem)
	f.Comments = append(f.Comments, prefix+negated)
	return true
}

func negate(p *lp.Problem) {
	p.Sense, p.Constant = lp.Maximize-p.Sense, p.Constant.Neg()
	for j, v := range p.Variables {
		p.Variables[j].Cost = v.Cost.Neg()
	}
}

// MoveConstant gives the objective's constant to a variable fixed at 1, and returns its name, if there is a constant.
func (f *File) MoveConstant() string {
	if f.Constant.IsZero() {
		return ""
	}
	name := f.Namer().Fresh("CONSTANT", "ONE")
	f.Variables = append(f.Variables, lp.Variable{Name: name, Cost: f.Constant, Bounds: lp.Exactly(rational.Int(1))})
	f.Constant, f.Comments = rational.Number{}, append(f.Comments, prefix+constant)
	return name
}

// SplitRows makes two rows of each two-sided row that the format cannot hold, and returns their names.
func (f *File) SplitRows(needed func(lp.Interval) bool) (names []string) {
	taken := make(map[string]bool, len(f.Rows))
	for _, row := range f.Rows {
		taken[row.Name] = true
	}
	rows, undoable := make([]lp.Row, 0, len(f.Rows)), true
	for _, row := range f.Rows {
		undoable = undoable && !taken[row.Name+upperSuffix]
		if row.Bounds.Relation() != lp.TwoSided || !needed(row.Bounds) {
			rows = append(rows, row)
			continue
		}
		upper := lp.Row{Name: row.Name + upperSuffix, Terms: row.Terms, Bounds: lp.Interval{Upper: row.Bounds.Upper}}
		for taken[upper.Name] {
			upper.Name += "_"
		}
		taken[upper.Name], row.Bounds.Upper = true, lp.Bound{}
		rows, names = append(rows, row, upper), append(names, row.Name)
	}
	if f.Rows = rows; len(names) > 0 && undoable {
		f.Comments = append(f.Comments, prefix+split)
	}
	return names
}

// EnsureRow adds 0 >= 0 to a problem with no rows.
func (f *File) EnsureRow() {
	if len(f.Rows) == 0 {
		f.Rows, f.Comments = []lp.Row{{Name: "always", Bounds: lp.Nonnegative()}}, append(f.Comments, prefix+placeholder)
	}
}

// Restore undoes the changes that the head of a file announces, where the file still bears them out.
func Restore(p lp.Problem, text string) lp.Problem {
	head := strings.Join(strings.Fields(text[:min(len(text), 1024)]), " ") // pasting can change the spaces
	announces := func(change string) bool { return strings.Contains(head, prefix+change) }
	if announces(placeholder) && len(p.Rows) == 1 && len(p.Rows[0].Terms) == 0 && p.Rows[0].Bounds.IsNonnegative() {
		p.Rows = nil
	}
	if announces(split) {
		p.Rows = joinRows(p.Rows)
	}
	if last := len(p.Variables) - 1; announces(constant) && last > 0 && isConstant(p, last) {
		p.Constant, p.Variables = p.Constant.Add(p.Variables[last].Cost), p.Variables[:last]
	}
	if announces(negated) && p.Sense == lp.Minimize {
		negate(&p)
	}
	return p
}

func isConstant(p lp.Problem, last int) bool {
	bounds := p.Variables[last].Bounds
	return bounds.Relation() == lp.Equal && bounds.RHS().IsOne() &&
		!slices.ContainsFunc(p.Rows, func(row lp.Row) bool { return len(row.Terms) > 0 && row.Terms[len(row.Terms)-1].Variable == last })
}

func joinRows(rows []lp.Row) []lp.Row {
	sameTerm := func(a, b lp.Term) bool { return a.Variable == b.Variable && a.Coefficient.Equal(b.Coefficient) }
	joined := rows[:0]
	for _, row := range rows {
		if last := len(joined) - 1; last >= 0 && row.Name == joined[last].Name+upperSuffix && slices.EqualFunc(row.Terms, joined[last].Terms, sameTerm) {
			joined[last].Bounds = build.Intersect(joined[last].Bounds, row.Bounds)
		} else {
			joined = append(joined, row)
		}
	}
	return joined
}
