package plots

import (
	"image/color"

	"pivotlab/internal/scene"
)

// The palette for white paper. Pages take theirs from plot.css.
var (
	paper    = color.NRGBA{0xff, 0xff, 0xff, 0xff}
	ink      = color.NRGBA{0x1f, 0x24, 0x30, 0xff}
	muted    = color.NRGBA{0x5b, 0x62, 0x72, 0xff}
	faint    = color.NRGBA{0x9a, 0x9e, 0xa8, 0xff}
	rule     = color.NRGBA{0xe9, 0xe7, 0xe1, 0xff}
	accent   = color.NRGBA{0x24, 0x50, 0x8f, 0xff}
	entering = color.NRGBA{0x0b, 0x62, 0xb4, 0xff}
	leaving  = color.NRGBA{0xb3, 0x50, 0x0a, 0xff}
	danger   = color.NRGBA{0xb3, 0x26, 0x1e, 0xff}
	success  = color.NRGBA{0x1b, 0x6e, 0x3c, 0xff}
	violet   = color.NRGBA{0x74, 0x3c, 0x9e, 0xff}
	teal     = color.NRGBA{0x0b, 0x6b, 0x73, 0xff}
)

// look is how a style is drawn. plot.css repeats the weights, dashes and tints,
// and a test keeps the two in step.
type look struct {
	tone   color.NRGBA
	weight float64
	dash   []float64
	tint   float64 // the opacity of a fill
	glyph  glyph
	radius float64
	// rank decides which label gives way when there is no room for two.
	rank int
}

// Styles of the figure's own furniture.
const (
	gridStyle  scene.Style = "grid"
	scaleStyle scene.Style = "scale"
	titleStyle scene.Style = "title"
)

// A line at the back of a solid has this dash, and this share of its weight.
var backDash = []float64{4, 4}

const backWeight = 0.6

var looks = map[scene.Style]look{
	gridStyle:  {rule, 0.7, nil, 0, disc, 0, 0},
	scaleStyle: {muted, 1, nil, 0, disc, 0, 0},
	titleStyle: {ink, 1, nil, 0, disc, 0, 0},

	scene.Region:      {success, 9, nil, 0.16, halo, 11, 3},
	scene.Edge:        {success, 2, nil, 0.16, disc, 3, 3},
	scene.Open:        {success, 1, []float64{1, 4}, 0.04, disc, 3, 1},
	scene.AxisLine:    {ink, 1.2, nil, 0.1, disc, 3, 6},
	scene.Constraint:  {muted, 1.2, nil, 0.1, disc, 3.5, 4},
	scene.Entering:    {entering, 3, []float64{8, 4}, 0.2, disc, 5, 7},
	scene.Leaving:     {leaving, 3.4, nil, 0.2, square, 5, 7},
	scene.Conflict:    {danger, 2.6, []float64{11, 3}, 0.12, cross, 7, 8},
	scene.Vertex:      {ink, 1.2, nil, 0.1, disc, 3.3, 2},
	scene.Current:     {accent, 2.6, nil, 0.16, target, 5, 9},
	scene.Optimum:     {success, 3, nil, 0.2, star, 10, 9},
	scene.Path:        {accent, 3, nil, 0.16, disc, 3.3, 5},
	scene.Level:       {violet, 1.7, []float64{6, 4}, 0.1, disc, 3, 6},
	scene.Ray:         {entering, 3, []float64{8, 4}, 0.16, disc, 3, 5},
	scene.CentralPath: {teal, 2, nil, 0.1, diamond, 4, 5},
	scene.Guide:       {faint, 1, []float64{3, 3}, 0.1, disc, 2, 1},

	scene.Contour:       {faint, 0.9, nil, 0, disc, 2, 1},
	scene.Ellipse:       {leaving, 1.7, nil, 0.08, ring, 3.5, 5},
	scene.Neighbourhood: {teal, 1, []float64{2, 3}, 0.14, disc, 3, 3},
	scene.Predictor:     {leaving, 2.2, []float64{6, 3}, 0.1, ring, 4, 5},
	scene.Corrector:     {violet, 2.2, []float64{2, 3}, 0.1, square, 4, 5},
	scene.Lattice:       {ink, 1, nil, 0.1, disc, 2.3, 1},
	scene.Excluded:      {faint, 1, []float64{2, 3}, 0.22, ring, 2, 2},
	scene.Cut:           {leaving, 2.2, []float64{10, 3, 2, 3}, 0.16, cross, 5, 6},

	scene.Plain: {ink, 1.3, nil, 0.06, disc, 3.3, 4},
	scene.Tree:  {accent, 3.2, nil, 0.16, disc, 4, 5},
	scene.Idle:  {muted, 1, []float64{4, 3}, 0, ring, 3.3, 3},
	scene.Waste: {muted, 1, []float64{2, 2}, 0.3, cross, 4, 2},

	scene.Compared(0): {accent, 2.4, nil, 0.14, disc, 3.6, 5},
	scene.Compared(1): {leaving, 2.4, []float64{8, 4}, 0.14, square, 3.8, 5},
	scene.Compared(2): {teal, 2.4, []float64{2, 3}, 0.14, triangle, 4.8, 5},
	scene.Compared(3): {violet, 2.2, []float64{10, 3, 2, 3}, 0.14, diamond, 4.6, 5},
	scene.Compared(4): {ink, 1.3, nil, 0.14, ring, 3.6, 5},
}

// known returns the style, or Plain if it has no look. A style therefore never
// brings a stranger's text into a class name.
func known(style scene.Style) scene.Style {
	if _, ok := looks[style]; ok {
		return style
	}
	return scene.Plain
}

// textTone is the colour of a label: quiet lines still need legible words.
func (l look) textTone() color.NRGBA {
	if l.tone == faint {
		return muted
	}
	return l.tone
}
