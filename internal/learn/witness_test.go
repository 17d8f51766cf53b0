package learn

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"pivotlab/pedagogy/catalogue"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
)

type number = rational.Number

// witness vouches for what one chapter says. When the test ends, every digit
// of the prose and every exhibit must have been vouched for.
type witness struct {
	*testing.T
	chapter   Chapter
	text      string
	vouched   []bool // for each byte of the text
	witnessed map[string]bool
}

// conventional matches the digits that state no fact.
var conventional = regexp.MustCompile(`[≥>]0|[Pp]hase[12]`)

func witnessFor(t *testing.T, slug string) *witness {
	w := &witness{T: t, chapter: Chapters()[Index(slug)], witnessed: map[string]bool{}}
	problems := map[string]bool{} // a typeset problem is not prose
	for _, part := range w.chapter.Parts {
		if e, ok := part.(Exhibit); ok {
			problems[plain(stated(e.Problem))] = true
		}
	}
	for _, part := range append(slices.Clone(w.chapter.Parts), w.chapter.Practice.Advice) {
		if p, ok := part.(Prose); ok && !problems[plain(p)] {
			w.text += plain(p)
		}
	}
	w.text += squeezed(w.chapter.Summary + lesson.Sentences(w.chapter.Recap...).String())
	w.vouched = make([]bool, len(w.text))
	for _, at := range conventional.FindAllStringIndex(w.text, -1) {
		w.vouch(at[0], at[1])
	}
	t.Cleanup(func() {
		for _, at := range regexp.MustCompile(`[0-9]+`).FindAllStringIndex(w.text, -1) {
			if !w.vouched[at[0]] {
				t.Errorf("nothing vouches for the %s in “%s”", w.text[at[0]:at[1]], strings.ToValidUTF8(w.text[max(at[0]-30, 0):min(at[1]+20, len(w.text))], ""))
			}
		}
		for _, part := range w.chapter.Parts {
			if e, ok := part.(Exhibit); ok && !w.witnessed[e.ID] {
				t.Errorf("nothing vouches for the exhibit %s", e.ID)
			}
		}
	})
	return w
}

func (w *witness) vouch(from, to int) {
	for k := from; k < to; k++ {
		w.vouched[k] = true
	}
}

// says checks that the prose has a phrase, with the values in the places of its # signs.
func (w *witness) says(pattern string, values ...any) {
	w.Helper()
	if strings.ContainsAny(pattern, "0123456789") {
		w.Fatalf("“%s” has digits of its own, which would vouch for themselves", pattern)
	}
	places := occurrences(w.text, filled(pattern, values))
	if places == nil {
		w.Errorf("the prose does not say “%s”", filled(pattern, values))
	}
	for _, at := range places {
		w.vouch(at[0], at[1])
	}
}

// occurrences finds a phrase wherever it does not begin or end inside a longer number.
func occurrences(text, phrase string) (places [][]int) {
	isDigit := func(k int) bool { return k >= 0 && k < len(text) && text[k] >= '0' && text[k] <= '9' }
	for _, at := range regexp.MustCompile(regexp.QuoteMeta(phrase)).FindAllStringIndex(text, -1) {
		if splits := isDigit(at[0]-1) && isDigit(at[0]) || isDigit(at[1]-1) && isDigit(at[1]); !splits {
			places = append(places, at)
		}
	}
	return places
}

// holds checks a claim that has no digits.
func (w *witness) holds(claim string, isTrue bool) {
	w.Helper()
	if w.says(claim); !isTrue {
		w.Errorf("“%s” is false", claim)
	}
}

// shows checks a step of an exhibit, counted from 1 or back from −1. In its text, a table's cells
// end with |, and one that plays a role has the role's name after it.
func (w *witness) shows(id string, step int, pattern string, values ...any) {
	w.Helper()
	e, l := w.lesson(id, nil)
	first, last, err := e.Stretch(l)
	if err != nil {
		w.Fatal(err)
	}
	steps := l.Steps[first : last+1]
	if step < 0 {
		step += len(steps) + 1
	}
	w.witnessed[id] = true
	if text := plain(e.Blocks(steps[step-1])); occurrences(text, filled(pattern, values)) == nil {
		w.Errorf("step %d of the exhibit %s does not show “%s”, but: %s", step, id, filled(pattern, values), text)
	}
}

func (w *witness) lesson(id string, chosen lesson.Options) (Exhibit, *lesson.Lesson) {
	w.Helper()
	e, found := w.chapter.Exhibit(id)
	if !found {
		w.Fatalf("there is no exhibit %s", id)
	}
	return e, w.teach(e.Problem, e.Method, e.With(chosen))
}

func (w *witness) teach(problem, method string, options lesson.Options) *lesson.Lesson {
	w.Helper()
	l, err := catalogue.Teach(w.Context(), method, lesson.Input{Problem: w.model(problem).Problem}, options)
	if err != nil {
		w.Fatal(err)
	}
	return l
}

// walk returns the states of an exhibit's method.
func (w *witness) walk(id string) []state {
	_, l := w.lesson(id, nil)
	return states(l)
}

func states(l *lesson.Lesson) (list []state) {
	for _, iteration := range l.Iterations() {
		list = append(list, state{iteration})
	}
	return list
}

