package scene

import (
	"math"
	"slices"

	"pivotlab/internal/methods/geometry"
)

// onFace is how near a face, as a share of the window, a float point counts as on it.
const onFace = 1e-9

// inSolid draws a problem with three variables.
func (t step) inSolid() Scene {
	axes := t.solidAxes()
	fixed := slices.Concat(t.faces(), t.conflictPlanes(), axes, t.solidEdges())
	solid := &Solid{Z: t.axis(2), Hull: pointsOf(t.kept...)}
	for _, mark := range fixed {
		solid.Hull = append(solid.Hull, mark.Points...)
	}
	marks := slices.Concat(fixed, t.curves(), t.levelPlane(), t.onSurface(t.travel()), t.onSurface(t.points()))
	return Scene{X: t.axis(0), Y: t.axis(1), Solid: solid, Marks: marks, Legend: t.Legend}
}

// solidAxes draws an arrow for each variable, from the origin if that is in view.
func (t step) solidAxes() []Mark {
	origin := make([]float64, 3)
	for j := range origin {
		if t.window.low[j] > 0 || t.window.high[j] < 0 {
			origin[j] = t.window.low[j]
		}
	}
	var marks []Mark
	for j, name := range t.names {
		from, to := slices.Clone(origin), slices.Clone(origin)
		if t.window.low[j] < -0.1*t.window.span(j) {
			from[j] = t.window.low[j]
		}
		to[j] = t.window.high[j] + 0.08*t.window.span(j)
		marks = append(marks, Mark{Shape: Arrows, Style: AxisLine, Points: pointsOf(from, to), Label: shortened(name, longestLabel/2)})
	}
	return marks
}

func (t step) side(k int) geometry.HalfSpace {
	if k < len(t.limits) {
		return t.limits[k].HalfSpace
	}
	return t.window.walls[k-len(t.limits)]
}

func (t step) normals(sides []int) []Point {
	var normals []Point
	for _, k := range sides {
		if normal := pointOf(floats(t.side(k).Normal)); normal != (Point{}) {
			normals = append(normals, normal)
		}
	}
	return normals
}

// faces draws each face once for every limit that makes it, and the cuts that
// the window makes in an unbounded region.
func (t step) faces() []Mark {
	var marks []Mark
	for k := range len(t.limits) + len(t.window.walls) {
		if k < len(t.limits) && !t.limits[k].hasBoundary() {
			continue
		}
		corners := outline(t.visible, func(c geometry.Corner) bool { return slices.Contains(c.Tight, k) })
		if len(corners) < 3 {
			continue
		}
		mark := Mark{Shape: Area, Style: Open, Points: corners, Label: "goes on"}
		if k < len(t.limits) {
			l := t.limits[k]
			mark = l.mark(Area, t.styleOf(l, Region), corners)
			if l.onAxis {
				mark.Label = ""
			}
		}
		mark.Normals = t.normals([]int{k})
		marks = append(marks, mark)
	}
	return marks
}

func (t step) solidEdges() []Mark {
	if t.visible.Dimension < 2 {
		return t.border()
	}
	var marks []Mark
	for _, edge := range t.visible.Edges {
		sides := t.shared(edge)
		style := Edge
		if sides[len(sides)-1] >= len(t.limits) {
			style = Open
		}
		marks = append(marks, Mark{Shape: Line, Style: style, Points: t.ends(edge), Normals: t.normals(sides)})
	}
	return marks
}

// conflictPlanes shows why a region is empty: the planes that cannot hold
// together, each with an arrow to its allowed side.
func (t step) conflictPlanes() []Mark {
	var marks []Mark
	for _, k := range t.conflict {
		l := t.limits[k]
		if len(t.traces[k]) < 3 {
			continue
		}
		marks = append(marks, l.mark(Loop, t.styleOf(l, Constraint), t.traces[k]))
		if !l.equality {
			var corners [][]float64
			for _, p := range t.traces[k] {
				corners = append(corners, p.values(3))
			}
			from, d := mean(corners), t.window.across(floats(l.Normal))
			marks = append(marks, Mark{Shape: Arrows, Style: t.styleOf(l, Plain), Points: pointsOf(from, along(from, -0.16/t.window.size(d), d))})
		}
	}
	return marks
}

// onSurface splits arrows into single steps, and tells each step and each dot
// which faces it lies on, so that those at the back are drawn as such.
func (t step) onSurface(marks []Mark) []Mark {
	var split []Mark
	for _, mark := range marks {
		size := 1
		if mark.Shape == Arrows {
			size = 2
		}
		if len(mark.Points) > mostDotted {
			split = append(split, mark)
			continue
		}
		for k := 0; k+size <= len(mark.Points); k++ {
			piece := mark
			piece.Points = mark.Points[k : k+size]
			piece.Normals = t.facesUnder(piece.Points)
			split = append(split, piece)
		}
	}
	return split
}

// facesUnder returns the normals of the faces that hold all the points, or
// none if a point is outside the region.
func (t step) facesUnder(points []Point) []Point {
	var sides []int
	for k, l := range t.limits {
		a := floats(l.Normal)
		tolerance := onFace * math.Sqrt(dot(a, t.window.across(a)))
		holdsAll := true
		for _, p := range points {
			slack := l.Limit.Float() - dot(a, p.values(3))
			if slack < -tolerance {
				return nil
			}
			holdsAll = holdsAll && slack <= tolerance
		}
		if holdsAll {
			sides = append(sides, k)
		}
	}
	return t.normals(sides)
}

// levelPlane draws the slice of the region where the objective has its current
// value, and an arrow towards better values.
func (t step) levelPlane() []Mark {
	l, ok := t.level()
	if !ok {
		return nil
	}
	var marks []Mark
	if slice := t.slice(l); len(slice) >= 3 {
		marks = append(marks, Mark{Shape: Loop, Style: Level, Points: slice, Passing: true})
	}
	d := t.window.across(l.improving)
	tip := along(l.through, 0.2/t.window.size(d), d)
	return append(marks, Mark{Shape: Arrows, Style: Level, Points: pointsOf(l.through, tip), Label: l.label, Passing: true})
}

func (t step) slice(l level) []Point {
	costs := t.problem.Costs()
	value, ok := exactDot(costs, t.Here, l.through)
	if !ok {
		return nil
	}
	plane := geometry.HalfSpace{Normal: costs, Limit: value}
	sides := slices.Concat([]geometry.HalfSpace{plane, plane.Opposite()}, halfSpaces(t.limits), t.window.walls)
	return outline(geometry.Intersect(3, sides), everyCorner)
}
