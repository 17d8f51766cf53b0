package ranging

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"pivotlab/internal/methods/sensitivity"
	"pivotlab/internal/scene"
	"pivotlab/internal/seq"
	"pivotlab/pedagogy/internal/narrate/analysis/study"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
)

// tooManyPieces turns the sweep's limit into a refusal.
func tooManyPieces(err error) error {
	if errors.Is(err, sensitivity.ErrTooManyPieces) {
		return &lesson.Refusal{TooLarge: true, Reason: lesson.Say("The optimal basis changes too many times along the way for a lesson to follow. The problem can still be solved without the steps.")}
	}
	return err
}

// breakpoints returns where one piece gives way to the next.
func breakpoints(pieces []sensitivity.Piece) []rational.Number {
	ends := seq.Map(pieces[1:], func(p sensitivity.Piece) rational.Number { return p.Lower.Value })
	return slices.CompactFunc(ends, rational.Number.Equal)
}

// pieceAt returns the piece that holds t. At an end, an optimum comes before a
// ray and a ray before no point at all.
func pieceAt(pieces []sensitivity.Piece, t rational.Number) int {
	for _, status := range []lp.Status{lp.Optimal, lp.Unbounded} {
		if k := slices.IndexFunc(pieces, func(p sensitivity.Piece) bool { return p.Status == status && p.Contains(t) }); k >= 0 {
			return k
		}
	}
	return slices.IndexFunc(pieces, func(p sensitivity.Piece) bool { return p.Contains(t) })
}

// The shapes of the region and of the graph below it, which together fill a page's height.
const (
	regionAspect = 1.75
	graphAspect  = 2.5
)

// valueGraph is the optimal value against a parameter.
type valueGraph struct {
	pieces    []sensitivity.Piece
	x, y      string // the axes' labels
	low, high rational.Number
}

// newValueGraph shows every breakpoint and zero, with room on both sides.
func newValueGraph(pieces []sensitivity.Piece, x, y string) valueGraph {
	held := append(breakpoints(pieces), rational.Number{})
	low, high := slices.MinFunc(held, rational.Number.Cmp), slices.MaxFunc(held, rational.Number.Cmp)
	room := high.Sub(low).Div(rational.Int(4)).Round(1)
	if room.IsZero() {
		room = rational.Int(5)
	}
	return valueGraph{pieces, x, y, low.Sub(room), high.Add(room)}
}

// inView returns the ends of the part of a piece that the graph shows.
func (g valueGraph) inView(p sensitivity.Piece) (from, to rational.Number) {
	from, to = g.low, g.high
	if p.Lower.Finite {
		from = p.Lower.Value
	}
	if p.Upper.Finite {
		to = p.Upper.Value
	}
	return from, to
}

// picture draws the graph with one piece lit, unless lit is negative, and with
// the point at t marked, unless t is nil.
func (g valueGraph) picture(lit int, t *rational.Number) []lesson.Block {
	const mostLabelled = 7
	at := func(p sensitivity.Piece, t rational.Number) scene.Point {
		return scene.Point{X: t.Float(), Y: p.ValueAt(t).Float()}
	}
	var lines, dots []scene.Mark
	var heights []float64
	description := fmt.Sprintf("The best %s against %s.", g.y, g.x)
	for k, p := range g.pieces {
		if p.Status != lp.Optimal {
			continue
		}
		from, to := g.inView(p)
		line := scene.Mark{Shape: scene.Line, Style: scene.Edge, Points: []scene.Point{at(p, from), at(p, to)}, Key: pieceKey(k)}
		if k == lit {
			line.Style = scene.Entering
		}
		lines, heights = append(lines, line), append(heights, line.Points[0].Y, line.Points[1].Y)
		description += study.Label(" From #1 to #2 its slope is #3.", from, to, p.Slope)
	}
	for _, end := range breakpoints(g.pieces) {
		if p := g.pieces[pieceAt(g.pieces, end)]; p.Status == lp.Optimal {
			dot := scene.Mark{Shape: scene.Dots, Style: scene.Vertex, Points: []scene.Point{at(p, end)}, Title: study.Label("(#1, #2)", end, p.ValueAt(end))}
			if len(g.pieces) <= mostLabelled {
				dot.Label = dot.Title
			}
			dots = append(dots, dot)
		}
	}
	if len(heights) == 0 || slices.ContainsFunc(append(heights, g.low.Float(), g.high.Float()), func(v float64) bool { return math.Abs(v) > 1e100 }) {
		return nil
	}
	bottom, top := slices.Min(heights), slices.Max(heights)
	room := cmp.Or(0.15*(top-bottom), math.Abs(top)/4, 1)
	y := scene.Axis{Label: "best " + g.y, Min: bottom - room, Max: top + room}
	aspect := 0.0 // with no t, the graph stands alone
	if t != nil {
		aspect = graphAspect
		lines = append(lines, scene.Mark{Shape: scene.Line, Style: scene.Guide, Points: []scene.Point{{X: t.Float(), Y: y.Min}, {X: t.Float(), Y: y.Max}}, Passing: true})
		if p := g.pieces[pieceAt(g.pieces, *t)]; p.Status == lp.Optimal {
			dots = append(dots, scene.Mark{Shape: scene.Dots, Style: scene.Current, Points: []scene.Point{at(p, *t)}, Passing: true})
		}
	}
	return study.Blocks(lesson.Picture{Scene: scene.Scene{
		Description: description, Aspect: aspect, X: scene.Axis{Label: g.x, Min: g.low.Float(), Max: g.high.Float()}, Y: y,
		Marks: slices.Concat(g.gaps(y), lines, dots),
	}})
}

// gaps shades the stretches with no optimum.
func (g valueGraph) gaps(y scene.Axis) (marks []scene.Mark) {
	for k, p := range g.pieces {
		if p.Status != lp.Optimal {
			from, to := g.inView(p)
			left, right := from.Float(), to.Float()
			marks = append(marks, scene.Mark{Shape: scene.Area, Style: scene.Excluded, Label: string(p.Status), Key: pieceKey(k),
				Points: []scene.Point{{X: left, Y: y.Min}, {X: right, Y: y.Min}, {X: right, Y: y.Max}, {X: left, Y: y.Max}}})
		}
	}
	return marks
}

func pieceKey(k int) string { return fmt.Sprint("piece-", k) }
