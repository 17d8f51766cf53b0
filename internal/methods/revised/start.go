package revised

import (
	"slices"

	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
	"pivotlab/solver/simplex"
)

// start reads A and b from the equations as they are first written, when the
// slack and artificial columns make B the identity.
func start(p lp.Problem, o Options) (*run, error) {
	r := &run{problem: p, rule: o.Rule}
	r.Setup = simplex.ArtificialSetup(p, o.Names)
	written := r.Setup.Tableau
	for j := range written.Width() {
		a := make([]rational.Number, written.Height())
		for i := range a {
			a[i] = written.At(i, j)
		}
		r.System.Columns, r.System.A = append(r.System.Columns, written.Column(j)), append(r.System.A, a)
		if written.Column(j).Kind != simplex.Artificial {
			r.real++
		}
	}
	for i := range written.Height() {
		r.System.B, r.state.Basis = append(r.System.B, written.Value(i)[0]), append(r.state.Basis, written.Basic(i))
	}
	r.state.Factors, r.state.Values = identityFactors(o.Form, written.Height()), r.System.B

	var err error
	switch {
	case len(o.Basis) > 0:
		err = r.takeBasis(o.Basis)
		r.beginPhase(2)
	case r.real < len(r.System.A):
		r.beginPhase(1)
	default:
		r.beginPhase(2)
	}
	return r, err
}

// takeBasis brings the named columns in, each at its place in the list if the
// factors allow that.
func (r *run) takeBasis(names []string) error {
	settled := make([]bool, len(r.state.Basis))
	for k, name := range names {
		j := slices.IndexFunc(r.System.Columns[:r.real], func(c simplex.Column) bool { return c.Name == name })
		if j < 0 {
			return &simplex.StartError{Fault: simplex.UnknownName, Name: name}
		}
		d, position := r.state.Factors.solve(r.System.A[j]).Result, -1
		for i := range d {
			if !settled[i] && !d[i].IsZero() && (position < 0 || i == k) {
				position = i
			}
		}
		if position < 0 {
			return &simplex.StartError{Fault: simplex.DependentName, Name: name}
		}
		if settled[position] = true; r.state.Basis[position] != j {
			r.exchange(position, j, d)
		}
	}
	return r.checkStart(settled)
}

// checkStart allows an unnamed position only in a row that repeats the others.
func (r *run) checkStart(settled []bool) error {
	redundant, short := 0, false
	for i, value := range r.state.Values {
		if settled[i] {
			continue
		}
		switch _, _, replaceable := r.replacement(i); {
		case replaceable:
			short = true
		case !value.IsZero():
			return &simplex.StartError{Fault: simplex.NeedsArtificial, Row: i}
		default:
			redundant++
		}
	}
	if short {
		return &simplex.StartError{Fault: simplex.TooFewNames, Row: len(settled) - redundant}
	}
	for i, value := range r.state.Values {
		if value.Sign() < 0 {
			return &simplex.StartError{Fault: simplex.NegativeStart, Name: r.System.Columns[r.state.Basis[i]].Name, Value: value}
		}
	}
	return nil
}
