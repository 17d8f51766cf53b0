package plots

import (
	"cmp"
	"fmt"
	"html"
	"image/color"
	"strconv"
	"strings"

	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"

	"pivotlab/internal/scene"
)

// svgCanvas writes SVG. For a page it writes classes and leaves the look to
// plot.css, which suits a strict content security policy and both themes. For
// a file that stands alone it writes the look as attributes.
type svgCanvas struct {
	pen
	standalone bool
	href       func(map[string]string) string

	figure   *figure
	out      strings.Builder
	item     *item
	closing  string // the end tag of the item's element, once that is written
	partName string
	hasLinks bool
}

func (f *figure) svg(c *svgCanvas) string {
	c.pen, c.figure = newPen(), f
	f.paint(c)
	size, description := decimal(f.size.x, 0)+" "+decimal(f.size.y, 0), escape(cmp.Or(f.scene.Description, "A picture"))
	if c.standalone {
		return fmt.Sprintf(`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 %s" width="%g" height="%g" role="img" `+
			`font-family="'STIX Two Text','Liberation Serif','Times New Roman',serif" text-anchor="middle" stroke-linejoin="round">`+
			`<title>%s</title><rect width="100%%" height="100%%" fill="#fff"/>%s</svg>`, size, f.size.x, f.size.y, description, c.out.String())
	}
	// The children of an img are hidden from screen readers, links included.
	role, mapping := "img", c.mapping()
	if c.hasLinks {
		role = "group"
	}
	if f.camera != nil {
		mapping += c.solidAttributes()
	}
	return fmt.Sprintf(`<svg class="plot" viewBox="0 0 %s" role="%s" aria-label="%s"%s>%s%s</svg>`, size, role, description, mapping, c.out.String(), c.spareLabels())
}

func (c *svgCanvas) mapping() string {
	f := c.figure
	frame := fmt.Sprintf(` data-frame="%s %s"`, c.place(vec{f.area.min.x, f.area.max.y}), c.place(vec{f.area.max.x, f.area.min.y}))
	if f.camera != nil {
		return frame
	}
	x, y := f.scene.X, f.scene.Y
	frame += fmt.Sprintf(` data-window="%g %g %g %g"`, x.Min, y.Max, x.Max, y.Min)
	if logs := map[[2]bool]string{{true, false}: "x", {false, true}: "y", {true, true}: "x y"}[[2]bool{x.Log, y.Log}]; logs != "" {
		frame += ` data-log="` + logs + `"`
	}
	return frame
}

func escape(text string) string { return html.EscapeString(tidy(text)) }

func (c *svgCanvas) print(parts ...string) {
	for _, part := range parts {
		c.out.WriteString(part)
	}
}

func (c *svgCanvas) place(p vec) string {
	return decimal(p.x, 1) + " " + decimal(c.figure.size.y-p.y, 1)
}

func (c *svgCanvas) part(name string) { c.partName = name }

func (c *svgCanvas) begin(it *item) {
	c.print(c.closing)
	c.item, c.closing = it, ""
	if it != nil && it.solid {
		c.open() // it may have nothing to show until it is turned
	}
}

// open starts the item's element, unless it has started.
func (c *svgCanvas) open() {
	it := c.item
	if c.closing != "" || it == nil || c.standalone {
		return
	}
	address := ""
	if it.Link != nil && c.href != nil {
		address = c.href(it.Link)
	}
	title := escape(it.Title)
	if address == "" {
		c.print("<g")
		c.closing = "</g>"
	} else {
		title = cmp.Or(title, escape(it.Label), "Go here")
		c.print(`<a href="`, html.EscapeString(address), `"`)
		c.closing, c.hasLinks = "</a>", true
	}
	c.print(` class="plot-`, string(it.Style), facingClasses(it), `"`, keyAttribute(it), c.modelAttributes(it), ">")
	if title != "" {
		c.print("<title>", title, "</title>")
	}
	if title != "" || it.Key != "" {
		c.hitArea(it)
	}
}

func keyAttribute(it *item) string {
	if it.Key == "" {
		return ""
	}
	return ` data-key="` + escape(it.Key) + `"`
}

// hitArea makes thin lines and small dots easy to point at.
func (c *svgCanvas) hitArea(it *item) {
	if len(it.dots) > 0 {
		c.print(`<path class="plot-spot" d="`, c.outline(circles(it.dots, 16)), `"/>`)
	} else if len(it.lines) > 0 {
		c.print(`<path class="plot-hit" d="`, c.outline(polylines(it.lines...)), `"/>`)
	}
}

