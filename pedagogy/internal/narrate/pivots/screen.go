package pivots

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"pivotlab/internal/scene"
	"pivotlab/pedagogy/internal/narrate"
	"pivotlab/pedagogy/internal/notation"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
	"pivotlab/solver/simplex"
)

// screen is what one step adds to a tableau and its picture.
type screen struct {
	notation.Marks
	overlay scene.Overlay
	words   []lesson.Block
}

func (v *screen) say(sentences ...lesson.Text) { v.tone(lesson.Plain, sentences...) }

func (v *screen) tone(tone lesson.Tone, sentences ...lesson.Text) {
	if words := lesson.Toned(tone, sentences...); len(words.Text) > 0 {
		v.words = append(v.words, words)
	}
}

// step returns a step that shows a state. fill runs only when the step is shown.
func (s *Story) step(title lesson.Text, at state, fill func(*screen)) lesson.Step {
	return lesson.Step{Title: title, Blocks: func() []lesson.Block {
		v := screen{Marks: notation.Marks{
			Columns: map[int]lesson.Role{}, Rows: map[int]lesson.Role{}, RowNotes: map[int]lesson.Text{}, ColumnNotes: map[int]lesson.Text{},
			Order: at.order, A: at.a, Key: func(i int) string { return s.key(at.Column(at.Basic(i))) },
		}}
		v.overlay = scene.Overlay{Path: at.path, Here: at.point, Level: s.isOnObjective(at), Styles: map[string]scene.Style{}}
		fill(&v)
		s.offerPivots(at, &v.Marks)
		return slices.Concat(s.style.Blocks(at.Tableau, v.Marks), v.words, s.draw(at, v.overlay))
	}}
}

// isOnObjective reports whether the state's objective value is the problem's own, so that the picture may show it.
func (s *Story) isOnObjective(at state) bool {
	return at.Objective().Name == string(s.Frame.Z) && at.ObjectiveValue().IsPlain()
}

// enters marks a column as the entering one, in the table and the picture, and returns its name in that colour.
func (s *Story) enters(v *screen, t simplex.Tableau, j int) lesson.Math {
	v.Columns[j] = lesson.Entering
	s.light(v, t.Column(j), scene.Entering)
	return entering(t, j)
}

// leaves does the same for the leaving row.
func (s *Story) leaves(v *screen, t simplex.Tableau, i int) lesson.Math {
	v.Rows[i] = lesson.Leaving
	s.light(v, t.Column(t.Basic(i)), scene.Leaving)
	return leaving(t, i)
}

func entering(t simplex.Tableau, j int) lesson.Math {
	return lesson.Marked{Role: lesson.Entering, Of: notation.Name(t, j)}
}

func leaving(t simplex.Tableau, i int) lesson.Math {
	return lesson.Marked{Role: lesson.Leaving, Of: notation.Basic(t, i)}
}

func (s *Story) light(v *screen, column simplex.Column, style scene.Style) {
	if key := s.key(column); key != "" {
		v.overlay.Styles[key] = style
	}
}

// key names the line on which a column's variable is zero, if there is one.
func (s *Story) key(column simplex.Column) string {
	switch {
	case column.Cap != nil && column.Cap.Flipped:
		return s.rowKey(column.Cap.Row())
	case column.Kind == simplex.Artificial && s.hasAuxiliary():
		return ""
	case column.Kind != simplex.Decision:
		return s.rowKey(column.Of)
	}
	for j, sub := range s.standard.Substitutions {
		if len(sub.Terms) == 1 && sub.Terms[0].Variable == column.Of {
			return scene.BoundKey(j)
		}
	}
	return ""
}

func (s *Story) rowKey(standardRow int) string {
	origin := s.standard.Origins[standardRow]
	if origin.IsBound {
		return scene.BoundKey(origin.Index)
	}
	return scene.RowKey(origin.Index)
}

func (s *Story) hasAuxiliary() bool {
	return len(s.trace.Events) > 0 && s.trace.Events[0].Action == simplex.AddAuxiliary{}
}

func (s *Story) draw(at state, o scene.Overlay) []lesson.Block {
	if s.Draw != nil {
		return s.Draw(o)
	}
	if s.moves != nil {
		o.VertexLink = s.vertexLink
	}
	if blocks := s.Frame.Picture(o); blocks != nil {
		return blocks
	}
	return []lesson.Block{s.chart(at)}
}

