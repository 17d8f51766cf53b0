package judge

import (
	"slices"

	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/rational"
	"pivotlab/solver/simplex"
)

// secondPhase drops the artificial variables, with the redundant rows in which
// they are still basic, and restores the problem's own objective.
func (j *Judge) secondPhase(p Position) opening {
	if p.truth != nil {
		truth := j.secondPhase(*p.truth).Position
		if p.truth.Tableau.NeedsArtificials() || j.Task(*p.truth).Kind == DriveOut {
			p.truth = nil
		} else {
			p.truth = &truth
		}
	}
	p.Phase, p.Dual = 2, false
	return j.begin(p, withoutArtificials(p.Tableau).WithObjectiveOf(p.standard.Problem, p.objective))
}

// SecondPhase returns the right first tableau of phase 2, where MayChangePhase finds no mistake.
func (j *Judge) SecondPhase(p Position) Position { return j.secondPhase(p).Position }

// MayChangePhase returns the mistake, if it is one, of leaving phase 1 here.
func (j *Judge) MayChangePhase(p Position) []Mistake {
	t, task := p.Tableau, j.Task(p)
	switch row, column, stays := driveOut(t); {
	case p.Phase != 1:
		return unplaced(DoesNotFollow, lesson.Say("There is no phase 1 to leave here: the objective row already holds the problem’s own objective."))
	case p.Dual && task.Kind != NewPhase:
		i := t.Violated()[0]
		return mistake(PhaseEndedEarly, "", Place{i, t.Width()}, lesson.Say("Phase 1 is not over: $#1 = #2$ is still negative.", basicName(t, i), t.Value(i)[0]))
	case task.Kind == Conclude:
		return phaseOneIgnored(t)
	case t.NeedsArtificials():
		return mistake(PhaseEndedEarly, "", Place{Whole, task.Column}, lesson.Say("Phase 1 is not over: #1, and #2.", positiveArtificial(t), effect(t, task.Column)))
	case stays:
		return mistake(PhaseEndedEarly, "", Place{row, column},
			lesson.Say("The artificial variable #1 is still basic. Before it is dropped, pivot it out, for instance in favour of #2.", basicName(t, row), name(t, column)))
	}
	return nil
}

func positiveArtificial(t simplex.Tableau) lesson.Text {
	rows := t.ArtificialRows()
	i := rows[slices.IndexFunc(rows, func(i int) bool { return t.Value(i).Sign() != 0 })]
	return lesson.Say("the artificial variable #1 is still #2", basicName(t, i), t.Value(i)[0])
}

func phaseOneIgnored(t simplex.Tableau) []Mistake {
	return mistake(PhaseOneIgnored, "", Place{t.Height(), t.Width()},
		lesson.Say("The sum of the artificial variables can fall no further, and #1.", positiveArtificial(t)),
		lesson.Say("So no point satisfies all the constraints: the problem is infeasible."))
}

// ChangePhase judges the first tableau of phase 2, which must have its objective
// row priced out. Artificial columns and redundant rows may be kept or dropped.
func (j *Judge) ChangePhase(p Position, w Written) Ruling {
	return kindest(p, func(p Position) Ruling {
		if found := j.MayChangePhase(p); found != nil {
			for p.Phase == 1 && j.Task(p).Kind != Conclude {
				p = j.Advance(p)
			}
			return Ruling{Mistakes: found, Next: p, Broken: true}
		}
		right := j.secondPhase(p)
		right.typed = p.typed
		w := j.withoutLeftovers(right.Position, w)
		r := j.judgeOpening(right, w)
		if s, _ := j.lay(w, withoutArtificials(p.Tableau), p.turned); len(r.Mistakes) > 0 && s != nil && s.rowIs(s.t.Height(), s.want[s.t.Height()]) {
			return Ruling{Next: right.Position, Broken: true, Mistakes: mistake(WrongPhaseTwoRow, "", Place{s.t.Height(), Whole},
				lesson.Say("The objective row is still that of phase 1. Phase 2 puts the problem’s own objective, #1, back.", objectiveName(right.Tableau)))}
		}
		return r
	})
}

// withoutLeftovers removes what a student has kept from phase 1 and phase 2 does not need.
func (j *Judge) withoutLeftovers(right Position, w Written) Written {
	t, first := right.Tableau, j.first.Tableau
	spare := func(k int) bool { return k >= t.Width() }
	if w.Columns != nil {
		spare = func(k int) bool {
			column, found := FindName(ColumnNames(first), w.Columns[k])
			return found && isArtificial(first, column)
		}
	}
	var kept Written
	for i, row := range w.Rows {
		width := len(row) - 1
		if width < t.Width() || width > max(first.Width(), t.Width()) || w.Columns != nil && width != len(w.Columns) {
			return w
		}
		columns := where(width, func(k int) bool { return !spare(k) })
		cells := append(each(len(columns), func(k int) Number { return row[columns[k]] }), row[width])
		if w.Columns != nil {
			kept.Columns = each(len(columns), func(k int) string { return w.Columns[columns[k]] })
		}
		if i < len(w.Rows)-1 && len(w.Rows) > t.Height()+1 && !slices.ContainsFunc(cells, func(n Number) bool { return n.Value.Sign() != 0 }) {
			continue
		}
		kept.Rows = append(kept.Rows, cells)
		if i < len(w.Basis) {
			kept.Basis = append(kept.Basis, w.Basis[i])
		}
	}
	return kept
}

