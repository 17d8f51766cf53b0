package ask

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"pivotlab/internal/document"
	"pivotlab/pedagogy/internal/judge"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/simplex"
)

const mostSteps = 100

// follower goes through a student's steps, each from their own last tableau.
type follower struct {
	pivots
	at    judge.Position
	shape expected
	steps []judgedStep
	// opened means that the first tableau has been written or passed over.
	opened bool
	// cut means that the last tableau was missing or could not be followed.
	cut bool
	// overrun means that the student has gone on from a final tableau. Nothing after that is judged.
	overrun bool
	carried *ownTableau // a first tableau whose mistakes have cost in an earlier question
	verdict value
	// confused lists the variables that a misnamed pivot has mixed up.
	confused []string
}

type judgedStep struct {
	judge.Ruling
	number int // in the answer, from 1
	// done is how many of the method's steps it stands for: none for one that is
	// not needed, and two for a pivot that takes the change of phase for granted.
	done int
	// unfounded means that it follows no tableau of the student's, and bare that it has no tableau itself.
	unfounded, bare bool
	first           bool // it is the first tableau
}

func (t pivots) mark(m *Marks, answer value) error {
	f := follower{pivots: t, at: t.path[0]}
	if own := m.work.opening; own != nil && own.Astray() && own.judge.Method == t.judge.Method && t.Rubric.FollowThrough {
		f.carried = own
	}
	steps, err := f.stepsOf(structured(answer))
	if err != nil {
		return err
	}
	f.shape = shapeOf(f.at.Tableau)
	fresh := f
	f.follow(m.ctx, steps)
	f.score(m)
	if f.carried != nil {
		m.orElse(lesson.Say("This is judged from your own first tableau."), func(m *Marks) {
			fresh.at = t.judge.Adopt(f.carried.Position)
			fresh.shape = shapeOf(fresh.at.Tableau)
			fresh.follow(m.ctx, steps)
			fresh.score(m)
		})
	}
	return nil
}

// stepsOf returns the steps, and sets the verdict aside.
func (f *follower) stepsOf(answer value) ([]value, error) {
	steps := answer.Items
	switch {
	case answer.Kind == document.Map && answer.Get("steps").Kind != document.Empty:
		steps, f.verdict = structured(answer.Get("steps")).Items, without(answer, "steps")
	case answer.Kind == document.Map, answer.Kind == document.List && len(steps[0].Items) > 0 && steps[0].Kind == document.List && steps[0].Items[0].Kind == document.Text && !isRowText(steps[0].Items[0]):
		steps = []value{answer}
	case answer.Kind != document.List:
		return nil, errors.New("the answer should be a list of steps, each like {entering: x2, leaving: s2, tableau: [[…], …]}")
	}
	steps = slices.DeleteFunc(each(steps, structured), value.IsBlank)
	if len(steps) > mostSteps {
		return nil, fmt.Errorf("it has more than %d steps", mostSteps)
	}
	if last := len(steps) - 1; last >= 0 {
		step := steps[last]
		if _, err := readStatus(step); err == nil {
			f.verdict, steps = step, steps[:last]
		} else if claim := without(step, "entering", "leaving", "tableau", "rows", "dictionary", "basis", "columns", "ratios", "phase"); claim.Kind == document.Map && !claim.Get("status", "verdict", "objective", "values").IsBlank() {
			if f.verdict = claim; !hasTableau(step) && step.Get("leaving").IsBlank() {
				steps = steps[:last]
			}
		}
	}
	return steps, nil
}

// isRowText reports whether a text is a whole row, and not one number.
func isRowText(v value) bool {
	_, err := judge.ReadNumber(v.Text)
	return err != nil
}

func hasTableau(step value) bool {
	return step.Kind != document.Map || !step.Get("tableau", "rows", "dictionary").IsBlank()
}

func namesPivot(step value) bool {
	return !step.Get("entering").IsBlank() || !step.Get("leaving").IsBlank()
}

func (f *follower) follow(ctx context.Context, steps []value) {
	for k := 0; k < len(steps) && ctx.Err() == nil; k++ {
		s, shape := f.judgeAsWorked(ctx, steps[k])
		if unpriced := len(s.Mistakes) == 1 && s.Mistakes[0].Code == judge.NotPricedOut; unpriced && k+1 < len(steps) && !namesPivot(steps[k+1]) {
			if next, _ := f.judgeStep(steps[k+1]); !next.Broken {
				continue // the next tableau is this one, priced out
			}
		}
		s.number, s.unfounded = k+1, f.cut
		if f.overruns(s) {
			s.Mistakes, s.done, f.overrun = s.Mistakes[:1], 0, true
			f.steps = append(f.steps, s)
			return
		}
		if _, final := f.judge.Final(f.at); final && f.opened {
			s.done = 0
		}
		f.steps, f.at, f.shape, f.opened = append(f.steps, s), s.Next, shape, true
		f.cut = s.Broken || s.bare || f.cut && len(s.Mistakes) > 0
		if truth, known := f.at.Truth(); known && !f.Rubric.FollowThrough {
			f.at = truth
		}
		if f.shape.Tableau = f.at.Tableau; !slices.Equal(slices.Sorted(slices.Values(f.shape.swapped)), f.at.Tableau.Nonbasic()) {
			f.shape = shapeOf(f.at.Tableau)
		}
	}
}

