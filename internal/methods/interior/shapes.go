package interior

import (
	"math"
	"slices"
)

// Shapes in the problem's own variables, for pictures. An ellipsoid is given by
// its matrix Q: it is the points Q^½·v with ‖v‖ ≤ 1, about its centre.

// Ellipsoid returns the moves from x that keep the equations and have ‖X⁻¹dx‖ ≤ 1.
func (m *Model) Ellipsoid(x []float64) [][]float64 {
	w := weigh(m.A, x)
	return each(m.variables, func(v []float64) []float64 {
		g := make([]float64, len(x))
		copy(g, v[:len(v)-1])
		_, rest := w.solve(g, nil)
		return m.Direction(entrywise(w.squares, rest))
	})
}

// DualEllipsoid returns the moves of y that have ‖S⁻¹ds‖ ≤ 1.
func (m *Model) DualEllipsoid(s []float64) [][]float64 {
	w := weigh(m.A, inverses(s))
	return each(indices(len(m.A)), func(i int) []float64 {
		y, _ := w.solve(make([]float64, len(s)), unit(len(m.A), i))
		return y
	})
}

func unit(n, j int) []float64 {
	e := make([]float64, n)
	e[j] = 1
	return e
}

// flat is a model whose region is a polygon in two variables of the problem.
type flat struct {
	*Model
	gradients []vec // of the columns
	cost      vec
}

type vec struct{ x, y float64 }

func (a vec) plus(t float64, b vec) vec { return vec{a.x + t*b.x, a.y + t*b.y} }
func (a vec) dot(b vec) float64         { return a.x*b.x + a.y*b.y }
func (a vec) cross(b vec) float64       { return a.x*b.y - a.y*b.x }

func (m *Model) flat() (flat, bool) {
	if len(m.variables) != 2 || m.Penalty != 0 || len(m.C)-len(m.A) != 2 {
		return flat{}, false
	}
	f := flat{Model: m}
	var total vec
	for j, column := range m.columns {
		g := vec{column[0], column[1]}
		f.gradients, f.cost, total = append(f.gradients, g), f.cost.plus(m.C[j], g), total.plus(-1, g)
	}
	if m.Limit != 0 {
		f.gradients = append(f.gradients, total)
	}
	return f, true
}

func (f flat) rates(d vec) []float64 { return each(f.gradients, d.dot) }

// ray returns the last point from x in the direction d at which a condition holds.
func (f flat) ray(x []float64, d vec, holds func(x []float64) bool) []float64 {
	const halvings = 14
	rates, there := f.rates(d), make([]float64, len(x))
	length := lastWhere(wallOf(x, rates, false).Length, halvings, func(t float64) bool {
		for j := range x {
			there[j] = x[j] + t*rates[j]
		}
		return holds(there)
	})
	return f.Point(along(x, length, rates))
}

// compass returns directions that are evenly spread round the ellipse at x. At
// the angle 0 the objective is level, and from there to π it gets worse.
func (f flat) compass(x []float64) func(angle float64) vec {
	level := vec{-f.cost.y, f.cost.x}
	if level == (vec{}) {
		level = vec{1, 0}
	}
	scaled := func(d vec) []float64 { return quotients(f.rates(d), x) }
	level = vec{}.plus(1/norm(scaled(level)), level)
	worse := vec{level.y, -level.x}
	worse = worse.plus(-dot(scaled(worse), scaled(level)), level)
	worse = vec{}.plus(1/norm(scaled(worse)), worse)
	return func(angle float64) vec { return vec{}.plus(math.Cos(angle), level).plus(math.Sin(angle), worse) }
}

// Contours returns closed curves on which c·x/μ − Σ ln xⱼ exceeds its least
// value by each of the heights. There are none unless the region is a polygon.
func (p Path) Contours(at PathPoint, heights ...float64) [][][]float64 {
	const points = 72
	f, ok := p.model.flat()
	if !ok {
		return nil
	}
	direction := f.compass(at.X)
	return each(heights, func(height float64) [][]float64 {
		return each(indices(points+1), func(k int) []float64 {
			return f.ray(at.X, direction(2*math.Pi*float64(k)/points), func(x []float64) bool { return rise(at.X, x) < height })
		})
	})
}

// rise returns the barrier function over μ at x, less its value at the point of
// the path. There s = μ/x, which may stand in for c.
func rise(central, x []float64) float64 {
	total, product := 0.0, 1.0
	for j := range x {
		ratio := x[j] / central[j]
		total, product = total+ratio-1, product*ratio
	}
	return total - math.Log(product)
}

// Outline returns the border of the points x that some dual solution completes
// to a pair in the neighbourhood. It is nil unless the region is a polygon.
func (p Path) Outline(n Neighbourhood) [][]float64 {
	const pointsOnCap = 24
	f, ok := p.model.flat()
	if !ok || f.cost == (vec{}) {
		return nil
	}
	holds := func(x []float64) bool { return f.reaches(n, x) }
	first := p.Points[0].X
	direction := f.compass(first)
	var right, round [][]float64
	for k := range pointsOnCap {
		round = append(round, f.ray(first, direction(math.Pi*float64(k)/pointsOnCap), holds))
	}
	for k, point := range p.Points {
		between := [][]float64{point.X}
		if k+1 < len(p.Points) {
			between = append(between, along(times(0.5, point.X), 0.5, p.Points[k+1].X))
		}
		for _, x := range between {
			right, round = append(right, f.ray(x, direction(0), holds)), append(round, f.ray(x, direction(math.Pi), holds))
		}
	}
	slices.Reverse(right)
	return append(round, right...)
}

// reaches reports whether some s puts x in the neighbourhood. Dual feasibility
// says that the cost is Σ (xⱼsⱼ)·gⱼ/xⱼ, where gⱼ is the gradient of column j.
func (f flat) reaches(n Neighbourhood, x []float64) bool {
	var total, hx, hy vec // Σ g/x, and the two rows of Σ ggᵀ/x²
	for j, g := range f.gradients {
		g = vec{}.plus(1/x[j], g)
		total, hx, hy = total.plus(1, g), hx.plus(g.x, g), hy.plus(g.y, g)
	}
	count := float64(len(x))
	if !n.Wide {
		inner := func(a, b vec) float64 { return a.dot(vec{b.cross(hy), hx.cross(b)}) / hx.cross(hy) }
		towards := max(inner(f.cost, total), 0)
		return inner(total, total)-towards*towards/inner(f.cost, f.cost) <= n.Size*n.Size/(1+n.Size*n.Size/count)
	}
	// The products are βμ each, and the rest of their sum is shared at will. So
	// the cost must lie in the cone of the cases in which one product has it all.
	extreme := func(j int) vec { return vec{}.plus(n.Size, total).plus((1-n.Size)*count/x[j], f.gradients[j]) }
	for i := range x {
		a := extreme(i)
		if a.cross(f.cost) < 0 {
			continue
		}
		for j := range x {
			if b := extreme(j); a.cross(b) > 0 && f.cost.cross(b) >= 0 {
				return true
			}
		}
	}
	return false
}
