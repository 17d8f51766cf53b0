package scene

import (
	"fmt"
	"slices"
	"strings"

	"pivotlab/solver/lp"
)

// description is the text alternative of a step's picture.
func (t step) description() string {
	sentences := []string{t.regionInWords(), t.unseenInWords(), t.positionInWords()}
	if len(t.Move) >= 2 && !slices.Equal(t.Move[0], t.Move[1]) {
		sentences = append(sentences, "An arrow shows the move being considered.")
	}
	if t.Ray != nil {
		sentences = append(sentences, "A ray runs from the current point to the edge of the picture.")
	}
	if l, ok := t.level(); ok && len(t.names) == 1 {
		way := map[bool]string{true: "right", false: "left"}[l.improving[0] > 0]
		sentences = append(sentences, fmt.Sprintf("The objective %s to the %s.", t.improves(), way))
	} else if ok {
		kind := map[int]string{2: "line", 3: "plane"}[len(t.names)]
		sentences = append(sentences, fmt.Sprintf("The level %s is at %s, and an arrow shows the side on which the objective %s.", kind, l.label, t.improves()))
	} else if t.Level {
		sentences = append(sentences, "The objective has the same value everywhere.")
	}
	sentences = append(sentences, t.Description)
	return strings.Join(slices.DeleteFunc(sentences, func(s string) bool { return s == "" }), " ")
}

func (s *Space) improves() string {
	if s.problem.Sense == lp.Maximize {
		return "rises"
	}
	return "falls"
}

func (s *Space) regionInWords() string {
	subject := "The feasible region of " + list(s.names)
	if s.region.IsEmpty() {
		var texts []string
		for _, k := range s.conflict {
			texts = append(texts, s.limits[k].text)
		}
		return fmt.Sprintf("%s is empty: no point satisfies %s.", subject, list(slices.Compact(texts)))
	}
	var vertices []string
	for _, vertex := range s.region.Vertices() {
		vertices = append(vertices, coordinates(vertex.Point))
	}
	switch count := len(vertices); {
	case s.region.Dimension == 0:
		return fmt.Sprintf("%s is the single point %s.", subject, vertices[0])
	case count == 0:
		return fmt.Sprintf("%s is %s, with no vertex.", subject, s.shapeInWords())
	case count == 1:
		return fmt.Sprintf("%s is %s, with its one vertex at %s.", subject, s.shapeInWords(), vertices[0])
	case count > mostLabelledVertices:
		return fmt.Sprintf("%s is %s, with %d vertices.", subject, s.shapeInWords(), count)
	}
	return fmt.Sprintf("%s is %s, with vertices at %s.", subject, s.shapeInWords(), list(vertices))
}

func (s *Space) shapeInWords() string {
	r := s.region
	switch lines := len(r.Lines); {
	case r.IsBounded():
		return []string{"a point", "a segment", "a polygon", "a polyhedron"}[r.Dimension]
	case lines == r.Dimension:
		return []string{"", "a whole line", "a whole plane", "the whole space"}[lines]
	case lines == r.Dimension-1 && len(r.Rays) == 1:
		return []string{"a half-line", "a half-plane", "a half-space"}[lines]
	case lines == r.Dimension-1:
		return []string{"", "an endless strip", "an endless slab"}[lines]
	}
	return "unbounded"
}

// unseenInWords accounts for the rows that have no line in the picture.
func (s *Space) unseenInWords() string {
	var titles []string
	for k, l := range s.limits {
		if len(s.traces[k]) == 0 && !l.twin && !l.onAxis {
			titles = append(titles, l.text)
		}
	}
	if len(titles) == 0 || len(s.names) == 3 {
		return ""
	}
	return "No boundary is in view for " + list(titles) + "."
}

func (t step) positionInWords() string {
	if t.current == nil {
		return ""
	}
	place := "about " + roundedCoordinates(t.current)
	if t.Here != nil {
		place = coordinates(t.Here)
	}
	sentence := "The current point is " + place
	if len(slices.CompactFunc(slices.Clone(t.Path), slices.Equal)) > 1 {
		sentence = "The path so far ends at " + place
	}
	switch t.currentStyle() {
	case Conflict:
		return sentence + ", outside the region."
	case Optimum:
		return sentence + ", which is optimal."
	default:
		return sentence + "."
	}
}

// note says what the shading cannot.
func (s *Space) note() string {
	switch r := s.region; {
	case len(s.conflict) == 1:
		return "Empty: " + s.limits[s.conflict[0]].text + " is never true"
	case r.IsEmpty():
		return "No point meets every constraint"
	case r.Dimension == 0:
		return "The region is a single point"
	case r.Dimension == 1 && len(s.names) > 1:
		return "The region is " + s.shapeInWords()
	case !r.IsBounded():
		return "The region goes on without end"
	}
	return ""
}
