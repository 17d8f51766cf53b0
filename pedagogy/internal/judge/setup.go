package judge

import (
	"slices"

	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
	"pivotlab/solver/simplex"
)

// opening is the first position of a phase, with how it was made.
type opening struct {
	Position
	unpriced simplex.Tableau // with the objective row as it is first written
	sources  []simplex.Source
}

func (j *Judge) open(problem lp.Problem) opening {
	standard := lp.Standardize(problem)
	setup := simplex.ArtificialSetup
	if j.Method == Dual {
		setup = simplex.SlackSetup
	}
	made := setup(standard.Problem, j.Names)
	t := made.Tableau
	p := Position{Phase: 2, standard: &standard, objective: t.Objective().Name}
	switch needed := len(t.ArtificialRows()) > 0; {
	case j.Method == Dual:
		p.Dual = t.IsDualFeasible() || !t.IsFeasible()
		if p.Dual && !t.IsDualFeasible() {
			p.Phase, t = 1, madeDualFeasible(t)
		}
	case needed && j.Method == TwoPhase:
		p.Phase, t = 1, sumOfArtificials(t)
	case needed && j.Method == BigM:
		t = penalised(t, -t.Objective().Sense.Sign())
	}
	o := j.begin(p, t)
	o.sources = made.Sources
	return o
}

// begin starts a phase from a tableau whose objective row is not yet priced out.
func (j *Judge) begin(p Position, unpriced simplex.Tableau) opening {
	p.Tableau, p.Cycled, p.seen, p.typed = unpriced.PriceOut(), false, nil, nil
	p.choice = simplex.Choice{Rule: j.Rule, Reference: BasisOf(unpriced)}
	p.turned, p.mayTurn = false, unpriced.Objective().Sense == lp.Minimize && (j.MayTurn || p.Phase == 1 && !p.Dual)
	return opening{Position: p, unpriced: unpriced}
}

func freshName(t simplex.Tableau, candidates ...string) string {
	var namer lp.Namer
	namer.Reserve(append(ColumnNames(t), t.Objective().Name)...)
	return namer.Fresh(candidates...)
}

func sumOfArtificials(t simplex.Tableau) simplex.Tableau {
	sum := simplex.Objective{Name: freshName(t, "w", "W", "r", "ξ"), Sense: lp.Minimize, Costs: make([]simplex.Polynomial, t.Width())}
	for _, j := range artificials(t) {
		sum.Costs[j] = one
	}
	return t.WithObjective(sum)
}

// penalised gives each artificial variable the cost sign·M.
func penalised(t simplex.Tableau, sign int) simplex.Tableau {
	o := t.Objective()
	o.Costs = slices.Clone(o.Costs)
	for _, j := range artificials(t) {
		o.Costs[j] = simplex.Polynomial{1: rational.Int(int64(sign))}
	}
	return simplex.Written(columnsOf(t), BasisOf(t), Cells(t), o, simplex.BigM).WithObjective(o)
}

// madeDualFeasible turns the signs of the costs that improve the objective.
func madeDualFeasible(t simplex.Tableau) simplex.Tableau {
	o := t.Objective()
	o.Name, o.Costs = freshName(t, o.Name+"'"), slices.Clone(o.Costs)
	for _, j := range t.Improving() {
		o.Costs[j] = o.Costs[j].Neg()
	}
	return t.WithObjective(o)
}

// Setup judges a first tableau, which must have its objective row priced out.
func (j *Judge) Setup(w Written) Ruling {
	right := j.opening
	best := j.judgeOpening(right, w)
	if len(best.Mistakes) == 0 {
		return best
	}
	for _, other := range j.misreadings(right) {
		r := j.judgeOpening(j.open(other.problem), w)
		if !explains(r) {
			continue
		}
		if r.Mistakes = append(slices.Clip(other.mistakes), r.Mistakes...); r.faults() < best.faults() {
			r.Next.astray, r.Next.truth = true, nil
			best = r
		}
	}
	if rows := right.Tableau.ArtificialRows(); best.Broken && len(rows) > 0 && len(w.Rows) == right.Tableau.Height()+1 &&
		len(w.Rows[0]) == right.Tableau.Width()-len(rows)+1 {
		best.Mistakes = unplaced(InfeasibleBasis,
			lesson.Say("The tableau has no feasible basis to start from: constraint #1 has no slack variable that could start at zero or above.", right.rowName(rows[0])),
			lesson.Say("It needs the artificial variable #1.", basicName(right.Tableau, rows[0])))
	}
	return best
}

