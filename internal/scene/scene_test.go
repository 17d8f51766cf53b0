package scene_test

import (
	"slices"
	"strings"
	"testing"

	"pivotlab/internal/scene"
	"pivotlab/solver/format"
)

func TestEveryKindOfRegionIsDrawnAndDescribed(t *testing.T) {
	for _, c := range []struct {
		rows, says string
		shape      scene.Shape
		style      scene.Style
	}{
		{"x + 2y <= 3; x <= 2; x, y >= 0", "a polygon, with vertices at (0, 0), (0, 3/2), (2, 0) and (2, 1/2)", scene.Area, scene.Region},
		{"x + y >= 2; x, y >= 0", "unbounded, with vertices at (0, 2) and (2, 0)", scene.Boundary, scene.Open},
		{"x + y = 2; x, y >= 0", "a segment, with vertices at (0, 2) and (2, 0)", scene.Line, scene.Region},
		{"x - y = 1; x, y >= 0", "a half-line", scene.Arrows, scene.Edge},
		{"x + y = 2; x - y = 0; x, y >= 0", "the single point (1, 1)", scene.Dots, scene.Region},
		{"x + y <= 1; x + y >= 2; x, y >= 0", "is empty", scene.Boundary, scene.Constraint},
		{"1 <= x + y <= 2; x, y free", "an endless strip, with no vertex", scene.Area, scene.Region},
	} {
		reading, err := format.Parse("max x + y; " + c.rows)
		if err != nil {
			t.Fatal(err)
		}
		space, ok := scene.NewSpace(reading.Problem)
		if !ok {
			t.Fatalf("%s cannot be drawn", c.rows)
		}
		s := space.Scene(scene.Overlay{Level: true})
		if !strings.Contains(s.Description, c.says) || !slices.ContainsFunc(s.Marks, func(m scene.Mark) bool { return m.Shape == c.shape && m.Style == c.style }) {
			t.Errorf("%s: no mark in the style %s, or the words are %q", c.rows, c.style, s.Description)
		}
	}
}
