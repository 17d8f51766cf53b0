package scene

import (
	"cmp"
	"math"
	"slices"

	"pivotlab/solver/rational"
)

// Overlay is what one step of a lesson adds to a Space. Points are in the
// problem's own variables.
type Overlay struct {
	// Path holds the points so far, joined by arrows. The last is the current one.
	Path [][]float64
	// Here is the exact current point, if known. It is labelled with its
	// coordinates, and drawn as a Conflict when it is outside the region.
	Here []rational.Number
	// Level draws the objective's level line through the current point, or
	// through the middle of the region, with the direction that improves.
	Level bool
	// Optimal marks the current point as the optimum.
	Optimal bool
	// Move is the step under consideration: from, to.
	Move [][]float64
	// Ray is a direction from the current point, drawn to the frame.
	Ray []float64
	// Styles lights constraints, by RowKey or BoundKey.
	Styles map[string]Style
	// Sides shows which side of each constraint is allowed. An empty region always does.
	Sides bool
	// Curves are further marks: a central path, ellipses, lattice points.
	Curves []Curve
	// Legend names the styles of the curves.
	Legend []Entry
	// VertexLink, if not nil, gives the lesson options that a click on a vertex sets.
	VertexLink func(vertex []rational.Number) map[string]string
	// Description is added to the text alternative that the Space writes.
	Description string
}

// Curve is a mark in the problem's own coordinates.
type Curve struct {
	Shape  Shape
	Style  Style
	Points [][]float64
	Label  string
}

// mostLabelledVertices is how many vertices can all show their coordinates
// without burying the picture. With more, only the current one does.
const mostLabelledVertices = 12

// step is a Space with an Overlay whose points have all been checked.
type step struct {
	*Space
	Overlay
	current []float64 // nil when there is no current point
}

func (s *Space) stepOf(o Overlay) step {
	o.Path, o.Move = s.usable(o.Path), s.usable(o.Move)
	t := step{Space: s, Overlay: o}
	if len(o.Path) > 0 {
		t.current = o.Path[len(o.Path)-1]
	}
	if n := len(s.names); len(o.Here) >= n && finite(floats(o.Here[:n])) {
		t.Here = o.Here[:n]
		t.current = floats(t.Here)
	} else {
		t.Here = nil
	}
	t.Ray = nil
	if rays := s.usable([][]float64{o.Ray}); len(rays) == 1 && t.current != nil && s.window.size(rays[0]) > 0 {
		t.Ray = rays[0]
	}
	return t
}

func (t step) styleOf(l limit, usual Style) Style { return cmp.Or(t.Styles[l.key], usual) }

// edgeStyle is the style of the first lit limit among the given half-spaces.
func (t step) edgeStyle(sides []int) Style {
	for _, k := range sides {
		if k < len(t.limits) && t.limits[k].hasBoundary() && t.Styles[t.limits[k].key] != "" {
			return t.Styles[t.limits[k].key]
		}
	}
	return Edge
}

func (t step) isOutside() bool { return t.Here != nil && !t.contains(t.Here) }

func (t step) currentStyle() Style {
	switch {
	case t.isOutside():
		return Conflict
	case t.Optimal:
		return Optimum
	}
	return Current
}

func (t step) curves() []Mark {
	var marks []Mark
	for _, c := range t.Curves {
		marks = append(marks, Mark{Shape: c.Shape, Style: c.Style, Points: pointsOf(c.Points...), Label: c.Label, Passing: true})
	}
	return marks
}

// travel returns the path, the move and the ray.
func (t step) travel() []Mark {
	var marks []Mark
	if path := slices.CompactFunc(slices.Clone(t.Path), slices.Equal); len(path) > 1 {
		marks = append(marks,
			Mark{Shape: Arrows, Style: Path, Points: pointsOf(path...), Passing: true},
			Mark{Shape: Dots, Style: Path, Points: pointsOf(path[:len(path)-1]...), Passing: true})
	}
	if len(t.Move) >= 2 && !slices.Equal(t.Move[0], t.Move[1]) {
		marks = append(marks, Mark{Shape: Arrows, Style: Entering, Points: pointsOf(t.Move[:2]...), Passing: true})
	}
	if t.Ray != nil {
		if reach := t.window.reach(t.current, t.Ray); reach > 0 {
			marks = append(marks, Mark{Shape: Arrows, Style: Ray, Points: pointsOf(t.current, along(t.current, reach, t.Ray)), Label: "ray", Passing: true})
		}
	}
	return marks
}

