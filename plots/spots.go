package plots

import (
	"iter"
	"math"

	"pivotlab/internal/scene"
)

// shortCost is the price of using a mark's short label instead of its full one.
const shortCost = 24

// offer receives a place for a label and what it costs. It returns false to stop.
type offer = func(caption, float64) bool

// spots lists the places where the item's label could go, with how poor each is.
func (it *item) spots() iter.Seq2[caption, float64] {
	return func(yield offer) {
		if it.back && !it.showsFromBack() {
			return
		}
		for k, text := range []string{tidy(it.Label), tidy(it.Short)} {
			priced := func(c caption, cost float64) bool { return yield(c, cost+float64(k*shortCost)) }
			if text != "" && !it.spotsFor(captionOf(text, it.labelSize()), priced) {
				return
			}
		}
	}
}

// showsFromBack is true of the current point, whose label is wanted even behind a solid.
func (it *item) showsFromBack() bool {
	return it.Shape == scene.Dots && it.look.rank >= looks[scene.Conflict].rank
}

func (it *item) labelSize() float64 {
	if it.Shape == scene.Arc || it.Shape == scene.Branch || it.Shape == scene.Box || it.solid && it.Style != scene.AxisLine {
		return smallSize
	}
	return labelSize
}

func (it *item) spotsFor(c caption, yield offer) bool {
	switch {
	case it.Shape == scene.Text:
		return yield(c.at(it.points[0]), 0) && around(c, it.points[0], 2, yield)
	case it.Shape == scene.Dots:
		return len(it.dots) == 0 || around(c, it.dots[len(it.dots)-1], dotClearance+2, yield)
	case it.Shape == scene.Area || it.Shape == scene.Box || it.solid && it.Shape == scene.Loop:
		return inside(c, it.fill, yield)
	case it.solid && it.Shape == scene.Arrows:
		return around(c, it.points[len(it.points)-1], 4, yield)
	}
	return it.beside(c, yield) && it.pastEnds(c, yield)
}

// pastEnds offers places about the ends and the middle of a line that only cuts
// a corner of the picture, and so has little room beside it.
func (it *item) pastEnds(c caption, yield offer) bool {
	const longest, cost = 170, 12
	if len(it.lines) != 1 || len(it.lines[0]) != 2 || it.Shape != scene.Line && it.Shape != scene.Boundary {
		return true
	}
	from, to := it.lines[0][0], it.lines[0][1]
	dearer := func(c caption, more float64) bool { return yield(c, cost+more) }
	return to.minus(from).length() > longest ||
		around(c, from, 3, dearer) && around(c, to, 3, dearer) && around(c, from.to(to, 0.5), dotClearance+2, dearer)
}

// around offers rings of places about a point, the upper right first.
func around(c caption, p vec, clearance float64, yield offer) bool {
	const directions = 16
	for ring := range 3 {
		for k := range directions {
			d := heading(2 * math.Pi * float64(k) / directions)
			// The box slides round the point, touching the ring with a side or a corner.
			slide := vec{min(max(1.6*d.x, -1), 1) * c.box.half.x, min(max(1.6*d.y, -1), 1) * c.box.half.y}
			centre := p.plus(d.times(clearance + 7*float64(ring))).plus(slide)
			if !yield(c.at(centre), 4.5*float64(ring)+0.4*(1-d.dot(vec{0.6, 0.8}))) {
				return false
			}
		}
	}
	return true
}

// inside offers places that lie wholly within a polygon.
func inside(c caption, polygon []vec, yield offer) bool {
	if len(polygon) == 0 {
		return true
	}
	middle := centroid(polygon)
	centres := []vec{middle}
	for _, corner := range polygon {
		centres = append(centres, middle.to(corner, 0.3))
	}
	for k, centre := range centres {
		fits := true
		for _, corner := range (rect{centre.minus(c.box.half), centre.plus(c.box.half)}).corners() {
			fits = fits && encloses(polygon, corner)
		}
		if fits && !yield(c.at(centre), float64(min(k, 1))) {
			return false
		}
	}
	return true
}

// beside offers places on both sides of a line. Along a long straight one the
// label turns with it, unless it is steep.
func (it *item) beside(c caption, yield offer) bool {
	total := 0.0
	for _, line := range it.lines {
		for k := 1; k < len(line); k++ {
			total += line[k].minus(line[k-1]).length()
		}
	}
	if total == 0 {
		return true
	}
	joins := it.Shape == scene.Arc || it.Shape == scene.Branch
	stops := 2*int(min(max(total/36, 3), 14)) + 1
	for stop := range stops {
		share := (float64(stop) + 0.5) / float64(stops)
		p, along, straight := it.pointAt(share * total)
		// A constraint is named near an end, clear of the action; an arrow at its middle.
		cost := 2 * min(share, 1-share)
		if joins || it.Shape == scene.Arrows {
			cost = 8 * math.Abs(share-0.4)
		}
		turned, flatCost := c, 0.0
		turned.box.along = along
		if along.x < -1e-6 || along.x < 1e-6 && along.y < 0 {
			turned.box.along = along.times(-1)
		}
		turns := !joins && straight > 2*c.box.half.x && c.box.half.x > 12
		turnCost := 0.0
		if steep := math.Abs(along.y) > 0.94; steep {
			turnCost = 3
		} else if turns {
			flatCost = 14
		}
		for k, side := range []vec{along.left().times(-1), along.left()} {
			beside := func(c caption) caption { return c.at(p.plus(side.times(c.box.reach(side) + 3))) }
			if turns && !yield(beside(turned), cost+turnCost+0.7*float64(k)) || !yield(beside(c), cost+flatCost+0.7*float64(k)) {
				return false
			}
		}
	}
	return true
}

// pointAt returns the point so far along the item's lines, with the direction
// and the length of the segment there.
func (it *item) pointAt(distance float64) (p, along vec, length float64) {
	for _, line := range it.lines {
		for k := 1; k < len(line); k++ {
			d := line[k].minus(line[k-1])
			if d.length() == 0 {
				continue
			}
			p, along, length = line[k-1].to(line[k], distance/d.length()), d.unit(), d.length()
			if distance -= length; distance <= 0 {
				return p, along, length
			}
		}
	}
	return p, along, length
}
