package plots

import (
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"pivotlab/internal/scene"
)

const (
	pageWidth   = 480
	usualAspect = 1.2
	pageMargin  = 3
	rowHeight   = 20 // of a title or a line of the legend
)

// figure is a scene laid out on the page.
type figure struct {
	scene  scene.Scene
	size   vec
	plot   *plot.Plot
	text   *textHandler
	outer  rect // what gonum/plot is given: the drawing area with its scales
	area   rect // the drawing area
	camera *camera
	titles []caption
	legend []*item
	items  []*item
}

func layOut(s scene.Scene) *figure {
	s.X, s.Y = sound(s.X), sound(s.Y)
	aspect, room := usualAspect, 1.0
	if s.Aspect > 0 {
		aspect = min(max(s.Aspect, 0.4), 8)
	}
	if s.Room > 1 {
		room = min(s.Room, 4)
	}
	f := &figure{scene: s, size: vec{math.Round(pageWidth * room), math.Round(pageWidth * room / aspect)}}
	if s.Solid != nil {
		f.scene.X.Hidden, f.scene.Y.Hidden = true, true
	}
	f.frame()
	if s.Solid != nil {
		f.camera = newCamera(s, f.area)
	}
	for _, mark := range s.Marks {
		// solid.js slides a mark's dots as one, so in a solid each dot is a mark.
		for s.Solid != nil && mark.Shape == scene.Dots && len(mark.Points) > 1 {
			dot := mark
			dot.Points, dot.Label, mark.Points = mark.Points[:1], "", mark.Points[1:]
			f.items = append(f.items, f.itemOf(dot))
		}
		f.items = append(f.items, f.itemOf(mark))
	}
	for _, it := range f.items {
		f.shape(it)
	}
	placeLabels(f.items, f.area)
	return f
}

// sound returns an axis whose range can be drawn, whatever it was given.
func sound(a scene.Axis) scene.Axis {
	if !(math.Abs(a.Min) < 1e302 && math.Abs(a.Max) < 1e302) {
		a.Min, a.Max = 0, 1
	}
	a.Min, a.Max = min(a.Min, a.Max), max(a.Min, a.Max)
	if size := max(-a.Min, a.Max); a.Max-a.Min <= max(1e-13*size, 1e-300) {
		a.Min, a.Max = a.Min-max(size/2, 0.5), a.Max+max(size/2, 0.5)
	}
	a.Log = a.Log && a.Min > 1e-302
	return a
}

// frame shares out the page between the titles, the scales and the drawing area.
func (f *figure) frame() {
	s := f.scene
	header, rows := f.header()
	footer := !s.X.Hidden && s.X.Label != ""
	f.size.y += float64(max(rows-1, 0) * rowHeight)
	f.outer = rect{vec{}, f.size}.grown(-pageMargin)
	f.outer.max.y -= float64(rows * rowHeight)
	if footer {
		f.outer.min.y += rowHeight - 3
	}
	f.plot = f.newPlot()
	f.area = f.dataArea()
	if s.SameScale && s.Solid == nil {
		size, span := f.area.size(), vec{s.X.Max - s.X.Min, s.Y.Max - s.Y.Min}
		spare := size.minus(span.times(min(size.x/span.x, size.y/span.y))).times(0.5)
		spare = vec{min(spare.x, 0.4*size.x), min(spare.y, 0.4*size.y)}
		f.outer = rect{f.outer.min.plus(spare), f.outer.max.minus(spare)}
		f.area = f.dataArea()
	}
	header()
	if footer {
		title := fitted(s.X.Label, labelSize, f.area.size().x)
		f.titles = append(f.titles, title.at(vec{f.area.max.x - title.box.half.x - 2, f.outer.min.y - 8}))
	}
}

func (f *figure) newPlot() *plot.Plot {
	p := plot.New()
	p.BackgroundColor = nil
	f.text = &textHandler{}
	// A region draws its own axes, through the origin, and needs only the numbers.
	bare := slices.ContainsFunc(f.scene.Marks, func(m scene.Mark) bool { return m.Style == scene.AxisLine })
	size := f.outer.size()
	heights := ticksOf(f.scene.Y, max(int(size.y/42), 3))
	if len(heights) < 2 { // one number gives no scale
		heights = ticksOf(f.scene.Y, 6)
	}
	f.setAxis(&p.Y, f.scene.Y, heights, bare)
	ticks := ticksOf(f.scene.X, int(size.x/50))
	for most := int(size.x / 50); most > 2 && crowded(ticks, size.x-70); most-- {
		ticks = ticksOf(f.scene.X, most)
	}
	f.setAxis(&p.X, f.scene.X, ticks, bare)
	return p
}

func crowded(ticks plot.ConstantTicks, room float64) bool {
	return slices.ContainsFunc(ticks, func(t plot.Tick) bool { return (width(t.Label, smallSize)+10)*float64(len(ticks)+1) > room })
}

func (f *figure) setAxis(a *plot.Axis, from scene.Axis, ticks plot.ConstantTicks, bare bool) {
	a.Min, a.Max, a.Padding = from.Min, from.Max, 0
	if from.Log {
		a.Scale = plot.LogScale{}
	}
	a.LineStyle = draw.LineStyle{Color: muted, Width: 1}
	a.Tick.LineStyle, a.Tick.Length, a.Tick.Marker = a.LineStyle, 4, ticks
	a.Tick.Label.Handler, a.Tick.Label.Font.Size = f.text, smallSize
	if bare || from.Hidden {
		a.Width, a.Tick.Width = 0, 0
	}
}

func (f *figure) canvasOn(c vg.Canvas) draw.Canvas {
	return draw.Canvas{Canvas: c, Rectangle: vg.Rectangle{Min: f.outer.min.point(), Max: f.outer.max.point()}}
}

func (f *figure) dataArea() rect {
	data := f.plot.DataCanvas(f.canvasOn(nil))
	return rect{vecOf(data.Min), vecOf(data.Max)}
}

// place maps data to the page. What a logarithmic axis cannot show becomes a gap.
func (f *figure) place(p scene.Point) vec {
	if f.camera != nil {
		return f.camera.place(p)
	}
	if f.scene.X.Log && !(p.X > 0) || f.scene.Y.Log && !(p.Y > 0) {
		return vec{math.NaN(), math.NaN()}
	}
	size := f.area.size()
	return f.area.min.plus(vec{f.plot.X.Norm(p.X) * size.x, f.plot.Y.Norm(p.Y) * size.y})
}
