// Package interior narrates the interior-point methods and the ellipsoid method.
//
// Every lesson has the same outline, which story holds: the form that the method
// works on, its idea, its start, the whole run to play with, each iteration, and
// the exact finish. A method's file supplies the sentences that are its own.
package interior

import (
	"context"
	"math"
	"slices"

	"pivotlab/internal/methods/interior"
	"pivotlab/internal/seq"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
)

// Methods lists the family for the catalogue.
func Methods() []lesson.Method {
	return seq.Map([]method{
		primalDual, barrier, shortStep, longStep, mehrotra, homogeneous, affine, dualAffine, karmarkar, potential, ellipsoidMethod, comparison,
	}, method.entry)
}

const family = "Interior point and ellipsoid"

// method is one member of the family.
type method struct {
	name, title, summary string
	dials                []dial
	choices              []lesson.Parameter
	// mostColumns limits the variables and slacks together.
	mostColumns int
	// tell runs the method and adds its steps to the story. It does not run with a faulty option.
	tell func(context.Context, *story) error
}

// Each exact Newton step costs about the fifth power of the size.
const mostExactColumns, mostFloatColumns = 40, 60

// isExact reports whether the method works in fractions.
func (m method) isExact() bool { return slices.Contains(m.dials, digitsDial) }

func (m method) entry() lesson.Method {
	parameters := slices.Concat(m.choices, seq.Map(m.dials, dial.parameter), []lesson.Parameter{
		{Name: startOption, Label: "Start", Help: "A starting point in the problem’s own variables, such as 1, 2."},
		toleranceDial.parameter(),
	})
	for _, d := range []dial{turnDial, powerDial, unfoldDial} {
		parameter := d.parameter()
		parameter.Unlisted = true
		parameters = append(parameters, parameter)
	}
	return lesson.Method{Name: m.name, Title: m.title, Family: family, Summary: m.summary, Parameters: parameters, Teach: m.teach}
}

func (m method) teach(ctx context.Context, in lesson.Input, options lesson.Options) (*lesson.Lesson, error) {
	if err := m.refusal(in.Problem); err != nil {
		return nil, err
	}
	s := &story{method: m, reader: reader{options: options}}
	s.Problem = s.turned(in.Problem)
	s.settings, s.unfolded, s.power = s.reader.settings(s.Problem), s.whole(unfoldDial), s.float(powerDial)
	for _, d := range m.dials {
		s.number(d)
	}
	if s.err != nil {
		return nil, s.err
	}
	s.form = interior.NewForm(s.Problem)
	if err := m.tell(ctx, s); err != nil {
		return nil, err
	}
	if s.err != nil {
		return nil, s.err
	}
	return &lesson.Lesson{
		Method: m.name, Title: m.title, Problem: s.Problem, Steps: s.steps, Opening: s.opening,
		Solution: s.finish.Solution, Iterations: s.listed,
	}, nil
}

// refusal turns away a problem that is too large, or whose numbers floats cannot square.
func (m method) refusal(p lp.Problem) error {
	const widestExponent = 30
	standard := lp.Standardize(p).Problem
	if size := len(p.Variables) + len(standard.Rows); size > m.mostColumns {
		return &lesson.Refusal{TooLarge: true, Reason: lesson.Say("This method’s lesson takes at most #1 variables and rows together, and the problem has #2.", m.mostColumns, size)}
	}
	numbers := append(standard.Costs(), standard.Constant)
	for _, row := range standard.Rows {
		numbers = slices.Concat(numbers, row.Dense(len(standard.Variables)), []rational.Number{row.Bounds.RHS()})
	}
	for _, v := range p.Variables {
		numbers = append(numbers, v.Bounds.Lower.Value, v.Bounds.Upper.Value)
	}
	if slices.ContainsFunc(numbers, func(x rational.Number) bool {
		return !x.IsZero() && (x.Digits() > 2*widestExponent || math.Abs(math.Log10(x.Abs().Float())) > widestExponent)
	}) {
		return &lesson.Refusal{
			Reason: lesson.Say("This method’s lesson takes numbers of at most #1 digits, from $10^{-#2}$ to $10^#2$ in size.", 2*widestExponent, widestExponent),
			Offers: lesson.Links{{Label: lesson.Say("Use the two-phase simplex method"), Method: "two-phase"}},
		}
	}
	return nil
}
