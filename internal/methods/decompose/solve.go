package decompose

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"pivotlab/internal/methods/linear"
	"pivotlab/internal/methods/tableau"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
)

// MaxRounds is the length of the longest trace.
const MaxRounds = 60

// ErrTooLong reports a run that needs more than MaxRounds rounds.
var ErrTooLong = errors.New("the decomposition needs too many rounds to record")

// Reply is a block's answer to the master's prices.
type Reply struct {
	// Problem is the block's own, with the shared rows charged for in its costs.
	Problem  lp.Problem
	Solution lp.Solution
	Proposal Proposal
	// Value is the proposal's objective in Problem. Standing is what the block's
	// present mix achieves there: the dual of its row in the master.
	Value, Standing rational.Number
	// Improves says that the proposal is a ray, or beats Standing.
	Improves bool
}

// Round is one solve of the master, and the blocks' replies.
type Round struct {
	// Phase 1 minimises how far the mix misses the shared rows.
	Phase     int
	Proposals []Proposal
	Master    lp.Problem
	Solution  lp.Solution // of Master
	// Point is the mix in the problem's variables, and Value the master's objective.
	Point []rational.Number
	Value rational.Number
	// Prices go by the shared rows. There are none, and no Replies, if the master is unbounded.
	Prices  []rational.Number
	Replies []Reply
	// Bound is Value plus what every reply gains, which no mix of any proposals
	// can beat. A ray leaves it infinite.
	Bound lp.Bound
}

// Trace is a run of the decomposition.
type Trace struct {
	// First has a point for each block. If it is short, the next block has none.
	First    []Proposal
	Rounds   []Round
	Solution lp.Solution
}

// Solve starts each block at the origin if that is feasible, and otherwise at
// any corner. Each round then adds every reply that improves, until none does.
// No interval of the problem may be empty.
func Solve(ctx context.Context, s Split) (Trace, error) {
	t, err := s.start(ctx)
	for proposals := t.First; err == nil && t.Solution.Status == ""; {
		if len(t.Rounds) == MaxRounds {
			return Trace{}, ErrTooLong
		}
		var r Round
		if r, err = s.round(ctx, proposals); err != nil {
			break
		}
		t.Rounds, proposals = append(t.Rounds, r), slices.Clip(proposals)
		for _, reply := range r.Replies {
			if reply.Improves {
				proposals = append(proposals, reply.Proposal)
			}
		}
		if len(proposals) == len(r.Proposals) {
			t.Solution = s.verdict(r)
		}
	}
	if err != nil {
		return Trace{}, err
	}
	if err := lp.Check(s.Problem, t.Solution); err != nil {
		return Trace{}, fmt.Errorf("the decomposition's answer failed its check: %w", err)
	}
	return t, nil
}

func solve(ctx context.Context, p lp.Problem) (lp.Solution, error) {
	return tableau.Solve(ctx, p).Solution, ctx.Err()
}

func (s Split) start(ctx context.Context) (t Trace, err error) {
	for block, b := range s.Blocks {
		sub := s.Subproblem(block)
		found := lp.Solution{Point: make([]rational.Number, len(b.Variables))}
		if lp.CheckPoint(sub, found.Point) != nil {
			for j := range sub.Variables {
				sub.Variables[j].Cost = rational.Number{}
			}
			if found, err = solve(ctx, sub); err != nil {
				return t, err
			}
		}
		if found.Status == lp.Infeasible {
			t.Solution = lp.Solution{Status: lp.Infeasible, Farkas: make([]rational.Number, len(s.Problem.Rows))}
			scatter(t.Solution.Farkas, b.Rows, found.Farkas)
			break
		}
		t.First = append(t.First, s.proposal(block, found.Point, false))
	}
	return t, nil
}

func (s Split) round(ctx context.Context, proposals []Proposal) (r Round, err error) {
	r = Round{Phase: 2, Proposals: proposals, Master: s.master(proposals)}
	if r.Solution, err = solve(ctx, r.Master); r.Solution.Status == lp.Infeasible {
		r.Phase, r.Master = 1, s.softened(r.Master)
		r.Solution, err = solve(ctx, r.Master)
	}
	if err != nil {
		return r, err
	}
	r.Point, r.Value = s.mix(proposals, r.Solution.Point), r.Master.Value(r.Solution.Point)
	if r.Solution.Status == lp.Unbounded {
		return r, nil
	}
	r.Prices, r.Bound = r.Solution.Duals[:len(s.Shared)], lp.At(r.Value)
	for block := range s.Blocks {
		reply, err := s.reply(ctx, block, r)
		if err != nil {
			return r, err
		}
		if r.Replies = append(r.Replies, reply); reply.Proposal.IsRay || !r.Bound.Finite {
			r.Bound = lp.Bound{}
		} else {
			r.Bound.Value = r.Bound.Value.Add(reply.Value.Sub(reply.Standing))
		}
	}
	return r, nil
}

func (s Split) reply(ctx context.Context, block int, r Round) (reply Reply, err error) {
	weights := make([]rational.Number, len(s.Problem.Rows))
	scatter(weights, s.Shared, r.Prices)
	sub := s.Subproblem(block)
	sub.Sense = r.Master.Sense
	for k, charge := range linear.Pick(s.Problem.Combine(weights), s.Blocks[block].Variables) {
		if r.Phase == 1 {
			sub.Variables[k].Cost = rational.Number{}
		}
		sub.Variables[k].Cost = sub.Variables[k].Cost.Sub(charge)
	}
	reply = Reply{Problem: sub, Standing: r.Solution.Duals[len(s.Shared)+block]}
	if reply.Solution, err = solve(ctx, sub); err != nil {
		return reply, err
	}
	values, isRay := reply.Solution.Point, reply.Solution.Status == lp.Unbounded
	if isRay {
		values = reply.Solution.Ray
	}
	reply.Proposal, reply.Value = s.proposal(block, values, isRay), sub.Value(values)
	reply.Improves = isRay || reply.Value.Cmp(reply.Standing) == sub.Sense.Sign()
	return reply, nil
}

// verdict joins the master's prices and the blocks' own duals into one proof.
func (s Split) verdict(r Round) lp.Solution {
	if r.Solution.Status == lp.Unbounded {
		return lp.Solution{Status: lp.Unbounded, Point: r.Point, Ray: s.mix(r.Proposals, r.Solution.Ray)}
	}
	weights := make([]rational.Number, len(s.Problem.Rows))
	scatter(weights, s.Shared, r.Prices)
	for block, reply := range r.Replies {
		scatter(weights, s.Blocks[block].Rows, reply.Solution.Duals)
	}
	if r.Phase == 1 {
		return lp.Solution{Status: lp.Infeasible, Farkas: weights}
	}
	return lp.Solution{Status: lp.Optimal, Point: r.Point, Duals: weights}
}
