package integer

import (
	"slices"

	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
)

// part is a piece of the region that Solve has still to search.
type part struct {
	// branches has at most one condition for each side of each variable.
	branches []Branch
	bound    rational.Number
	born     int
}

// of returns p with the part's bounds.
func (t *part) of(p lp.Problem) lp.Problem {
	p.Variables = slices.Clone(p.Variables)
	for _, b := range t.branches {
		if bounds := &p.Variables[b.Variable].Bounds; b.Up {
			bounds.Lower = lp.At(b.Limit)
		} else {
			bounds.Upper = lp.At(b.Limit)
		}
	}
	return p
}

// split returns the two halves of the part, first the one nearer to the value.
func (t *part) split(variable int, value, bound rational.Number, born int) (near, far *part) {
	half := func(b Branch) *part {
		kept := slices.DeleteFunc(slices.Clone(t.branches), func(old Branch) bool { return old.Variable == b.Variable && old.Up == b.Up })
		return &part{append(kept, b), bound, born}
	}
	down, up := Branches(variable, value)
	if rational.New(1, 2).Less(FractionalPart(value)) {
		return half(up), half(down)
	}
	return half(down), half(up)
}

// frontier is a heap of parts: the best bound first, and among equals the oldest,
// so that no part waits for ever behind an endless branch.
type frontier struct {
	sense lp.Sense
	parts []*part
}

func (f *frontier) Len() int      { return len(f.parts) }
func (f *frontier) Swap(a, b int) { f.parts[a], f.parts[b] = f.parts[b], f.parts[a] }
func (f *frontier) Push(t any)    { f.parts = append(f.parts, t.(*part)) }

func (f *frontier) Less(a, b int) bool {
	if order := f.parts[a].bound.Cmp(f.parts[b].bound); order != 0 {
		return order == f.sense.Sign()
	}
	return f.parts[a].born < f.parts[b].born
}

func (f *frontier) Pop() any {
	last := f.parts[len(f.parts)-1]
	f.parts = f.parts[:len(f.parts)-1]
	return last
}
