package blocks

import (
	"fmt"
	"math"
	"slices"

	"pivotlab/internal/methods/decompose"
	"pivotlab/internal/scene"
	"pivotlab/internal/seq"
	"pivotlab/pedagogy/internal/narrate"
	"pivotlab/pedagogy/internal/narrate/structure/diagram"
	"pivotlab/pedagogy/internal/narrate/structure/tell"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/rational"
)

func blockKey(k int) string { return fmt.Sprint("block-", k) }

// pattern draws the rows' coefficients, sorted so that the blocks stand on the diagonal.
func (s *story) pattern() []lesson.Block {
	const mostNamed = 12
	rows, columns := slices.Clone(s.Shared), []int{}
	var marks []scene.Mark
	frame := func(style scene.Style, key string, left, top, right, bottom int) {
		corners := []scene.Point{{X: float64(left) + 0.04, Y: -float64(top) - 0.04}, {X: float64(right) - 0.04, Y: -float64(bottom) + 0.04}}
		if top < bottom {
			marks = append(marks, scene.Mark{Shape: scene.Box, Style: style, Key: key, Points: corners})
		}
	}
	frame(scene.Ellipse, "", 0, 0, len(s.p.Variables), len(rows))
	for k, b := range s.Blocks {
		frame(scene.Compared(0), blockKey(k), len(columns), len(rows), len(columns)+len(b.Variables), len(rows)+len(b.Rows))
		rows, columns = append(rows, b.Rows...), append(columns, b.Variables...)
	}
	columns = append(columns, s.Direct...)
	named := max(len(rows), len(columns)) <= mostNamed
	write := func(label string, x, y float64) {
		if named {
			marks = append(marks, scene.Mark{Shape: scene.Text, Style: scene.Plain, Label: label, Points: []scene.Point{{X: x, Y: y}}})
		}
	}
	margin := 0.24 * float64(len(columns))
	for place, j := range columns {
		write(diagram.Name(s.p.Variables[j].Name), float64(place)+0.5, 0.4)
	}
	for place, i := range rows {
		y := -float64(place) - 0.5
		write(diagram.Name(s.p.Rows[i].Name), -margin/2, y)
		for _, term := range s.p.Rows[i].Terms {
			x := float64(slices.Index(columns, term.Variable)) + 0.5
			if write(diagram.Number(term.Coefficient), x, y); !named {
				marks = append(marks, scene.Mark{Shape: scene.Dots, Style: scene.Lattice, Points: []scene.Point{{X: x, Y: y}}})
			}
		}
	}
	return tell.Blocks(lesson.Picture{Scene: scene.Scene{
		Description: fmt.Sprintf("The coefficients of the rows. The shared rows, %d of them, run across the top, and the blocks, %d of them, stand on the diagonal below.", len(s.Shared), len(s.Blocks)),
		X:           scene.Axis{Min: -margin, Max: float64(len(columns)), Hidden: true}, Y: scene.Axis{Min: -float64(len(rows)), Max: 0.9, Hidden: true},
		Aspect: max(1.2, 480/(44*float64(len(rows))+70)), Marks: marks,
		Legend: []scene.Entry{{Label: "shared", Style: scene.Ellipse}, {Label: "block", Style: scene.Compared(0)}},
	}})
}

// chart follows the phase of round k from round to round. That round's bound shows only once it is known.
func (s *story) chart(k int, bounded bool) []lesson.Block {
	phase := s.trace.Rounds[k].Phase
	mix := scene.Series{Label: "head office’s mix", Style: scene.Compared(0), Values: []float64{math.NaN()}}
	bound := scene.Series{Label: narrate.BySense(s.p.Sense, "upper bound", "lower bound"), Style: scene.Compared(1), Values: []float64{math.NaN()}}
	for n, r := range s.trace.Rounds {
		value, best := math.NaN(), math.NaN()
		if r.Phase == phase {
			value = r.Value.Float()
		}
		if b := s.bestBound(n); phase == 2 && b.Finite {
			best = b.Value.Float()
		}
		mix.Values, bound.Values = append(mix.Values, value), append(bound.Values, best)
	}
	label := diagram.Name(string(s.frame.Z))
	if phase == 1 {
		label, mix.Label = "miss", "miss"
	}
	whole := scene.Chart("round", label, false, -1, mix, bound)
	mix.Values, bound.Values = mix.Values[:k+2], bound.Values[:k+2]
	if !bounded {
		bound.Values[k+1] = math.NaN()
	}
	sofar := scene.Chart("round", label, false, k+1, mix, bound)
	sofar.X, sofar.Y = whole.X, whole.Y
	sofar.X.Min, sofar.X.Max = 0.7, float64(max(len(s.trace.Rounds), 2))+0.3
	for n, mark := range sofar.Marks {
		if mark.Style == scene.Guide {
			sofar.Marks[n].Points[0].Y, sofar.Marks[n].Points[1].Y = whole.Y.Min, whole.Y.Max
		}
	}
	return tell.Blocks(lesson.Picture{Scene: sofar})
}

// region draws a division's own region with its plans so far, or else the chart.
func (s *story) region(k, block int) []lesson.Block {
	r := s.trace.Rounds[k]
	reply := r.Replies[block]
	sub := reply.Problem
	sub.ObjectiveName = "value"
	own := func(p decompose.Proposal) bool { return p.Block == block && !p.IsRay }
	var known [][]float64
	for _, p := range r.Proposals {
		if own(p) {
			known = append(known, narrate.Floats(p.Values))
		}
	}
	space, ok := scene.NewSpace(sub, append(slices.Clip(known), narrate.Floats(reply.Solution.Point))...)
	if !ok {
		return s.chart(k, false)
	}
	mix := narrate.Floats(seq.Map(s.Blocks[block].Variables, func(j int) rational.Number { return r.Point[j] }))
	o := scene.Overlay{Here: reply.Solution.Point, Level: true, Curves: []scene.Curve{{Shape: scene.Dots, Style: scene.Compared(1), Points: [][]float64{mix}, Label: "present mix"}}}
	if reply.Proposal.IsRay {
		o.Ray = narrate.Floats(reply.Proposal.Values)
	} else if reply.Improves {
		o.Move = [][]float64{mix, narrate.Floats(o.Here)}
	}
	return tell.Blocks(lesson.Picture{Scene: space.Scene(o), Caption: lesson.Say("The region of division #1, with its objective at the present prices.", block+1)})
}
