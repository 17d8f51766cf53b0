package ask

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"pivotlab/internal/document"
	"pivotlab/internal/methods/sensitivity"
	"pivotlab/pedagogy/internal/judge"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
)

// ranging asks how far one cost or right-hand side can move.
type ranging struct {
	around
	now number
	// right holds the range of the solver's basis, and then any others that are
	// right: another optimal basis's, or the whole stretch over which the optimal value is linear.
	right []lp.Interval
}

func newRange(ctx context.Context, a around) (Task, error) {
	t := ranging{around: a}
	if t.ofCost {
		t.now = t.primal.Variables[t.index].Cost
	} else {
		t.now = t.primal.Rows[t.index].Bounds.RHS()
	}
	moves := []lp.Interval{t.basis.Range(t.direction()).Interval}
	if t.doubts() != nil {
		pieces, err := t.basis.Parametric(ctx, t.direction())
		if err != nil {
			return nil, t.Errorf("ask", "This range cannot be worked out: %v.", err)
		}
		moves = slices.Concat(moves, linearStretches(pieces), t.ofEveryBasis())
	}
	t.right = each(moves, func(move lp.Interval) lp.Interval { return move.Shift(t.now) })
	return t, nil
}

func linearStretches(pieces []sensitivity.Piece) []lp.Interval {
	var stretches []lp.Interval
	for k, piece := range pieces {
		if piece.Status != lp.Optimal {
			continue
		}
		if k > 0 && pieces[k-1].Status == lp.Optimal && pieces[k-1].Slope.Equal(piece.Slope) {
			piece.Lower = stretches[len(stretches)-1].Lower
			stretches = stretches[:len(stretches)-1]
		}
		stretches = append(stretches, piece.Interval)
	}
	return slices.DeleteFunc(stretches, func(v lp.Interval) bool { return !v.Contains(number{}) })
}

// ofEveryBasis goes from one optimal tableau to the others, and reads the range from each.
func (t ranging) ofEveryBasis() []lp.Interval {
	const mostBases = 100
	j, _ := judge.New(t.Problem, judge.Options{Method: judge.TwoPhase, Names: t.style.Names}) // two-phase starts on any problem
	last, _, _ := j.Finish(j.First())
	var ranges []lp.Interval
	seen := map[string]bool{}
	for queue := []judge.Position{last}; len(queue) > 0 && len(seen) < mostBases; queue = queue[1:] {
		p := queue[0]
		key := fmt.Sprint(slices.Sorted(slices.Values(judge.BasisOf(p.Tableau))))
		if seen[key] || !p.Tableau.IsFeasible() || !p.Tableau.IsDualFeasible() {
			continue
		}
		seen[key] = true
		if move, shown := rangeIn(ownTableau{p, j}, t.ofCost, t.index); shown {
			ranges = append(ranges, move)
		}
		for _, column := range p.Tableau.Nonbasic() {
			for i := range p.Tableau.Height() {
				if !p.Tableau.At(i, column).IsZero() && (p.Tableau.Price(column).Sign() == 0 || p.Tableau.Value(i).Sign() == 0) {
					queue = append(queue, p.Pivot(i, column))
				}
			}
		}
	}
	return ranges
}

// rangeIn reads from a tableau how far a cost or a right-hand side can move.
// A variable that was rewritten has no column to read, and an equality no slack.
func rangeIn(own ownTableau, ofCost bool, index int) (move lp.Interval, shown bool) {
	t := own.Tableau
	keep := func(value, rate number) { // value + rate·move ≥ 0
		if rate.IsZero() {
			return
		}
		if end := value.Div(rate).Neg(); rate.Sign() > 0 && (!move.Lower.Finite || move.Lower.Value.Less(end)) {
			move.Lower = lp.At(end)
		} else if rate.Sign() < 0 && (!move.Upper.Finite || end.Less(move.Upper.Value)) {
			move.Upper = lp.At(end)
		}
	}
	if !ofCost {
		column, rate, found := own.slackOf(index)
		for i := range t.Height() {
			keep(t.Value(i)[0], t.At(i, column).Mul(rate))
		}
		return move, found
	}
	column, found := t.ColumnNamed(own.judge.Standard().Original.Variables[index].Name)
	sense := rational.Int(int64(t.Objective().Sense.Sign()))
	row, basic := t.RowOf(column)
	for _, j := range t.Nonbasic() {
		switch {
		case !t.Price(j).IsPlain():
		case basic:
			keep(t.Gain(j)[0].Neg(), t.At(row, j).Mul(sense))
		case j == column:
			keep(t.Gain(j)[0].Neg(), sense.Neg())
		}
	}
	return move, found
}

func (t ranging) subject() lesson.Text {
	if t.ofCost {
		return lesson.Say("the objective coefficient of #1", t.name)
	}
	return lesson.Say("the right-hand side of #1", constraintWords(t.name))
}

func (t ranging) Prompt() Prompt {
	return Prompt{Wording: lesson.Say("Between which values can #1 lie, while the optimal basis stays optimal? Write inf or -inf for an end that has no limit.", t.subject()), Form: "[…, …]"}
}

