package simplex

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"pivotlab/internal/seq"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
)

// MaxEvents is the length of the longest trace. It holds the 255 pivots of the
// Klee–Minty cube in eight dimensions.
const MaxEvents = 300

// ErrTooLong reports a run that needs more than MaxEvents events.
var ErrTooLong = errors.New("the method needs too many pivots to record")

// Options are the choices that the methods share.
type Options struct {
	Rule  Rule
	Names Names
	// Basis names the variables to start with. Corner instead gives a vertex to
	// start at. Primal and Dual heed them.
	Basis  []string
	Corner []rational.Number
	// Moves are the user's own pivots, by increasing Event.
	Moves []Move
}

// run is a trace being written.
type run struct {
	Trace
	ctx  context.Context
	t    Tableau
	rule Rule
	// stopsCycling ends the run at a repeated basis, instead of turning to Bland's rule.
	stopsCycling bool
	phase        int
	open         bool // the next event is one that the user could have replaced
	err          error
}

func startRun(ctx context.Context, s Setup, o Options) *run {
	return &run{Trace: Trace{Setup: s, Unplayed: o.Moves}, ctx: ctx, t: s.Tableau, rule: o.Rule, phase: 2}
}

// going reports whether there is neither a verdict nor a reason to give up.
func (r *run) going() bool {
	if r.err == nil && r.Solution.Status == "" {
		if r.err = r.ctx.Err(); r.err == nil && len(r.Events) >= MaxEvents {
			r.err = ErrTooLong
		}
	}
	return r.err == nil && r.Solution.Status == ""
}

func (r *run) record(action Action, after Tableau) {
	r.Events = append(r.Events, Event{action, r.phase, r.t, after, r.open})
	r.t, r.open = after, false
}

func (r *run) end(action Action, solution lp.Solution) {
	r.record(action, r.t)
	r.Solution = solution
}

// setObjective records a new objective row and, where needed, its pricing out.
func (r *run) setObjective(purpose Purpose, written Tableau) {
	r.record(NewObjective{purpose}, written)
	if len(r.t.Unpriced()) > 0 {
		r.record(PricedOut{}, r.t.PriceOut())
	}
}

func (r *run) restoreObjective(t Tableau) {
	r.phase = 2
	r.setObjective(Restored, t.WithObjectiveOf(r.Setup.problem, r.Setup.Tableau.objective.Name))
}

// playMoves makes the user's pivots that are due, and reports whether there
// were any. If they end where the method cannot work, it goes back.
func (r *run) playMoves(dual bool) bool {
	usable := Tableau.IsFeasible
	if dual {
		usable = Tableau.IsDualFeasible
	}
	played, lastUsable := false, r.t
	for r.open = true; len(r.Unplayed) > 0 && r.going() && r.allows(r.Unplayed[0]); r.open = true {
		move := r.Unplayed[0]
		r.Unplayed, played = r.Unplayed[1:], true
		r.record(OwnPivot{move.Row, move.Column, dual}, r.t.Pivot(move.Row, move.Column))
		if usable(r.t) {
			lastUsable = r.t
		}
	}
	if played && !usable(r.t) {
		r.record(Rewind{dual}, lastUsable)
	}
	return played
}

func (r *run) allows(m Move) bool {
	return m.Event == len(r.Events) && m.Row >= 0 && m.Row < r.t.Height() && m.Column >= 0 && m.Column < r.t.Width() &&
		!r.t.At(m.Row, m.Column).IsZero() && r.t.basis[m.Row] != m.Column
}

// history holds the bases met in a stretch of pivots, in order.
type history []string

// repeats notes t's basis, and says how many pivots ago it was last met.
func (h *history) repeats(t Tableau) (int, bool) {
	flipped := seq.Where(t.Width(), func(j int) bool { return t.columns[j].Cap != nil && t.columns[j].Cap.Flipped })
	key := fmt.Sprint(slices.Sorted(slices.Values(t.basis)), flipped)
	if at := slices.Index(*h, key); at >= 0 {
		return len(*h) - at, true
	}
	*h = append(*h, key)
	return 0, false
}

// iterate calls pivot until it returns false, with the user's moves and the
// watch for cycling in between. It reports whether the run can go on.
func (r *run) iterate(dual bool, pivot func(*Choice) bool) bool {
	var seen history
	choice := Choice{Rule: r.rule, Reference: r.t.basis}
	for r.going() {
		if r.playMoves(dual) {
			seen, choice.Reference = nil, r.t.basis
		} else if pivots, again := seen.repeats(r.t); again && r.stopsCycling {
			r.end(Repeat{pivots, true}, lp.Solution{Status: lp.Cycling})
		} else if again {
			r.record(Repeat{Pivots: pivots}, r.t)
			seen, r.rule, choice.Rule = nil, Bland, Bland
		} else if !pivot(&choice) {
			break
		}
	}
	return r.going()
}
