package plots

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/spatial/r3"

	"pivotlab/internal/scene"
)

// What solid.js needs to draw a solid again from another side.

func (c *svgCanvas) solidAttributes() string {
	return fmt.Sprintf(` data-solid="%g %g" tabindex="0" aria-description="Drag, or use the arrow keys, to turn it. Home turns it back."`, firstTurn, firstTilt)
}

func facingClasses(it *item) string {
	switch {
	case it.back:
		return " plot-back"
	case it.shade > 0 && it.Shape == scene.Area:
		return " plot-shade-" + strconv.Itoa(it.shade)
	}
	return ""
}

// modelAttributes gives an item's points in page units from the centre of the
// frame, and its faces' unit normals.
func (c *svgCanvas) modelAttributes(it *item) string {
	if !it.solid {
		return ""
	}
	shape := "line"
	switch it.Shape {
	case scene.Area:
		shape = "area"
	case scene.Loop:
		shape = "loop"
	case scene.Arrows:
		shape = "arrows"
	case scene.Dots:
		shape = "dots"
	case scene.Text:
		shape = "text"
	default:
	}
	camera := c.figure.camera
	attributes := ` data-shape="` + shape + `" data-points="` + triples(it.Points, camera.model, 1) + `"`
	if len(it.Normals) > 0 {
		attributes += ` data-normals="` + triples(it.Normals, camera.normal, 3) + `"`
	}
	if it.Shape == scene.Arrows {
		attributes += ` data-arrow="` + decimal(it.headLength(), 1) + " " + decimal(it.gap, 1) + `"`
	}
	return attributes
}

func triples(points []scene.Point, convert func(scene.Point) r3.Vec, places int) string {
	var numbers []string
	for _, p := range points {
		v := convert(p)
		numbers = append(numbers, decimal(v.X, places), decimal(v.Y, places), decimal(v.Z, places))
	}
	return strings.Join(numbers, " ")
}

// labelAttributes ties a label to its item, by that item's place among those with points.
func (c *svgCanvas) labelAttributes(owner *item) string {
	if !owner.solid {
		return ""
	}
	attributes := fmt.Sprintf(` data-of="%d" data-rank="%d"`, slices.Index(c.figure.items, owner), owner.look.rank)
	if owner.showsFromBack() {
		attributes += ` data-always=""`
	}
	return attributes
}

// spareLabels writes, hidden, the labels that have no room in the first view.
func (c *svgCanvas) spareLabels() string {
	var spare strings.Builder
	for _, it := range c.figure.items {
		if it.solid && it.captions == nil && tidy(it.Label) != "" {
			words := captionOf(tidy(it.Label), it.labelSize())
			spare.WriteString(`<text class="` + textClasses(words, it) + ` plot-spare"` + keyAttribute(it) + c.labelAttributes(it) + ">" + c.spans(words) + "</text>")
		}
	}
	return spare.String()
}
