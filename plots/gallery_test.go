package plots

import (
	"flag"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"pivotlab/internal/lptest"
	"pivotlab/internal/scene"
	"pivotlab/pedagogy/catalogue"
	"pivotlab/pedagogy/examples"
	"pivotlab/pedagogy/lesson"
)

var sweepAll = flag.Bool("sweep", false, "lay out the pictures of every problem under every method")

// lettered is a surface that keeps every caption: labels, titles, legends and the scales' numbers.
type lettered struct {
	*svgCanvas
	captions []caption
}

func (l *lettered) write(c caption, _ *item) { l.captions = append(l.captions, c) }

// collisions says which of a picture's words touch each other or the edge, which lie on an axis, and how many words there are.
func collisions(s scene.Scene) (faults, onAxis []string, words int) {
	f := layOut(s)
	page := &lettered{svgCanvas: &svgCanvas{pen: newPen(), figure: f}}
	f.paint(page)
	for k, c := range page.captions {
		if !c.box.within(rect{max: f.size}.grown(0.5)) {
			faults = append(faults, fmt.Sprintf("%q leaves the frame", c.text))
		}
		for _, other := range page.captions[:k] {
			if other.box.grown(-0.1).meets(c.box) {
				faults = append(faults, fmt.Sprintf("%q overlaps %q", c.text, other.text))
			}
		}
	}
	for _, axis := range f.items {
		if axis.Style != scene.AxisLine || axis.solid {
			continue
		}
		for _, it := range f.items {
			for _, line := range axis.lines {
				if it.Shape != scene.Node && len(it.captions) > 0 && it.captions[0].box.meets(segmentBox(line[0], line[len(line)-1])) {
					onAxis = append(onAxis, it.captions[0].text)
				}
			}
		}
	}
	return faults, onAxis, len(page.captions)
}

// Without -sweep this takes each example under its own method, at a few steps.
func TestNoWordsCollideInTheGallery(t *testing.T) {
	runs, stride := examples.All(), 7
	if *sweepAll {
		problems := lptest.Classroom()
		for _, e := range runs {
			if !slices.Contains(slices.Collect(maps.Values(problems)), e.Problem) {
				problems[e.Name] = e.Problem
			}
		}
		for _, name := range slices.Sorted(maps.Keys(problems)) {
			for _, m := range catalogue.Methods() {
				runs = append(runs, examples.Example{Name: name, Method: m.Name, Problem: problems[name]})
			}
		}
		stride = 1
	}
	pictures, words, cramped := 0, 0, 0
	for _, e := range runs {
		reading, err := catalogue.Read(e.Problem)
		if err != nil {
			t.Fatal(err)
		}
		l, err := catalogue.Teach(t.Context(), e.Method, reading.Input, e.Options)
		if err != nil {
			continue // the catalogue's own tests look at refusals
		}
		for k := len(l.Steps) - 1; k >= 0; k -= max(stride, len(l.Steps)*stride/60) {
			for _, block := range l.Steps[k].Blocks() {
				if picture, ok := block.(lesson.Picture); ok {
					faults, onAxis, count := collisions(picture.Scene)
					if onAxis != nil {
						cramped++
					}
					if onAxis != nil && e.Title != "" {
						t.Errorf("%s, step %d: %q on an axis", e.Name, k+1, onAxis)
					}
					if pictures, words = pictures+1, words+count; faults != nil {
						t.Errorf("%s by %s, step %d: %v", e.Name, e.Method, k+1, faults)
					}
				}
			}
		}
	}
	// Under another example's method, a label with nowhere else to go may lie across an axis.
	if t.Logf("%d pictures with %d captions; %d have one on an axis", pictures, words, cramped); pictures < 150 || cramped > pictures/200 {
		t.Error("too few pictures were laid out, or too many are cramped")
	}
}

func TestTheLevelLineSparesADecimalPoint(t *testing.T) {
	reading, err := catalogue.Read("max 17/3x + 11/7y; 13/11x + 5/9y <= 23/7; 3/13x + 19/17y <= 29/11; x, y >= 0")
	if err != nil {
		t.Fatal(err)
	}
	l, err := catalogue.Teach(t.Context(), "primal", reading.Input, nil)
	if err != nil {
		t.Fatal(err)
	}
	compared := 0
	for k, step := range l.Steps {
		for _, block := range step.Blocks() {
			picture, ok := block.(lesson.Picture)
			if !ok {
				continue
			}
			items := layOut(picture.Scene).items
			corner := slices.IndexFunc(items, func(it *item) bool { return len(it.captions) > 0 && strings.Contains(it.captions[0].text, "1.851") })
			level := slices.IndexFunc(items, func(it *item) bool { return it.Style == scene.Level && len(it.lines) > 0 })
			if corner >= 0 && level >= 0 {
				line := items[level].lines[0]
				if compared++; items[corner].captions[0].box.meets(segmentBox(line[0], line[len(line)-1])) {
					t.Errorf("at step %d the line crosses the label", k+1)
				}
			}
		}
	}
	if compared < 3 {
		t.Errorf("only %d pictures have both", compared)
	}
}
