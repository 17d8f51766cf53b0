package interior

import (
	"slices"

	"pivotlab/internal/methods/geometry"
	"pivotlab/internal/methods/linear"
	"pivotlab/internal/methods/program"
	"pivotlab/solver/lp"
)

// worksheet is a Form being made. Each row holds its coefficients, its
// right-hand side, and then the weights of the standard form's rows that add up to it.
type worksheet struct {
	standard lp.Standard
	columns  []Column
	rows     [][]number
	cost     []number
	gone     []bool      // by column
	defines  []bool      // by row: it is used up, defining a free variable
	definer  map[int]int // the row that defines a column
}

func newWorksheet(s lp.Standard) *worksheet {
	p := s.Problem
	n, m := len(p.Variables), len(p.Rows)
	w := &worksheet{standard: s, defines: make([]bool, m), definer: map[int]int{}}
	for j, sub := range s.Substitutions {
		sign := sub.Terms[0].Coefficient
		value := Affine{sub.Offset.Mul(sign).Neg(), linear.Scaled(sign, geometry.Unit(n, j))}
		w.columns = append(w.columns, Column{Name: p.Variables[j].Name, value: value, Index: j})
	}
	namer := p.Namer()
	namer.Reserve(s.Original.VariableNames()...)
	names := namer.Numbered(counting(m), "w", "t", "v")
	width := n + len(slices.DeleteFunc(slices.Clone(p.Rows), func(r lp.Row) bool { return r.Bounds.Relation() == lp.Equal }))
	for i, row := range p.Rows {
		entries := row.Dense(width + 1 + m)
		entries[width], entries[width+1+i] = row.Bounds.RHS(), one
		if relation := row.Bounds.Relation(); relation != lp.Equal {
			sign := one
			if relation == lp.GreaterEqual {
				sign = one.Neg()
			}
			entries[len(w.columns)] = sign
			w.columns = append(w.columns, Column{
				Name: names[i], value: w.slackValue(row, sign), Index: s.Origins[i].Index, OfRow: !s.Origins[i].IsBound, Slack: true,
			})
		}
		w.rows = append(w.rows, entries)
	}
	w.cost, w.gone = make([]number, width+1+m), make([]bool, width)
	copy(w.cost, linear.Scaled(program.Turn(p.Sense), p.Costs()))
	return w
}

// slackValue writes sign·(right-hand side − row) in the problem's own variables.
func (w *worksheet) slackValue(row lp.Row, sign number) Affine {
	value := Affine{row.Bounds.RHS(), make([]number, len(w.standard.Substitutions))}
	for _, term := range row.Terms {
		column := w.columns[term.Variable].value
		value = Affine{value.Constant.Sub(term.Coefficient.Mul(column.Constant)), linear.Along(value.Terms, term.Coefficient.Neg(), column.Terms)}
	}
	return Affine{value.Constant.Mul(sign), linear.Scaled(sign, value.Terms)}
}

func (w *worksheet) weightsOf(row []number) []number { return row[len(w.columns)+1:] }

// solveFor removes the free variable j. One that has a cost but is in no row
// stays, with the sign that lowers the cost: the other sign is of no use.
func (w *worksheet) solveFor(j int) (Solved, bool) {
	r, found := w.rowFor(j)
	if !found {
		if w.cost[j].Sign() > 0 {
			w.negate(j)
		}
		w.gone[j] = w.cost[j].IsZero()
		return Solved{Variable: j}, w.gone[j]
	}
	w.rows = linear.Pivot(w.rows, r, j)
	w.cost = linear.Along(w.cost, w.cost[j].Neg(), w.rows[r])
	w.gone[j], w.defines[r], w.definer[j] = true, true, r
	return Solved{j, w.standard.Problem.Rows[r].Name}, true
}

// rowFor prefers an equation, which brings no slack into the other rows.
func (w *worksheet) rowFor(j int) (r int, found bool) {
	for i, row := range w.rows {
		if w.defines[i] || row[j].IsZero() {
			continue
		}
		if w.standard.Problem.Rows[i].Bounds.Relation() == lp.Equal {
			return i, true
		}
		if !found {
			r, found = i, true
		}
	}
	return r, found
}

func (w *worksheet) negate(j int) {
	for _, row := range append(slices.Clone(w.rows), w.cost) {
		row[j] = row[j].Neg()
	}
	column := &w.columns[j]
	column.Name, column.value.Terms = w.standard.Problem.Namer().Fresh(column.Name), linear.Scaled(one.Neg(), column.value.Terms)
}

// variable writes the problem's variable j in terms of the columns.
func (w *worksheet) variable(j int) Affine {
	width := len(w.columns)
	if r, defined := w.definer[j]; defined {
		return Affine{w.rows[r][width], linear.Scaled(one.Neg(), w.rows[r][:width])}
	}
	value := w.columns[j].value
	sign := value.Terms[j]
	return Affine{value.Constant.Mul(sign).Neg(), linear.Scaled(sign, geometry.Unit(width, j))}
}

// echelon is independent rows, each cleared of the leading columns of those before it.
type echelon struct {
	rows    [][]number
	leading []int
}

// add reduces the row by the earlier ones, and keeps it if any of its first width entries is left.
func (e *echelon) add(row []number, width int) (rest []number, independent bool) {
	for k, earlier := range e.rows {
		row = linear.Along(row, row[e.leading[k]].Div(earlier[e.leading[k]]).Neg(), earlier)
	}
	leading := slices.IndexFunc(row[:width], func(a number) bool { return !a.IsZero() })
	if leading >= 0 {
		e.rows, e.leading = append(e.rows, row), append(e.leading, leading)
	}
	return row, leading >= 0
}
