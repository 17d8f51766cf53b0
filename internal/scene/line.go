package scene

import (
	"slices"
)

// Heights in the picture of one variable. The number line is at 0, and each
// limit has a lane above it.
const (
	travelHeight = 0.6
	levelHeight  = -1.1
	firstLane    = 1.5
)

// onLine draws a problem with one variable.
func (t step) onLine() Scene {
	low, high := t.window.low[0], t.window.high[0]
	marks := []Mark{{Shape: Line, Style: AxisLine, Points: []Point{{X: low}, {X: high}}}}
	lane := firstLane
	for k, l := range t.limits {
		if len(t.traces[k]) == 0 || l.twin {
			continue
		}
		style := t.styleOf(l, Constraint)
		start, end := Point{X: t.traces[k][0].X, Y: lane}, Point{X: high, Y: lane}
		if l.Normal[0].Sign() > 0 {
			end.X = low
		}
		marks = append(marks, Mark{Shape: Line, Style: Guide, Points: []Point{{X: start.X}, start}})
		if l.equality {
			marks = append(marks, l.mark(Dots, style, []Point{start}))
		} else {
			marks = append(marks, l.mark(Arrows, style, []Point{start, end}), Mark{Shape: Dots, Style: style, Points: []Point{start}})
		}
		lane++
	}
	marks = slices.Concat(marks, t.border(), t.curves(), t.levelArrow(), raised(t.travel()), t.points())
	bottom := levelHeight - 0.9
	return Scene{
		X: t.axis(0), Y: Axis{Min: bottom, Max: lane, Hidden: true},
		Aspect: 480 / (75 + 34*(lane-bottom)), Marks: marks, Legend: t.Legend,
	}
}

// raised lifts arrows off the number line, where the region would hide them.
func raised(marks []Mark) []Mark {
	for _, mark := range marks {
		for k := range mark.Points {
			mark.Points[k].Y = travelHeight
		}
	}
	return marks
}

// levelArrow points the way in which the objective improves.
func (t step) levelArrow() []Mark {
	l, ok := t.level()
	if !ok {
		return nil
	}
	centre, d := t.window.centre(), l.improving
	reach := 0.12 / t.window.size(d)
	ends := []Point{{X: along(centre, -reach, d)[0], Y: levelHeight}, {X: along(centre, reach, d)[0], Y: levelHeight}}
	return []Mark{{Shape: Arrows, Style: Level, Points: ends, Label: t.objectiveName() + " " + t.improves(), Passing: true}}
}