// points returns the vertices and the current point. At a vertex the current
// point takes over that vertex's mark, so that its label does not move.
func (t step) points() []Mark {
	var marks []Mark
	vertices, placed := t.region.Vertices(), t.current == nil
	for _, vertex := range vertices {
		x, text := floats(vertex.Point), coordinates(vertex.Point)
		mark := Mark{Shape: Dots, Style: Vertex, Points: pointsOf(x), Title: "Vertex " + text}
		here := slices.EqualFunc(vertex.Point, t.Here, rational.Number.Equal) || t.Here == nil && slices.Equal(x, t.current)
		if here {
			mark.Style, placed = t.currentStyle(), true
		}
		if here || len(vertices) <= mostLabelledVertices {
			mark.Label, mark.Passing = text, len(vertices) > mostLabelledVertices
		}
		if t.VertexLink != nil {
			mark.Link = t.VertexLink(slices.Clone(vertex.Point))
		}
		marks = append(marks, mark)
	}
	if !placed {
		mark := Mark{Shape: Dots, Style: t.currentStyle(), Points: pointsOf(t.current), Passing: true}
		if t.Here != nil {
			mark.Label = coordinates(t.Here)
		}
		marks = append(marks, mark)
	}
	return marks
}

// level is a set of points with equal objective.
type level struct {
	through   []float64
	improving []float64 // the costs, negated when minimising
	label     string
}

// level returns false when none is asked for, or the objective is constant.
func (t step) level() (level, bool) {
	p := t.problem
	costs := floats(p.Costs())
	l := level{through: t.current, improving: along(make([]float64, len(costs)), float64(p.Sense.Sign()), costs)}
	if !t.Level || t.window.size(costs) == 0 {
		return l, false
	}
	switch name := t.objectiveName(); {
	case t.Here != nil:
		l.label = equation(name, p.Value(t.Here))
	case t.current != nil:
		l.label = name + " ≈ " + rounded(p.Constant.Float()+dot(costs, t.current))
	default:
		var value rational.Number
		l.through, value = t.middleLevel(costs)
		l.label = equation(name, value)
	}
	return l, true
}

// middleLevel returns a point near the middle of the region at which the
// objective is a round number, and that number.
func (t step) middleLevel(costs []float64) ([]float64, rational.Number) {
	corners := [][]float64{t.window.centre()}
	if !t.visible.IsEmpty() {
		corners = nil
	}
	var values []rational.Number
	for _, corner := range t.visible.Corners {
		corners, values = append(corners, floats(corner.Point)), append(values, t.problem.Value(corner.Point))
	}
	middle, d := mean(corners), t.window.across(costs)
	spread := math.Sqrt(dot(costs, d))
	if len(values) > 0 {
		spread = slices.MaxFunc(values, rational.Number.Cmp).Sub(slices.MinFunc(values, rational.Number.Cmp)).Float()
		if spread == 0 {
			return middle, values[0]
		}
	}
	unit, _ := rational.FromFloat(math.Pow(10, math.Floor(math.Log10(spread/3))))
	unit = unit.Round(1)
	here, _ := rational.FromFloat(dot(costs, middle))
	value := here.Add(t.problem.Constant).Div(unit).Add(rational.New(1, 2)).Floor().Mul(unit)
	return along(middle, value.Sub(t.problem.Constant).Sub(here).Float()/dot(costs, d), d), value
}

func (s *Space) objectiveName() string {
	if s.problem.ObjectiveName != "" {
		return shortened(symbol(s.problem.ObjectiveName), longestLabel/2)
	}
	if slices.Contains(s.names, "z") {
		return "objective"
	}
	return "z"
}
