package lattice

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"pivotlab/internal/methods/integer"
	"pivotlab/internal/scene"
	"pivotlab/internal/seq"
	"pivotlab/pedagogy/internal/narrate/structure/diagram"
	"pivotlab/pedagogy/internal/narrate/structure/tell"
	"pivotlab/pedagogy/lesson"
)

// snapshot is the tree as one step sees it.
type snapshot struct {
	*search
	current *integer.Node
	// known is how many nodes have been visited. split says whether the last of them has its halves yet.
	known int
	split bool
	// path, if not nil, holds the only nodes whose halves are drawn.
	path  []*integer.Node
	words []string
}

// treePicture draws the whole tree if it fits, and otherwise the last levels on the way to the current node.
func (s *search) treePicture(current *integer.Node, known int, split bool) []lesson.Block {
	mostLevels, levelsShown := diagram.MostLevels, 4
	if _, besideRegion := s.view.frame.Space(); besideRegion {
		mostLevels, levelsShown = 4, 3
	}
	v := &snapshot{search: s, current: current, known: known, split: split}
	root, note := v.twig(s.tree.Visited[0]), ""
	if leaves, levels := root.Size(); leaves > diagram.MostLeaves || levels > mostLevels {
		for at := current; at != nil && len(v.path) < levelsShown; at = at.Parent {
			v.path = append(v.path, at)
		}
		v.words = nil
		root, note = v.twig(v.path[len(v.path)-1]), fmt.Sprint("The part of the tree near node ", current.Number)
	}
	picture := diagram.Tree(root)
	picture.Note, picture.Description = note, "The search tree. "+strings.Join(v.words, " ")
	return tell.Blocks(lesson.Picture{Scene: picture})
}

// under flattens a region's picture, so that it fits under the tree with its labels at their usual size.
func under(tree, region []lesson.Block) []lesson.Block {
	for _, block := range region {
		if picture, ok := block.(lesson.Picture); ok {
			if picture.Scene.Solid == nil && picture.Scene.Aspect == 0 {
				picture.Scene.Aspect, picture.Scene.SameScale = 2.1, false
			}
			tree = append(tree, picture)
		}
	}
	return tree
}

func (v *snapshot) isKnown(n *integer.Node) bool { return n.Number > 0 && n.Number <= v.known }

func (v *snapshot) twig(n *integer.Node) *diagram.Twig {
	t := &diagram.Twig{}
	if p := n.Parent; p == nil || v.isKnown(p) && (p.Number < v.known || v.split || n == v.current) {
		t.Look = v.look(n)
		if p != nil {
			t.Branch = diagram.Name(v.p.Variables[n.Branch.Variable].Name) + map[bool]string{true: " ≥ ", false: " ≤ "}[n.Branch.Up] + diagram.Number(n.Branch.Limit)
			v.words = append(v.words, fmt.Sprintf("Under node %d, %s:", p.Number, t.Branch))
		}
		v.words = append(v.words, strings.ReplaceAll(t.Label, "\n", ", ")+".")
	}
	if v.path == nil || slices.Contains(v.path, n) {
		t.Children = seq.Map(n.Children, v.twig)
	}
	return t
}

func (v *snapshot) look(n *integer.Node) diagram.Look {
	if !v.isKnown(n) {
		if n == v.current {
			return diagram.Look{Style: scene.Current, Label: "solving"}
		}
		return diagram.Look{Style: scene.Idle, Label: "waiting"}
	}
	heading, value := fmt.Sprint("Node ", n.Number), diagram.Equation(diagram.Name(string(v.z)), n.Value)
	look := diagram.Look{Style: scene.Plain, Title: "Go to node " + strconv.Itoa(n.Number), Link: map[string]string{lesson.StepKey: strconv.Itoa(v.shownAt[n.Number-1])}}
	switch n.Fate {
	case integer.Empty:
		look.Style, value = scene.Excluded, "infeasible"
	case integer.Skipped:
		look.Style, value = scene.Excluded, "pruned"
	case integer.Outdone:
		look.Style, heading = scene.Excluded, fmt.Sprint(n.Number, ": pruned")
	case integer.Whole:
		heading = fmt.Sprint(n.Number, ": integer")
		if !slices.ContainsFunc(v.tree.Visited[n.Number:v.known], func(later *integer.Node) bool { return later.Fate == integer.Whole }) {
			look.Style = scene.Optimum
		}
	default:
		if v.path != nil && !slices.Contains(v.path, n) {
			heading += " …"
		}
	}
	if n == v.current && look.Style != scene.Optimum {
		look.Style = scene.Current
	}
	look.Label = heading + "\n" + value
	return look
}
