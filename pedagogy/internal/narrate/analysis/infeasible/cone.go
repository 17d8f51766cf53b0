package infeasible

import (
	"cmp"
	"math"
	"slices"

	"pivotlab/internal/methods/geometry"
	"pivotlab/internal/scene"
	"pivotlab/internal/seq"
	"pivotlab/pedagogy/internal/narrate"
	"pivotlab/pedagogy/internal/narrate/analysis/study"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/rational"
)

// How much of the picture is drawn.
const (
	coneStage  = iota // the columns, their cone and b
	proofStage        // and the sum that reaches b, or the separating line
)

func (s system) drawable() bool {
	const mostDigits = 40
	return len(s.b) == 2 && !slices.ContainsFunc(slices.Concat(append(slices.Clone(s.columns), s.b)...), func(x rational.Number) bool { return x.Digits() > mostDigits })
}

func pointOf(x []rational.Number) scene.Point { return scene.Point{X: x[0].Float(), Y: x[1].Float()} }

// stretched returns the vector with the given length, or zero if it is zero.
func stretched(x []rational.Number, length float64) scene.Point {
	p := pointOf(x)
	factor := length / cmp.Or(math.Hypot(p.X, p.Y), 1)
	return scene.Point{X: p.X * factor, Y: p.Y * factor}
}

// walk returns the partial sums of the solution's multiples of the columns.
func (s system) walk() []scene.Point {
	sum, points := make([]rational.Number, 2), []scene.Point{{}}
	for j, x := range s.x {
		if !x.IsZero() {
			sum = narrate.Along(sum, x, s.columns[j])
			points = append(points, pointOf(sum))
		}
	}
	return points
}

// radius is the distance from the origin that a picture must hold.
func (s system) radius() float64 {
	far := 0.0
	for _, p := range append(s.walk(), pointOf(s.b)) {
		far = max(far, math.Hypot(p.X, p.Y))
	}
	return cmp.Or(far, 1)
}

// picture draws the plane of the right-hand sides, in a window that suits the
// frame and grows only if this system's b would be outside it.
func (s system) picture(frame system, stage int) lesson.Picture {
	const aspect = 1.26
	b, half := pointOf(s.b), 1.2*frame.radius()
	if reach := max(math.Abs(b.X)/aspect, math.Abs(b.Y)); reach > half {
		half = 1.2 * reach
	}
	low, high := []float64{-aspect * half, -half}, []float64{aspect * half, half}
	marks := append(s.cone(study.Box(low, high)),
		scene.Mark{Shape: scene.Line, Style: scene.AxisLine, Points: []scene.Point{{X: low[0]}, {X: high[0]}}},
		scene.Mark{Shape: scene.Line, Style: scene.AxisLine, Points: []scene.Point{{Y: low[1]}, {Y: high[1]}}})
	for j, column := range s.columns {
		if tip := stretched(column, half*(0.5+0.12*float64(j%3))); tip != (scene.Point{}) {
			marks = append(marks, scene.Mark{Shape: scene.Arrows, Style: scene.Edge, Points: []scene.Point{{}, tip}, Label: study.Label("#1", s.names[j])})
		}
	}
	style, where := scene.Current, ""
	switch {
	case stage < proofStage:
	case s.y == nil:
		style, where = scene.Optimum, ", inside the cone. Arrows from the origin add up to it"
		if walk := s.walk(); len(walk) > 1 {
			marks = append(marks, scene.Mark{Shape: scene.Arrows, Style: scene.Path, Points: walk, Passing: true})
		}
	default:
		style, where = scene.Conflict, ", outside the cone. A line through the origin, at right angles to "+string(s.letter)+", separates them"
		normal := stretched(s.y, 0.45*half)
		along := stretched([]rational.Number{s.y[1], s.y[0].Neg()}, 2*half)
		marks = append(marks,
			scene.Mark{Shape: scene.Line, Style: scene.Cut, Points: []scene.Point{along, {X: -along.X, Y: -along.Y}}, Passing: true},
			scene.Mark{Shape: scene.Arrows, Style: scene.Cut, Points: []scene.Point{{}, normal}, Label: string(s.letter), Passing: true})
	}
	label := study.Label("b = #1", lesson.Tuple(s.b))
	return lesson.Picture{
		Caption: lesson.Say("Each arrow shows the direction of a variable’s column, not its length."),
		Scene: scene.Scene{
			Description: "The columns are drawn as arrows from the origin, and their cone is shaded. The right-hand side is " + label + where + ".",
			X:           scene.Axis{Label: "first row", Min: low[0], Max: high[0]}, Y: scene.Axis{Label: "second row", Min: low[1], Max: high[1]}, SameScale: true,
			Marks: append(marks, scene.Mark{Shape: scene.Dots, Style: style, Points: []scene.Point{b}, Label: label, Passing: true}),
		},
	}
}

// cone shades the columns' cone within the walls. By the lemma itself, it is
// what lies behind every y that has all the columns behind it.
func (s system) cone(walls []geometry.HalfSpace) []scene.Mark {
	behind := func(normal []rational.Number) geometry.HalfSpace { return geometry.HalfSpace{Normal: normal} }
	polar := geometry.Intersect(2, seq.Map(s.columns, behind))
	sides := append(seq.Map(polar.Rays, behind), walls...)
	for _, line := range polar.Lines {
		sides = append(sides, behind(line), behind(line).Opposite())
	}
	visible := geometry.Intersect(2, sides)
	corners := seq.Map(visible.Corners, func(c geometry.Corner) scene.Point { return pointOf(c.Point) })
	if visible.Dimension < 2 {
		return []scene.Mark{{Shape: []scene.Shape{scene.Dots, scene.Line}[visible.Dimension], Style: scene.Region, Points: corners}}
	}
	var centre scene.Point
	for _, p := range corners {
		centre.X, centre.Y = centre.X+p.X/float64(len(corners)), centre.Y+p.Y/float64(len(corners))
	}
	angle := func(p scene.Point) float64 { return math.Atan2(p.Y-centre.Y, p.X-centre.X) }
	slices.SortFunc(corners, func(p, q scene.Point) int { return cmp.Compare(angle(p), angle(q)) })
	return []scene.Mark{{Shape: scene.Area, Style: scene.Region, Points: corners}}
}
