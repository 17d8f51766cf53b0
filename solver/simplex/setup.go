package simplex

import (
	"cmp"
	"slices"

	"pivotlab/internal/seq"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
)

// Names are the stems of the variables that a method adds. Empty ones mean s,
// the slacks' stem, a, and the problem's own objective name or else z. The
// stem x continues the numbering of the problem's variables. Where the problem
// uses a name already, another is taken.
type Names struct{ Slack, Surplus, Artificial, Objective string }

// Source says how one row of the first tableau was made.
type Source struct {
	Row    int  // of the problem
	Turned bool // multiplied by −1
	Half   bool // one of the two inequalities that stand for an equality
	// Added holds the slack, surplus and artificial columns that were put into it.
	Added []int
}

// Setup is a first tableau with the account of how its rows were made.
type Setup struct {
	Tableau Tableau
	Sources []Source

	problem lp.Problem
	namer   *lp.Namer
}

// noBasic marks, during set-up only, a row that has no basic variable yet.
const noBasic = -1

// SlackSetup turns every row into a ≤ row and makes its slack basic, whatever
// its sign. An equality becomes two rows, unless it has a slack of its own.
func SlackSetup(p lp.Problem, names Names) Setup {
	var sources, halves []Source
	for i, row := range p.Rows {
		source := Source{Row: i, Turned: row.Bounds.Relation() == lp.GreaterEqual}
		if row.Bounds.Relation() == lp.Equal {
			if _, ready := ownSlack(p, source); !ready {
				source.Half = true
				halves = append(halves, Source{Row: i, Turned: true, Half: true})
			}
		}
		sources = append(sources, source)
	}
	return newSetup(p, append(sources, halves...), names)
}

// ArtificialSetup makes every right-hand side nonnegative, and adds an
// artificial variable to each row that has no slack to start from.
func ArtificialSetup(p lp.Problem, names Names) Setup {
	return newSetup(p, nonnegativeSources(p), names).addArtificials(names)
}

func nonnegativeSources(p lp.Problem) []Source {
	sources := make([]Source, len(p.Rows))
	for i, row := range p.Rows {
		sign := row.Bounds.RHS().Sign()
		sources[i] = Source{Row: i, Turned: sign < 0 || sign == 0 && row.Bounds.Relation() == lp.GreaterEqual}
	}
	return sources
}

func (s Source) sign() rational.Number {
	if s.Turned {
		return rational.Int(-1)
	}
	return rational.Int(1)
}

// ownSlack finds a variable that can start as the row's basic one: it costs
// nothing, has the coefficient 1 there, and is in no other row.
func ownSlack(p lp.Problem, source Source) (int, bool) {
	for _, term := range slices.Backward(p.Rows[source.Row].Terms) {
		appearances := seq.Where(len(p.Rows), func(i int) bool {
			return slices.ContainsFunc(p.Rows[i].Terms, func(t lp.Term) bool { return t.Variable == term.Variable })
		})
		if term.Coefficient.Equal(source.sign()) && p.Variables[term.Variable].Cost.IsZero() && len(appearances) == 1 {
			return term.Variable, true
		}
	}
	return 0, false
}

func newSetup(p lp.Problem, sources []Source, names Names) Setup {
	s := Setup{Sources: sources, problem: p, namer: p.Namer()}
	t := Tableau{prices: blankEquation(len(p.Variables), len(p.Rows))}
	for j, v := range p.Variables {
		t.columns = append(t.columns, Column{Name: v.Name, Of: j})
	}
	for _, source := range sources {
		row := blankEquation(len(p.Variables), len(p.Rows))
		row.entries, row.value = p.Rows[source.Row].Dense(len(p.Variables)), p.Rows[source.Row].Bounds.RHS()
		row.mix[source.Row] = rational.Int(1)
		t.rows, t.basis = append(t.rows, row.times(source.sign())), append(t.basis, noBasic)
	}
	s.Tableau = t.WithObjectiveOf(p, ObjectiveName(p, names.Objective))
	s.namer.Reserve(s.Tableau.objective.Name)
	s.addSlacks(names)
	for i, source := range sources {
		if j, ready := ownSlack(p, source); ready && s.Tableau.basis[i] == noBasic && p.Rows[source.Row].Bounds.Relation() == lp.Equal {
			s.Tableau.basis[i] = j
		}
	}
	return s
}

// ObjectiveName returns the wanted name, or else the problem's own, or else z,
// unless a variable has taken it.
func ObjectiveName(p lp.Problem, wanted string) string {
	var namer lp.Namer
	namer.Reserve(p.VariableNames()...)
	return namer.Fresh(cmp.Or(wanted, p.ObjectiveName, "z"), "z", "f", "P")
}

// number is the subscript of the variables added to tableau row i.
func (s *Setup) number(i int) int {
	if source := s.Sources[i]; !source.Half || !source.Turned {
		return source.Row + 1
	}
	return i + 1
}

func (s *Setup) addSlacks(names Names) {
	rows := seq.Where(len(s.Sources), func(i int) bool {
		return s.Sources[i].Half || s.problem.Rows[s.Sources[i].Row].Bounds.Relation() != lp.Equal
	})
	slacks := s.name(rows, cmp.Or(names.Slack, "s"), "w", "t", "u")
	surpluses := slacks
	if names.Surplus != "" && names.Surplus != cmp.Or(names.Slack, "s") {
		surpluses = s.name(rows, names.Surplus, "e", "v")
	}
	for k, i := range rows {
		source := s.Sources[i]
		if atLeast := s.problem.Rows[source.Row].Bounds.Relation() == lp.GreaterEqual; source.Half || atLeast == source.Turned {
			s.Tableau.basis[i] = s.add(i, Column{Name: slacks[k], Kind: Slack, Of: source.Row}, 1)
		} else {
			s.add(i, Column{Name: surpluses[k], Kind: Surplus, Of: source.Row}, -1)
		}
	}
}

func (s Setup) addArtificials(names Names) Setup {
	rows := seq.Where(len(s.Sources), func(i int) bool { return s.Tableau.basis[i] == noBasic })
	for k, name := range s.name(rows, cmp.Or(names.Artificial, "a"), "R", "r", "q") {
		i := rows[k]
		s.Tableau.basis[i] = s.add(i, Column{Name: name, Kind: Artificial, Of: s.Sources[i].Row}, 1)
	}
	return s
}

func (s *Setup) name(rows []int, stems ...string) []string {
	numbers := make([]int, len(rows))
	for k, i := range rows {
		numbers[k] = s.number(i)
		if stems[0] == "x" {
			numbers[k] = s.Tableau.Width() + k + 1
		}
	}
	return s.namer.Numbered(numbers, stems...)
}

// add puts a new variable into row i alone, and returns its column.
func (s *Setup) add(i int, column Column, coefficient int64) int {
	s.Tableau = s.Tableau.addColumn(column, func(k int) rational.Number {
		if k == i {
			return rational.Int(coefficient)
		}
		return rational.Number{}
	})
	j := s.Tableau.Width() - 1
	s.Sources[i].Added = append(s.Sources[i].Added, j)
	return j
}