// workingRowOnly fits a tableau to its phase. In phase 1, some books carry the
// problem's own objective row along. It is working, and is set aside.
func (j *Judge) workingRowOnly(right Position, w Written) Written {
	t := right.Tableau
	if right.Phase == 2 && j.first.Phase == 1 {
		return j.withoutLeftovers(right, w)
	}
	if right.Phase != 1 || len(w.Rows) != t.Height()+2 {
		return w
	}
	own := t.WithObjectiveOf(right.standard.Problem, right.objective).PriceOut()
	without := func(i int) Written {
		return Written{slices.Delete(slices.Clone(w.Rows), i, i+1), w.Columns, w.Basis}
	}
	best, fewest := w, 0
	for _, pair := range [][2]int{{0, 1}, {1, 0}} {
		for _, turned := range []bool{false, j.MayTurn} {
			if s, _ := j.lay(without(t.Height()+pair[0]), own, turned); s != nil {
				if wrong := len(s.wrong(t.Height())); len(best.Rows) == len(w.Rows) || wrong < fewest {
					best, fewest = without(t.Height()+pair[1]), wrong
				}
			}
		}
	}
	return best
}

// judgeOpening compares a written tableau with the first of a phase.
func (j *Judge) judgeOpening(right opening, w Written) Ruling {
	w = j.workingRowOnly(right.Position, w)
	return kindest(Position{mayTurn: right.mayTurn}, func(reading Position) Ruling {
		right.turned, right.mayTurn = reading.turned, false
		s, fault := j.lay(w, right.Tableau, right.turned)
		if fault != nil {
			return Ruling{Mistakes: fault, Next: right.Position, Broken: true}
		}
		s.loose, s.blurred = right.typed != nil, right.blurred
		for k, i := range s.order {
			s.copiedRow(right, k, i)
		}
		s.objectiveRow(right)
		return s.ruling(right.Position)
	})
}

// copiedRow judges written row k, which is the opening's row i.
func (s *sheet) copiedRow(right opening, k, i int) {
	wrong := s.wrong(k)
	if len(wrong) == 0 {
		return
	}
	if negated := times(s.want[k], rational.Int(-1)); s.rowIs(k, negated) {
		s.blameOnce(InfeasibleBasis, "", k, wrong,
			lesson.Say("As it is written, #1 has the coefficient −1 in its own row, so it cannot start as that row’s basic variable. Multiply the row by −1.", basicName(s.t, k)))
		return
	}
	if right.sources != nil {
		if code, text := s.wrongSlack(right, i); code != "" {
			slack := right.sources[i].Added[0]
			if slices.Contains(wrong, slack) && s.near(k, slack, s.want[k][slack].Neg()) {
				s.blame(code, "", k, []int{slack}, text)
				wrong = slices.DeleteFunc(wrong, func(j int) bool { return j == slack })
			}
		}
	}
	for _, j := range wrong {
		s.blame(Miscopied, "", k, []int{j}, lesson.Say("A number is miscopied: #1.", s.shouldBe(k, j)))
	}
}

// objectiveRow judges the objective row of an opening, priced out from the student's own rows.
func (s *sheet) objectiveRow(right opening) {
	i, objective := s.t.Height(), right.unpriced.Objective()
	rowOf := func(t simplex.Tableau) []simplex.Polynomial { return Cells(t)[i] }
	own := refilled(s.t, s.carried).WithObjective(objective)
	wrong := s.wrong(i, rowOf(own.PriceOut()))
	for j, value := range rowOf(own.PriceOut()) {
		if !s.near(i, j, s.want[i][j]) {
			s.want[i][j], s.carried[i][j] = value, value
		}
	}
	if len(wrong) == 0 {
		return
	}
	negated := objective
	negated.Costs = each(len(objective.Costs), func(j int) simplex.Polynomial {
		return simplex.Polynomial{objective.Costs[j][0].Neg(), objective.Costs[j][1]}
	})
	switch unpriced := own.Unpriced(); {
	case len(unpriced) > 0 && s.rowIs(i, rowOf(own)):
		s.blame(NotPricedOut, "", i, wrong,
			lesson.Say("The objective row is not priced out: #1 is basic, so it must be eliminated from that row before the first pivot.", basicName(own, unpriced[0])))
	case s.t.Symbol() == simplex.BigM && s.rowIs(i, rowOf(penalised(own, objective.Sense.Sign()).PriceOut())):
		s.blame(ObjectiveSign, PenaltySign, i, wrong,
			lesson.Say("The multiples of $M$ have the wrong sign. Since #1, they would reward the artificial variables instead of penalising them.", aim(s.t)))
	case s.rowIs(i, times(s.want[i], rational.Int(-1))) || s.rowIs(i, rowOf(own.WithObjective(negated).PriceOut())):
		s.blame(ObjectiveSign, "", i, wrong, lesson.Say("The objective row has its signs the wrong way round for this layout: #1.", s.shouldBe(i, wrong[0])))
	case len(unpriced) > 0:
		for _, j := range wrong {
			s.blame(Arithmetic, "", i, []int{j}, lesson.Say("There is a slip in pricing out: #1.", s.shouldBe(i, j)))
		}
	default:
		for _, j := range wrong {
			s.blame(Miscopied, "", i, []int{j}, lesson.Say("A number is miscopied: #1.", s.shouldBe(i, j)))
		}
	}
}