// chart stands in for a region that cannot be drawn.
func (s *Story) chart(at state) lesson.Picture {
	p, solution := s.standard.Original, s.Solution()
	objective := scene.Series{Label: string(s.Frame.Z), Style: scene.Compared(0)}
	for _, state := range s.states {
		if state.iteration == len(objective.Values) {
			objective.Values = append(objective.Values, p.Value(state.point).Float())
		}
	}
	series := []scene.Series{objective}
	if solution.Status == lp.Optimal {
		gap := scene.Series{Label: "gap to the optimum", Style: scene.Compared(1)}
		for _, value := range objective.Values {
			gap.Values = append(gap.Values, math.Abs(p.Value(solution.Point).Float()-value))
		}
		series = append(series, gap)
	}
	return lesson.Picture{
		Scene:   scene.Chart("pivots", string(s.Frame.Z), false, at.iteration, series...),
		Caption: lesson.Say("This region cannot be drawn, so the chart follows the objective from pivot to pivot."),
	}
}

// vertexLink leads to the step that stands at a vertex, or else starts the primal method there.
func (s *Story) vertexLink(vertex []rational.Number) map[string]string {
	for _, state := range s.states {
		isPlain := state.Symbol() != simplex.Mu && s.isOnObjective(state) && len(state.Unpriced()) == 0
		if isPlain && state.IsFeasible() && !state.NeedsArtificials() && slices.EqualFunc(state.point, vertex, rational.Number.Equal) {
			return map[string]string{lesson.StepKey: strconv.Itoa(s.shownAt[state.index])}
		}
	}
	return map[string]string{lesson.MethodKey: "primal", "corner": strings.Join(narrate.Strings(vertex), ","), "basis": "", "moves": ""}
}

// offerPivots links each nonzero entry to the lesson in which the reader pivots there.
func (s *Story) offerPivots(at state, marks *notation.Marks) {
	if !s.mayPivot(at) {
		return
	}
	decorate := marks.Entry
	marks.Entry = func(i, j int, cell *lesson.Cell) {
		if decorate != nil {
			decorate(i, j, cell)
		}
		if i < at.Height() && j < at.Width() && !at.At(i, j).IsZero() && at.Basic(i) != j {
			cell.Link = &lesson.Link{
				Label: lesson.Say("Pivot here: #1 enters and #2 leaves", notation.Name(at.Tableau, j), notation.Basic(at.Tableau, i)),
				Set:   map[string]string{"moves": writeMoves(append(s.movesBefore(at.index), simplex.Move{Event: at.index, Row: i, Column: j}))},
			}
		}
	}
}

func (s *Story) mayPivot(at state) bool {
	return s.moves != nil && at.index < len(s.trace.Events) && s.trace.Events[at.index].Open
}

func (s *Story) movesBefore(event int) []simplex.Move {
	return slices.DeleteFunc(slices.Clone(s.moves), func(m simplex.Move) bool { return m.Event >= event })
}

// writeMoves gives the option's value: event-row-column for each move, with full stops between.
func writeMoves(moves []simplex.Move) string {
	parts := make([]string, len(moves))
	for k, m := range moves {
		parts[k] = fmt.Sprintf("%d-%d-%d", m.Event, m.Row+1, m.Column+1)
	}
	return strings.Join(parts, ".")
}

// readMoves reads moves up to the first that is malformed, and reports whether it read them all.
func readMoves(text string) ([]simplex.Move, bool) {
	moves := []simplex.Move{}
	if text == "" {
		return moves, true
	}
	for part := range strings.SplitSeq(text, ".") {
		var m simplex.Move
		_, err := fmt.Sscanf(part, "%d-%d-%d", &m.Event, &m.Row, &m.Column)
		if m.Row, m.Column = m.Row-1, m.Column-1; err != nil || writeMoves([]simplex.Move{m}) != part {
			return moves, false
		}
		moves = append(moves, m)
	}
	return moves, true
}

func names(t simplex.Tableau, columns []int) lesson.Text {
	list := make([]lesson.Name, len(columns))
	for k, j := range columns {
		list[k] = notation.Name(t, j)
	}
	return lesson.List(list)
}

func basics(t simplex.Tableau, rows []int) lesson.Text {
	columns := make([]int, len(rows))
	for k, i := range rows {
		columns[k] = t.Basic(i)
	}
	return names(t, columns)
}

// values writes "s₁ = 4 and s₂ = −1" for the basic variables of some rows.
func values(t simplex.Tableau, rows []int) lesson.Text {
	list := make([]lesson.Math, len(rows))
	for k, i := range rows {
		list[k] = lesson.M("#1 = #2", notation.Basic(t, i), notation.Number(t.Value(i), notation.Symbol(t)))
	}
	return lesson.List(list)
}

func objective(t simplex.Tableau) lesson.Name { return notation.Basic(t, t.Height()) }

func objectiveValue(t simplex.Tableau) lesson.Math {
	return notation.Number(t.ObjectiveValue(), notation.Symbol(t))
}
