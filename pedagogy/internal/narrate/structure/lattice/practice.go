package lattice

import (
	"pivotlab/internal/scene"
	"pivotlab/pedagogy/internal/narrate"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
)

// NoSplit stands for no variable in Split.
const NoSplit = -1

// Split draws a part of a problem's region with its integer points, for a
// branching that belongs to no tree. It outlines what a split of the root's
// optimum on a variable removes.
func Split(whole, part lp.Problem, root []rational.Number, variable int, o scene.Overlay) []lesson.Block {
	visited := [][]rational.Number{root}
	if o.Here != nil {
		visited = append(visited, o.Here)
	}
	v := newView(whole, narrate.Objective(whole), visited)
	if variable != NoSplit {
		o.Curves = v.strip(variable, root[variable])
	}
	if len(part.Rows) == len(whole.Rows) {
		return v.picture(part, nil, o)
	}
	return v.picture(part, &whole, o)
}
