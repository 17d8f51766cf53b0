package plots

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"pivotlab/internal/scene"
)

// The first view of a solid, in radians: the x axis comes towards the viewer and
// to the left, y goes right and z up. solid.js repeats this file's projection.
const (
	firstTurn = 0.5
	firstTilt = 0.38
)

// camera projects a solid scene, in parallel, onto the page.
type camera struct {
	span, middle       r3.Vec // of the axes, and of the hull, in data units
	scale              float64
	centre             vec
	right, up, towards r3.Vec
}

func newCamera(s scene.Scene, area rect) *camera {
	z := sound(s.Solid.Z)
	c := &camera{span: r3.Vec{X: s.X.Max - s.X.Min, Y: s.Y.Max - s.Y.Min, Z: z.Max - z.Min}, scale: 1, centre: area.centre()}
	turn, tilt := heading(firstTurn), heading(firstTilt)
	c.right = r3.Vec{X: -turn.y, Y: turn.x}
	c.towards = r3.Vec{X: turn.x * tilt.x, Y: turn.y * tilt.x, Z: tilt.y}
	c.up = r3.Cross(c.towards, c.right)

	hull := s.Solid.Hull
	if len(hull) < 2 {
		hull = []scene.Point{{X: s.X.Min, Y: s.Y.Min, Z: z.Min}, {X: s.X.Max, Y: s.Y.Max, Z: z.Max}}
	}
	// Ever smaller steps towards the farthest point approach the centre of the
	// smallest ball that holds the hull.
	c.middle = r3.Vec(hull[0])
	radius := 0.0
	for k := range 60 {
		var farthest r3.Vec
		radius = 0
		for _, p := range hull {
			if distance := r3.Norm2(c.model(p)); distance >= radius {
				radius, farthest = distance, r3.Vec(p)
			}
		}
		c.middle = r3.Add(c.middle, r3.Scale(1/float64(k+2), r3.Sub(farthest, c.middle)))
	}
	radius = 0.1
	for _, p := range hull {
		radius = max(radius, r3.Norm(c.model(p)))
	}
	c.scale = (min(area.size().x, area.size().y)/2 - 4) / radius
	return c
}

// model returns p in page units from the point about which the solid turns.
func (c *camera) model(p scene.Point) r3.Vec {
	d := r3.Sub(r3.Vec(p), c.middle)
	return r3.Scale(c.scale, r3.Vec{X: d.X / c.span.X, Y: d.Y / c.span.Y, Z: d.Z / c.span.Z})
}

func (c *camera) normal(n scene.Point) r3.Vec {
	return r3.Unit(r3.Vec{X: n.X * c.span.X, Y: n.Y * c.span.Y, Z: n.Z * c.span.Z})
}

func (c *camera) place(p scene.Point) vec {
	m := c.model(p)
	return c.centre.plus(vec{r3.Dot(m, c.right), r3.Dot(m, c.up)})
}

// facing reports whether all the faces are turned away, and how dark the first
// one is under a light from the upper left.
func (c *camera) facing(normals []scene.Point) (back bool, shade int) {
	if len(normals) == 0 {
		return false, 0
	}
	back = true
	for _, n := range normals {
		back = back && r3.Dot(c.normal(n), c.towards) < 0
	}
	n := c.normal(normals[0])
	light := -0.45*r3.Dot(n, c.right) + 0.65*r3.Dot(n, c.up) + 0.6*r3.Dot(n, c.towards)
	if math.IsNaN(light) {
		return back, 0
	}
	return back, int(min(max(4*(1-light), 0), 3))
}
