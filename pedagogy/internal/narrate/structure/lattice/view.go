package lattice

import (
	"math"
	"slices"
	"sync"

	"pivotlab/internal/methods/geometry"
	"pivotlab/internal/scene"
	"pivotlab/internal/seq"
	"pivotlab/pedagogy/internal/narrate"
	"pivotlab/pedagogy/internal/narrate/structure/tell"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
)

// mostDots is how many whole-number places a window may hold and still show them, by dimension.
var mostDots = [4]float64{0, 80, 900, 400}

// view draws the integer points of a problem, through one window for a whole lesson.
type view struct {
	p      lp.Problem
	frame  narrate.Frame
	places func() [][]rational.Number
}

func newView(p lp.Problem, z lesson.Name, visited [][]rational.Number) view {
	p.ObjectiveName = string(z)
	v := view{p: p, frame: narrate.NewFrame(p, seq.Map(visited, narrate.Floats)...)}
	v.places = sync.OnceValue(v.findPlaces)
	return v
}

// findPlaces lists every choice of whole values for the integer variables within
// the window, with the others at 0. It lists none if they are too many to see.
func (v view) findPlaces() [][]rational.Number {
	space, _ := v.frame.Space()
	low, high := space.Window()
	places := [][]rational.Number{make([]rational.Number, len(low))}
	for j, variable := range v.p.Variables {
		if !variable.Integer {
			continue
		}
		if most := mostDots[len(low)]; float64(len(places))*(high[j]-low[j]) > most || high[j]-low[j] > 80 || math.Abs(low[j]) > 1e15 {
			return nil
		}
		var longer [][]rational.Number
		for _, place := range places {
			for k := int64(math.Ceil(low[j])); float64(k) <= high[j]; k++ {
				longer = append(longer, slices.Clone(place))
				longer[len(longer)-1][j] = rational.Int(k)
			}
		}
		places = longer
	}
	return places
}

// integerPoints draws what p leaves of the lattice: dots, or segments where one variable is continuous.
func (v view) integerPoints(p lp.Problem, space *scene.Space) (curves []scene.Curve) {
	inside, outside := scene.Curve{Shape: scene.Dots, Style: scene.Lattice}, scene.Curve{Shape: scene.Dots, Style: scene.Excluded}
	continuous := slices.IndexFunc(p.Variables, func(x lp.Variable) bool { return !x.Integer })
	if continuous >= 0 && len(p.Variables) != 2 {
		return nil
	}
	for _, place := range v.places() {
		switch {
		case continuous >= 0:
			curves = append(curves, segment(p, space, place, continuous)...)
		case lp.CheckPoint(p, place) == nil:
			inside.Points = append(inside.Points, narrate.Floats(place))
		case lp.CheckPoint(v.p, place) == nil:
			outside.Points = append(outside.Points, narrate.Floats(place))
		}
	}
	return append(curves, outside, inside)
}

// segment is the part of p's region at one whole value of the integer variable.
func segment(p lp.Problem, space *scene.Space, place []rational.Number, continuous int) []scene.Curve {
	low, high := space.Window()
	from, _ := rational.FromFloat(low[continuous])
	to, _ := rational.FromFloat(high[continuous])
	sides := slices.Concat(geometry.Between(geometry.Unit(2, continuous), lp.Between(from, to)), geometry.Between(geometry.Unit(2, 1-continuous), lp.Exactly(place[1-continuous])))
	for j, variable := range p.Variables {
		sides = append(sides, geometry.Between(geometry.Unit(2, j), variable.Bounds)...)
	}
	for _, row := range p.Rows {
		sides = append(sides, geometry.Between(row.Dense(2), row.Bounds)...)
	}
	ends := seq.Map(geometry.Intersect(2, sides).Corners, func(c geometry.Corner) []float64 { return narrate.Floats(c.Point) })
	if len(ends) == 0 {
		return nil
	}
	return []scene.Curve{{Shape: scene.Line, Style: scene.Plain, Points: ends}, {Shape: scene.Dots, Style: scene.Lattice, Points: ends}}
}

// picture draws p's region with its integer points. Behind it, in grey, is the region of an earlier problem, if one is given.
func (v view) picture(p lp.Problem, earlier *lp.Problem, o scene.Overlay) []lesson.Block {
	whole, ok := v.frame.Space()
	if !ok {
		return nil
	}
	p.ObjectiveName = v.p.ObjectiveName
	space, ok := whole.With(p)
	if !ok {
		return nil
	}
	o.Curves = append(v.integerPoints(p, space), o.Curves...)
	picture := space.Scene(o)
	// The lattice needs the room that the vertices' coordinates would take.
	for k, mark := range picture.Marks {
		if mark.Style == scene.Vertex {
			picture.Marks[k].Label, picture.Marks[k].Style = "", scene.Edge
		}
	}
	picture.Marks = slices.DeleteFunc(picture.Marks, func(m scene.Mark) bool { return m.Style == scene.Edge && m.Shape == scene.Dots })
	if earlier != nil && len(p.Variables) == 2 {
		if before, ok := whole.With(*earlier); ok {
			for _, mark := range before.Scene(scene.Overlay{}).Marks {
				if mark.Shape == scene.Area && mark.Style == scene.Region {
					picture.Marks = slices.Insert(picture.Marks, 0, scene.Mark{Shape: scene.Loop, Style: scene.Guide, Points: mark.Points})
				}
			}
		}
	}
	return tell.Blocks(lesson.Picture{Scene: picture})
}

// strip shades what a branching on variable j removes, in a picture of two variables.
func (v view) strip(j int, value rational.Number) []scene.Curve {
	space, ok := v.frame.Space()
	if !ok || len(v.p.Variables) != 2 {
		return nil
	}
	low, high := space.Window()
	low[j], high[j] = value.Floor().Float(), value.Ceil().Float()
	return []scene.Curve{{Shape: scene.Loop, Style: scene.Ellipse, Points: [][]float64{low, {high[0], low[1]}, high, {low[0], high[1]}}}}
}
