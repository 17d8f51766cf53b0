package study

import (
	"math"
	"slices"
	"strings"

	"pivotlab/internal/methods/geometry"
	"pivotlab/internal/scene"
	"pivotlab/internal/seq"
	"pivotlab/pedagogy/internal/narrate"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
)

// At returns an overlay that marks one point, with its level line.
func At(x []rational.Number, optimal bool) scene.Overlay {
	return scene.Overlay{Here: x, Level: true, Optimal: optimal}
}

// Showing returns an overlay that marks a verdict.
func Showing(s lp.Solution) scene.Overlay {
	o := At(s.Point, s.Status == lp.Optimal)
	switch s.Status {
	case lp.Unbounded:
		o.Ray = narrate.Floats(s.Ray)
	case lp.Infeasible:
		o = scene.Overlay{Sides: true, Styles: map[string]scene.Style{}}
		for i, weight := range s.Farkas {
			if !weight.IsZero() {
				o.Styles[scene.RowKey(i)] = scene.Conflict
			}
		}
	default:
	}
	return o
}

// Variant draws another problem in the same variables through the frame's window.
func Variant(f narrate.Frame, p lp.Problem, o scene.Overlay) []lesson.Block {
	space, ok := f.Space()
	if ok {
		space, ok = space.With(p)
	}
	if !ok {
		return nil
	}
	return []lesson.Block{lesson.Picture{Scene: space.Scene(o)}}
}

// Captioned gives each picture among the blocks a caption.
func Captioned(blocks []lesson.Block, caption lesson.Text) []lesson.Block {
	for k, block := range blocks {
		if picture, ok := block.(lesson.Picture); ok {
			picture.Caption = caption
			blocks[k] = picture
		}
	}
	return blocks
}

// Stacked makes each picture among the blocks low enough to share the page
// with another, and names it in its own top line, where a caption would take room.
func Stacked(blocks []lesson.Block, aspect float64, name string) []lesson.Block {
	for k, block := range blocks {
		if picture, ok := block.(lesson.Picture); ok {
			s := &picture.Scene
			s.Aspect, s.SameScale = max(s.Aspect, aspect), false
			s.Note, s.Description = strings.TrimSuffix(name+". "+s.Note, ". "), name+". "+s.Description
			blocks[k] = picture
		}
	}
	return blocks
}

// Box returns the half-spaces of a window.
func Box(low, high []float64) []geometry.HalfSpace {
	var walls []geometry.HalfSpace
	for j := range low {
		from, _ := rational.FromFloat(low[j])
		to, _ := rational.FromFloat(high[j])
		walls = append(walls, geometry.Between(geometry.Unit(len(low), j), lp.Between(from.Round(8), to.Round(8)))...)
	}
	return walls
}

// Line returns the line a·x = b across a picture of two variables, or nothing
// if there is no such picture or the line misses it. Given a side, it is the
// boundary of the points where a·x − b has that sign.
func Line(f narrate.Frame, a []rational.Number, b rational.Number, side int, style scene.Style, label string) []scene.Curve {
	space, ok := f.Space()
	if !ok || len(a) != 2 {
		return nil
	}
	cut := geometry.Intersect(2, append(Box(space.Window()), geometry.Between(a, lp.Exactly(b))...))
	if cut.Dimension != 1 {
		return nil
	}
	from, to := narrate.Floats(cut.Corners[0].Point), narrate.Floats(cut.Corners[1].Point)
	curve := scene.Curve{Shape: scene.Line, Style: style, Points: [][]float64{from, to}, Label: label}
	if side != 0 {
		curve.Shape = scene.Boundary
		if left := (to[0]-from[0])*a[1].Float() - (to[1]-from[1])*a[0].Float(); left*float64(side) < 0 {
			slices.Reverse(curve.Points)
		}
	}
	return []scene.Curve{curve}
}

// Label writes a formula for a picture, with a name's digits as a subscript.
func Label(pattern string, args ...any) string {
	for k, arg := range args {
		if name, ok := arg.(lesson.Name); ok {
			if stem, index, marks := name.Parts(); index != "" && len([]rune(stem)) == 1 {
				args[k] = stem + strings.Map(func(digit rune) rune { return digit - '0' + '₀' }, index) + marks
			}
		}
	}
	return lesson.Say(pattern, args...).String()
}

// Slider returns a slider over at least [low, high], in about a hundred round
// steps, with the marks that fall on it. If home is a decimal, it is one of the
// stops. It returns nil if floats cannot hold the slider.
func Slider(low, high float64, home rational.Number, marks []rational.Number) *lesson.Slider {
	const widest, finest = 1e15, 1e-9
	if width := high - low; !(width < widest && width > finest*max(1, math.Abs(low))) {
		return nil
	}
	step := roundNear((high - low) / 100)
	if _, ends := home.Decimal(); !ends {
		home = rational.Number{}
	}
	low, high = low-home.Float(), high-home.Float()
	onGrid := func(steps float64) float64 { return home.Add(step.Mul(rational.Int(int64(steps)))).Float() }
	slider := &lesson.Slider{Min: onGrid(math.Floor(low / step.Float())), Max: onGrid(math.Ceil(high / step.Float())), Step: step.Float()}
	for _, mark := range marks {
		if at := mark.Float(); at >= slider.Min && at <= slider.Max {
			slider.Marks = append(slider.Marks, at)
		}
	}
	return slider
}

// roundNear returns a power of ten, or half of one, that is near x.
func roundNear(x float64) rational.Number {
	power, _ := rational.FromFloat(math.Pow(10, math.Floor(math.Log10(x*1.5))))
	if power = power.Round(1); x > 3*power.Float() {
		return power.Mul(rational.Int(5))
	}
	return power
}

// Typed writes a number as a person would type it: as a decimal if that is short.
func Typed(x rational.Number) string {
	if decimal, ends := x.Decimal(); ends && len(decimal) <= len(x.String())+3 {
		return decimal
	}
	return x.String()
}

// TypedList writes numbers as lesson.Options.Numbers reads them.
func TypedList(x []rational.Number) string { return strings.Join(seq.Map(x, Typed), ", ") }

// Vector reads an option that holds one number for each of the names, or nil if it is empty.
func Vector(o lesson.Options, option string, names []lesson.Name) ([]rational.Number, error) {
	x, err := o.Numbers(option)
	if err == nil && len(x) > 0 && len(x) != len(names) {
		return nil, lesson.BadOption(option, lesson.Say("The setting #1 needs one number for each of #2, in that order: #3 in all, not #4.", option, lesson.List(names), len(names), len(x)))
	}
	return x, err
}

// VariableNames names p's variables.
func VariableNames(p lp.Problem) []lesson.Name {
	return seq.Map(p.Variables, func(v lp.Variable) lesson.Name { return lesson.Name(v.Name) })
}

// RowNames names p's rows.
func RowNames(p lp.Problem) []lesson.Name {
	return seq.Map(p.Rows, func(row lp.Row) lesson.Name { return lesson.Name(row.Name) })
}

// Middle returns a short number near the middle of an interval.
func Middle(from, to rational.Number) rational.Number {
	middle := from.Add(to).Div(rational.Int(2))
	for digits := 1; digits < 6; digits++ {
		if short := middle.Round(digits); short.Sub(middle).Abs().Mul(rational.Int(6)).Less(to.Sub(from)) {
			return short
		}
	}
	return middle
}
