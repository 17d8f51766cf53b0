package tutor

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"pivotlab/internal/document"
	"pivotlab/internal/scene"
	"pivotlab/pedagogy/internal/judge"
	"pivotlab/pedagogy/internal/narrate"
	"pivotlab/pedagogy/internal/narrate/pivots"
	"pivotlab/pedagogy/internal/notation"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
	"pivotlab/solver/simplex"
)

// desk is what stays the same while a problem is worked by a tableau method.
type desk struct {
	ctx      context.Context
	referee  *judge.Judge
	standard lp.Standard
	problem  lp.Problem
	z        lesson.Name
	style    notation.Style
	words    notation.Words
	voice    pivots.Voice
}

// standing is a tableau that the student has reached, with the way there.
type standing struct {
	*desk
	at     judge.Position
	number int      // of the tableau, from 1
	order  []string // see notation.Marks
	path   [][]float64
}

func beginTableaux(ctx context.Context, p lp.Problem, method judge.Method, style notation.Style) (stage, error) {
	referee, err := judge.New(p, judge.Options{
		Method: method, Rule: judge.AnyRule, Names: style.Names, Tolerance: tolerance, Scaled: style.IsWhole(),
		Signs: func(sense lp.Sense) judge.Signs {
			t := simplex.Written(make([]simplex.Column, 1), []int{0}, [][]simplex.Polynomial{{{}, {}}, {{}, {}}}, simplex.Objective{Sense: sense}, "")
			return judge.Signs{Body: style.Sign(t, 0, 0) < 0, Prices: style.Sign(t, 1, 0) < 0, Value: style.Sign(t, 1, 1) < 0}
		},
	})
	if errors.Is(err, judge.ErrNoStart) {
		return nil, cannotStart(p)
	} else if err != nil {
		return nil, err
	}
	d := &desk{ctx, referee, referee.Standard(), p, lesson.Name(simplex.ObjectiveName(referee.Standard().Problem, style.Names.Objective)),
		style, style.Words(), pivots.NewVoice(referee.Standard(), style)}
	first := standing{desk: d, at: referee.First(), number: 1}
	first.path = [][]float64{narrate.Floats(first.point())}
	return settingUp{first}, nil
}

func cannotStart(p lp.Problem) *lesson.Refusal {
	refusal := &lesson.Refusal{
		Reason: lesson.Say("The primal simplex method needs a feasible basis to start from, and here the slack variables do not give one."),
		Offers: lesson.Links{offerTwoPhase()},
	}
	if pivots.Suggest(p) == string(judge.Dual) {
		refusal.Offers = append(refusal.Offers, lesson.Link{Label: lesson.Say("Practise the dual simplex method"), Method: string(judge.Dual)})
	}
	return refusal
}

func (s standing) part() string {
	return fmt.Sprint(document.Capital(s.words.Tableau), " ", s.number)
}

func (s standing) point() []rational.Number { return s.standard.Point(s.at.Tableau.Point()) }

func (s standing) objective() lesson.Name { return lesson.Name(s.at.Tableau.Objective().Name) }

func (s standing) name(column int) lesson.Name { return notation.Name(s.at.Tableau, column) }

func (s standing) basic(row int) lesson.Name { return notation.Basic(s.at.Tableau, row) }

// moveTo returns the standing at the next tableau.
func (s standing) moveTo(next judge.Position) standing {
	s.order, s.at = notation.Swap(s.order, s.at.Tableau, next.Tableau), next
	s.number, s.path = s.number+1, append(slices.Clip(s.path), narrate.Floats(s.point()))
	return s
}

// marks returns the marks that every drawing of the tableau has.
func (s standing) marks() notation.Marks {
	t := s.at.Tableau
	return notation.Marks{
		Columns: map[int]lesson.Role{}, Rows: map[int]lesson.Role{}, RowNotes: map[int]lesson.Text{}, ColumnNotes: map[int]lesson.Text{},
		Order: s.order, A: notation.Body(s.referee.First().Tableau), Key: func(i int) string { return s.voice.Key(t.Column(t.Basic(i))) },
	}
}

// blame marks the places of mistakes that were made in reading the tableau.
func blame(marks *notation.Marks, mistakes []judge.Mistake) {
	var places []judge.Place
	for _, m := range mistakes {
		places = append(places, m.Places...)
	}
	for _, place := range places {
		switch {
		case place.Row == judge.Whole && place.Column != judge.Whole:
			marks.Columns[place.Column] = lesson.Wrong
		case place.Column == judge.Whole && place.Row != judge.Whole:
			marks.Rows[place.Row] = lesson.Wrong
		}
	}
	decorate := marks.Entry
	marks.Entry = func(i, j int, cell *lesson.Cell) {
		if decorate != nil {
			decorate(i, j, cell)
		}
		if slices.Contains(places, judge.Place{Row: i, Column: j}) {
			cell.Role = lesson.Wrong
		}
	}
}

// overlay shows the path so far. The level line is drawn only when the tableau's objective is the problem's own.
func (s standing) overlay() scene.Overlay {
	isOwn := s.objective() == s.z && s.at.Tableau.ObjectiveValue().IsPlain()
	return scene.Overlay{Path: s.path, Here: s.point(), Level: isOwn, Styles: map[string]scene.Style{}}
}

// light marks the line on which a column's variable is zero.
func (s standing) light(o *scene.Overlay, column int, style scene.Style) {
	if key := s.voice.Key(s.at.Tableau.Column(column)); key != "" {
		o.Styles[key] = style
	}
}

// usualPath is where the hints lead. Keeping it in view holds the picture's window still from stage to stage.
func (d *desk) usualPath() (path [][]float64) {
	const longest = 20
	if len(d.problem.Variables) > 3 {
		return nil // there is no picture
	}
	for at := d.referee.First(); len(path) < longest && d.referee.Task(at).Kind != judge.Conclude; {
		at = d.referee.Advance(at)
		path = append(path, narrate.Floats(d.standard.Point(at.Tableau.Point())))
	}
	return path
}

func (s standing) frame(keepInView ...[]float64) narrate.Frame {
	p := s.problem
	p.ObjectiveName = string(s.z)
	f := narrate.NewFrame(p, slices.Concat(s.usualPath(), s.path, keepInView)...)
	f.Z = s.z
	return f
}

func (s standing) picture(o scene.Overlay) []lesson.Block {
	return s.frame(slices.Concat(o.Path, o.Move)...).Picture(o)
}

// arrival says where a pivot from an earlier standing has led.
func (s standing) arrival(from standing) lesson.Text {
	before, now := from.at.Tableau.ObjectiveValue(), s.at.Tableau.ObjectiveValue()
	symbol, where := notation.Symbol(s.at.Tableau), "The point moves to #1,"
	if slices.EqualFunc(from.point(), s.point(), rational.Number.Equal) {
		where = "The point stays at #1,"
	}
	trend := map[int]string{1: " and #2 rises from #3 to #4.", 0: " and #2 stays at #4.", -1: " and #2 falls from #3 to #4."}[now.Cmp(before)]
	text := lesson.Say(where+trend, narrate.Point(s.problem, s.point()), s.objective(), notation.Number(before, symbol), notation.Number(now, symbol))
	if s.at.Cycled && !from.at.Cycled {
		return lesson.Sentences(text, lesson.Say("You have met this basis before, so the pivots are going in a circle. From here on the hints follow Bland’s rule, which never does."))
	}
	return text
}
