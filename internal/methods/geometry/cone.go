package geometry

import (
	"math/big"
	"slices"

	"pivotlab/internal/methods/linear"
	"pivotlab/solver/rational"
)

// The double description method. A polyhedron {x : a·x ≤ b} is the slice t = 1
// of the cone {(t, x) : b·t − a·x ≥ 0, t ≥ 0}. The cone is kept as a set of
// whole lines plus a set of extreme rays, starting from all of space, and is cut
// by one inequality at a time. Rays with t > 0 are the polyhedron's corners, and
// those with t = 0 its directions to infinity. Nothing is assumed about rank or
// degeneracy, so strips, points and empty sets need no cases of their own.

type vector = []rational.Number

type cone struct {
	lines []vector
	rays  []generator
	cuts  int
}

// generator is an extreme ray. Bit k of tight is set when it lies on cut k.
type generator struct {
	vector vector
	tight  *big.Int
}

func wholeSpace(n int) *cone {
	c := &cone{}
	for j := range n {
		c.lines = append(c.lines, Unit(n, j))
	}
	return c
}

// cut keeps the part of the cone where h·v ≥ 0.
func (c *cone) cut(h vector) {
	crosses := func(line vector) bool { return !rational.Dot(h, line).IsZero() }
	if k := slices.IndexFunc(c.lines, crosses); k >= 0 {
		c.halveLine(k, h)
	} else {
		c.cutRays(h)
	}
	c.cuts++
}

// halveLine turns line k into a ray, and slides all else along it onto the cut.
func (c *cone) halveLine(k int, h vector) {
	line := linear.Scaled(rational.Dot(h, c.lines[k]).Inv(), c.lines[k])
	slide := func(v vector) vector { return normalised(plus(v, rational.Dot(h, v).Neg(), line)) }
	c.lines = slices.Delete(c.lines, k, k+1)
	for i := range c.lines {
		c.lines[i] = slide(c.lines[i])
	}
	for i, ray := range c.rays {
		c.rays[i] = generator{slide(ray.vector), ray.tight.SetBit(ray.tight, c.cuts, 1)}
	}
	earlierCuts := new(big.Int).Lsh(big.NewInt(1), uint(c.cuts))
	c.rays = append(c.rays, generator{normalised(line), earlierCuts.Sub(earlierCuts, big.NewInt(1))})
}

// cutRays drops the rays beyond the cut, and adds one wherever the cut passes
// between two neighbours.
func (c *cone) cutRays(h vector) {
	heights := make([]rational.Number, len(c.rays))
	for i, ray := range c.rays {
		heights[i] = rational.Dot(h, ray.vector)
	}
	var kept []generator
	for i, inside := range c.rays {
		if heights[i].Sign() < 0 {
			continue
		}
		if heights[i].IsZero() {
			kept = append(kept, generator{inside.vector, new(big.Int).SetBit(inside.tight, c.cuts, 1)})
			continue
		}
		kept = append(kept, inside)
		for k, outside := range c.rays {
			if heights[k].Sign() < 0 && c.adjacent(i, k) {
				tight := new(big.Int).And(inside.tight, outside.tight)
				between := plus(inside.vector, heights[i].Div(heights[k]).Neg(), outside.vector)
				kept = append(kept, generator{normalised(between), tight.SetBit(tight, c.cuts, 1)})
			}
		}
	}
	c.rays = kept
}

// adjacent reports whether no third ray lies on every cut that rays i and k share.
func (c *cone) adjacent(i, k int) bool {
	var shared, missing big.Int
	shared.And(c.rays[i].tight, c.rays[k].tight)
	for other, ray := range c.rays {
		if other != i && other != k && missing.AndNot(&shared, ray.tight).Sign() == 0 {
			return false
		}
	}
	return true
}

// plus returns u + factor·v.
func plus(u vector, factor rational.Number, v vector) vector {
	sum := make(vector, len(u))
	for j := range u {
		sum[j] = u[j].Add(factor.Mul(v[j]))
	}
	return sum
}

// normalised scales v so that its first nonzero entry is ±1. A corner gets t = 1.
func normalised(v vector) vector {
	if j := firstNonzero(v); j >= 0 {
		return linear.Scaled(v[j].Abs().Inv(), v)
	}
	return v
}

func firstNonzero(v vector) int {
	return slices.IndexFunc(v, func(x rational.Number) bool { return !x.IsZero() })
}

func rank(vectors []vector) int {
	var basis []vector
	for _, v := range vectors {
		for _, b := range basis {
			j := firstNonzero(b)
			v = plus(v, v[j].Div(b[j]).Neg(), b)
		}
		if firstNonzero(v) >= 0 {
			basis = append(basis, v)
		}
		if len(basis) == len(v) {
			break
		}
	}
	return len(basis)
}
