package plots

import (
	"math"
	"slices"
	"strings"

	"pivotlab/internal/scene"
)

const (
	dotGap      = 7  // between an arrow's tip and the centre of the dot that it points at
	sideLength  = 15 // of the arrows that show a boundary's side
	bandWidth   = 9
	smallestRim = 17 // the radius of a node with a short label
)

// item is a mark turned into clipped shapes on the page.
type item struct {
	scene.Mark
	look   look
	points []vec
	solid  bool    // it belongs to a three-dimensional scene
	onAxis bool    // it is a line on which a variable is zero, however a step has lit it
	back   bool    // and is on the far side
	shade  int     // from 0 to 3, for a face: how far it is turned from the light
	gap    float64 // left at the tip of each arrow

	fill  []vec
	lines [][]vec
	heads [][]vec // arrowheads
	stems [][]vec // of the side arrows: thin, and never dashed
	dots  []vec
	rim   vec // half the size of a node

	captions []caption
}

func (f *figure) itemOf(mark scene.Mark) *item {
	mark.Style = known(mark.Style)
	it := &item{Mark: mark, look: looks[mark.Style], solid: f.camera != nil}
	for _, p := range mark.Points {
		it.points = append(it.points, f.place(p))
	}
	if (mark.Shape == scene.Line || mark.Shape == scene.Boundary) && len(mark.Points) == 2 && !f.scene.X.Hidden {
		a, b := mark.Points[0], mark.Points[1]
		it.onAxis = a.X == 0 && b.X == 0 || a.Y == 0 && b.Y == 0
	}
	if f.camera != nil {
		it.back, it.shade = f.camera.facing(mark.Normals)
	}
	if mark.Shape == scene.Node && len(it.points) > 0 {
		it.writeInside(f.area)
	}
	return it
}

// writeInside sizes a node to its label. A node out of view is left out.
func (it *item) writeInside(area rect) {
	lines := strings.Split(it.Label, "\n")
	it.rim = vec{smallestRim, max(smallestRim, float64(len(lines))*smallSize*lineHeight/2+6)}
	for _, line := range lines {
		c := fitted(line, smallSize, area.size().x/2)
		it.captions, it.rim.x = append(it.captions, c), max(it.rim.x, c.box.half.x+8)
	}
	if !area.grown(1).holds(it.points[0]) {
		it.points, it.captions = nil, nil
		return
	}
	for k, c := range it.captions {
		it.captions[k] = c.at(it.points[0].plus(vec{0, (float64(len(lines)-1)/2 - float64(k)) * smallSize * lineHeight}))
	}
}

// shape works out what is drawn. It may look at the other items' points.
func (f *figure) shape(it *item) {
	view := f.area.grown(0.01)
	if len(it.points) == 0 {
		return
	}
	first, last := it.points[0], it.points[len(it.points)-1]
	switch it.Shape {
	case scene.Area:
		it.fill = view.clipPolygon(it.points)
	case scene.Line:
		it.lines = view.clipLine(it.points)
	case scene.Loop:
		it.fill, it.lines = view.clipPolygon(it.points), view.clipLine(append(slices.Clone(it.points), first))
	case scene.Box:
		it.outline(view.clipPolygon(rect{first, last}.corners()))
	case scene.Node:
		it.outline(roundedBox(first, it.rim))
	case scene.Dots:
		it.dots = slices.DeleteFunc(slices.Clone(it.points), func(p vec) bool { return !view.holds(p) })
	case scene.Arrows:
		if f.hasDotAt(last) {
			it.gap = dotGap
		}
		for k := 1; k < len(it.points); k++ {
			it.arrow(view, it.points[k-1], it.points[k])
		}
	case scene.Boundary:
		it.boundary(view, first, last)
	case scene.Arc, scene.Branch:
		f.arc(it, view)
	case scene.Text:
	}
}

func (it *item) outline(polygon []vec) {
	if len(polygon) > 0 {
		it.fill, it.lines = polygon, [][]vec{append(slices.Clone(polygon), polygon[0])}
	}
}

func (f *figure) hasDotAt(p vec) bool {
	return slices.ContainsFunc(f.items, func(it *item) bool {
		return it.Shape == scene.Dots && it.Style != scene.Lattice && slices.ContainsFunc(it.points, p.near)
	})
}

