package interior

import (
	"math"
	"strconv"

	"pivotlab/internal/methods/interior"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
)

// dial is an option that holds one number from low to high.
type dial struct {
	name, label, help, usual string
	low, high                float64
	// slider, if not nil, lets the reader move it while watching the run.
	slider *lesson.Slider
}

func (d dial) parameter() lesson.Parameter {
	return lesson.Parameter{Name: d.name, Label: d.label, Help: d.help, Default: d.usual}
}

func (d dial) withUsual(usual string) dial {
	d.usual = usual
	return d
}

var (
	gammaDial = dial{
		"gamma", "Target γ", "Each iteration aims every product at γ times their mean.", "1/10",
		0.001, 0.99, &lesson.Slider{Min: 0.01, Max: 0.9, Step: 0.01},
	}
	thetaDial = dial{
		"theta", "Step share θ", "A step goes at most this share of the way to the boundary.", "9/10",
		0.05, 0.9999, &lesson.Slider{Min: 0.3, Max: 0.99, Step: 0.01},
	}
	turnDial = dial{
		"turn", "Turn the objective (degrees)", "With two variables, turns the objective anticlockwise.", "0",
		-360, 360, &lesson.Slider{Min: -180, Max: 180, Step: 1, Marks: []float64{0}},
	}
	toleranceDial = dial{name: "tolerance", label: "Tolerance", help: "The method stops when the gap is this small beside the cost.", usual: "1e-6", low: 1e-9, high: 0.1}
	digitsDial    = dial{name: "digits", label: "Digit limit", help: "A longer fraction in a new point is rounded to this many digits.", usual: "10", low: 6, high: 18}
	bigDial       = dial{name: "big", label: "Enlargement", help: "If the problem must be enlarged, M and the bound are about this many times its own numbers.", usual: "1000", low: 10, high: 1e9}
	powerDial     = dial{name: "log-mu", label: "log₁₀ μ", help: "The point of the central path whose barrier contours are drawn.", low: -300, high: 300}
	unfoldDial    = dial{name: "unfold", label: "Unfolded iteration", help: "An iteration of a long run to show in full.", low: 0, high: 1e6}
)

const startOption = "start"

// reader reads a lesson's options, and keeps the first fault that it finds.
type reader struct {
	options lesson.Options
	err     error
}

func (r *reader) refuse(option string, reason lesson.Text) {
	if r.err == nil {
		r.err = lesson.BadOption(option, reason)
	}
}

func (r *reader) has(d dial) bool { return r.options[d.name] != "" }

func (r *reader) number(d dial) rational.Number {
	usual, _ := rational.Parse(d.usual)
	if !r.has(d) {
		return usual
	}
	x, err := r.options.Number(d.name)
	if err != nil || x.Float() < d.low || x.Float() > d.high {
		r.refuse(d.name, lesson.Say("The setting #1 must be a number from #2 to #3, not “#4”.", d.name, d.low, d.high, r.options[d.name]))
		return usual
	}
	return x
}

func (r *reader) float(d dial) float64 { return r.number(d).Float() }

func (r *reader) whole(d dial) int {
	x := r.number(d)
	if !x.IsInt() {
		r.refuse(d.name, lesson.Say("The setting #1 must be a whole number, not “#2”.", d.name, r.options[d.name]))
	}
	return int(x.Float())
}

func (r *reader) start(p lp.Problem) []rational.Number {
	point, err := r.options.Numbers(startOption)
	if err != nil && r.err == nil {
		r.err = err
	}
	if point != nil && len(point) != len(p.Variables) {
		r.refuse(startOption, lesson.Say("The start needs one number for each variable: #1, not #2.", len(p.Variables), len(point)))
		return nil
	}
	return point
}

func (r *reader) settings(p lp.Problem) interior.Settings {
	return interior.Settings{Tolerance: r.float(toleranceDial), Digits: r.whole(digitsDial), Big: r.float(bigDial), Start: r.start(p)}
}

// turned returns p with its objective turned as the options say, to three digits.
func (r *reader) turned(p lp.Problem) lp.Problem {
	degrees := r.float(turnDial)
	if degrees == 0 {
		return p
	}
	if len(p.Variables) != 2 {
		r.refuse(turnDial.name, lesson.Say("Only an objective in two variables can be turned."))
		return p
	}
	sin, cos := math.Sincos(degrees * math.Pi / 180)
	a, b := p.Variables[0].Cost.Float(), p.Variables[1].Cost.Float()
	p = p.Clone()
	for j, cost := range []float64{a*cos - b*sin, a*sin + b*cos} {
		exact, _ := rational.FromFloat(cost)
		if p.Variables[j].Cost = exact.Round(3); math.Abs(cost) < 1e-9*math.Hypot(a, b) {
			p.Variables[j].Cost = rational.Number{}
		}
	}
	return p
}

// setting writes "= v" for a dial's value.
func (r reader) setting(d dial) lesson.Math { return equalsSetting(r.number(d)) }

// field shows a dial's slider.
func (r reader) field(d dial) lesson.Field {
	return lesson.Field{Option: d.name, Value: strconv.FormatFloat(r.float(d), 'g', shownDigits, 64), Label: lesson.TextOf(d.label), Slider: d.slider}
}
