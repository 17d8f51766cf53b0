package diagram

import (
	"math"
	"slices"

	"pivotlab/internal/scene"
)

// A graph beyond these sizes is a thicket, and is not drawn.
const (
	MostNodes = 12
	MostArcs  = 30
)

// Graph is a place for each node and a path for each arc, fixed for a lesson.
type Graph struct {
	width, height float64
	nodes         []scene.Point
	halves        []float64
	paths         [][]scene.Point
}

// TwoColumns puts so many of the labelled nodes on the left and the rest on the right, in order.
func TwoColumns(labels []string, left int, arcs [][2]int) Graph {
	columns := make([][]int, 2)
	for k := range labels {
		side := min(k/left, 1)
		columns[side] = append(columns[side], k)
	}
	g := placed(labels, columns)
	for _, arc := range arcs {
		g.paths = append(g.paths, []scene.Point{g.nodes[arc[0]], g.nodes[arc[1]]})
	}
	return g
}

// Layered arranges nodes from left to right along the first so many arcs, or
// round a ring if that is less tangled. It bends every arc that would run through
// a node or along another arc. The labels are the nodes' widest.
func Layered(labels []string, arcs [][2]int, shaping int) Graph {
	const mostColumns = 6
	var candidates []Graph
	deep, wide := byLongestPath(len(labels), arcs[:shaping]), byShortestPath(len(labels), arcs[:shaping])
	for _, columns := range [][][]int{deep, wide} {
		if untangle(columns, arcs[:shaping]); len(columns) > 1 && len(columns) <= mostColumns {
			candidates = append(candidates, placed(labels, columns))
		}
	}
	ring := placed(labels, deep)
	ring.makeRing(slices.Concat(deep...))
	g := ring
	if len(candidates) > 0 {
		g = slices.MinFunc(candidates, func(a, b Graph) int { return a.tangle(arcs[:shaping]) - b.tangle(arcs[:shaping]) })
	}
	if 2*ring.tangle(arcs[:shaping])+4 < g.tangle(arcs[:shaping]) {
		g = ring
	}
	for k, arc := range arcs {
		g.paths = append(g.paths, g.route(arc, arcs[:k]))
	}
	return g
}

// tangle counts the crossings of straight arcs, and twice each node that one runs through.
func (g Graph) tangle(arcs [][2]int) (count int) {
	side := func(arc [2]int, node int) float64 {
		a, b, p := g.nodes[arc[0]], g.nodes[arc[1]], g.nodes[node]
		return math.Round((b.X-a.X)*(p.Y-a.Y) - (b.Y-a.Y)*(p.X-a.X))
	}
	for k, arc := range arcs {
		for _, other := range arcs[:k] {
			if side(arc, other[0])*side(arc, other[1]) < 0 && side(other, arc[0])*side(other, arc[1]) < 0 {
				count++
			}
		}
		path := curve(g.nodes[arc[0]], g.nodes[arc[1]], 0)
		for node := range g.nodes {
			if node != arc[0] && node != arc[1] && slices.ContainsFunc(path, func(p scene.Point) bool { return g.clearance(node, p) < 0 }) {
				count += 2
			}
		}
	}
	return count
}

func placed(labels []string, columns [][]int) Graph {
	g := Graph{nodes: make([]scene.Point, len(labels))}
	for _, label := range labels {
		g.halves = append(g.halves, halfWidth(label))
	}
	tallest, margin := len(slices.MaxFunc(columns, func(a, b []int) int { return len(a) - len(b) })), slices.Max(g.halves)+6
	g.width = max(pageWidth, 2*margin+float64(len(columns)-1)*(2*margin+36))
	g.height = max(330, 56*float64(tallest))
	for c, column := range columns {
		gap := min((g.height-60)/max(float64(len(column)-1), 1), 190)
		for k, node := range column {
			g.nodes[node] = scene.Point{
				X: margin + (g.width-2*margin)*float64(c)/max(float64(len(columns)-1), 1),
				Y: g.height/2 + gap*(float64(len(column)-1)/2-float64(k)),
			}
		}
	}
	return g
}

func (g *Graph) makeRing(order []int) {
	g.width = max(pageWidth, 42*float64(len(order)))
	g.height = 0.8 * g.width
	for k, node := range order {
		sin, cos := math.Sincos(2 * math.Pi * float64(k) / float64(len(order)))
		g.nodes[node] = scene.Point{X: g.width/2 - cos*(g.width/2-slices.Max(g.halves)-6), Y: g.height/2 + sin*(g.height/2-30)}
	}
}

// route returns the least bent path that keeps clear of nodes, the frame and the earlier arcs.
func (g Graph) route(arc [2]int, earlier [][2]int) []scene.Point {
	const bendStep, mostSteps = 14, 12
	var best []scene.Point
	least := math.Inf(1)
	for k := range 2*mostSteps + 1 {
		bend := float64((k+1)/2*bendStep) * float64(2*(k%2)-1)
		path := curve(g.nodes[arc[0]], g.nodes[arc[1]], bend)
		if cost := g.clutter(arc, path, earlier) + math.Abs(bend)/bendStep; cost < least {
			best, least = path, cost
		}
	}
	// The ends run straight from the nodes' centres to well outside their rims.
	inner := slices.DeleteFunc(slices.Clone(best), func(p scene.Point) bool { return g.clearance(arc[0], p) < 14 || g.clearance(arc[1], p) < 18 })
	return slices.Concat(best[:1], inner, best[len(best)-1:])
}

const curvePoints = 24

// curve is a parabola whose middle lies so far to the left of the straight line.
func curve(from, to scene.Point, bend float64) []scene.Point {
	dx, dy := to.X-from.X, to.Y-from.Y
	bend /= math.Hypot(dx, dy)
	path := make([]scene.Point, curvePoints+1)
	for k := range path {
		t := float64(k) / curvePoints
		aside := 4 * t * (1 - t) * bend
		path[k] = scene.Point{X: from.X + t*dx - aside*dy, Y: from.Y + t*dy + aside*dx}
	}
	path[curvePoints] = to
	return path
}

// clearance is how far a point is outside a node's box.
func (g Graph) clearance(node int, p scene.Point) float64 {
	const halfHeight = 22
	return max(math.Abs(p.X-g.nodes[node].X)-g.halves[node], math.Abs(p.Y-g.nodes[node].Y)-halfHeight)
}

func (g Graph) clutter(arc [2]int, path []scene.Point, earlier [][2]int) (cost float64) {
	for _, p := range path {
		if p.X < 4 || p.X > g.width-4 || p.Y < 4 || p.Y > g.height-4 {
			cost += 1000
		}
		for node := range g.nodes {
			if node != arc[0] && node != arc[1] {
				cost += 3 * max(0, 8-g.clearance(node, p))
			}
		}
	}
	middle := path[curvePoints/2]
	for k, other := range earlier {
		twin := other == arc || other == [2]int{arc[1], arc[0]}
		if twin && slices.ContainsFunc(g.paths[k], func(p scene.Point) bool { return math.Hypot(p.X-middle.X, p.Y-middle.Y) < 22 }) {
			cost += 30
		}
	}
	return cost
}