// arrow adds an arrow. A short one gets a smaller head, and the shortest none.
func (it *item) arrow(view rect, from, to vec) {
	a, b, visible := view.clipSegment(from, to)
	if !visible || a.near(b) {
		return
	}
	along, room := b.minus(a).unit(), b.minus(a).length()
	if b == to {
		room -= it.gap
	}
	head := min(it.headLength(), 0.6*room)
	if head < 5 {
		it.lines = append(it.lines, []vec{a, b})
		return
	}
	tip := a.plus(along.times(room))
	it.lines = append(it.lines, []vec{a, tip.minus(along.times(0.7 * head))})
	it.heads = append(it.heads, arrowhead(tip, along, head))
}

func (it *item) headLength() float64 { return 7 + 2*it.look.weight }

func arrowhead(tip, along vec, length float64) []vec {
	base, wing := tip.minus(along.times(length)), along.left().times(0.42*length)
	return []vec{tip, base.plus(wing), tip.minus(along.times(0.75 * length)), base.minus(wing)}
}

// boundary adds a line with small arrows to its left. An open edge is the
// arrows alone, ending at the frame.
func (it *item) boundary(view rect, from, to vec) {
	a, b, visible := view.clipSegment(from, to)
	if !visible || a.near(b) {
		return
	}
	side, length := b.minus(a).unit().left(), b.minus(a).length()
	count := max(1, int(length/110))
	switch it.Style {
	case scene.Open:
		a, b = a.minus(side.times(sideLength+4)), b.minus(side.times(sideLength+4))
		count = int(math.Round(length / 110))
	case scene.Level:
		it.lines, count = [][]vec{{a, b}}, min(count, 2)
	default:
		it.lines = [][]vec{{a, b}}
		it.fill = view.clipPolygon([]vec{a, b, b.plus(side.times(bandWidth)), a.plus(side.times(bandWidth))})
	}
	for k := range count {
		foot := a.to(b, (float64(k)+0.5)/float64(count))
		if tip := foot.plus(side.times(sideLength)); view.holds(tip) {
			it.stems = append(it.stems, []vec{foot, foot.to(tip, 0.7)})
			it.heads = append(it.heads, arrowhead(tip, side, 7.5))
		}
	}
}

// arc joins two nodes' rims. Arcs in both directions keep to their right.
func (f *figure) arc(it *item, view rect) {
	points, last := slices.Clone(it.points), len(it.points)-1
	from, to := points[0], points[last]
	if last == 0 || from.near(points[1]) || to.near(points[last-1]) {
		return
	}
	opposed := func(other *item) bool {
		return other.Shape == scene.Arc && len(other.points) == 2 && other.points[0].near(to) && other.points[1].near(from)
	}
	if last == 1 && slices.ContainsFunc(f.items, opposed) {
		aside := to.minus(from).unit().left().times(-6)
		points = []vec{from.plus(aside), to.plus(aside)}
	}
	points[0], points[last] = f.leaveNode(from, points[0], points[1]), f.leaveNode(to, points[last], points[last-1])
	if it.Shape == scene.Branch {
		it.lines = view.clipLine(points)
		return
	}
	it.lines = view.clipLine(points[:last])
	it.arrow(view, points[last-1], points[last])
}

// leaveNode returns where the segment from inside to outside crosses the rim of
// the node at centre, if there is one.
func (f *figure) leaveNode(centre, inside, outside vec) vec {
	for _, node := range f.items {
		if node.Shape != scene.Node || len(node.points) == 0 || !node.points[0].near(centre) {
			continue
		}
		rim := roundedBox(centre, node.rim.plus(vec{1, 1}))
		for range 16 {
			if middle := inside.to(outside, 0.5); encloses(rim, middle) {
				inside = middle
			} else {
				outside = middle
			}
		}
		break
	}
	return inside
}

// roundedBox is a circle when the rim is at its smallest.
func roundedBox(centre, half vec) []vec {
	const stepsPerCorner = 6
	radius := min(half.x, half.y, smallestRim+1)
	var points []vec
	for quarter, sign := range []vec{{1, 1}, {-1, 1}, {-1, -1}, {1, -1}} {
		pivot := centre.plus(vec{sign.x * (half.x - radius), sign.y * (half.y - radius)})
		for k := range stepsPerCorner + 1 {
			p := pivot.plus(heading((float64(quarter) + float64(k)/stepsPerCorner) * math.Pi / 2).times(radius))
			if len(points) == 0 || !p.near(points[len(points)-1]) {
				points = append(points, p)
			}
		}
	}
	return points
}
