package transport

import (
	"slices"

	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
)

// Fault is why a problem is not a transportation problem.
type Fault int

// The faults, each with the fields of ShapeError that it fills in.
const (
	NoRoutes       Fault = iota // there is no variable
	UnevenRow                   // Row has unequal coefficients
	RangedRow                   // Row has two different ends, or none
	NegativeAmount              // Row asks for a negative sum
	NotInTwoRows                // Variable is in Count rows
	BoundedRoute                // Variable has a bound that matters, besides ≥ 0
	SameSide                    // Variable joins two rows that other variables put on one side
	TwinRoutes                  // Variable joins the same two rows as the variable Other
	OpenLine                    // Row is a ≥ row that may have to be exceeded, or may pay to be
)

// ShapeError reports what a problem lacks to be written as a table.
type ShapeError struct {
	Fault                       Fault
	Row, Variable, Other, Count int
}

func (*ShapeError) Error() string { return "this is not a transportation problem" }

// Recognise writes an ordinary problem as a table, or returns a *ShapeError.
// Integrality plays no part.
func Recognise(p lp.Problem) (Table, error) {
	lines, ends, err := linesOf(p)
	if err != nil {
		return Table{}, err
	}
	return arrange(p, lines, ends, sides(lines, ends))
}

// FromRows is Recognise for a problem whose first so many rows are its sources.
func FromRows(p lp.Problem, sources int) (Table, error) {
	lines, ends, err := linesOf(p)
	if err != nil {
		return Table{}, err
	}
	isSource := make([]bool, len(lines))
	for i := range isSource {
		isSource[i] = i < sources
	}
	return arrange(p, lines, ends, isSource)
}

// linesOf reads each row as a line, and finds the two rows of each variable.
func linesOf(p lp.Problem) (lines []Line, ends [][]int, err error) {
	if len(p.Variables) == 0 {
		return nil, nil, &ShapeError{Fault: NoRoutes}
	}
	ends = make([][]int, len(p.Variables))
	for i, row := range p.Rows {
		l := Line{Name: row.Name, Relation: row.Bounds.Relation(), row: i, scale: rational.Int(1)}
		for _, term := range row.Terms {
			if l.scale = row.Terms[0].Coefficient; !term.Coefficient.Equal(l.scale) {
				return nil, nil, &ShapeError{Fault: UnevenRow, Row: i}
			}
			ends[term.Variable] = append(ends[term.Variable], i)
		}
		l.Amount = row.Bounds.RHS().Div(l.scale)
		switch {
		case l.Relation == lp.Free || l.Relation == lp.TwoSided:
			return nil, nil, &ShapeError{Fault: RangedRow, Row: i}
		case l.Amount.Sign() < 0:
			return nil, nil, &ShapeError{Fault: NegativeAmount, Row: i}
		case l.scale.Sign() < 0 && l.Relation != lp.Equal:
			l.Relation = lp.LessEqual + lp.GreaterEqual - l.Relation
		}
		lines = append(lines, l)
	}
	for j, v := range p.Variables {
		if len(ends[j]) != 2 {
			return nil, nil, &ShapeError{Fault: NotInTwoRows, Variable: j, Count: len(ends[j])}
		}
		implied := func(i int) bool { return lines[i].Relation != lp.GreaterEqual && v.Bounds.Contains(lines[i].Amount) }
		if lower := v.Bounds.Lower; !lower.Finite || !lower.Value.IsZero() || v.Bounds.Upper.Finite && !slices.ContainsFunc(ends[j], implied) {
			return nil, nil, &ShapeError{Fault: BoundedRoute, Variable: j}
		}
	}
	return lines, ends, nil
}

// sides puts the two rows of each variable on opposite sides. Each connected
// part starts from a row whose relation tells its side, if it has one.
func sides(lines []Line, ends [][]int) []bool {
	neighbours := make([][]int, len(lines))
	for _, pair := range ends {
		neighbours[pair[0]], neighbours[pair[1]] = append(neighbours[pair[0]], pair[1]), append(neighbours[pair[1]], pair[0])
	}
	isSource, placed := make([]bool, len(lines)), make([]bool, len(lines))
	var place func(i int, source bool)
	place = func(i int, source bool) {
		if !placed[i] {
			isSource[i], placed[i] = source, true
			for _, k := range neighbours[i] {
				place(k, !source)
			}
		}
	}
	for i, l := range lines {
		if l.Relation == lp.GreaterEqual {
			place(i, false)
		}
	}
	for i := range lines {
		place(i, true)
	}
	return isSource
}

func arrange(p lp.Problem, lines []Line, ends [][]int, isSource []bool) (Table, error) {
	t, position := Table{Problem: p}, make([]int, len(lines))
	for i, l := range lines {
		if isSource[i] {
			position[i], t.Sources = len(t.Sources), append(t.Sources, l)
		} else {
			position[i], t.Destinations = len(t.Destinations), append(t.Destinations, l)
		}
	}
	for range t.Sources {
		t.Routes = append(t.Routes, make([]Route, len(t.Destinations)))
	}
	for j, pair := range ends {
		from, to := pair[0], pair[1]
		if isSource[from] == isSource[to] {
			return Table{}, &ShapeError{Fault: SameSide, Variable: j}
		}
		if isSource[to] {
			from, to = to, from
		}
		route := &t.Routes[position[from]][position[to]]
		if route.Allowed {
			return Table{}, &ShapeError{Fault: TwinRoutes, Variable: j, Other: route.variable}
		}
		*route = Route{p.Variables[j].Cost, true, j}
	}
	if row, open := t.openLine(); open {
		return Table{}, &ShapeError{Fault: OpenLine, Row: row}
	}
	return t, nil
}
