package plots

import (
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"pivotlab/internal/scene"
)

// surface is a vg.Canvas that is also told what each stroke means, so that a
// page can style it by class, and that sets whole captions in its own way.
type surface interface {
	vg.Canvas
	// begin ends the drawing of one item and starts that of the next, if not nil.
	begin(it *item)
	// part names the strokes and fills that follow.
	part(name string)
	// write sets a caption. owner is the item that it labels.
	write(c caption, owner *item)
}

// The parts of an item, which are classes in plot.css.
const (
	linePart  = "line"  // a stroke in the style's weight and dash
	thinPart  = "thin"  // a thin unbroken stroke
	headPart  = "head"  // arrowheads
	dotPart   = "dot"   // glyphs
	tintPart  = "tint"  // a see-through fill
	paperPart = "paper" // a fill that hides what is under it
)

const thinWeight = 1.3

func furniture(style scene.Style) *item {
	return &item{Mark: scene.Mark{Style: style}, look: looks[style]}
}

// paint has gonum/plot draw the axes and then, as its plotter, the marks. A
// figure is painted once.
func (f *figure) paint(s surface) {
	f.text.surface, f.text.page = s, rect{max: f.size}
	f.plot.Add(marksPlotter{f, s})
	s.begin(furniture(scaleStyle))
	s.part(linePart)
	f.plot.Draw(f.canvasOn(s))
	s.begin(nil)
	for _, title := range f.titles {
		s.write(title, furniture(titleStyle))
	}
	for _, it := range f.items {
		for _, c := range it.captions {
			s.write(c, it)
		}
	}
}

type marksPlotter struct {
	figure  *figure
	surface surface
}

// Plot implements plot.Plotter. The items were laid out on this same canvas.
func (m marksPlotter) Plot(draw.Canvas, *plot.Plot) {
	for _, it := range slices.Concat([]*item{m.figure.grid()}, m.figure.items, m.figure.legend) {
		m.surface.begin(it)
		it.paint(m.surface)
	}
}

func (f *figure) grid() *item {
	grid := furniture(gridStyle)
	if f.scene.X.Hidden || f.scene.Y.Hidden {
		return grid
	}
	for _, tick := range f.plot.X.Tick.Marker.Ticks(0, 0) {
		x := f.place(scene.Point{X: tick.Value, Y: f.scene.Y.Max}).x
		grid.lines = append(grid.lines, []vec{{x, f.area.min.y}, {x, f.area.max.y}})
	}
	for _, tick := range f.plot.Y.Tick.Marker.Ticks(0, 0) {
		y := f.place(scene.Point{X: f.scene.X.Max, Y: tick.Value}).y
		grid.lines = append(grid.lines, []vec{{f.area.min.x, y}, {f.area.max.x, y}})
	}
	return grid
}

func (it *item) paint(s surface) {
	tone := it.look.tone
	if it.Shape == scene.Node {
		fill(s, paperPart, paper, polygons(it.fill))
	}
	if tint := it.tint(); tint > 0 {
		fill(s, tintPart, seeThrough(tone, tint), polygons(it.fill))
	}
	weight, dash, lineTone := it.look.weight, it.look.dash, tone
	if it.back {
		weight, dash = backWeight*weight, backDash
	}
	if it.Style == scene.Region {
		lineTone = seeThrough(tone, 0.25)
	}
	stroke(s, linePart, lineTone, weight, dash, polylines(it.lines...))
	stroke(s, thinPart, tone, thinWeight, nil, polylines(it.stems...))
	fill(s, headPart, tone, polygons(it.heads...))
	it.look.glyph.paint(s, it.look, it.dots)
}

// tint is the opacity of the item's fill. Faces darken as they turn from the light.
func (it *item) tint() float64 {
	if it.back {
		return it.look.tint / 4
	}
	return it.look.tint * (1 + 0.35*float64(it.shade))
}

func seeThrough(tone color.NRGBA, opacity float64) color.NRGBA {
	tone.A = uint8(math.Round(255 * opacity))
	return tone
}

func stroke(s surface, part string, tone color.NRGBA, weight float64, dash []float64, path vg.Path) {
	if len(path) == 0 {
		return
	}
	lengths := make([]vg.Length, len(dash))
	for k, d := range dash {
		lengths[k] = vg.Length(d)
	}
	s.part(part)
	s.SetColor(tone)
	s.SetLineWidth(vg.Length(weight))
	s.SetLineDash(lengths, 0)
	s.Stroke(path)
}

func fill(s surface, part string, tone color.NRGBA, path vg.Path) {
	if len(path) > 0 {
		s.part(part)
		s.SetColor(tone)
		s.Fill(path)
	}
}

func polylines(lines ...[]vec) vg.Path {
	var path vg.Path
	for _, line := range lines {
		for k, p := range line {
			if k == 0 {
				path.Move(p.point())
			} else {
				path.Line(p.point())
			}
		}
	}
	return path
}

func polygons(outlines ...[]vec) vg.Path {
	var path vg.Path
	for _, outline := range outlines {
		if len(outline) > 0 {
			path = append(path, polylines(outline)...)
			path.Close()
		}
	}
	return path
}

// textHandler lets gonum/plot measure and set the numbers on its axes as all
// our other text is set.
type textHandler struct {
	surface surface
	page    rect
	written []box
}

func (*textHandler) Cache() *font.Cache         { return font.DefaultCache }
func (*textHandler) Lines(line string) []string { return []string{line} }

func (*textHandler) Extents(f font.Font) font.Extents {
	return font.Extents{Ascent: lineHeight * f.Size, Height: lineHeight * f.Size}
}

func (*textHandler) Box(line string, f font.Font) (w, height, depth vg.Length) {
	return vg.Length(width(line, float64(f.Size))), (lineHeight + 0.2) * f.Size, 0
}

// Draw leaves out a number that would leave the page, or touch one of the other scale in their corner.
func (h *textHandler) Draw(_ vg.Canvas, line string, style text.Style, at vg.Point) {
	c := captionOf(line, float64(style.Font.Size))
	offset := vec{(2*float64(style.XAlign) + 1) * c.box.half.x, (2*float64(style.YAlign) + 1) * (c.box.half.y + 2)}
	if c = c.at(vecOf(at).plus(offset)); c.box.within(h.page) && !slices.ContainsFunc(h.written, c.box.meets) {
		h.written = append(h.written, c.box)
		h.surface.write(c, furniture(scaleStyle))
	}
}