func (t ranging) Key() value {
	end := func(b lp.Bound, none string) value {
		if b.Finite {
			return text(b.Value)
		}
		return document.TextOf(none)
	}
	return document.ListOf(end(t.right[0].Lower, "-inf"), end(t.right[0].Upper, "inf"))
}

func intervalWords(v lp.Interval) lesson.Text {
	switch {
	case v.Lower.Finite && v.Upper.Finite:
		return lesson.Say("from #1 to #2", v.Lower.Value, v.Upper.Value)
	case v.Lower.Finite:
		return lesson.Say("at least #1", v.Lower.Value)
	case v.Upper.Finite:
		return lesson.Say("at most #1", v.Upper.Value)
	}
	return lesson.Say("any number")
}

func (t ranging) Working(context.Context) []lesson.Block {
	return paragraph(lesson.Say("The basis stays optimal while #1 is #2.", t.subject(), intervalWords(t.right[0])), t.endReason(-1), t.endReason(1))
}

// endReason says what sets the lower end for a negative side, and the upper for a positive one.
func (t ranging) endReason(side int) lesson.Text {
	past, way := "Below", "fall"
	if side > 0 {
		past, way = "Above", "rise"
	}
	end, limits := t.right[0].End(side), t.basis.Range(t.direction()).Limiting(side)
	if !end.Finite || len(limits) == 0 {
		return lesson.Say("It can #1 without limit.", way)
	}
	n, column := len(t.primal.Variables), limits[0].Column
	what := lesson.TextOf(lesson.Name(t.primal.Variables[min(column, n-1)].Name))
	if column >= n {
		what = lesson.Say("the slack of #1", lesson.Name(t.primal.Rows[column-n].Name))
	}
	if t.ofCost {
		return lesson.Say("#1 #2, it pays to bring #3 into the basis.", past, end.Value, what)
	}
	return lesson.Say("#1 #2, #3 would pass zero.", past, end.Value, what)
}

// end is one end of a range as a student wrote it.
type end struct {
	judge.Number
	infinite int // its sign, if it is
}

// readEnd takes “none” for no limit on the given side.
func readEnd(v value, side int) (end, error) {
	word := strings.NewReplacer("−", "-", " ", "", ".", "", `\`, "").Replace(strings.ToLower(v.Text))
	switch strings.TrimLeft(word, "+-") {
	case "inf", "infinity", "infty", "∞", "1e+30", "1e30":
		if strings.HasPrefix(word, "-") {
			return end{infinite: -1}, nil
		}
		return end{infinite: 1}, nil
	case "none", "nolimit", "unlimited":
		return end{infinite: side}, nil
	}
	n, err := readNumber(v)
	return end{Number: n}, err
}

func (t ranging) read(answer value) (ends [2]end, err error) {
	answer = entries(answer)
	pair := []value{answer.Get("lower", "from", "min"), answer.Get("upper", "to", "max")}
	moves := []value{answer.Get("decrease", "allowable-decrease"), answer.Get("increase", "allowable-increase")}
	relative := !moves[0].IsBlank() || !moves[1].IsBlank()
	if relative {
		pair = moves
	} else if answer.Kind != document.Map {
		answer.Text = strings.NewReplacer(" to ", "; ", "..", "; ").Replace(answer.Text)
		pair = items(answer, 2)
	}
	if len(pair) != 2 {
		return ends, errors.New("a range is two numbers, such as [2, 15/2] or [2, inf]")
	}
	for k, side := range []int{-1, 1} {
		if ends[k], err = readEnd(pair[k], side); err != nil {
			return ends, err
		}
		if relative && ends[k].infinite != 0 {
			ends[k].infinite = side
		} else if relative {
			ends[k].Value = plain(t.now.Add(ends[k].Value[0].Abs().Mul(rational.Int(int64(side)))))
		}
	}
	return ends, nil
}

func (t ranging) mark(m *Marks, answer value) error {
	ends, err := t.read(answer)
	if err != nil {
		return err
	}
	judgeBy := func(m *Marks, want lp.Interval) {
		for k, side := range []int{-1, 1} {
			if b, e := want.End(side), ends[k]; b.Finite && (e.infinite != 0 || !m.agrees(e.Number, b.Value)) || !b.Finite && e.infinite != side {
				name := []string{"lower", "upper"}[k]
				m.part(share(1, 2)).at(name).fault(judge.WrongRange, lesson.Say("The #1 end is wrong.", name), t.endReason(side))
			}
		}
	}
	wholly := func(m *Marks, want lp.Interval) {
		if judgeBy(m, want); !m.Lost.IsZero() {
			m.Lost = rational.Int(1)
		}
	}
	judgeBy(m, t.right[0])
	for _, other := range t.right[1:] {
		m.orElse(lesson.Say("The optimum has more than one basis, and your range is one of the right ones."), func(m *Marks) { wholly(m, other) })
	}
	m.followThrough(func(m *Marks, own *ownTableau) {
		move, shown := rangeIn(*own, t.ofCost, t.index)
		if wholly(m, move.Shift(t.now)); !shown {
			m.Lost = rational.Int(1)
		}
	})
	return nil
}