// explains reports whether a misreading accounts for a tableau: all but one
// number of it, and that number not in a column that the misreading is about.
func explains(r Ruling) bool {
	if r.Broken || len(r.Mistakes) != 1 {
		return len(r.Mistakes) == 0
	}
	t, m := r.Next.Tableau, r.Mistakes[0]
	return m.Code == NotPricedOut || len(m.Places) == 1 && (m.Places[0].Column == t.Width() || m.Places[0].Column >= 0 && t.Column(m.Places[0].Column).Kind == simplex.Decision)
}

// rowName names the constraint that a row of the first tableau comes from.
func (o opening) rowName(i int) lesson.Name {
	return lesson.Name(o.standard.Problem.Rows[o.sources[i].Row].Name)
}

// misreading is another problem, whose first tableau a student writes when they make some mistake.
type misreading struct {
	problem  lp.Problem
	mistakes []Mistake
}

func (j *Judge) misreadings(right opening) []misreading {
	problem := right.standard.Original
	var found []misreading
	habits := map[Code]*misreading{}
	for i, source := range right.sources {
		origin := right.standard.Origins[source.Row]
		code, text := j.wrongSlack(right, i)
		if code == "" || origin.IsBound || problem.Rows[origin.Index].Bounds.Relation() == lp.TwoSided {
			continue
		}
		if j.Method == Dual { // a row that is not negated at all
			code, text = SurplusSign, surplusAdded(right.rowName(i))
		}
		found = append(found, misreading{turnedRow(problem, origin.Index), unplaced(code, text)})
		if habit := habits[code]; habit == nil {
			habits[code] = &misreading{turnedRow(problem, origin.Index), unplaced(code, text)}
		} else {
			habit.problem = turnedRow(habit.problem, origin.Index)
			found = append(found, *habit)
		}
	}
	for k, v := range problem.Variables {
		other, variable := problem.Clone(), lesson.Name(v.Name)
		other.Variables[k].Bounds = lp.Nonnegative()
		text := lesson.Say("The tableau treats #1 as nonnegative, but the problem does not say $#1 ≥ 0$. Replace #1 by nonnegative variables first.", variable)
		if v.Bounds.IsNonnegative() {
			other.Variables[k].Bounds = lp.Interval{}
			text = lesson.Say("The tableau splits #1 as if it were free, but the problem says $#1 ≥ 0$.", variable)
		} else if v.Bounds.Lower.Finite && v.Bounds.Lower.Value.Sign() >= 0 {
			text = lesson.Say("The tableau leaves out the bounds that the problem sets on #1.", variable)
		}
		found = append(found, misreading{other, unplaced(SignRestriction, text)})
	}
	return found
}

func turnedRow(p lp.Problem, i int) lp.Problem {
	p = p.Clone()
	bounds := &p.Rows[i].Bounds
	bounds.Lower, bounds.Upper = bounds.Upper, bounds.Lower
	return p
}

// wrongSlack names the mistake of giving row i's slack or surplus the wrong sign, if it is a common one.
func (j *Judge) wrongSlack(o opening, i int) (Code, lesson.Text) {
	switch source := o.sources[i]; {
	case source.Half || len(source.Added) == 0 || isArtificial(o.Tableau, source.Added[0]):
	case source.Turned:
		return InequalityNotTurned, lesson.Say("Constraint #1 is multiplied by −1, which turns its inequality round. You kept the old direction, so #2 has the wrong sign.",
			o.rowName(i), name(o.Tableau, source.Added[0]))
	case o.Tableau.Column(source.Added[0]).Kind == simplex.Surplus:
		return SurplusSign, surplusAdded(o.rowName(i))
	}
	return "", nil
}

func surplusAdded(row lesson.Name) lesson.Text {
	return lesson.Say("Constraint #1 is a ≥ constraint, so a surplus is subtracted from it. You added a slack, which makes it a ≤ constraint.", row)
}
