// Package scene describes pictures as plain values: marks in data coordinates,
// each with a meaning rather than a colour. Package plots draws them.
package scene

// Scene is one picture. Regions, charts, graphs and trees are all scenes.
type Scene struct {
	// Description is the text alternative: what the picture shows, in words.
	Description string
	X, Y        Axis
	// SameScale makes a unit as long on both axes, so that circles stay round.
	SameScale bool
	// Marks are drawn in order, and clipped to the axes' ranges.
	Marks []Mark
	// Note is one short line written above the picture.
	Note string
	// Legend names styles, above the picture.
	Legend []Entry
	// Aspect is the picture's width over its height. Zero means 6/5, which
	// suits a region; see Wide.
	Aspect float64
	// Room, when above 1, enlarges the picture but not its text: for a big tree.
	Room float64
	// Solid, when not nil, makes the scene three-dimensional.
	Solid *Solid
}

// Wide is the Aspect of a short picture, such as a chart under a table.
const Wide = 2.0

// Entry is one item of a legend.
type Entry struct {
	Label string
	Style Style
}

// Solid is what a three-dimensional scene has besides X and Y. The three axes'
// ranges are drawn equally long, and the axes themselves are ordinary marks.
type Solid struct {
	Z Axis
	// Hull holds points that stay in view however the scene is turned.
	Hull []Point
}

// Axis is one direction of a scene.
type Axis struct {
	Label    string
	Min, Max float64
	Log      bool
	Whole    bool // ticks only at whole numbers
	Hidden   bool
}

// Point is a place in data coordinates. Z counts only in a solid scene.
type Point struct{ X, Y, Z float64 }

// Mark is one thing drawn.
type Mark struct {
	Shape  Shape
	Style  Style
	Points []Point
	// Label is written near the mark, wherever there is room.
	Label string
	// Key ties the mark to the table rows that have the same key.
	Key string
	// Link, when not nil, holds the lesson options that a click on the mark sets.
	Link map[string]string
	// Short stands in for Label when that finds no room.
	Short string
	// Title names the mark to someone who points at it or tabs to its link.
	Title string
	// Passing says that the mark differs from step to step. The labels of the
	// other marks are placed without regard to it, so that they stay put.
	Passing bool
	// Normals, in a solid scene, point out of the faces on which the mark lies.
	// When all of them face away from the viewer, the mark is at the back.
	Normals []Point
}

// Shape is how a mark's points are joined.
type Shape int

// The shapes. A point that is not finite leaves a gap in a line.
const (
	Area     Shape = iota // a filled polygon with no outline
	Line                  // a line through the points
	Arrows                // an arrow from each point to the next
	Dots                  // a dot at each point
	Text                  // the label alone, centred on the first point
	Boundary              // a line from the first point to the second, with small arrows to its left
	Loop                  // a closed outline, lightly filled: an ellipse, a neighbourhood
	Node                  // a rounded outline at the first point, with the label's lines inside
	Arc                   // an arrow from the rim of the node at the first point to that at the last
	Branch                // an Arc with no head
	Box                   // a rectangle between two opposite corners, with the label inside
)
