package plots

import (
	"bytes"
	"encoding/xml"
	"errors"
	"image/png"
	"io"
	"regexp"
	"strings"
	"testing"

	"pivotlab/internal/lptest"
	"pivotlab/internal/methods/geometry"
	"pivotlab/internal/scene"
	"pivotlab/solver/lp"
)

// sceneOf draws a problem with a path through its corners.
func sceneOf(t *testing.T, p lp.Problem) scene.Scene {
	t.Helper()
	overlay := scene.Overlay{Level: true}
	for _, corner := range geometry.Feasible(p).Corners {
		var point []float64
		for _, x := range corner.Point {
			point = append(point, x.Float())
		}
		overlay.Path, overlay.Here = append(overlay.Path, point), corner.Point
	}
	space, ok := scene.NewSpace(p, overlay.Path...)
	if !ok {
		t.Fatalf("%+v cannot be drawn", p)
	}
	return space.Scene(overlay)
}

func checkSVG(t *testing.T, svg string) {
	t.Helper()
	decoder := xml.NewDecoder(strings.NewReader(svg))
	_, err := decoder.Token()
	for err == nil {
		_, err = decoder.Token()
	}
	if odd := regexp.MustCompile(`NaN|Inf|<script| style=`).FindString(svg); !errors.Is(err, io.EOF) || odd != "" {
		t.Fatalf("%v, %q in\n%s", err, odd, svg)
	}
}

func TestLabelsNeverOverlapOrLeaveTheFrame(t *testing.T) {
	rng, labels := lptest.Rand(1), 0
	for trial := range 300 {
		s := sceneOf(t, lptest.AwkwardOfSize(rng, 1+rng.IntN(3), rng.IntN(7)))
		checkSVG(t, Inline(s, nil))
		f := layOut(s)
		var boxes []box
		for _, it := range f.items {
			for _, c := range it.captions {
				for _, corner := range c.box.corners() {
					if !f.area.grown(0.01).holds(corner) {
						t.Fatalf("trial %d: %q leaves the frame", trial, c.text)
					}
				}
				for _, other := range boxes {
					if other.meets(c.box) {
						t.Fatalf("trial %d: %q overlaps another label", trial, c.text)
					}
				}
				boxes = append(boxes, c.box)
			}
		}
		labels += len(boxes)
	}
	if labels < 1000 {
		t.Errorf("only %d labels were placed", labels)
	}
}

func TestNamesStayText(t *testing.T) {
	p := lptest.Packing(lptest.Rand(2), 2, 2)
	p.Variables[0].Name, p.Rows[0].Name = `<script>&"`, `\input{x}%`
	s := sceneOf(t, p)
	checkSVG(t, Inline(s, func(map[string]string) string { return `"><script>` }))
	if drawn := TikZ(s); strings.Contains(drawn, `\input`) || !strings.Contains(drawn, `\%`) {
		t.Error(drawn)
	}
}

func TestFilesShowTheRegion(t *testing.T) {
	s := sceneOf(t, lptest.Packing(lptest.Rand(3), 2, 3))
	var file bytes.Buffer
	if err := Write(&file, s, "png"); err != nil {
		t.Fatal(err)
	}
	picture, err := png.Decode(&file)
	if err != nil {
		t.Fatal(err)
	}
	green, size := 0, picture.Bounds().Size()
	for y := 0; y < size.Y; y += 10 {
		for x := 0; x < size.X; x += 10 {
			if r, g, b, _ := picture.At(x, y).RGBA(); g > r && g > b {
				green++
			}
		}
	}
	if share := float64(green) / float64(size.X*size.Y/100); share < 0.05 || share > 0.7 {
		t.Errorf("the region covers %.2f of the picture", share)
	}
	if Write(io.Discard, s, "gif") == nil {
		t.Error("an unknown kind of file was written")
	}
}