// state is a method's iteration, read as a tableau.
type state struct{ lesson.Iteration }

func (s state) point() []number { return numbers(s.Point...) }

// entry returns the entry in a basic variable's row, or in that of "z". The column "" is the right-hand side.
func (s state) entry(basic, column string) number {
	t := s.Tableau
	place := func(names []string, name string) int {
		return (slices.Index(names, name) + len(names) + 1) % (len(names) + 1)
	}
	return numbers(t.Rows[place(t.Basis, basic)][place(t.Columns, column)])[0]
}

func (s state) value(basic string) number { return s.entry(basic, "") }

// solvedFor writes a row with the nonbasic variables on the right.
func (s state) solvedFor(basic string) string {
	sum := lesson.Sum{}.Plus(s.value(basic), nil)
	for _, name := range s.Tableau.Columns {
		if !slices.Contains(s.Tableau.Basis, name) {
			sum = sum.Plus(s.entry(basic, name).Neg(), lesson.Name(name))
		}
	}
	return squeezed(lesson.TextOf(lesson.Row{lesson.Name(basic), lesson.Operator("="), sum.Math()}).String())
}

// model is a problem with its answer from solver.Solve, which the lessons do not use.
type model struct {
	lp.Problem
	solver.Result
}

func (w *witness) model(text string) model {
	w.Helper()
	reading, err := catalogue.Read(text)
	if err != nil || len(reading.Warnings) > 0 {
		w.Fatal(err, reading.Warnings)
	}
	return w.solve(reading.Problem)
}

func (w *witness) solve(p lp.Problem) model {
	w.Helper()
	result, err := solver.Solve(w.Context(), p, solver.Options{Ranges: true, Integers: p.HasIntegers()})
	if err != nil {
		w.Fatal(err)
	}
	return model{p, result}
}

// withRHS solves the model again with another limit on a ≤ row.
func (w *witness) withRHS(m model, row int, b number) model {
	p := m.Clone()
	p.Rows[row].Bounds = lp.AtMost(b)
	return w.solve(p)
}

func (m model) a(i, j int) number  { return m.row(i)[j] }
func (m model) b(i int) number     { return m.Rows[i].Bounds.RHS() }
func (m model) c(j int) number     { return m.Variables[j].Cost }
func (m model) row(i int) []number { return m.Rows[i].Dense(len(m.Variables)) }
func (m model) left(i int) string  { return linear("x", m.row(i)...) }
func (m model) goal() string       { return linear("x", m.Costs()...) }

func (m model) allows(x []number) bool { return lp.CheckPoint(m.Problem, x) == nil }

func (m model) slack(i int, x []number) number { return m.b(i).Sub(m.Rows[i].Activity(x)) }

// crossing returns where the lines of two rows cross, in two variables.
func (m model) crossing(i, k int) []number {
	det := m.a(i, 0).Mul(m.a(k, 1)).Sub(m.a(i, 1).Mul(m.a(k, 0)))
	return []number{m.b(i).Mul(m.a(k, 1)).Sub(m.a(i, 1).Mul(m.b(k))).Div(det), m.a(i, 0).Mul(m.b(k)).Sub(m.b(i).Mul(m.a(k, 0))).Div(det)}
}

// linear writes a sum in the variables stem1, stem2 and so on.
func linear(stem string, coefficients ...number) string {
	var sum lesson.Sum
	for j, a := range coefficients {
		sum = sum.Plus(a, lesson.Name(fmt.Sprint(stem, j+1)))
	}
	return squeezed(lesson.TextOf(sum.Math()).String())
}

func numbers(texts ...string) (list []number) {
	for _, text := range texts {
		x, err := rational.Parse(text)
		if err != nil {
			panic(err)
		}
		list = append(list, x)
	}
	return list
}

func whole(n int64) number { return rational.Int(n) }

func same(x, y []number) bool { return slices.EqualFunc(x, y, number.Equal) }

func filled(pattern string, values []any) string {
	for _, value := range values {
		if point, ok := value.([]number); ok {
			value = lesson.Tuple(point)
		}
		pattern = strings.Replace(pattern, "#", lesson.TextOf(value).String(), 1)
	}
	return squeezed(pattern)
}

// squeezed drops white space, and writes the index of a variable in small digits.
func squeezed(text string) string {
	text = regexp.MustCompile(`[xsyaw][1-9]\b`).ReplaceAllStringFunc(text, func(name string) string {
		return name[:1] + string('₀'+rune(name[1]-'0'))
	})
	return strings.Join(strings.Fields(text), "")
}

func plain(blocks []lesson.Block) (text string) {
	for _, block := range blocks {
		switch b := block.(type) {
		case lesson.Words:
			text += squeezed(b.Text.String())
		case lesson.Formula:
			for _, line := range b.Lines {
				for _, cell := range line.Cells {
					text += squeezed(lesson.Text{{Math: cell}}.String())
				}
				text += ";"
			}
		case lesson.Table:
			for _, row := range slices.Concat(b.Head, b.Body) {
				for _, cell := range row.Cells {
					text += squeezed(cell.Text.String()) + string(cell.Role) + "|"
				}
			}
		case lesson.Picture:
			text += "(picture)"
		case lesson.Form:
			text += squeezed("(slider:" + b.Fields[0].Option + ")")
		}
	}
	return text
}
