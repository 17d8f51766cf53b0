package interior

import (
	"math"
	"slices"

	"pivotlab/internal/methods/interior"
	"pivotlab/internal/scene"
	"pivotlab/internal/seq"
	"pivotlab/pedagogy/lesson"
)

// sketch says what a picture of Karmarkar's simplex shows: the view after the
// projective map or before it, and whether the ball and the step are in it. A
// paired one shares its step with another.
type sketch struct{ mapped, step, paired bool }

// simplex draws a plane of the simplex through iterate k.
func (p karmarkarStory) simplex(k int, show sketch) blocks {
	const pointsOnBall = 60
	t := p.trace
	u, next := t.Points[k].U, t.Points[min(k+1, len(p.points)-1)].U
	before, after, ok := t.Canonical.Slices(u, next)
	if !ok {
		return p.region(k, scene.Overlay{})
	}
	plane, place := before, before.Place
	if show.mapped {
		plane, place = after, func(v []float64) []float64 { return after.Place(interior.Projective(u, v)) }
	}
	mark := func(shape scene.Shape, style scene.Style, places ...[]float64) scene.Mark {
		return scene.Mark{Shape: shape, Style: style, Points: seq.Map(places, func(at []float64) scene.Point { return scene.Point{X: at[0], Y: at[1]} })}
	}
	corners, sides := plane.Outline()
	if len(corners) < 3 {
		return p.region(k, scene.Overlay{})
	}
	var marks []scene.Mark
	border, dimension := scene.Constraint, t.Canonical.Dimension()
	if dimension >= 2 {
		border, marks = scene.Edge, append(marks, mark(scene.Area, scene.Region, corners...))
	} else if dimension == 1 {
		marks = append(marks, mark(scene.Line, scene.Region, plane.Segment()...), mark(scene.Line, scene.Edge, plane.Segment()...))
	}
	for at, j := range sides {
		side := mark(scene.Line, border, corners[at], corners[(at+1)%len(corners)])
		side.Label, side.Key = subscripted(p.column(j))+" = 0", p.key(j)
		marks = append(marks, side)
	}
	if dimension <= 2 && k > 0 {
		marks = append(marks, mark(scene.Dots, scene.Path, seq.Map(t.Points[:k], func(at interior.SimplexPoint) []float64 { return place(at.U) })...))
	}
	if show.step {
		radius := p.alpha / float64(len(u))
		ball := seq.Of(pointsOnBall, func(at int) []float64 {
			sin, cos := math.Sincos(2 * math.Pi * float64(at) / pointsOnBall)
			return place(interior.OnSimplex(products(u, after.At([]float64{radius * cos, radius * sin}))))
		})
		marks = append(marks, mark(scene.Loop, scene.Ellipse, ball...), mark(scene.Arrows, scene.Predictor, place(u), place(next)))
	}
	drawn := framed(corners, show.paired)
	drawn.Marks = slices.Concat(marks, []scene.Mark{mark(scene.Dots, scene.Current, place(u))})
	drawn.Note, drawn.Description = sliceName(len(u), dimension), "The simplex with the current point, before the projective map."
	if show.mapped {
		drawn.Note, drawn.Description = "After the projective map", "The simplex after the projective map, with the current point in its middle."
	}
	return blocks{lesson.Picture{Scene: drawn}}
}

func sliceName(n, dimension int) string {
	switch {
	case n == 3:
		return "The simplex"
	case dimension == 2:
		return "The region, as a slice of the simplex"
	}
	return "A slice of the simplex"
}

// framed returns an empty scene, without axes, round the corners.
func framed(corners [][]float64, low bool) scene.Scene {
	const margin = 0.12
	aspect := 1.25
	if low {
		aspect = scene.Wide
	}
	var middle, span [2]float64
	for j := range 2 {
		values := seq.Map(corners, func(corner []float64) float64 { return corner[j] })
		middle[j], span[j] = (slices.Min(values)+slices.Max(values))/2, slices.Max(values)-slices.Min(values)
	}
	half := (0.5 + margin) * max(span[0]/aspect, span[1])
	return scene.Scene{
		X: scene.Axis{Min: middle[0] - aspect*half, Max: middle[0] + aspect*half, Hidden: true},
		Y: scene.Axis{Min: middle[1] - half, Max: middle[1] + half, Hidden: true}, SameScale: true, Aspect: aspect,
	}
}
