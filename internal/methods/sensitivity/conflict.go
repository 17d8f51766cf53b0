package sensitivity

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"pivotlab/internal/methods/program"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
)

// Finding the very smallest conflict is NP-hard. The search for a smaller one
// may look at mostSets sets of rows, and solve sets of mostCoefficients in all.
const (
	mostSets         = 4000
	mostCoefficients = 150_000
)

// Conflict is a set of rows that no point with the right signs satisfies, and
// of which none can be spared.
type Conflict struct {
	Rows []int
	// Farkas proves it, with a weight for each row of the problem: zero outside Rows.
	Farkas []rational.Number
	// Witnesses has, for each of Rows, a point that satisfies all the others of them.
	Witnesses [][]rational.Number
	// Smallest says that no conflict has fewer rows. It is false if the search gave up.
	Smallest bool
}

type conflictSearch struct {
	ctx     context.Context
	problem lp.Problem
	// broken lists, for each point met so far, the rows that it breaks. Every
	// conflict holds a row from each list.
	broken [][]int
	solved map[string]lp.Solution
	// looked and coefficients count the search's work against its limits.
	looked, coefficients int
	err                  error
}

// FindConflict returns a smallest conflict of an infeasible problem.
func FindConflict(ctx context.Context, p lp.Problem) (Conflict, error) {
	s := conflictSearch{ctx: ctx, problem: program.WithoutObjective(p), solved: map[string]lp.Solution{}}
	all := make([]int, len(p.Rows))
	for i := range all {
		all[i] = i
	}
	whole := s.solve(all)
	if whole.Status != lp.Infeasible {
		return Conflict{}, errors.Join(errors.New("no conflict was found"), s.err)
	}
	rows := s.reduce(slices.DeleteFunc(all, func(i int) bool { return whole.Farkas[i].IsZero() }))
	for len(rows) > 1 {
		smaller, found := s.extend(nil, nil, len(rows)-1)
		if !found {
			break
		}
		rows = s.reduce(slices.Sorted(slices.Values(smaller)))
	}
	c := Conflict{Rows: rows, Farkas: make([]rational.Number, len(p.Rows)), Smallest: !s.exhausted()}
	for k, weight := range s.solve(rows).Farkas {
		c.Farkas[rows[k]] = weight
		c.Witnesses = append(c.Witnesses, s.solve(without(rows, k)).Point)
	}
	return c, s.err
}

func without(rows []int, k int) []int { return slices.Delete(slices.Clone(rows), k, k+1) }

func (s *conflictSearch) exhausted() bool {
	return s.looked > mostSets || s.coefficients > mostCoefficients
}

// solve gives no verdict once there has been an error.
func (s *conflictSearch) solve(rows []int) lp.Solution {
	key := fmt.Sprint(rows)
	if solution, known := s.solved[key]; known || s.err != nil {
		return solution
	}
	part := s.problem
	part.Rows = make([]lp.Row, len(rows))
	for k, i := range rows {
		part.Rows[k] = s.problem.Rows[i]
	}
	solution, err := verdict(s.ctx, part)
	s.solved[key], s.err = solution, err
	if solution.Status == lp.Optimal {
		var broken []int
		for i, row := range s.problem.Rows {
			if !row.Bounds.Contains(row.Activity(solution.Point)) {
				broken = append(broken, i)
			}
		}
		s.broken = append(s.broken, broken)
	}
	return solution
}

// reduce drops each row without which the rest still conflict.
func (s *conflictSearch) reduce(rows []int) []int {
	for k := len(rows) - 1; k >= 0; k-- {
		if rest := without(rows, k); s.solve(rest).Status == lp.Infeasible {
			rows = rest
		}
	}
	return rows
}

// extend looks for a conflict of at most so many rows that holds the chosen
// ones and none of the barred. If some point satisfies the chosen rows, then
// one of the rows which that point breaks must join them.
func (s *conflictSearch) extend(chosen, barred []int, most int) ([]int, bool) {
	if s.looked++; s.exhausted() || s.err != nil {
		return nil, false
	}
	candidates, known := s.shortestUnmet(chosen)
	if !known {
		s.coefficients += len(chosen) * len(s.problem.Variables)
		if s.solve(chosen).Status == lp.Infeasible {
			return chosen, true
		}
		candidates, _ = s.shortestUnmet(chosen)
	}
	for _, i := range candidates {
		if len(chosen) == most || slices.Contains(barred, i) {
			continue
		}
		if rows, found := s.extend(append(slices.Clip(chosen), i), barred, most); found {
			return rows, true
		}
		barred = append(slices.Clip(barred), i)
	}
	return nil, false
}

// shortestUnmet returns the shortest list of broken rows that has none of the chosen.
func (s *conflictSearch) shortestUnmet(chosen []int) (shortest []int, found bool) {
	for _, rows := range s.broken {
		if (!found || len(rows) < len(shortest)) && !slices.ContainsFunc(rows, func(i int) bool { return slices.Contains(chosen, i) }) {
			shortest, found = rows, true
		}
	}
	return shortest, found
}
