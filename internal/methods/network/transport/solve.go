package transport

import (
	"context"
	"fmt"
	"slices"

	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
)

// Options steer Solve.
type Options struct {
	Start Rule
	// Entering holds the user's cells, by the pivot's number from 1. Any empty
	// allowed cell may enter, whether or not it improves.
	Entering map[int]Cell
}

// Pivot is one shift round a loop.
type Pivot struct {
	Before, After Plan
	// Loop starts with the entering cell.
	Loop    []Cell
	Leaving Cell
	Amount  rational.Number
	// Own says that the user chose the cell. Bland says that a plan has come up
	// twice, so the first improving cell entered instead of the best.
	Own, Bland bool
}

// Trace is a run of the transportation method.
type Trace struct {
	// Drafts lead from the empty table to the first plan. There are none if the totals clash.
	Drafts   []Draft
	Pivots   []Pivot
	Last     Plan
	Solution lp.Solution
}

// Solve balances the table, fills in a first plan, and improves it until no
// cell can. Among ties the first cell in reading order enters, and the first leaves.
func Solve(ctx context.Context, t Table, o Options) (Trace, error) {
	if t.TotalsClash() {
		return checked(t, Trace{Solution: t.clashProof()})
	}
	draft := NewDraft(t.Balanced())
	trace := Trace{Drafts: []Draft{draft}}
	for !draft.Done() && ctx.Err() == nil {
		draft = draft.Fill(draft.Choices(o.Start)[0])
		trace.Drafts = append(trace.Drafts, draft)
	}
	for trace.Last = draft.Plan(); ctx.Err() == nil; {
		pivot, ok := trace.next(o)
		if !ok {
			trace.Solution = trace.Last.proof()
			return checked(t, trace)
		}
		trace.Pivots, trace.Last = append(trace.Pivots, pivot), pivot.After
	}
	return Trace{}, ctx.Err()
}

func checked(t Table, trace Trace) (Trace, error) {
	if err := lp.Check(t.Problem, trace.Solution); err != nil {
		return Trace{}, fmt.Errorf("the transportation method's answer failed its check: %w", err)
	}
	return trace, nil
}

func (t Trace) next(o Options) (Pivot, bool) {
	plan := t.Last
	pivot := Pivot{Before: plan}
	var cells []Cell
	switch own, given := o.Entering[len(t.Pivots)+1]; {
	case given && plan.CanEnter(own):
		cells, pivot.Own = []Cell{own}, true
	case t.circles():
		cells, pivot.Bland = plan.Potentials().Improving(), true
	default:
		cells = plan.Potentials().Entering()
	}
	if len(cells) == 0 {
		return pivot, false
	}
	pivot.Loop = plan.Loop(cells[0])
	pivot.Amount, cells = plan.Leaving(pivot.Loop)
	pivot.Leaving, pivot.After = cells[0], plan.Shift(pivot.Loop, cells[0])
	return pivot, true
}

// CanEnter reports whether c is an allowed cell of the table that is not basic.
func (p Plan) CanEnter(c Cell) bool {
	routes := p.Table.Routes
	return c.Row >= 0 && c.Row < len(routes) && c.Column >= 0 && c.Column < len(routes[0]) && routes[c.Row][c.Column].Allowed && p.index(c) < 0
}

// circles reports whether the method has met a plan twice since it last moved any amount.
func (t Trace) circles() bool {
	for _, pivot := range slices.Backward(t.Pivots) {
		if !pivot.Amount.IsZero() || pivot.Own {
			break
		}
		if pivot.Bland || pivot.Before.sameCells(t.Last) {
			return true
		}
	}
	return false
}
