package plots

import (
	"math"

	"gonum.org/v1/plot/vg"
)

// vec is a place or a direction on the page, with y upwards.
type vec struct{ x, y float64 }

func (a vec) plus(b vec) vec          { return vec{a.x + b.x, a.y + b.y} }
func (a vec) minus(b vec) vec         { return vec{a.x - b.x, a.y - b.y} }
func (a vec) times(t float64) vec     { return vec{a.x * t, a.y * t} }
func (a vec) dot(b vec) float64       { return a.x*b.x + a.y*b.y }
func (a vec) length() float64         { return math.Sqrt(a.dot(a)) }
func (a vec) unit() vec               { return a.times(1 / a.length()) }
func (a vec) left() vec               { return vec{-a.y, a.x} }
func (a vec) to(b vec, t float64) vec { return a.plus(b.minus(a).times(t)) }
func (a vec) near(b vec) bool         { return a.minus(b).length() < 0.5 }
func (a vec) finite() bool            { return math.Abs(a.x) < 1e150 && math.Abs(a.y) < 1e150 }
func (a vec) point() vg.Point         { return vg.Point{X: vg.Length(a.x), Y: vg.Length(a.y)} }

func vecOf(p vg.Point) vec { return vec{float64(p.X), float64(p.Y)} }

func heading(angle float64) vec {
	sin, cos := math.Sincos(angle)
	return vec{cos, sin}
}

var rightward = vec{1, 0}

// rect is an upright rectangle.
type rect struct{ min, max vec }

func (r rect) size() vec   { return r.max.minus(r.min) }
func (r rect) centre() vec { return r.min.to(r.max, 0.5) }

func (r rect) grown(by float64) rect {
	return rect{r.min.minus(vec{by, by}), r.max.plus(vec{by, by})}
}

func (r rect) holds(p vec) bool {
	return p.x >= r.min.x && p.x <= r.max.x && p.y >= r.min.y && p.y <= r.max.y
}

func (r rect) corners() []vec { return []vec{r.min, {r.max.x, r.min.y}, r.max, {r.min.x, r.max.y}} }

// box is a rectangle at any angle. With no height it is a segment.
type box struct {
	centre vec
	half   vec // half its length and half its height
	along  vec // the unit direction of its length
}

func segmentBox(a, b vec) box {
	d := b.minus(a)
	return box{a.to(b, 0.5), vec{d.length() / 2, 0}, d.unit()}
}

// reach returns how far the box extends from its centre in a unit direction.
func (b box) reach(direction vec) float64 {
	return b.half.x*math.Abs(b.along.dot(direction)) + b.half.y*math.Abs(b.along.left().dot(direction))
}

// gapTo returns the distance from the box to a point.
func (b box) gapTo(p vec) float64 {
	d := p.minus(b.centre)
	return vec{max(math.Abs(d.dot(b.along))-b.half.x, 0), max(math.Abs(d.dot(b.along.left()))-b.half.y, 0)}.length()
}

func (b box) grown(by float64) box {
	b.half = b.half.plus(vec{by, by})
	return b
}

// meets reports whether the boxes overlap: whether no side of either parts them.
func (b box) meets(other box) bool {
	apart := other.centre.minus(b.centre)
	for _, axis := range [...]vec{other.along.left(), b.along.left(), other.along, b.along} {
		if math.Abs(apart.dot(axis)) >= b.reach(axis)+other.reach(axis) {
			return false
		}
	}
	return true
}

func (b box) within(r rect) bool {
	extent := vec{b.reach(rightward), b.reach(rightward.left())}
	return r.holds(b.centre.minus(extent)) && r.holds(b.centre.plus(extent))
}

// encloses reports whether p is inside the polygon.
func encloses(polygon []vec, p vec) bool {
	inside := false
	for i, a := range polygon {
		b := polygon[(i+1)%len(polygon)]
		if (a.y > p.y) != (b.y > p.y) && p.x < a.x+(p.y-a.y)/(b.y-a.y)*(b.x-a.x) {
			inside = !inside
		}
	}
	return inside
}

func centroid(points []vec) vec {
	var sum vec
	for _, p := range points {
		sum = sum.plus(p)
	}
	return sum.times(1 / float64(len(points)))
}

func (b box) corners() []vec {
	long, high := b.along.times(b.half.x), b.along.left().times(b.half.y)
	return []vec{b.centre.minus(long).minus(high), b.centre.plus(long).minus(high), b.centre.plus(long).plus(high), b.centre.minus(long).plus(high)}
}
