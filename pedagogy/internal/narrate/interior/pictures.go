package interior

import (
	"math"
	"slices"
	"sync"

	"gonum.org/v1/gonum/mat"

	"pivotlab/internal/methods/interior"
	"pivotlab/internal/scene"
	"pivotlab/internal/seq"
	"pivotlab/pedagogy/internal/narrate"
	"pivotlab/pedagogy/lesson"
)

// frame fixes the lesson's window. It stretches for the points that are not far
// from the region, but holds still while the reader drags the start.
func (s *story) frame(points [][]float64) {
	const mostSpansAway = 1.5
	s.Frame = narrate.NewFrame(s.Problem)
	if s.settings.Start != nil {
		return
	}
	outside := slices.DeleteFunc(slices.Clone(points), func(point []float64) bool {
		away := s.spansAway(point)
		return away <= 0 || away > mostSpansAway
	})
	if len(outside) > 0 {
		s.Frame = narrate.NewFrame(s.Problem, outside...)
	}
}

// spansAway returns how far outside the window a point is, in widths of the window.
func (s *story) spansAway(point []float64) float64 {
	space, ok := s.Space()
	if !ok {
		return 0
	}
	low, high := space.Window()
	return slices.Max(seq.Of(len(low), func(j int) float64 { return max(low[j]-point[j], point[j]-high[j]) / (high[j] - low[j]) }))
}

func (s *story) inView(point []float64) bool { return s.spansAway(point) <= 0 }

func pathOf(m *interior.Model) func() (interior.Path, bool) { return sync.OnceValues(m.CentralPath) }

// pathCurves draws the central path and the analytic centre.
func (s *story) pathCurves(labelled bool) []scene.Curve {
	if s.path == nil {
		return nil
	}
	path, exists := s.path()
	if !exists {
		return nil
	}
	m := s.run.Model
	curves := []scene.Curve{{Shape: scene.Line, Style: scene.CentralPath, Points: seq.Map(path.Points, func(p interior.PathPoint) []float64 { return m.Point(p.X) })}}
	if path.Centre != nil {
		centre := scene.Curve{Shape: scene.Dots, Style: scene.CentralPath, Points: [][]float64{m.Point(path.Centre)}}
		if labelled {
			centre.Label = "analytic centre"
		}
		curves[0].Points = slices.Insert(curves[0].Points, 0, centre.Points[0])
		curves = append(curves, centre)
	}
	return curves
}

func contourCurves(path interior.Path, at interior.PathPoint) []scene.Curve {
	return seq.Map(path.Contours(at, 0.1, 0.4, 1, 2, 4), func(points [][]float64) scene.Curve {
		return scene.Curve{Shape: scene.Line, Style: scene.Contour, Points: points}
	})
}

// region draws the run up to iterate k, with more on top.
func (s *story) region(k int, more scene.Overlay) blocks {
	if _, ok := s.Space(); !ok {
		return nil
	}
	return s.noteIfOutside(s.Picture(s.withRun(k, more)), s.points[k])
}

func (s *story) noteIfOutside(picture blocks, point []float64) blocks {
	if s.inView(point) {
		return picture
	}
	return noted(picture, "The point is out of view")
}

// noted writes a line above a picture, if there is one.
func noted(picture blocks, note string) blocks {
	return seq.Map(picture, func(block lesson.Block) lesson.Block {
		drawn := block.(lesson.Picture)
		drawn.Scene.Note = note
		return drawn
	})
}

// withRun puts the scenery, the central path and the iterates up to k under an overlay.
func (s *story) withRun(k int, o scene.Overlay) scene.Overlay {
	var under scene.Overlay
	if s.scenery != nil {
		under = s.scenery()
	}
	path := s.pathCurves(false)
	if path != nil {
		under.Legend = slices.Concat([]scene.Entry{{Label: "central path", Style: scene.CentralPath}}, under.Legend)
	}
	o.Curves, o.Legend = slices.Concat(under.Curves, path, o.Curves), slices.Concat(under.Legend, o.Legend)
	return withTrail(o, s.points, k)
}

