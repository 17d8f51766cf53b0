package ellipsoid

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"pivotlab/internal/methods/geometry"
	"pivotlab/internal/methods/linear"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
)

// Ball is where the method looks.
type Ball struct {
	Centre []float64
	Radius float64
	// Certain says that the bounds that the constraints imply put the whole region in the ball.
	Certain bool
}

// side is one half of a row or of a variable's bounds.
type side struct {
	Cut
	equation bool
}

func sidesOf(p lp.Problem) []side {
	var sides []side
	add := func(kind Kind, index int, a []rational.Number, bounds lp.Interval) {
		for k, half := range geometry.Between(a, bounds) {
			cut := Cut{Kind: kind, Index: index, Lower: k == 0 && bounds.Lower.Finite, Normal: linear.Floats(half.Normal), Limit: half.Limit.Float()}
			sides = append(sides, side{cut, bounds.Relation() == lp.Equal})
		}
	}
	n := len(p.Variables)
	for i, row := range p.Rows {
		add(Row, i, row.Dense(n), row.Bounds)
	}
	for j, v := range p.Variables {
		add(Bound, j, geometry.Unit(n, j), v.Bounds)
	}
	return sides
}

// ballRound returns a ball round the box that the sides imply. If they imply
// none, it guesses one from the places where they cross the axes.
func ballRound(sides []side, n int) Ball {
	const margin, guess = 1.05, 3
	low, high := impliedBox(sides, n)
	ball := Ball{Centre: make([]float64, n), Certain: true}
	for j := range n {
		ball.Certain = ball.Certain && low[j] <= high[j] && !math.IsInf(high[j]-low[j], 0)
	}
	if ball.Certain {
		for j := range n {
			ball.Centre[j] = short((low[j]+high[j])/2, 3)
			ball.Radius = math.Hypot(ball.Radius, max(high[j]-ball.Centre[j], ball.Centre[j]-low[j]))
		}
		ball.Radius = short(cmp.Or(margin*ball.Radius, 1), 2)
		return ball
	}
	for _, s := range sides {
		for _, a := range s.Normal {
			if a != 0 {
				ball.Radius = max(ball.Radius, math.Abs(s.Limit/a))
			}
		}
	}
	ball.Radius = short(guess*math.Sqrt(float64(n))*cmp.Or(ball.Radius, 1), 1)
	return ball
}

func short(v float64, digits int) float64 {
	x, _ := rational.FromFloat(v)
	return x.Round(digits).Float()
}

// impliedBox bounds each variable by each side, given the bounds of the others.
func impliedBox(sides []side, n int) (low, high []float64) {
	const passes = 4
	low, high = slices.Repeat([]float64{math.Inf(-1)}, n), slices.Repeat([]float64{math.Inf(1)}, n)
	for range passes {
		for _, s := range sides {
			for j, a := range s.Normal {
				room := s.Limit
				for k, other := range s.Normal {
					if k != j && other != 0 {
						room -= min(other*low[k], other*high[k])
					}
				}
				if a > 0 {
					high[j] = min(high[j], room/a)
				} else if a < 0 {
					low[j] = max(low[j], room/a)
				}
			}
		}
	}
	return low, high
}

// within returns a ball of the same radius in the space that the equations
// leave, about the point of that space nearest the centre.
func (b Ball) within(sides []side) Ellipsoid {
	var taken [][]float64
	// fresh returns the part of a that is perpendicular to all taken so far, with length 1.
	fresh := func(a []float64) ([]float64, bool) {
		rest := slices.Clone(a)
		for _, earlier := range slices.Concat(taken, taken) { // twice, against cancellation
			floats.AddScaled(rest, -floats.Dot(rest, earlier), earlier)
		}
		size := floats.Norm(rest, 2)
		if size <= 1e-9*floats.Norm(a, 2) {
			return nil, false
		}
		floats.Scale(1/size, rest)
		taken = append(taken, rest)
		return rest, true
	}
	e := Ellipsoid{Centre: slices.Clone(b.Centre)}
	for _, s := range sides {
		if !s.equation {
			continue
		}
		if d, ok := fresh(s.Normal); ok {
			floats.AddScaled(e.Centre, (s.Limit-floats.Dot(s.Normal, e.Centre))/floats.Dot(s.Normal, d), d)
		}
	}
	for j := range e.Centre {
		if d, ok := fresh(linear.Floats(geometry.Unit(len(e.Centre), j))); ok {
			e.Axes = append(e.Axes, floats.ScaleTo(make([]float64, len(d)), b.Radius, d))
		}
	}
	return e
}
