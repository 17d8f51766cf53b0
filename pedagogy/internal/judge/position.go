package judge

import (
	"fmt"
	"slices"

	"pivotlab/solver/lp"
	"pivotlab/solver/simplex"
)

// Position is where a student stands. It is a value: moves return a new one.
type Position struct {
	Tableau simplex.Tableau
	// Phase is 1 while the objective row holds a stand-in, and otherwise 2.
	Phase int
	// Dual means that the pivots here are those of the dual simplex method.
	Dual bool
	// Cycled means that a basis has come round again in this phase. From then on
	// any valid pivot is right, and Task follows Bland's rule.
	Cycled bool

	standard  *lp.Standard // the problem as the student has set it up
	objective string       // the name of its objective
	choice    simplex.Choice
	seen      []string // the bases met since the objective last changed

	// astray means that Tableau holds a slip. Then truth, if not nil, is the
	// position that the same pivots reach without one.
	astray bool
	truth  *Position
	// typed is the tableau with its decimals as they were written, if any was rounded.
	typed grid
	// blurred means that a slip was written as a decimal, so that nobody knows the exact number that was carried on.
	blurred bool
	// turned means that the student negates the objective row; mayTurn, that they have yet to show whether they do.
	turned, mayTurn bool
}

// Astray reports whether the tableau holds a slip.
func (p Position) Astray() bool { return p.astray }

// Truth returns the position that the student's pivots reach when no slip is
// made, or false if they cannot be made without one.
func (p Position) Truth() (Position, bool) {
	switch {
	case !p.astray:
		return p, true
	case p.truth == nil:
		return Position{}, false
	}
	return *p.truth, true
}

// Adopt returns a position that another judge of the same problem and method has given, under this one's rule.
func (j *Judge) Adopt(p Position) Position {
	p.choice.Rule = j.Rule
	if p.truth != nil {
		truth := j.Adopt(*p.truth)
		p.truth = &truth
	}
	return p
}

// Pivot does the arithmetic of a pivot, right or wrong, on an entry that is not zero.
func (p Position) Pivot(row, column int) Position {
	before := p.Tableau
	if p.truth != nil {
		truth := *p.truth
		p.truth = nil
		if i, basic := truth.Tableau.RowOf(before.Basic(row)); basic && !truth.Tableau.At(i, column).IsZero() {
			truth = truth.Pivot(i, column)
			p.truth = &truth
		}
	}
	p.Tableau, p.typed = before.Pivot(row, column), nil
	if before.ObjectiveValue().Cmp(p.Tableau.ObjectiveValue()) != 0 {
		p.seen = nil
	} else if before.Basic(row) != column {
		p.seen = append(slices.Clip(p.seen), basisKey(before))
		p.Cycled = p.Cycled || slices.Contains(p.seen, basisKey(p.Tableau))
	}
	if p.choice.Rule == simplex.Partial {
		groups := before.Groups()
		p.choice.Group = (column/len(groups[0]) + 1) % len(groups)
	}
	return p
}

func basisKey(t simplex.Tableau) string { return fmt.Sprint(slices.Sorted(slices.Values(BasisOf(t)))) }

// holding returns the position with the student's numbers in place of the right ones.
func (p Position) holding(t simplex.Tableau) Position {
	truth, known := p.Truth()
	p.Tableau, p.astray, p.truth = t, true, nil
	if known {
		truth.turned, truth.mayTurn = p.turned, p.mayTurn
		p.truth = &truth
		if sameRows(t, truth.Tableau) {
			p.astray, p.blurred, p.truth = false, false, nil
		}
	}
	return p
}

// sameRows reports whether two tableaux are equal but for the order of their rows.
func sameRows(a, b simplex.Tableau) bool {
	if a.Height() != b.Height() || a.Width() != b.Width() {
		return false
	}
	order := each(a.Height(), func(i int) int { k, _ := b.RowOf(a.Basic(i)); return k })
	for j := range a.Width() {
		for i, k := range order {
			if k < 0 || !a.At(i, j).Equal(b.At(k, j)) || j == 0 && a.Value(i).Cmp(b.Value(k)) != 0 {
				return false
			}
		}
		if a.Price(j).Cmp(b.Price(j)) != 0 {
			return false
		}
	}
	return a.ObjectiveValue().Cmp(b.ObjectiveValue()) == 0
}

// readings returns the tableaux that a student may fairly be working from: what
// they wrote; that with its basic columns put right; and the true one, in case
// the slip was only in the copying. Each may also have its objective row negated.
func (p Position) readings() []Position {
	readings := []Position{p}
	if p.astray {
		for _, t := range repairs(p.Tableau) {
			readings = append(readings, p.holding(t))
		}
		if p.truth != nil {
			readings = append(readings, *p.truth)
		}
	}
	for k, reading := range readings {
		readings[k].mayTurn = false
		if p.mayTurn {
			reading.turned, reading.mayTurn = true, false
			readings = append(readings, reading)
		}
	}
	return readings
}

// repairs makes the basic columns unit columns again, by row operations and by overwriting them.
func repairs(t simplex.Tableau) []simplex.Tableau {
	spoilt := func(i int) bool {
		j := t.Basic(i)
		return t.Price(j).Sign() != 0 || !t.At(i, j).IsOne() || len(where(t.Height(), func(k int) bool { return !t.At(k, j).IsZero() })) > 1
	}
	if where(t.Height(), spoilt) == nil {
		return nil
	}
	solved, cells := t, Cells(t)
	for i, j := range BasisOf(t) {
		if !solved.At(i, j).IsZero() {
			solved = solved.Pivot(i, j)
		}
		for k := range cells {
			cells[k][j] = simplex.Polynomial{}
		}
		cells[i][j] = one
	}
	return []simplex.Tableau{solved, refilled(t, cells)}
}

// views returns the tableau as it stands, and as it is seen by a student who
// never lets an artificial variable back in. Both are right.
func (p Position) views() []simplex.Tableau {
	t := p.Tableau
	ignored := slices.DeleteFunc(t.Improving(), func(j int) bool { return !isArtificial(t, j) && !isBasic(t, j) })
	if len(ignored) == 0 {
		return []simplex.Tableau{t}
	}
	cells := Cells(t)
	for _, j := range ignored {
		cells[t.Height()][j] = simplex.Polynomial{}
	}
	return []simplex.Tableau{refilled(t, cells), t}
}
