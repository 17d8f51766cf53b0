package lu

import "math"

// The update is Forrest and Tomlin's. The entering column, solved as far as U,
// is the spike. It replaces the leaving column of U and moves to a new last
// slot, together with the leaving slot's row. That row then lies below the
// diagonal, and one row operation clears it: its multipliers are the leaving
// slot's row of U⁻¹. The old slot stays behind, empty.

const (
	// pivotDisagreement is the relative difference between two ways of
	// computing a pivot at which the factors can no longer be trusted.
	pivotDisagreement = 1e-8
	// The efforts estimate the time of a factorisation, and of what a simplex
	// method recomputes after one, in units of one multiply-and-add of a solve.
	effortPerRow, effortPerEntry, effortPerElimination = 40, 30, 4
	// effortPerUpdate is what a row operation costs a solve apart from its entries.
	effortPerUpdate = 3
)

// updateLimit is the most updates that a basis of m rows takes between factorisations.
func updateLimit(m int) int { return min(100+m/8, 2000) }

type updates struct {
	operations lists   // the multipliers of each row operation
	emptied    []int32 // the slot that each row operation moved to the end

	spike       []entry
	elimination []entry // row eliminated of (UD)⁻¹
	eliminated  int32   // a slot, or unassigned

	growth                    int // entries that updates have added to U
	factorEffort, extraEffort int // of the factorisation; of the solves since, owing to updates
}

func (u *updates) forgetUpdates() {
	u.operations.reset()
	u.emptied, u.eliminated = u.emptied[:0], unassigned
	u.growth, u.factorEffort, u.extraEffort = 0, 0, 0
}

// Stale reports whether it is time to call Factor again: the updates have
// slowed the solves by as much as a factorisation costs, or no more will fit.
func (f *Factors) Stale() bool {
	return f.extraEffort > f.factorEffort || f.full()
}

func (f *Factors) full() bool { return len(f.positionOfSlot) == len(f.backward.x) }

func (f *Factors) chargeSolve(density float64) {
	f.extraEffort += effortPerUpdate*len(f.emptied) + len(f.operations.entries) + int(min(1, 2*density)*float64(f.growth))
}

// Update puts the variable last given to Column at a position of the basis.
// The pivot is that column's entry at the position. If Update returns false,
// the factors are unchanged, because they are full or would lose accuracy:
// call Factor with the new basis.
func (f *Factors) Update(position int, pivot float64) bool {
	if f.full() {
		return false
	}
	old := f.slotOfPosition[position]
	if f.eliminated != old {
		f.backward.dense = false
		f.findElimination(old)
		f.backward.clear()
	}
	again := f.spikeTimesElimination()
	if !(math.Abs(again-pivot) < pivotDisagreement*math.Abs(pivot)) {
		return false
	}
	oldDiagonal := 1 / f.positionOfSlot[old].value
	f.emptySlot(old)
	f.addRowOperation(old, oldDiagonal)
	f.addSpike(old, int32(position), again*oldDiagonal)
	return true
}

// findElimination leaves a slot's row of (UD)⁻¹ in the workspace, and keeps a copy.
func (f *Factors) findElimination(slot int32) {
	f.backward.set(slot, f.positionOfSlot[slot].value)
	f.backward.ascend(&f.uRows, int(slot))
	slots := f.backward.nonzeros(len(f.positionOfSlot))
	f.elimination, f.eliminated = resize(f.elimination, len(slots)), slot
	for k, at := range slots {
		f.elimination[k] = entry{index: at, value: f.backward.x[at]}
	}
}

func (f *Factors) spikeTimesElimination() float64 {
	for _, e := range f.elimination {
		f.backward.x[e.index] = e.value
	}
	var product float64
	for _, e := range f.spike {
		product += e.value * f.backward.x[e.index]
	}
	for _, e := range f.elimination {
		f.backward.x[e.index] = 0
	}
	return product
}

func (f *Factors) emptySlot(slot int32) {
	column, row := f.uColumns.list(slot), f.uRows.list(slot)
	for k, e := range column {
		f.uRows.remove(e.index, slot)
		column[k].value = 0
	}
	for _, e := range row {
		f.uColumns.remove(e.index, slot)
	}
	f.uColumns.spans[slot], f.uRows.spans[slot] = span{}, span{}
	f.growth -= len(column) + len(row)
}

func (f *Factors) addRowOperation(old int32, oldDiagonal float64) {
	for _, e := range f.elimination {
		if e.index != old {
			f.operations.push(e.index, -e.value*oldDiagonal)
		}
	}
	f.operations.closeList()
	f.emptied, f.eliminated = append(f.emptied, old), unassigned
}

func (f *Factors) addSpike(old, position int32, diagonal float64) {
	slot, inverse := int32(len(f.positionOfSlot)), 1/diagonal
	for _, e := range f.spike {
		if e.index != old {
			f.uColumns.push(e.index, e.value*inverse)
			f.uRows.add(e.index, entry{index: slot, value: e.value * inverse})
		}
	}
	f.uColumns.closeList()
	f.uRows.closeList()
	f.positionOfSlot = append(f.positionOfSlot, entry{index: position, value: inverse})
	f.slotOfPosition[position] = slot
	f.growth += len(f.spike)
}
