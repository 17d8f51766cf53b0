package interior

import (
	"fmt"
	"slices"

	"pivotlab/internal/methods/interior"
	"pivotlab/internal/scene"
	"pivotlab/internal/seq"
	"pivotlab/pedagogy/lesson"
)

// wideChart is low enough to fit on a laptop's screen under the region.
func wideChart(label string, log bool, k int, lines ...scene.Series) lesson.Block {
	const aspect = 2.9
	chart := scene.Chart("iteration", label, log, k, lines...)
	chart.Aspect = aspect
	// The lines run close together, so only the first has its current value marked.
	first := slices.IndexFunc(chart.Marks, func(mark scene.Mark) bool { return mark.Style == scene.Current })
	if first >= 0 {
		chart.Marks = chart.Marks[:first+1]
	}
	return lesson.Picture{Scene: chart}
}

func (s *story) line(label string, figure func(interior.State) float64) scene.Series {
	return scene.Series{Label: label, Values: seq.Map(s.run.States, figure)}
}

// gapChart draws the gap on a logarithmic scale, with more lines beside it.
func (s *story) gapChart(k int, more ...scene.Series) lesson.Block {
	gap := s.line("gap", func(state interior.State) float64 { return state.Gap })
	return wideChart("gap", true, k, append([]scene.Series{gap}, more...)...)
}

// residualChart is gapChart for a method that starts off the equations.
func (s *story) residualChart(k int) lesson.Block {
	return wideChart("size", true, k,
		s.line("gap", func(state interior.State) float64 { return state.Gap }),
		s.line("primal residual", func(state interior.State) float64 { return state.PrimalResidual }),
		s.line("dual residual", func(state interior.State) float64 { return state.DualResidual }))
}

// promise is the line of a bound from theory.
func (s *story) promise(bound func(k int) float64) scene.Series {
	return scene.Series{Label: "theory’s bound", Style: scene.Guide, Values: seq.Of(len(s.points), bound)}
}

// objectiveChart stands in for the region when that cannot be drawn.
func (s *story) objectiveChart(k int) lesson.Block {
	return wideChart(string(s.Z), false, k, scene.Series{Values: seq.Map(s.points, s.objectiveAt)})
}

// progress returns the pictures of iterate k: where it is, and how far the run has come.
func (s *story) progress(k int, more scene.Overlay) blocks {
	picture := s.region(k, more)
	if picture == nil {
		picture = blocks{s.objectiveChart(k)}
	}
	return append(picture, s.chart(k))
}

// productPlane draws each product xⱼsⱼ against their mean. The central path is
// then the diagonal, and a neighbourhood a wedge round it. Arrows lead to the
// products of next, if that is not nil.
func (s *story) productPlane(now, next []float64, n *interior.Neighbourhood) lesson.Block {
	const room = 1.25
	average := func(values []float64) float64 {
		total := 0.0
		for _, v := range values {
			total += v
		}
		return total / float64(len(values))
	}
	mu := average(now)
	right, top := room*mu, room*slices.Max(now)
	if next != nil {
		right, top = max(right, room*average(next)), max(top, room*slices.Max(next))
	}
	plane := scene.Scene{
		Description: fmt.Sprintf("The products against their mean, which is %s. They range from %s to %s.", plain(mu), plain(slices.Min(now)), plain(slices.Max(now))),
		X:           scene.Axis{Label: "mean μ", Max: right}, Y: scene.Axis{Label: "products", Max: top},
		Legend: []scene.Entry{{Label: "central path", Style: scene.CentralPath}},
	}
	if n != nil {
		low, high := 1-n.Size, 1+n.Size
		if n.Wide {
			low, high = n.Size, n.Size+(1-n.Size)*float64(len(now))
		}
		plane.Y.Max = max(top, min(high, 2)*mu*room)
		plane.Marks = append(plane.Marks, scene.Mark{Shape: scene.Loop, Style: scene.Neighbourhood, Points: []scene.Point{{}, {X: 2 * right, Y: 2 * right * low}, {X: 2 * right, Y: 2 * right * high}}})
		plane.Legend = append(plane.Legend, scene.Entry{Label: "room for each product", Style: scene.Neighbourhood})
	}
	plane.Marks = append(plane.Marks, scene.Mark{Shape: scene.Line, Style: scene.CentralPath, Points: []scene.Point{{}, {X: right, Y: right}}})
	for j, product := range now {
		here, label := scene.Point{X: mu, Y: product}, "τκ"
		if j < len(s.run.Model.Names) {
			label = subscripted(s.column(j))
		}
		if next != nil {
			plane.Marks = append(plane.Marks, scene.Mark{Shape: scene.Arrows, Style: scene.Compared(4), Points: []scene.Point{here, {X: average(next), Y: next[j]}}})
		}
		plane.Marks = append(plane.Marks, scene.Mark{Shape: scene.Dots, Style: scene.Path, Points: []scene.Point{here}, Label: label, Key: s.key(j)})
	}
	caption := say("Each variable’s product $x_j s_j$. On the central path they are all equal.")
	if next != nil {
		caption = say("Each variable’s product $x_j s_j$, and where this iteration takes it.")
	}
	return lesson.Picture{Scene: plane, Caption: caption}
}

// subscripted writes a name for a picture: x1 becomes x₁.
func subscripted(name lesson.Name) string {
	stem, index, marks := name.Parts()
	return stem + string(seq.Map([]rune(index), func(digit rune) rune { return digit - '0' + '₀' })) + marks
}

// productsAt returns the products of state k.
func (s *story) productsAt(k int) []float64 { return products(s.run.States[k].X, s.run.States[k].S) }
