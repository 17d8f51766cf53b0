package scene

import (
	"slices"
)

// inPlane draws a problem with two variables.
func (t step) inPlane() Scene {
	var marks []Mark
	if t.visible.Dimension == 2 {
		marks = append(marks, Mark{Shape: Area, Style: Region, Points: outline(t.visible, everyCorner)})
	}
	marks = slices.Concat(marks, t.planeAxes(), t.constraintLines(), t.border(), t.curves(), t.levelLine(), t.travel(), t.points())
	return Scene{X: t.axis(0), Y: t.axis(1), SameScale: t.window.sameScale, Marks: marks, Legend: t.Legend}
}

// planeAxes draws the axes that are not also a bound's line.
func (t step) planeAxes() []Mark {
	var marks []Mark
	for j := range 2 {
		isBound := slices.ContainsFunc(t.limits, func(l limit) bool { return l.onAxis && l.key == BoundKey(j) })
		if !isBound && t.window.low[j] < 0 && t.window.high[j] > 0 {
			from, to := t.Window()
			from[j], to[j] = 0, 0
			marks = append(marks, Mark{Shape: Line, Style: AxisLine, Points: pointsOf(from, to)})
		}
	}
	return marks
}

func (t step) constraintLines() []Mark {
	var marks []Mark
	for k, l := range t.limits {
		if len(t.traces[k]) != 2 || l.twin {
			continue
		}
		mark := l.mark(Line, t.styleOf(l, Constraint), leftward(t.traces[k], floats(l.Opposite().Normal)))
		// With no region to shade, x ≥ 0 shows its side only where it matters.
		matters := !l.onAxis || t.Sides || t.inConflict(l)
		if (t.Sides || t.region.IsEmpty()) && !l.equality && matters {
			mark.Shape = Boundary
		}
		if l.onAxis {
			mark.Style = t.styleOf(l, AxisLine)
			if !l.equality && !t.inConflict(l) {
				mark.Label = ""
			}
		}
		marks = append(marks, mark)
	}
	return marks
}

func (s *Space) inConflict(l limit) bool {
	return slices.ContainsFunc(s.conflict, func(k int) bool { return s.limits[k].key == l.key && s.limits[k].text == l.text })
}

// border draws the region's edges, and marks where the frame cuts it off.
func (t step) border() []Mark {
	switch t.visible.Dimension {
	case 0:
		return []Mark{{Shape: Dots, Style: Region, Points: outline(t.visible, everyCorner)}}
	case 1:
		return t.thinRegion(t.ends(t.visible.Edges[0]))
	}
	var marks []Mark
	for _, edge := range t.visible.Edges {
		sides, ends := t.shared(edge), t.ends(edge)
		if last := sides[len(sides)-1]; last >= len(t.limits) {
			outward := floats(t.window.walls[last-len(t.limits)].Normal)
			marks = append(marks, Mark{Shape: Boundary, Style: Open, Points: leftward(ends, outward)})
		} else {
			marks = append(marks, Mark{Shape: Line, Style: t.edgeStyle(sides), Points: ends})
		}
	}
	return marks
}

// thinRegion draws a region that is a segment, with an arrow at each end that
// is only the frame.
func (t step) thinRegion(ends []Point) []Mark {
	marks := []Mark{{Shape: Line, Style: Region, Points: ends}}
	for i, corner := range t.visible.Corners {
		if corner.Tight[len(corner.Tight)-1] >= len(t.limits) {
			marks = append(marks, Mark{Shape: Arrows, Style: Edge, Points: []Point{ends[1-i], ends[i]}})
		}
	}
	if len(marks) == 1 {
		marks = append(marks, Mark{Shape: Line, Style: Edge, Points: ends})
	}
	return marks
}

func (t step) levelLine() []Mark {
	l, ok := t.level()
	if !ok {
		return nil
	}
	// Start from the line's point nearest the centre: the current one may be out of view.
	d := t.window.across(l.improving)
	centre := t.window.centre()
	start := along(centre, dot(l.improving, along(l.through, -1, centre))/dot(l.improving, d), d)
	forward, back := []float64{l.improving[1], -l.improving[0]}, []float64{-l.improving[1], l.improving[0]}
	ahead, behind := t.window.reach(start, forward), t.window.reach(start, back)
	if ahead+behind <= 0 {
		return nil
	}
	ends := pointsOf(along(start, behind, back), along(start, ahead, forward))
	return []Mark{{Shape: Boundary, Style: Level, Points: ends, Label: l.label, Passing: true}}
}
