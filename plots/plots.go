// Package plots draws scenes through gonum/plot: as SVG for a page, as SVG, PNG
// or PDF files, and as TikZ. A scene is laid out once, in the same way for all
// of them, and then painted on a vg.Canvas.
package plots

import (
	"fmt"
	"io"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgpdf"

	"pivotlab/internal/scene"
)

// pngDPI makes a picture 1600 pixels wide, enough for a slide.
const pngDPI = 240

// Inline returns an svg element for a page, which plot.css styles. href turns a
// mark's Link into an address; if it is nil or returns "", there is no link.
//
// The element's data-frame gives the left, top, right and bottom of the drawing
// area in viewBox units, data-window the data coordinates of the same four
// sides, and data-log the axes that are logarithmic.
func Inline(s scene.Scene, href func(link map[string]string) string) string {
	return layOut(s).svg(&svgCanvas{href: href})
}

// Write writes a file that stands alone, in colours for white paper. kind is
// "svg", "png" or "pdf".
func Write(w io.Writer, s scene.Scene, kind string) error {
	f := layOut(s)
	width, height := vg.Length(f.size.x), vg.Length(f.size.y)
	var canvas vg.CanvasWriterTo
	switch kind {
	case "svg":
		_, err := io.WriteString(w, f.svg(&svgCanvas{standalone: true})+"\n")
		return err
	case "png":
		canvas = vgimg.PngCanvas{Canvas: vgimg.NewWith(vgimg.UseWH(width, height), vgimg.UseDPI(pngDPI))}
	case "pdf":
		canvas = vgpdf.New(width, height)
	default:
		return fmt.Errorf("a picture can be svg, png or pdf, not %q", kind)
	}
	f.paint(stockCanvas{canvas})
	_, err := canvas.WriteTo(w)
	return err
}

// TikZ returns a tikzpicture about 11 cm wide. It needs only the tikz package,
// and compiles with pdflatex.
func TikZ(s scene.Scene) string { return layOut(s).tikz() }
