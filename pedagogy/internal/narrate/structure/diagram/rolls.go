package diagram

import (
	"fmt"

	"pivotlab/internal/methods/decompose/cutting"
	"pivotlab/internal/scene"
)

// MostRolls is how many rolls one picture holds.
const MostRolls = 14

// Roll is a pattern with what is written on either side of it.
type Roll struct {
	Pattern     cutting.Pattern
	Name, Count string
	Key         string
	// Style, if set, frames the roll.
	Style scene.Style
}

// Rolls draws each pattern to scale, one under another. Pieces of one width have one colour.
func Rolls(o cutting.Order, rolls []Roll) scene.Scene {
	const left, length, pitch, thickness, thinnest = 46.0, 350.0, 36.0, 26.0, 9.0
	height := pitch * float64(len(rolls))
	s := canvas(pageWidth, height)
	for k, roll := range rolls {
		x, y := left, height-pitch*(float64(k)+0.5)
		box := func(style scene.Style, from, to float64, label string) {
			const half = thickness / 2
			s.Marks = append(s.Marks, scene.Mark{Shape: scene.Box, Style: style, Label: label, Key: roll.Key, Points: []scene.Point{{X: from, Y: y - half}, {X: to, Y: y + half}}})
		}
		if roll.Style != "" {
			from, to, half := left-3, left+length+3, thickness/2+3
			frame := []scene.Point{{X: from, Y: y - half}, {X: to, Y: y - half}, {X: to, Y: y + half}, {X: from, Y: y + half}, {X: from, Y: y - half}}
			s.Marks = append(s.Marks, scene.Mark{Shape: scene.Line, Style: roll.Style, Points: frame})
		}
		for i, count := range roll.Pattern {
			width, label := length*o.Items[i].Width.Div(o.Roll).Float(), Number(o.Items[i].Width)
			if width < max(thinnest, 8*float64(len(label))) && count > 1 {
				width, label, count = width*float64(count), fmt.Sprint(count, " × ", label), 1
			}
			for range count {
				box(pieceStyle(i), x, x+width, label)
				x += width
			}
		}
		if waste := o.Waste(roll.Pattern); !waste.IsZero() {
			box(scene.Waste, x, left+length, Number(waste))
		}
		s.Marks = append(s.Marks,
			scene.Mark{Shape: scene.Text, Style: scene.Plain, Label: roll.Name, Points: []scene.Point{{X: left / 2, Y: y}}},
			scene.Mark{Shape: scene.Text, Style: scene.Plain, Label: roll.Count, Points: []scene.Point{{X: (left + length + pageWidth) / 2, Y: y}}})
	}
	return s
}

// pieceStyle keeps to styles with unbroken outlines.
func pieceStyle(item int) scene.Style {
	styles := [...]scene.Style{scene.Compared(0), scene.Ellipse, scene.CentralPath, scene.Plain, scene.Edge}
	return styles[item%len(styles)]
}
