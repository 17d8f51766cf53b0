package diagram

import (
	"math"
	"slices"
	"unicode/utf8"

	"pivotlab/internal/scene"
)

// Look is how a node or an arc appears in one step. An arc with no Style is left out.
type Look struct {
	Style      scene.Style
	Label, Key string
	Title      string
	Link       map[string]string
}

func (l Look) mark(shape scene.Shape, label string, points ...scene.Point) scene.Mark {
	return scene.Mark{Shape: shape, Style: l.Style, Points: points, Label: label, Key: l.Key, Title: l.Title, Link: l.Link, Passing: shape != scene.Node}
}

// Scene draws the graph, with the idle arcs underneath. Where arcs cross, a
// label beside one could be taken for another's, so it is set into a gap in its own.
func (g Graph) Scene(nodes, arcs []Look) scene.Scene {
	s := canvas(g.width, g.height)
	traces := make([][]scene.Point, len(arcs))
	for k, look := range arcs {
		if look.Style != "" {
			traces[k] = traced(g.paths[k])
		}
	}
	var taken []box
	for node, at := range g.nodes {
		taken = append(taken, box{at, g.halves[node] + 12, 34})
	}
	var idle, busy []scene.Mark
	for k, look := range arcs {
		marks := []scene.Mark{look.mark(scene.Arc, look.Label, g.paths[k]...)}
		if gap, found := gapFor(look.Label, k, traces, taken); found {
			wide, trace := box{gap.centre, gap.halfWidth + 4, gap.halfHeight + 3}, traces[k]
			first := slices.IndexFunc(trace, wide.holds)
			after := slices.DeleteFunc(slices.Clone(trace[first:]), wide.holds)
			text := look.mark(scene.Text, look.Label, gap.centre)
			text.Link = nil
			marks = []scene.Mark{look.mark(scene.Branch, "", g.corners(k, trace[:first])...), look.mark(scene.Arc, "", g.corners(k, after)...), text}
			taken = append(taken, gap)
		}
		if look.Style == scene.Idle {
			idle = append(idle, marks...)
		} else if look.Style != "" {
			busy = append(busy, marks...)
		}
	}
	s.Marks = slices.Concat(idle, busy)
	for k, look := range nodes {
		s.Marks = append(s.Marks, look.mark(scene.Node, look.Label, g.nodes[k]))
	}
	return s
}

// corners drops the points of a stretch of arc k that only traced has added, apart from its ends.
func (g Graph) corners(k int, stretch []scene.Point) []scene.Point {
	inner := slices.DeleteFunc(slices.Clone(stretch[1:len(stretch)-1]), func(p scene.Point) bool { return !slices.Contains(g.paths[k], p) })
	return slices.Concat(stretch[:1], inner, stretch[len(stretch)-1:])
}

// traced fills in a path with points a few units apart.
func traced(path []scene.Point) []scene.Point {
	const spacing = 4
	points := path[:1:1]
	for k, to := range path[1:] {
		from := path[k]
		count := math.Ceil(math.Hypot(to.X-from.X, to.Y-from.Y) / spacing)
		for n := 1.0; n < count; n++ {
			points = append(points, scene.Point{X: from.X + (to.X-from.X)*n/count, Y: from.Y + (to.Y-from.Y)*n/count})
		}
		points = append(points, to)
	}
	return points
}

type box struct {
	centre                scene.Point
	halfWidth, halfHeight float64
}

// distance is how far a point lies outside the box.
func (b box) distance(p scene.Point) float64 {
	return max(math.Abs(p.X-b.centre.X)-b.halfWidth, math.Abs(p.Y-b.centre.Y)-b.halfHeight)
}

func (b box) holds(p scene.Point) bool { return b.distance(p) <= 0 }

func (b box) meets(other box) bool {
	return box{b.centre, b.halfWidth + other.halfWidth, b.halfHeight + other.halfHeight}.holds(other.centre)
}

// needsGap is true of a long arc, and of one that another crosses near its middle.
func needsGap(k int, traces [][]scene.Point) bool {
	const long = 60 // points
	trace := traces[k]
	if len(trace) > long {
		return true
	}
	middle := trace[len(trace)/3 : 2*len(trace)/3]
	for other := range traces {
		if other != k && slices.ContainsFunc(middle, func(p scene.Point) bool { return slices.ContainsFunc(traces[other], box{p, 3, 3}.holds) }) {
			return true
		}
	}
	return false
}

// gapFor finds the place on arc k that is clearest of the other arcs, and near its middle.
func gapFor(label string, k int, traces [][]scene.Point, taken []box) (best box, found bool) {
	const enough, stride = 12.0, 3
	if label == "" || !needsGap(k, traces) {
		return best, false
	}
	most := math.Inf(-1)
	for n := 0; n < len(traces[k]); n += stride {
		b := box{traces[k][n], 4*float64(utf8.RuneCountInString(label)) + 2, 9}
		if slices.ContainsFunc(taken, box{b.centre, b.halfWidth + 4, b.halfHeight + 2}.meets) {
			continue
		}
		room := enough
		for other, trace := range traces {
			for at := 0; at < len(trace) && other != k; {
				distance := b.distance(trace[at])
				room, at = min(room, distance), at+1+int(max(distance-enough, 0)/4)
			}
		}
		if merit := room - 10*math.Abs(float64(n)/float64(len(traces[k]))-0.45); merit > most {
			best, most, found = b, merit, true
		}
	}
	return best, found
}
