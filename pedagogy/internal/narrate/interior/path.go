package interior

import (
	"math"
	"slices"

	"pivotlab/internal/methods/interior"
	"pivotlab/internal/scene"
	"pivotlab/pedagogy/lesson"
)

func (s *story) centralPath() {
	s.setUp("The central path", func() blocks {
		idea := say("Ask instead that every product $x_j s_j$ equal one number $μ > 0$.")
		path, exists := s.path()
		if !exists {
			return append(blocks{paragraph(idea, say("The points that do so, one for each $μ$, form the *central path*, which leads to an optimum as $μ$ falls.")),
				lesson.Toned(lesson.Warning, say("Newton’s method finds no such path here. There is one only if the equations can hold with every $x_j$ and every $s_j$ positive. The method can still aim at equal products, so it runs all the same.")),
			}, s.Picture(scene.Overlay{Level: true})...)
		}
		top := math.Ceil(math.Log10(path.Points[0].Mu)) - 1
		slider := &lesson.Slider{Min: max(top-7, math.Ceil(math.Log10(path.Points[len(path.Points)-1].Mu))), Max: top, Step: 0.05}
		power := s.halfway(path)
		if s.has(powerDial) {
			power = s.power
		}
		power = min(max(power, slider.Min), slider.Max)
		at := path.At(math.Pow(10, power))
		contours := contourCurves(path, at)
		point := s.run.Model.Point(at.X)
		overlay := scene.Overlay{Path: [][]float64{point}, Curves: append(contours, s.pathCurves(true)...), Legend: []scene.Entry{{Label: "central path", Style: scene.CentralPath}}}
		if len(contours) > 0 {
			overlay.Legend = append(overlay.Legend, scene.Entry{Label: "barrier contours", Style: scene.Contour})
		}
		return append(blocks{
			paragraph(idea, say("Just one feasible point does so. It minimises the *barrier function*, which rises without limit near every wall:")),
			lesson.Display(lesson.M(`c^T x - μ ∑_j \text{ln} x_j`)),
			paragraph(s.course(path)...),
			paragraph(say("At $μ #1$ the path is at #2.", equals(at.Mu), s.place(point)), s.leaning(at.X)),
			lesson.Form{Submit: "Show", Fields: []lesson.Field{{Option: powerDial.name, Value: written(power), Label: lesson.TextOf(powerDial.label), Slider: slider}}},
		}, s.Picture(overlay)...)
	})
}

// course says where the central path begins and ends.
func (s *story) course(path interior.Path) []lesson.Text {
	m := s.run.Model
	end := say("As $μ$ falls to 0, that point traces the *central path* to an optimum.")
	origin := "For large $μ$ it is near the *analytic centre* #1, where the product of all the $x_j$ is largest."
	if m.Limit != 0 {
		end = say("As $μ$ falls to 0, that point traces the *central path* to an optimum of the enlarged problem.")
		origin = "For large $μ$ it is near the enlarged region’s *analytic centre* #1, where the product of all the $x_j$ is largest."
	}
	switch {
	case path.Centre == nil:
		return []lesson.Text{end, say("In a bounded region it would begin at the *analytic centre*, but Newton’s method finds none here. In an unbounded one it comes from far away.")}
	case m.Limit == 0 && s.form.HasLevelCost():
		return []lesson.Text{say("As $μ$ falls to 0, that point usually traces a curve, the *central path*, to an optimum."),
			say("Here every feasible point has the same cost, so it stays at the *analytic centre* #1, where the product of all the $x_j$ is largest.", s.place(m.Point(path.Centre)))}
	}
	return []lesson.Text{end, say(origin, s.place(m.Point(path.Centre)))}
}

// leaning warns that a point of an enlarged problem owes something to the artificial variable.
func (s *story) leaning(x []float64) lesson.Text {
	if s.run == nil || s.run.Model.Penalty == 0 {
		return nil
	}
	a := len(x) - 2
	return say("With $#1 #2$, it need not satisfy the problem’s own rows.", s.column(a), equals(x[a]))
}

// halfway returns a round power of ten of μ at which the path has made about half its journey.
func (s *story) halfway(path interior.Path) float64 {
	cost := func(point interior.PathPoint) float64 { return s.objectiveAt(s.run.Model.Point(point.X)) }
	first, last := cost(path.Points[0]), cost(path.Points[len(path.Points)-1])
	k := slices.IndexFunc(path.Points, func(point interior.PathPoint) bool {
		return math.Abs(cost(point)-last) <= math.Abs(first-last)/2 && (path.Centre != nil || s.inView(s.run.Model.Point(point.X)))
	})
	return math.Round(math.Log10(path.Points[max(k, 0)].Mu))
}
