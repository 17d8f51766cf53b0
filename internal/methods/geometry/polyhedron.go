package geometry

import (
	"slices"

	"pivotlab/solver/rational"
)

// Polyhedron is an intersection of half-spaces, described from the inside: its
// points are the weighted averages of the Corners, plus nonnegative multiples
// of the Rays, plus any multiples of the Lines.
type Polyhedron struct {
	// Dimension is −1 for the empty set, 0 for a point, 1 for a segment, and so on.
	Dimension int
	// Corners, in lexicographic order, are the vertices when there are no Lines.
	// Otherwise there is no vertex, and each is some point of a smallest face.
	Corners []Corner
	Rays    [][]rational.Number
	Lines   [][]rational.Number
	// Edges join two corners. HalfLines, the endless edges, each pair a corner
	// with a ray. Both hold indices.
	Edges, HalfLines [][2]int
}

// Corner is a point, with the indices of the half-spaces on whose boundary it lies.
type Corner struct {
	Point []rational.Number
	Tight []int
}

// IsEmpty reports whether no point lies in all the half-spaces.
func (p Polyhedron) IsEmpty() bool { return len(p.Corners) == 0 }

// IsBounded reports whether the set fits in some box.
func (p Polyhedron) IsBounded() bool { return len(p.Rays) == 0 && len(p.Lines) == 0 }

// Vertices returns the corners that are vertices: all of them, or none.
func (p Polyhedron) Vertices() []Corner {
	if len(p.Lines) > 0 {
		return nil
	}
	return p.Corners
}

// Intersect returns the points of n-dimensional space that lie in every half-space.
func Intersect(n int, sides []HalfSpace) Polyhedron {
	c := coneOver(n, sides)
	if !c.hasCorner() {
		return Polyhedron{Dimension: -1}
	}
	// Corners have t = 1 and rays t = 0, so this puts the corners first.
	slices.SortFunc(c.rays, func(a, b generator) int {
		if order := b.vector[0].Cmp(a.vector[0]); order != 0 {
			return order
		}
		return slices.CompareFunc(a.vector, b.vector, rational.Number.Cmp)
	})
	var p Polyhedron
	span := slices.Clone(c.lines)
	for _, line := range c.lines {
		p.Lines = append(p.Lines, line[1:])
	}
	for _, ray := range c.rays {
		span = append(span, ray.vector)
		if ray.vector[0].IsZero() {
			p.Rays = append(p.Rays, ray.vector[1:])
			continue
		}
		corner := Corner{Point: ray.vector[1:]}
		for k := range sides {
			if ray.tight.Bit(k+1) == 1 {
				corner.Tight = append(corner.Tight, k)
			}
		}
		p.Corners = append(p.Corners, corner)
	}
	p.Dimension = rank(span) - 1
	for i := range p.Corners {
		for k := i + 1; k < len(c.rays); k++ {
			switch {
			case !c.adjacent(i, k):
			case k < len(p.Corners):
				p.Edges = append(p.Edges, [2]int{i, k})
			default:
				p.HalfLines = append(p.HalfLines, [2]int{i, k - len(p.Corners)})
			}
		}
	}
	return p
}

// Conflict returns the indices of some half-spaces that have no common point,
// and of which none can be spared. It returns nil if all of them have one.
func Conflict(n int, sides []HalfSpace) []int {
	var needed []int
	// Each round adds half-spaces to the needed ones until nothing is left. The
	// last one added is needed too, and those after it are not.
	for candidates := len(sides); ; {
		c := coneOver(n, nil)
		for _, k := range needed {
			c.cut(sides[k].homogeneous())
		}
		added := 0
		for ; added < candidates && c.hasCorner(); added++ {
			c.cut(sides[added].homogeneous())
		}
		if c.hasCorner() || added == 0 {
			slices.Reverse(needed)
			return needed
		}
		candidates = added - 1
		needed = append(needed, candidates)
	}
}

func coneOver(n int, sides []HalfSpace) *cone {
	c := wholeSpace(n + 1)
	c.cut(Unit(n+1, 0))
	for _, side := range sides {
		c.cut(side.homogeneous())
	}
	return c
}

func (c *cone) hasCorner() bool {
	return slices.ContainsFunc(c.rays, func(ray generator) bool { return !ray.vector[0].IsZero() })
}

// homogeneous returns (b, −a), whose product with (1, x) is the slack at x.
func (h HalfSpace) homogeneous() vector {
	return append(vector{h.Limit}, h.Opposite().Normal...)
}
