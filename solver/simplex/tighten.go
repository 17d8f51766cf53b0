package simplex

import (
	"cmp"
	"context"
	"slices"

	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
)

// Problem returns the problem that the set-up was made from.
func (s Setup) Problem() lp.Problem { return s.problem }

// Tighten adds a ≤ or ≥ row to a run that ended optimal, and restores
// feasibility by dual pivots. The first tableau of the new run is the last of
// the old one with one more row, whose slack is basic. The slack is called
// slack, or is numbered like the others if that is empty.
func (t Trace) Tighten(ctx context.Context, row lp.Row, slack string, o Options) (Trace, error) {
	last, p := t.Last(), t.Setup.problem
	source := Source{Row: len(p.Rows), Turned: row.Bounds.Relation() == lp.GreaterEqual, Added: []int{last.Width()}}
	p.Rows = append(slices.Clip(p.Rows), row)
	s := Setup{Sources: append(t.Setup.sourcesIn(last), source), problem: p, namer: p.Namer()}
	s.namer.Reserve(last.objective.Name)
	for _, column := range last.columns {
		s.namer.Reserve(column.Name)
	}
	if slack == "" {
		stem, number := cmp.Or(o.Names.Slack, "s"), len(p.Rows)
		if stem == "x" {
			number = last.Width() + 1
		}
		slack = s.namer.Numbered([]int{number}, stem, "w", "t", "u")[0]
	} else {
		slack = s.namer.Fresh(slack)
	}
	column := Column{Name: slack, Kind: Slack, Of: source.Row}
	s.Tableau = last.addColumn(column, func(int) rational.Number { return rational.Number{} }).withSlackRow(row, source)

	r := startRun(ctx, s, o)
	if r.iterate(true, r.dualPivot) {
		r.endOptimal()
	}
	return r.Trace, r.err
}

// sourcesIn returns the sources with the columns of a later tableau, which may have dropped artificial ones.
func (s Setup) sourcesIn(later Tableau) []Source {
	sources := slices.Clone(s.Sources)
	if later.Width() == s.Tableau.Width() {
		return sources
	}
	for k, source := range s.Sources {
		sources[k].Added = nil
		for _, j := range source.Added {
			was := s.Tableau.columns[j]
			if at := slices.IndexFunc(later.columns, func(c Column) bool { return c.Name == was.Name }); at >= 0 {
				sources[k].Added = append(sources[k].Added, at)
			}
		}
	}
	return sources
}

// withSlackRow appends the row, with the last column as its basic variable,
// and clears the other basic variables from it.
func (t Tableau) withSlackRow(row lp.Row, source Source) Tableau {
	t = t.mapEquations(func(e equation) equation {
		e.mix = append(slices.Clip(e.mix), rational.Number{})
		return e
	})
	added := blankEquation(t.Width(), source.Row+1)
	added.entries, added.value, added.mix[source.Row] = row.Dense(t.Width()), row.Bounds.RHS(), rational.Int(1)
	added = added.times(source.sign())
	added.entries[t.Width()-1] = rational.Int(1)
	for i, j := range t.basis {
		added = added.without(j, t.rows[i])
	}
	t.rows, t.basis = append(t.rows, added), append(slices.Clip(t.basis), t.Width()-1)
	return t
}

// Loosen takes out of an optimal run a row that Tighten added, and whose slack
// is now basic in the given column. The result has no events.
func (t Trace) Loosen(slack int) Trace {
	last, p := t.Last(), t.Setup.problem
	row, gone := slices.Index(last.basis, slack), last.columns[slack].Of
	last = last.dropRow(row).mapEquations(func(e equation) equation {
		e.entries, e.mix = omit(e.entries, slack), omit(e.mix, gone)
		return e
	})
	last.columns, last.objective.Costs = omit(last.columns, slack), omit(last.objective.Costs, slack)
	for j := slack; j < last.Width(); j++ {
		last.columns[j].Of--
	}
	for i, j := range last.basis {
		if j > slack {
			last.basis[i]--
		}
	}
	p.Rows = omit(p.Rows, gone)
	sources := slices.DeleteFunc(slices.Clone(t.Setup.Sources), func(s Source) bool { return s.Row == gone })
	for k, s := range sources {
		if s.Row > gone {
			sources[k].Row, sources[k].Added = s.Row-1, []int{s.Added[0] - 1}
		}
	}
	return Trace{
		Setup:    Setup{Tableau: last, Sources: sources, problem: p},
		Solution: lp.Solution{Status: lp.Optimal, Point: last.Point(), Duals: last.Duals()},
	}
}

func omit[T any](list []T, k int) []T { return slices.Delete(slices.Clone(list), k, k+1) }
