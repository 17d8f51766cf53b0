package scene

import (
	"slices"

	"pivotlab/internal/methods/geometry"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
)

// Beyond these sizes a picture is a thicket, or slow to work out exactly.
const (
	mostRows       = 40
	mostRowsOnLine = 12 // with one variable, each row needs a lane of its own
	mostDigits     = 40
)

// Space is the feasible set of a problem with one, two or three variables, seen
// through a window that stays fixed for a lesson. It never changes, so many
// goroutines may draw from it.
type Space struct {
	problem  lp.Problem
	names    []string
	limits   []limit
	region   geometry.Polyhedron
	conflict []int // when the region is empty, limits that cannot hold together
	window   window
	kept     [][]float64
	// visible is the part of the region in the window. Its half-spaces are the
	// limits, then the window's walls.
	visible geometry.Polyhedron
	// traces has, for each limit, the corners of its boundary within the window.
	traces [][]Point
}

// NewSpace works out p's feasible set, and a window that holds its vertices and
// the given points. It returns false when there are more than three variables,
// too many rows to draw, or numbers that floats cannot tell apart.
func NewSpace(p lp.Problem, keepInView ...[]float64) (*Space, bool) {
	s, ok := unframed(p)
	if !ok {
		return nil, false
	}
	s.kept = s.usable(keepInView)
	if s.window, ok = s.fitWindow(); !ok {
		return nil, false
	}
	s.clip()
	return s, true
}

// With returns the space of another problem in the same variables, seen through
// the same window: the problem with a cut added, or with a right-hand side moved.
func (s *Space) With(p lp.Problem) (*Space, bool) {
	other, ok := unframed(p)
	if !ok || len(other.names) != len(s.names) {
		return nil, false
	}
	other.window, other.kept = s.window, s.kept
	other.clip()
	return other, true
}

// Window returns the least and the greatest value in view of each variable.
func (s *Space) Window() (low, high []float64) {
	return slices.Clone(s.window.low), slices.Clone(s.window.high)
}

func unframed(p lp.Problem) (*Space, bool) {
	n := len(p.Variables)
	if n < 1 || n > 3 || len(p.Rows) > mostRows || n == 1 && len(p.Rows) > mostRowsOnLine {
		return nil, false
	}
	s := &Space{problem: p}
	for _, v := range p.Variables {
		s.names = append(s.names, symbol(v.Name))
	}
	s.limits = limitsOf(p, s.names)
	numbers := append(p.Costs(), p.Constant)
	for _, l := range s.limits {
		numbers = append(append(numbers, l.Normal...), l.Limit)
	}
	if slices.ContainsFunc(numbers, func(x rational.Number) bool { return x.Digits() > mostDigits }) {
		return nil, false
	}
	s.region = geometry.Intersect(n, halfSpaces(s.limits))
	if s.region.IsEmpty() {
		s.conflict = geometry.Conflict(n, halfSpaces(s.limits))
	}
	return s, true
}

func (s *Space) clip() {
	n, walls := len(s.names), s.window.walls
	s.visible = geometry.Intersect(n, append(halfSpaces(s.limits), walls...))
	s.traces = make([][]Point, len(s.limits))
	for k, l := range s.limits {
		if l.hasBoundary() {
			s.traces[k] = outline(geometry.Intersect(n, append(l.boundary(), walls...)), everyCorner)
		}
	}
}

// Scene draws the space with an overlay on it.
func (s *Space) Scene(o Overlay) Scene {
	step := s.stepOf(o)
	var picture Scene
	switch len(s.names) {
	case 1:
		picture = step.onLine()
	case 2:
		picture = step.inPlane()
	default:
		picture = step.inSolid()
	}
	picture.Description, picture.Note = step.description(), s.note()
	return picture
}

func (s *Space) axis(j int) Axis {
	return Axis{Label: s.names[j], Min: s.window.low[j], Max: s.window.high[j], Whole: s.problem.Variables[j].Integer && s.window.span(j) >= 2}
}

func (s *Space) contains(x []rational.Number) bool {
	return !slices.ContainsFunc(s.limits, func(l limit) bool { return l.Slack(x).Sign() < 0 })
}

// usable returns the points that have a finite value for every variable.
func (s *Space) usable(points [][]float64) [][]float64 {
	var usable [][]float64
	for _, x := range points {
		if n := len(s.names); len(x) >= n && finite(x[:n]) {
			usable = append(usable, x[:n:n])
		}
	}
	return usable
}

func everyCorner(geometry.Corner) bool { return true }

// outline returns the chosen corners, which form a face of at most two
// dimensions, in order round it.
func outline(p geometry.Polyhedron, chosen func(geometry.Corner) bool) []Point {
	var points []Point
	seen := make([]bool, len(p.Corners))
	for at := slices.IndexFunc(p.Corners, chosen); at >= 0; {
		points, seen[at] = append(points, pointOf(floats(p.Corners[at].Point))), true
		from := at
		at = -1
		for _, edge := range p.Edges {
			if next := edge[0] + edge[1] - from; (edge[0] == from || edge[1] == from) && !seen[next] && chosen(p.Corners[next]) {
				at = next
				break
			}
		}
	}
	return points
}

// shared returns the half-spaces on whose boundary a visible edge lies.
func (s *Space) shared(edge [2]int) []int {
	a, b := s.visible.Corners[edge[0]], s.visible.Corners[edge[1]]
	return slices.DeleteFunc(slices.Clone(a.Tight), func(k int) bool { return !slices.Contains(b.Tight, k) })
}

func (s *Space) ends(edge [2]int) []Point {
	return []Point{pointOf(floats(s.visible.Corners[edge[0]].Point)), pointOf(floats(s.visible.Corners[edge[1]].Point))}
}
