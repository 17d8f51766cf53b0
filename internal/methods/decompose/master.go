package decompose

import (
	"fmt"
	"slices"

	"pivotlab/internal/methods/linear"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
)

// Proposal is a plan that a block offers: a point of its region, or a ray.
type Proposal struct {
	Block int
	IsRay bool
	// Values go by the block's variables.
	Values []rational.Number
	// Objective is what it adds to the objective, and Uses what it adds to each shared row.
	Objective rational.Number
	Uses      []rational.Number
}

func (s Split) proposal(block int, values []rational.Number, isRay bool) Proposal {
	x := make([]rational.Number, len(s.Problem.Variables))
	for k, j := range s.Blocks[block].Variables {
		x[j] = values[k]
	}
	proposal := Proposal{Block: block, IsRay: isRay, Values: values, Objective: rational.Dot(s.Problem.Costs(), x)}
	for _, i := range s.Shared {
		proposal.Uses = append(proposal.Uses, s.Problem.Rows[i].Activity(x))
	}
	return proposal
}

// Subproblem returns a block's own problem, with its part of the true objective.
func (s Split) Subproblem(block int) lp.Problem {
	b := s.Blocks[block]
	sub := lp.Problem{Sense: s.Problem.Sense}
	for _, j := range b.Variables {
		v := s.Problem.Variables[j]
		v.Integer = false
		sub.Variables = append(sub.Variables, v)
	}
	for _, i := range b.Rows {
		row := s.Problem.Rows[i]
		row.Terms = slices.Clone(row.Terms)
		for k, term := range row.Terms {
			row.Terms[k].Variable = slices.Index(b.Variables, term.Variable)
		}
		sub.Rows = append(sub.Rows, row)
	}
	return sub
}

// master returns the problem of mixing the proposals. Its variables are their
// weights and then the direct variables. Its rows are the shared ones, and then
// one for each block, which makes the weights of its points add up to 1.
func (s Split) master(proposals []Proposal) lp.Problem {
	p := s.Problem
	m, namer := lp.Problem{Sense: p.Sense, Constant: p.Constant}, p.Namer()
	for k, proposal := range proposals {
		m.Variables = append(m.Variables, lp.Variable{Name: namer.Fresh(fmt.Sprint("λ", k+1)), Cost: proposal.Objective, Bounds: lp.Nonnegative()})
	}
	for _, j := range s.Direct {
		m.Variables = append(m.Variables, p.Variables[j])
	}
	for r, i := range s.Shared {
		var entries []rational.Number
		for _, proposal := range proposals {
			entries = append(entries, proposal.Uses[r])
		}
		entries = append(entries, linear.Pick(p.Rows[i].Dense(len(p.Variables)), s.Direct)...)
		m.Rows = append(m.Rows, lp.Row{Name: p.Rows[i].Name, Terms: lp.TermsOf(entries), Bounds: p.Rows[i].Bounds})
	}
	for block := range s.Blocks {
		row := lp.Row{Name: fmt.Sprint("block ", block+1), Bounds: lp.Exactly(rational.Int(1))}
		for k, proposal := range proposals {
			if proposal.Block == block && !proposal.IsRay {
				row.Terms = append(row.Terms, lp.Term{Variable: k, Coefficient: rational.Int(1)})
			}
		}
		m.Rows = append(m.Rows, row)
	}
	return m
}

// softened lets a master miss its shared rows, and minimises the total miss.
func (s Split) softened(master lp.Problem) lp.Problem {
	m := master.Clone()
	m.Sense, m.Constant = lp.Minimize, rational.Number{}
	for j := range m.Variables {
		m.Variables[j].Cost = rational.Number{}
	}
	for r := range s.Shared {
		for _, side := range []int{-1, 1} {
			if row := &m.Rows[r]; row.Bounds.End(side).Finite {
				row.Terms = append(row.Terms, lp.Term{Variable: len(m.Variables), Coefficient: rational.Int(int64(-side))})
				m.Variables = append(m.Variables, lp.Variable{Name: fmt.Sprint("miss ", len(m.Variables)), Cost: rational.Int(1), Bounds: lp.Nonnegative()})
			}
		}
	}
	return m
}

// mix turns values of the master's variables into values of the problem's.
func (s Split) mix(proposals []Proposal, weights []rational.Number) []rational.Number {
	x := make([]rational.Number, len(s.Problem.Variables))
	for k, proposal := range proposals {
		for place, j := range s.Blocks[proposal.Block].Variables {
			x[j] = x[j].Add(weights[k].Mul(proposal.Values[place]))
		}
	}
	scatter(x, s.Direct, weights[len(proposals):])
	return x
}

func scatter(into []rational.Number, places []int, values []rational.Number) {
	for k, place := range places {
		into[place] = values[k]
	}
}