// overruns reports whether a step is wrong because there was none left to make.
func (f *follower) overruns(s judgedStep) bool {
	return !f.cut && slices.ContainsFunc(s.Mistakes[:min(1, len(s.Mistakes))], func(m judge.Mistake) bool {
		if _, final := f.judge.Final(f.at); !final {
			return false
		}
		return m.Cause == judge.PastOptimum || m.Cause == judge.UnboundedColumn || m.Code == judge.PhaseOneIgnored ||
			m.Code == judge.PivotNotNegative && f.judge.Task(f.at).Kind == judge.Conclude
	})
}

// judgeStep takes a step for whatever it can fairly be: the first tableau, a change of phase or a pivot.
func (f *follower) judgeStep(step value) (judgedStep, expected) {
	var best judgedStep
	var shape expected
	tried := false
	consider := func(s judgedStep, after expected) {
		if !tried || s.Kinder(best.Ruling) {
			best, shape, tried = s, after, true
		}
	}
	endsPhase := f.judge.Task(f.at).Kind == judge.NewPhase
	saysPhase := f.at.Phase == 1 && step.Get("phase").Text == "2"
	if !namesPivot(step) && !f.opened && !saysPhase {
		s := f.firstTableau(step)
		consider(s, shapeOf(s.Next.Tableau))
	}
	if !namesPivot(step) && f.at.Phase == 1 && (saysPhase || endsPhase || f.opened && f.judge.Task(f.at).Kind == judge.Conclude) {
		s := f.changePhase(step)
		consider(s, shapeOf(s.Next.Tableau))
	}
	if endsPhase {
		second := f.judge.Advance(f.at)
		s, after := f.pivot(step, second, shapeOf(second.Tableau))
		s.done++
		consider(s, after)
	}
	if namesPivot(step) || !saysPhase {
		consider(f.pivot(step, f.at, f.shape))
	}
	return best, shape
}

func (f *follower) firstTableau(step value) judgedStep {
	s := judgedStep{Ruling: f.setup(step), first: true}
	if f.needsSetup {
		s.done = 1
	}
	if f.carried != nil && slices.EqualFunc(judge.Cells(s.Next.Tableau), judge.Cells(f.carried.Tableau), func(a, b []simplex.Polynomial) bool {
		return slices.EqualFunc(a, b, func(x, y simplex.Polynomial) bool { return x.Cmp(y) == 0 })
	}) {
		s.Mistakes = nil
	}
	return s
}

func (f *follower) changePhase(step value) judgedStep {
	if f.judge.MayChangePhase(f.at) != nil {
		return judgedStep{Ruling: f.judge.ChangePhase(f.at, judge.Written{}), done: 1}
	}
	second := f.judge.SecondPhase(f.at)
	if !hasTableau(step) {
		return judgedStep{Ruling: judge.Ruling{Next: second}, done: 1, bare: f.needsTableaux}
	}
	return judgedStep{done: 1, Ruling: f.rule(step, shapeOf(second.Tableau), func() judge.Position { return second }, func(w judge.Written) judge.Ruling { return f.judge.ChangePhase(f.at, w) })}
}

func (f *follower) pivot(step value, from judge.Position, shape expected) (judgedStep, expected) {
	move := judge.Move{Entering: step.Get("entering").Text, Leaving: step.Get("leaving").Text}
	for _, ratio := range items(step.Get("ratios"), from.Tableau.Height()) {
		n, err := judge.ReadNumber(ratio.Text)
		n.Omitted = err != nil
		move.Ratios = append(move.Ratios, n)
	}
	names := judge.ColumnNames(from.Tableau)
	entering, enters := judge.FindName(names, move.Entering)
	leaving, leaves := judge.FindName(names, move.Leaving)
	if enters && leaves && slices.Contains(shape.basis, leaving) && !slices.Contains(shape.basis, entering) {
		shape = shape.swapping(entering, leaving)
	}
	if !hasTableau(step) {
		chosen := f.judge.Step(from, move)
		return judgedStep{Ruling: chosen, done: 1, bare: f.needsTableaux && !chosen.Broken}, shape
	}
	chosen := func() judge.Position { return f.judge.Step(from, move).Next }
	return judgedStep{done: 1, Ruling: f.rule(step, shape, chosen, func(w judge.Written) judge.Ruling {
		return f.judge.Step(from, judge.Move{Entering: move.Entering, Leaving: move.Leaving, Ratios: move.Ratios, Tableau: &w})
	})}, shape
}
