package diagram

import (
	"math"
	"slices"
	"unicode/utf8"

	"pivotlab/internal/scene"
)

// A tree within these sizes has room for its labels.
const (
	MostLeaves = 6
	MostLevels = 7
)

// Twig is a node of a tree, with the branch that leads to it. One with no Style
// keeps its place but is not drawn.
type Twig struct {
	Look
	Branch   string
	Children []*Twig
}

// Size returns the number of leaves and of levels.
func (t *Twig) Size() (leaves, levels int) {
	for _, child := range t.Children {
		below, depth := child.Size()
		leaves, levels = leaves+below, max(levels, depth)
	}
	return max(leaves, 1), levels + 1
}

// outline holds, for each level of a subtree, how far its nodes reach to the left
// and to the right of its root.
type outline [][2]float64

// pack sets two subtrees as close as their outlines allow, and notes each child's offset from its parent.
func (t *Twig) pack(offsets map[*Twig]float64) outline {
	const nodeGap, siblingGap = 100.0, 110.0
	if len(t.Children) == 0 {
		return outline{{}}
	}
	left, right := t.Children[0].pack(offsets), t.Children[1].pack(offsets)
	apart := siblingGap
	for level := range min(len(left), len(right)) {
		apart = max(apart, left[level][1]-right[level][0]+nodeGap)
	}
	offsets[t.Children[0]], offsets[t.Children[1]] = -apart/2, apart/2
	joined := outline{{}}
	for level := range max(len(left), len(right)) {
		var reach []float64
		if level < len(left) {
			reach = append(reach, left[level][0]-apart/2, left[level][1]-apart/2)
		}
		if level < len(right) {
			reach = append(reach, right[level][0]+apart/2, right[level][1]+apart/2)
		}
		joined = append(joined, [2]float64{slices.Min(reach), slices.Max(reach)})
	}
	return joined
}

// Tree draws a binary tree from the top down.
func Tree(root *Twig) scene.Scene {
	const pitch, margin = 68.0, 50.0
	offsets := map[*Twig]float64{}
	levels := root.pack(offsets)
	var low, high float64
	for _, level := range levels {
		low, high = min(low, level[0]), max(high, level[1])
	}
	width, height := max(pageWidth, high-low+2*margin), pitch*float64(len(levels)-1)+50
	s := canvas(width, height)
	var nodes []scene.Mark
	var draw func(t *Twig, at scene.Point)
	draw = func(t *Twig, at scene.Point) {
		nodes = append(nodes, scene.Mark{Shape: scene.Node, Style: t.Style, Label: t.Label, Title: t.Title, Link: t.Link, Points: []scene.Point{at}})
		for _, child := range t.Children {
			if below := (scene.Point{X: at.X + offsets[child], Y: at.Y - pitch}); child.Style != "" {
				// The label stands on the outer side, where it cannot be taken for its sibling's.
				aside := math.Copysign(3.6*float64(utf8.RuneCountInString(child.Branch))+16, offsets[child])
				s.Marks = append(s.Marks,
					scene.Mark{Shape: scene.Branch, Style: scene.Plain, Points: []scene.Point{at, below}},
					scene.Mark{Shape: scene.Text, Style: scene.Plain, Label: child.Branch, Points: []scene.Point{{X: (at.X+below.X)/2 + aside, Y: at.Y - pitch/2}}})
				draw(child, below)
			}
		}
	}
	draw(root, scene.Point{X: (width - high - low) / 2, Y: height - 25})
	s.Marks = append(s.Marks, nodes...)
	return s
}
