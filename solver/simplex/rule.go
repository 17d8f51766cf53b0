package simplex

import (
	"cmp"
	"slices"

	"pivotlab/internal/seq"
	"pivotlab/solver/rational"
)

// Rule chooses among the valid pivots. Unless it says otherwise, ties go to
// the leftmost column and the topmost row.
type Rule string

// The rules. The empty rule is Dantzig.
const (
	Dantzig       Rule = "dantzig"       // the largest gain per unit of the variable
	Bland         Rule = "bland"         // the lowest variable enters, and the lowest leaves
	SteepestEdge  Rule = "steepest-edge" // the largest gain per unit of distance
	LargestGain   Rule = "largest-gain"  // the largest gain over the whole step
	Lexicographic Rule = "lexicographic" // Dantzig, with ties in the ratio test broken by further columns
	Partial       Rule = "partial"       // Dantzig within one group of columns at a time
)

// Choice is a rule with what it remembers between pivots.
type Choice struct {
	Rule Rule
	// Reference is the basis at the phase's start, whose columns break Lexicographic ties.
	Reference []int
	// Group is the group of columns that Partial looks at first.
	Group int
}

// Groups splits the columns for the Partial rule, into runs of about √width.
func (t Tableau) Groups() [][]int {
	size := 1
	for size*size < t.Width() {
		size++
	}
	return slices.Collect(slices.Chunk(seq.Where(t.Width(), func(int) bool { return true }), size))
}

// Candidates returns the improving columns that the rule looks at. While any
// column lowers the multiple of M, the others wait, so that a ray is never
// taken for a verdict before feasibility is settled.
func (c Choice) Candidates(t Tableau) []int {
	columns := t.Improving()
	if urgent := slices.DeleteFunc(slices.Clone(columns), func(j int) bool { return t.Gain(j).IsPlain() }); len(urgent) > 0 {
		columns = urgent
	}
	if c.Rule != Partial {
		return columns
	}
	groups := t.Groups()
	for k := range groups {
		group := groups[(c.Group+k)%len(groups)]
		if found := slices.DeleteFunc(group, func(j int) bool { return !slices.Contains(columns, j) }); len(found) > 0 {
			return found
		}
	}
	return nil
}

// SquaredLength returns the squared distance moved, over all variables, for each unit of column j.
func (t Tableau) SquaredLength(j int) rational.Number {
	sum := rational.Int(1)
	for i := range t.rows {
		sum = sum.Add(t.At(i, j).Mul(t.At(i, j)))
	}
	return sum
}

// Entering returns the columns that tie for first place under the rule. The first enters.
func (c Choice) Entering(t Tableau) []int {
	columns := c.Candidates(t)
	score := t.Gain
	switch c.Rule {
	case Bland:
		return columns[:min(1, len(columns))]
	case SteepestEdge:
		score = func(j int) Polynomial { return t.Gain(j).Mul(t.Gain(j)).Scale(t.SquaredLength(j).Inv()) }
	case LargestGain:
		score = func(j int) Polynomial {
			reach, limited := t.Reach(j)
			if !limited {
				return Polynomial{2: rational.Int(1)} // above every gain
			}
			return t.Gain(j).Scale(reach)
		}
	default:
	}
	scores := make([]Polynomial, t.Width())
	for _, j := range columns {
		scores[j] = score(j)
	}
	return least(columns, func(a, b int) int { return scores[b].Cmp(scores[a]) })
}

// Leaving returns the row that the rule takes among those with the smallest ratio.
func (c Choice) Leaving(t Tableau, entering int) (int, bool) {
	rows := t.Blocking(entering)
	if len(rows) == 0 {
		return 0, false
	}
	switch c.Rule {
	case Bland:
		return t.lowestBasic(rows), true
	case Lexicographic:
		rows, _ = c.TieBreak(t, entering)
	default:
	}
	return rows[0], true
}

// TieBreak repeats the ratio test with each Reference column in place of the
// right-hand side. It returns what is left of the tie, and the columns it used.
func (c Choice) TieBreak(t Tableau, entering int) (rows, columns []int) {
	rows = t.Blocking(entering)
	for _, j := range c.Reference {
		if len(rows) > 1 {
			columns = append(columns, j)
			rows = least(rows, func(a, b int) int {
				return t.At(a, j).Div(t.At(a, entering)).Cmp(t.At(b, j).Div(t.At(b, entering)))
			})
		}
	}
	return rows, columns
}

// DualLeaving returns the rows that tie to leave in the dual simplex method:
// the most negative ones, or under Bland's rule that of the lowest variable.
func (c Choice) DualLeaving(t Tableau) []int {
	rows := t.Violated()
	if c.Rule == Bland && len(rows) > 0 {
		return []int{t.lowestBasic(rows)}
	}
	return least(rows, func(a, b int) int { return t.rows[a].value.Cmp(t.rows[b].value) })
}

func (t Tableau) lowestBasic(rows []int) int {
	return slices.MinFunc(rows, func(a, b int) int { return cmp.Compare(t.basis[a], t.basis[b]) })
}

// after returns the choice for the pivot that follows the entry of a column.
func (c Choice) after(t Tableau, entered int) Choice {
	if c.Rule == Partial {
		groups := t.Groups()
		c.Group = (entered/len(groups[0]) + 1) % len(groups)
	}
	return c
}
