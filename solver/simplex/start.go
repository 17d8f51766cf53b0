package simplex

import (
	"slices"

	"pivotlab/internal/seq"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
)

// Fault is why a method cannot start.
type Fault int

// The faults.
const (
	NeedsArtificial Fault = iota // Row of the problem has no slack to start from
	UnknownName                  // Name is no variable
	DependentName                // Name's column depends on those named before it
	TooFewNames                  // the basis needs Row variables
	NotACorner                   // the point is not a corner of the feasible region
	NegativeStart                // Name has the negative Value in the named basis
)

// StartError reports that a method cannot start as it was asked to.
type StartError struct {
	Fault Fault
	Row   int
	Name  string
	Value rational.Number
}

func (*StartError) Error() string { return "the method cannot start from this basis" }

// hasStart reports whether the options name a basis or a corner.
func (o Options) hasStart() bool { return len(o.Basis) > 0 || o.Corner != nil }

// namedSetup solves the rows for the basis or the corner that the options give.
func namedSetup(p lp.Problem, o Options) (Setup, error) {
	sources := make([]Source, len(p.Rows))
	for i := range sources {
		sources[i].Row = i
	}
	s := newSetup(p, sources, o.Names)
	wanted, err := s.wantedColumns(o)
	if err != nil {
		return s, err
	}
	t, settled := s.Tableau, make([]bool, len(sources))
	for _, j := range wanted {
		open := seq.Where(t.Height(), func(i int) bool { return !settled[i] && !t.At(i, j).IsZero() })
		if len(open) == 0 && o.Corner != nil {
			return s, &StartError{Fault: NotACorner}
		}
		if len(open) == 0 {
			return s, &StartError{Fault: DependentName, Name: t.columns[j].Name}
		}
		// Leave a row to its own slack where that is wanted too, as a book would.
		i := open[max(0, slices.IndexFunc(open, func(i int) bool { return t.basis[i] == j || !slices.Contains(wanted, t.basis[i]) }))]
		t, settled[i] = t.Pivot(i, j), true
	}
	if t, err = t.completeBasis(settled); err == nil && o.Corner == nil && t.Height() > len(wanted) {
		err = &StartError{Fault: TooFewNames, Row: t.Height()}
	}
	s.Tableau = t
	return s, err
}

// completeBasis gives each unsettled row any basic variable, or drops it if it is 0 = 0.
func (t Tableau) completeBasis(settled []bool) (Tableau, error) {
	for i := t.Height() - 1; i >= 0; i-- {
		nonzero := seq.Where(t.Width(), func(j int) bool { return !t.At(i, j).IsZero() })
		switch {
		case settled[i]:
		case len(nonzero) > 0:
			t = t.Pivot(i, nonzero[len(nonzero)-1])
		case t.rows[i].value.IsZero():
			t = t.dropRow(i)
		default:
			return t, &StartError{Fault: NeedsArtificial, Row: i}
		}
	}
	return t, nil
}

func (s Setup) wantedColumns(o Options) ([]int, error) {
	t := s.Tableau
	if o.Corner != nil {
		if lp.CheckPoint(s.problem, o.Corner) != nil {
			return nil, &StartError{Fault: NotACorner}
		}
		return seq.Where(t.Width(), func(j int) bool {
			if column := t.columns[j]; column.Kind != Decision {
				row := s.problem.Rows[column.Of]
				return !row.Activity(o.Corner).Equal(row.Bounds.RHS())
			}
			return !o.Corner[j].IsZero()
		}), nil
	}
	var wanted []int
	for _, name := range o.Basis {
		j, found := t.ColumnNamed(name)
		if !found {
			return nil, &StartError{Fault: UnknownName, Name: name}
		}
		wanted = append(wanted, j)
	}
	return wanted, nil
}
