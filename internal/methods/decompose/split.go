// Package decompose runs Dantzig–Wolfe decomposition in exact arithmetic: blocks
// propose plans at the prices that a master problem sets on the rows they share.
package decompose

import (
	"slices"

	"pivotlab/internal/seq"
	"pivotlab/solver/lp"
)

// Block is a set of variables with the rows that hold only them.
type Block struct{ Variables, Rows []int }

// Split is a problem seen as blocks tied together by shared rows.
type Split struct {
	Problem lp.Problem
	Shared  []int
	Blocks  []Block
	// Direct are the variables in no block, which the master sets itself.
	Direct []int
}

// SplitByRows takes the given rows as the shared ones. The blocks are the parts
// into which the other rows fall. If there are none, all variables form one block.
func SplitByRows(p lp.Problem, shared []int) Split {
	group := make([]int, len(p.Variables)) // the first variable of each one's part
	for j := range group {
		group[j] = j
	}
	held := make([]bool, len(group))
	for i, row := range p.Rows {
		if slices.Contains(shared, i) {
			continue
		}
		for _, term := range row.Terms {
			a, b := group[term.Variable], group[row.Terms[0].Variable]
			for j := range group {
				if a != b && group[j] == max(a, b) {
					group[j] = min(a, b)
				}
			}
			held[term.Variable] = true
		}
	}
	var groups [][]int
	for first := range group {
		if held[first] && group[first] == first {
			groups = append(groups, seq.Where(len(group), func(j int) bool { return group[j] == first }))
		}
	}
	if groups == nil {
		return OneBlock(p, shared)
	}
	return split(p, groups, shared)
}

// OneBlock puts all variables, and all rows but the shared ones, in a single block.
func OneBlock(p lp.Problem, shared []int) Split {
	return split(p, [][]int{seq.Where(len(p.Variables), func(int) bool { return true })}, shared)
}

// SplitByVariables takes disjoint groups of variables as the blocks. Besides the
// given rows, every row that is not within one group is shared.
func SplitByVariables(p lp.Problem, groups [][]int, shared []int) Split {
	sorted := make([][]int, len(groups))
	for k, group := range groups {
		sorted[k] = slices.Sorted(slices.Values(group))
	}
	return split(p, sorted, shared)
}

func split(p lp.Problem, groups [][]int, shared []int) Split {
	s := Split{Problem: p}
	for _, group := range groups {
		s.Blocks = append(s.Blocks, Block{Variables: group})
	}
	for i, row := range p.Rows {
		k := slices.IndexFunc(groups, func(group []int) bool {
			return !slices.ContainsFunc(row.Terms, func(t lp.Term) bool { return !slices.Contains(group, t.Variable) })
		})
		if k < 0 || slices.Contains(shared, i) {
			s.Shared = append(s.Shared, i)
		} else {
			s.Blocks[k].Rows = append(s.Blocks[k].Rows, i)
		}
	}
	s.Direct = seq.Where(len(p.Variables), func(j int) bool { return !slices.Contains(slices.Concat(groups...), j) })
	return s
}

// Find looks for few shared rows that leave two blocks or more. It tries every
// set of up to three rows while those are few, and then the longest rows in turn.
// A split counts only if its blocks keep at least as many rows as are shared.
func Find(p lp.Problem) (Split, bool) {
	const mostTries = 5000
	m := len(p.Rows)
	longest := seq.Where(m, func(int) bool { return true })
	slices.SortStableFunc(longest, func(a, b int) int { return len(p.Rows[b].Terms) - len(p.Rows[a].Terms) })
	for size, sets := 0, 1; 2*size <= m; size, sets = size+1, min(sets*(m-size)/(size+1), mostTries+1) {
		candidates := [][]int{longest[:size]}
		if size <= 3 && sets <= mostTries {
			candidates = subsets(longest, size)
		}
		var best Split
		for _, shared := range candidates {
			if s := SplitByRows(p, shared); s.merit() > best.merit() {
				best = s
			}
		}
		if best.merit() > 0 {
			return best, true
		}
	}
	return Split{}, false
}

// merit counts the variables outside the largest block. Unless every block is
// that small, a block of one variable is only a bound, and does not count.
func (s Split) merit() int {
	largest, sum, singles := 0, 0, 0
	for _, b := range s.Blocks {
		if size := len(b.Variables); size > 1 {
			largest, sum = max(largest, size), sum+size
		} else {
			singles++
		}
	}
	if largest == 0 && len(s.Shared) > 0 {
		return singles - 1
	}
	return sum - largest
}

func subsets(items []int, size int) (all [][]int) {
	if size == 0 {
		return [][]int{nil}
	}
	for k, first := range items {
		for _, rest := range subsets(items[k+1:], size-1) {
			all = append(all, append([]int{first}, rest...))
		}
	}
	return all
}
