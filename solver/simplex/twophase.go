package simplex

import (
	"context"
	"slices"

	"pivotlab/internal/seq"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
)

// TwoPhase minimises the sum of the artificial variables to find a feasible
// basis, and then optimises the problem's own objective from there.
func TwoPhase(ctx context.Context, p lp.Problem, o Options) (Trace, error) {
	r := startRun(ctx, ArtificialSetup(p, o.Names), o)
	r.twoPhases()
	return r.Trace, r.err
}

func (r *run) twoPhases() {
	if len(r.t.ArtificialRows()) > 0 {
		r.phase = 1
		r.setObjective(SumOfArtificials, r.withSumOfArtificials(r.t))
		r.removeArtificials(r.primalPivot)
	}
	r.optimise()
}

func (r *run) withSumOfArtificials(t Tableau) Tableau {
	sum := Objective{Name: r.Setup.namer.Fresh("w", "W", "r", "ξ"), Sense: lp.Minimize, Costs: make([]Polynomial, t.Width())}
	for j, column := range t.columns {
		if column.Kind == Artificial {
			sum.Costs[j] = Polynomial{rational.Int(1)}
		}
	}
	return t.WithObjective(sum)
}

// removeArtificials runs the first phase. It ends the run as infeasible, or
// leaves a feasible tableau with the problem's own objective.
func (r *run) removeArtificials(pivot func(*Choice) bool) {
	if !r.iterate(false, pivot) {
		return
	}
	if r.t.NeedsArtificials() {
		r.end(InfeasibleSum{}, lp.Solution{Status: lp.Infeasible, Farkas: r.t.Duals()})
		return
	}
	r.record(Feasible{}, r.t)
	for rows := r.t.ArtificialRows(); len(rows) > 0; rows = r.t.ArtificialRows() {
		t, row := r.t, rows[0]
		usable := seq.Where(t.Width(), func(j int) bool { return t.columns[j].Kind != Artificial && !t.At(row, j).IsZero() })
		if len(usable) > 0 {
			r.record(DriveOut{row, usable[0]}, t.Pivot(row, usable[0]))
		} else {
			r.record(DropRow{row}, t.dropRow(row))
		}
	}
	r.restoreObjective(r.t.dropArtificials())
}

// Auxiliary finds a feasible basis with one extra variable x₀, subtracted from
// every row and then minimised, and optimises from there.
func Auxiliary(ctx context.Context, p lp.Problem, o Options) (Trace, error) {
	r := startRun(ctx, SlackSetup(p, o.Names), o)
	if rows := (Choice{}).DualLeaving(r.t); len(rows) > 0 {
		r.phase = 1
		extra := r.t.Width()
		column := Column{Name: r.Setup.namer.Fresh("x0", "a0", "t0"), Kind: Artificial}
		r.record(AddAuxiliary{}, r.withSumOfArtificials(r.t.addColumn(column, func(int) rational.Number { return rational.Int(-1) })))
		r.record(AuxiliaryPivot{rows[0], extra}, r.t.Pivot(rows[0], extra))
		r.removeArtificials(func(choice *Choice) bool { return r.auxiliaryPivot(choice, extra) })
	}
	r.optimise()
	return r.Trace, r.err
}

// auxiliaryPivot is primalPivot, except that x₀ leaves whenever it ties to.
func (r *run) auxiliaryPivot(choice *Choice, extra int) bool {
	columns := choice.Entering(r.t)
	row, isBasic := r.t.RowOf(extra)
	if len(columns) > 0 && isBasic && slices.Contains(r.t.Blocking(columns[0]), row) {
		r.record(PrimalPivot{row, columns[0], *choice}, r.t.Pivot(row, columns[0]))
		return true
	}
	return r.primalPivot(choice)
}
