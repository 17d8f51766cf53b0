package ask

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"

	"pivotlab/internal/document"
	"pivotlab/pedagogy/internal/judge"
	"pivotlab/pedagogy/internal/narrate"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/lp"
)

// readTableau shows a tableau, and asks what it says.
type readTableau struct {
	tableauWork
	shown  judge.Position
	status lp.Status
	others bool
}

func newReadTableau(_ context.Context, s Setting) (Task, error) {
	work, err := newTableauWork(s)
	if err != nil {
		return nil, err
	}
	after := len(work.path) - 1
	if option := s.Options["after"]; option != "" {
		if after, err = strconv.Atoi(option); err != nil || after < 0 || after >= len(work.path) {
			return nil, s.Errorf("after", "“after” must be a number of steps from 0 to %d, which is where the method ends on this problem.", len(work.path)-1)
		}
	}
	t := readTableau{tableauWork: work, shown: work.path[after], status: notFinal}
	if task, final := t.judge.Final(t.shown); final {
		t.status = task.Status
	}
	if t.status == lp.Optimal {
		_, t.others = t.shown.OtherOptimum()
	}
	return t, nil
}

func (t readTableau) Prompt() Prompt {
	return Prompt{
		Wording: lesson.Say("This #1 comes from #2. Give its basic solution and the value of #3. Say whether it is optimal, infeasible, unbounded or not final and, if it is optimal, whether there are other optima.",
			t.Words().Tableau, t.methodName(), lesson.Name(t.shown.Tableau.Objective().Name)),
		Given: append(t.draw(t.shown, judge.Task{Kind: judge.Conclude}), lesson.Paragraph(t.Legend(t.shown.Tableau))),
		Form:  fmt.Sprintf("{status: …, objective: …, values: %s, other-optima: …}", blanks(t.Problem.VariableNames())),
	}
}

func (t readTableau) point() []number {
	_, values := t.shown.Solution()
	return values[:len(t.Problem.Variables)]
}

func (t readTableau) Key() value {
	key := value{}.With("status", document.TextOf(string(t.status))).With("objective", document.TextOf(typed(t.shown.Tableau.ObjectiveValue()))).
		With("values", byName(t.Problem.VariableNames(), t.point()))
	if t.status == lp.Optimal {
		key = key.With("other-optima", document.TextOf(strconv.FormatBool(t.others)))
	}
	return key
}

func (t readTableau) Working(context.Context) []lesson.Block {
	var others lesson.Text
	if wrong := !t.others; t.status == lp.Optimal {
		others = t.judge.Read(t.shown, judge.Claim{Others: &wrong}).Mistakes[0].Text
	}
	return paragraph(t.Reworded(lesson.Sentences(lesson.Say("The nonbasic variables are 0 and each row gives its basic variable, so #1 and $#2 = #3$.",
		narrate.Point(t.Problem, t.point()), lesson.Name(t.shown.Tableau.Objective().Name), judge.Show(t.shown.Tableau.ObjectiveValue())), t.judge.Reason(t.shown), others)))
}

func (t readTableau) mark(m *Marks, answer value) error {
	r, err := m.readReport(answer, t.Problem.VariableNames(), t.shown.Tableau.Objective().Name)
	if err != nil {
		return err
	}
	status := m.part(share(1, 4)).at("status")
	switch {
	case r.status == "":
		status.fault(judge.Unanswered, lesson.Say("The verdict is missing."))
	case r.status == notFinal && t.status != notFinal:
		status.fault(judge.WrongStatus, lesson.Say("The tableau is final."), t.judge.Reason(t.shown))
	case r.status != t.status && r.status == lp.Optimal && t.status == notFinal:
		status.fault(judge.WrongStatus, t.judge.Reason(t.shown))
	case r.status != t.status:
		status.blame(t.judge.Verdict(t.shown, judge.Claim{Status: r.status}).Mistakes...)
	case t.status == lp.Optimal:
		var others bool
		if part := m.part(share(1, 8)).at("other-optima"); part.read("the word on other optima", r.others, func(v value) (err error) { others, err = readYes(v); return err }) {
			part.blame(t.judge.Read(t.shown, judge.Claim{Others: &others}).Mistakes...)
		}
	}
	readValues(m, ownTableau{t.shown, t.judge}, r, share(1, 2), share(1, 4))
	return nil
}

func readYes(v value) (bool, error) {
	if answer, ok := v.Yes(); ok {
		return answer, nil
	}
	return false, errors.New("it must be yes or no")
}

// readValues marks the point and the objective that a student reads from a tableau.
func readValues(m *Marks, own ownTableau, r report, forPoint, forObjective number) {
	var claim judge.Claim
	if m.part(forPoint).at("values").read("the point", r.values, func(v value) (err error) { claim.Values, err = own.readValues(v); return err }) {
		ruling := own.judge.Read(own.Position, claim)
		// Variables that are zero are easy marks, so the basic ones set the price of a mistake.
		_, values := own.Solution()
		part := m.part(forPoint)
		part.weight = forPoint.Mul(share(1, max(1, len(lp.TermsOf(values[:len(own.judge.Standard().Original.Variables)])))))
		for _, mistake := range ruling.Mistakes {
			part.at("values", own.misread(mistake)).blame(mistake)
		}
		m.rounded = m.rounded || ruling.Rounded
	}
	var objective judge.Number
	if part := m.part(forObjective).at("objective"); part.read("the objective’s value", r.objective, func(v value) (err error) { objective, err = readObjective(v); return err }) {
		ruling := own.judge.Read(own.Position, judge.Claim{Objective: &objective})
		part.blame(ruling.Mistakes...)
		m.rounded = m.rounded || ruling.Rounded
	}
}

// misread names the variable that a mistake in reading is about, if it is about one.
func (own ownTableau) misread(mistake judge.Mistake) string {
	if len(mistake.Places) != 1 {
		return ""
	}
	column := mistake.Places[0].Column
	if row := mistake.Places[0].Row; row != judge.Whole {
		column = own.Tableau.Basic(row)
	}
	return own.Tableau.Column(column).Name
}

// readObjective is readNumber for a value that may hold M.
func readObjective(v value) (judge.Number, error) {
	if n, err := judge.ReadNumber(v.Text); err == nil {
		return n, nil
	}
	return readNumber(v)
}

// readValues reads all the problem's variables, and those others of the tableau that are mentioned.
func (own ownTableau) readValues(v value) ([]judge.Value, error) {
	names, _ := own.Solution()
	count := len(own.judge.Standard().Original.Variables)
	if v = entries(v); v.Kind != document.Map && len(items(v, count)) != len(names) {
		names = names[:count]
	}
	vector, err := readVector(v, names)
	var values []judge.Value
	for k, n := range vector {
		if k < count || v.Kind != document.Map || slices.ContainsFunc(v.Items, func(item value) bool { j, _ := judge.FindName(names, item.Key); return j == k && !item.IsBlank() }) {
			values = append(values, judge.Value{Name: names[k], Number: n})
		}
	}
	return values, err
}