// withTrail begins an overlay's path with the points up to k. A long run's are
// dots, as so many arrowheads would hide each other.
func withTrail(o scene.Overlay, points [][]float64, k int) scene.Overlay {
	const mostArrows = 30
	trail := points[:k+1]
	if len(points) > mostArrows {
		o.Curves = append(slices.Clip(o.Curves), scene.Curve{Shape: scene.Dots, Style: scene.Path, Points: trail})
		trail = trail[k:]
	}
	o.Path = slices.Concat(trail, o.Path)
	return o
}

// closeUp is region, magnified if what the step adds would be too small to see.
func (s *story) closeUp(k int, more scene.Overlay) blocks {
	return magnified(s.region(k, more), subjectOf(s.points[k], more))
}

func subjectOf(here []float64, more scene.Overlay) [][]float64 {
	subject := append([][]float64{here}, more.Move...)
	for _, curve := range more.Curves {
		if curve.Shape != scene.Boundary {
			subject = append(subject, curve.Points...)
		}
	}
	return subject
}

// magnified shrinks a flat picture's window about the subject, by a round factor.
func magnified(picture blocks, subject [][]float64) blocks {
	const share, leastFactor, mostFactor = 0.85, 5, 1e7
	if len(picture) == 0 || len(subject[0]) != 2 {
		return picture
	}
	drawn := picture[0].(lesson.Picture)
	axes, room := []*scene.Axis{&drawn.Scene.X, &drawn.Scene.Y}, math.Inf(1)
	var middle [2]float64
	for j, axis := range axes {
		values := seq.Map(subject, func(point []float64) float64 { return point[j] })
		low, high := slices.Min(values), slices.Max(values)
		middle[j], room = (low+high)/2, min(room, share*(axis.Max-axis.Min)/(high-low))
	}
	if room < leastFactor || math.IsInf(room, 1) || math.IsNaN(room) {
		return picture
	}
	room = min(room, mostFactor)
	factor := math.Pow(10, math.Floor(math.Log10(room)))
	for _, multiple := range []float64{5, 2} {
		if multiple*factor <= room {
			factor *= multiple
			break
		}
	}
	for j, axis := range axes {
		half := (axis.Max - axis.Min) / factor / 2
		axis.Min, axis.Max, axis.Whole = middle[j]-half, middle[j]+half, false
	}
	return noted(blocks{drawn}, "Magnified "+plain(factor)+" times")
}

// ellipse draws the ellipsoid with the matrix q: as a segment, a loop, or the
// three rings through its axes.
func ellipse(centre []float64, q [][]float64, style scene.Style) []scene.Curve {
	const points = 60
	n := len(centre)
	if n < 1 || n > 3 {
		return nil
	}
	var eigen mat.EigenSym
	entries := slices.Concat(q...)
	if slices.ContainsFunc(entries, func(v float64) bool { return math.IsNaN(v) || math.IsInf(v, 0) }) || !eigen.Factorize(mat.NewSymDense(n, entries), true) {
		return nil
	}
	var vectors mat.Dense
	eigen.VectorsTo(&vectors)
	axes := seq.Of(n, func(k int) []float64 {
		return along(make([]float64, n), math.Sqrt(max(eigen.RawValues()[k], 0)), mat.Col(nil, k, &vectors))
	})
	ring := func(a, b []float64, shape scene.Shape) scene.Curve {
		return scene.Curve{Shape: shape, Style: style, Points: seq.Of(points+1, func(k int) []float64 {
			sin, cos := math.Sincos(2 * math.Pi * float64(k) / points)
			return along(along(centre, cos, a), sin, b)
		})}
	}
	switch n {
	case 1:
		ends := [][]float64{along(centre, -1, axes[0]), along(centre, 1, axes[0])}
		return []scene.Curve{{Shape: scene.Line, Style: style, Points: ends}, {Shape: scene.Dots, Style: style, Points: ends}}
	case 2:
		return []scene.Curve{ring(axes[0], axes[1], scene.Loop)}
	}
	return []scene.Curve{ring(axes[0], axes[1], scene.Line), ring(axes[1], axes[2], scene.Line), ring(axes[0], axes[2], scene.Line)}
}

// heading is the overlay of a direction from iterate k.
func (s *story) heading(k int, dx []float64) scene.Overlay {
	return scene.Overlay{Move: [][]float64{s.points[k], along(s.points[k], 1, s.run.Model.Direction(dx))}}
}
