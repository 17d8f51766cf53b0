package scene

// Style is what a mark means. The stylesheet and the printed palette give
// each its look.
type Style string

// The styles of a feasible region and of a method's progress through it.
const (
	Region      Style = "region"
	Constraint  Style = "constraint"
	Entering    Style = "entering" // as in the table and the words
	Leaving     Style = "leaving"
	Conflict    Style = "conflict" // rows that cannot hold together; a point outside the region
	Vertex      Style = "vertex"
	Current     Style = "current"
	Optimum     Style = "optimum"
	Path        Style = "path"
	Level       Style = "level"
	CentralPath Style = "central-path"
	Guide       Style = "guide" // quiet background: contours, bounds from theory
	AxisLine    Style = "axis"  // where a variable is zero
	Edge        Style = "edge"  // the region's own border
	Open        Style = "open"  // where the frame cuts off a region that goes on
	Ray         Style = "ray"   // a direction with no end
)

// The styles of interior-point, ellipsoid and integer methods.
const (
	Contour       Style = "contour"
	Ellipse       Style = "ellipse"
	Neighbourhood Style = "neighbourhood"
	Predictor     Style = "predictor"
	Corrector     Style = "corrector"
	Lattice       Style = "lattice"  // a whole-number point that is feasible
	Excluded      Style = "excluded" // a point or an area that is ruled out; a pruned node
	Cut           Style = "cut"
)

// The styles of graphs, trees and cut rolls. Entering, Leaving, Current,
// Optimum, Conflict and Excluded serve there too.
const (
	Plain Style = "plain" // an ordinary node, arc or piece
	Tree  Style = "tree"  // an arc of the spanning tree
	Idle  Style = "idle"  // an arc outside the tree; a node not yet solved
	Waste Style = "waste" // what is left of a roll
)

// Compared returns the style of item k, from 0, of a comparison. Five differ in
// colour, dash and dot; then they repeat.
func Compared(k int) Style {
	styles := [...]Style{"series-1", "series-2", "series-3", "series-4", "series-5"}
	return styles[max(k, 0)%len(styles)]
}