// Stroke implements vg.Canvas.
func (c *svgCanvas) Stroke(path vg.Path) {
	if c.weight <= 0 {
		return
	}
	look := ""
	if c.standalone {
		look = ` fill="none"` + c.paintAttributes("stroke") + ` stroke-width="` + decimal(c.weight, 2) + `"`
		if len(c.dash) > 0 {
			look += ` stroke-dasharray="` + strings.Trim(fmt.Sprint(c.dash), "[]") + `"`
		}
	}
	c.path(path, look)
}

// Fill implements vg.Canvas.
func (c *svgCanvas) Fill(path vg.Path) {
	look := ""
	if c.standalone {
		look = c.paintAttributes("fill")
	}
	c.path(path, look)
}

func (c *svgCanvas) path(path vg.Path, look string) {
	c.open()
	c.print("<path", cmp.Or(look, ` class="plot-`+c.partName+`"`), ` d="`, c.outline(path), `"/>`)
}

func (c *svgCanvas) paintAttributes(name string) string {
	attributes := " " + name + `="` + hex(c.tone) + `"`
	if c.tone.A < 255 {
		attributes += " " + name + `-opacity="` + decimal(c.opacity(), 2) + `"`
	}
	return attributes
}

func hex(tone color.NRGBA) string { return fmt.Sprintf("#%02x%02x%02x", tone.R, tone.G, tone.B) }

// outline writes path data. Our arcs are all whole circles, and our paths have no curves.
func (c *svgCanvas) outline(path vg.Path) string {
	var d strings.Builder
	for _, step := range path {
		switch step.Type {
		case vg.MoveComp:
			d.WriteString("M" + c.place(c.onPage(step.Pos)))
		case vg.ArcComp:
			r, across := decimal(float64(step.Radius), 1), decimal(2*float64(step.Radius), 1)
			d.WriteString("a" + r + " " + r + " 0 0 0-" + across + " 0 " + r + " " + r + " 0 0 0 " + across + " 0")
		case vg.CloseComp:
			d.WriteString("z")
		default:
			d.WriteString("L" + c.place(c.onPage(step.Pos)))
		}
	}
	return d.String()
}

// FillString implements vg.Canvas.
func (c *svgCanvas) FillString(face font.Face, at vg.Point, text string) {
	c.write(c.captionAt(text, face.Font.Size, at), furniture(titleStyle))
}

func (c *svgCanvas) write(words caption, owner *item) {
	c.open()
	at := c.place(words.origin())
	x, y, _ := strings.Cut(at, " ")
	c.print(`<text x="`, x, `" y="`, y, `"`)
	if angle := decimal(-degrees(words.box.along), 1); angle != "0" {
		c.print(` transform="rotate(`, angle, " ", at, `)"`)
	}
	switch {
	case c.standalone:
		c.print(` font-size="`, decimal(words.size, 1), `" fill="`, hex(owner.look.textTone()), `"`)
		if owner.hasHalo() {
			c.print(` stroke="#fff" stroke-opacity="0.8" stroke-width="3" paint-order="stroke"`)
		}
	case owner.Style != scaleStyle:
		c.print(` class="`, textClasses(words, owner), `"`, keyAttribute(owner), c.labelAttributes(owner))
	}
	c.print(">", c.spans(words), "</text>")
}

func textClasses(words caption, owner *item) string {
	classes := "plot-" + string(owner.Style)
	if words.size == smallSize {
		classes += " plot-small"
	}
	if owner.hasHalo() {
		classes += " plot-halo"
	}
	return classes
}

// hasHalo reports whether lines may pass under the item's label.
func (it *item) hasHalo() bool {
	return len(it.points) > 0 && it.Shape != scene.Node && it.Shape != scene.Box && it.Shape != scene.Area
}

func (c *svgCanvas) spans(words caption) string {
	var spans strings.Builder
	height := 0.0
	for _, part := range runsOf(words.text) {
		attributes := ""
		if rise := part.kind.rise() * words.size; rise != height {
			attributes, height = ` dy="`+decimal(height-rise, 1)+`"`, rise
		}
		switch {
		case part.kind == upright:
		case part.kind == italic && c.standalone:
			attributes += ` font-style="italic"`
		case part.kind == italic:
			attributes += ` class="plot-var"`
		case c.standalone:
			attributes += ` font-size="` + strconv.Itoa(100*scriptSize) + `%"`
		default:
			attributes += ` class="plot-script"`
		}
		if attributes == "" {
			spans.WriteString(html.EscapeString(part.text))
		} else {
			spans.WriteString("<tspan" + attributes + ">" + html.EscapeString(part.text) + "</tspan>")
		}
	}
	return spans.String()
}
