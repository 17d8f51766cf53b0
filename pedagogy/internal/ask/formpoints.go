package ask

import (
	"slices"
	"strconv"
	"strings"

	"pivotlab/internal/document"
	"pivotlab/internal/sheet/forms"
	"pivotlab/pedagogy/internal/narrate"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/lp"
)

// The forms whose answers are points and verdicts. Where the model is hidden,
// boxes would tell its size and its names, so a point is one line of text.

func (s Setting) layPoint(f *form, part, caption string) value {
	if !s.Hidden {
		return f.byName(part, caption, s.Problem.VariableNames())
	}
	hint := lesson.Say("Use the names of your own model, as in a = 2, b = 1/2.")
	return f.line(part, forms.Line{Caption: lesson.TextOf(caption), Hint: hint, Size: forms.Words}, numberList)
}

func (s Setting) layWeights(f *form, part, caption string) value {
	if !s.Hidden {
		return f.byName(part, caption, rowNames(s.Problem))
	}
	hint := lesson.Say("Give one number for each of your constraints, in their order, as in 2, 0, 1/2.")
	return f.line(part, forms.Line{Caption: lesson.TextOf(caption), Hint: hint, Size: forms.Words}, numberList)
}

// numberList reads numbers, with or without names, however many there are.
func numberList(v value) error {
	return firstError(each(items(entries(v), 0), plainNumber)...)
}

// typedPoints writes each vector of a key as its line of text, if the model is hidden.
func (s Setting) typedPoints(key value, withNames ...string) value {
	key.Items = each(key.Items, func(item value) value {
		if item.Kind == document.Map && s.Hidden {
			item.Text = strings.Join(each(item.Items, func(x value) string {
				if slices.Contains(withNames, item.Key) {
					return x.Key + " = " + x.Text
				}
				return x.Text
			}), ", ")
			item.Kind, item.Items = document.Text, nil
		}
		return item
	})
	return key
}

func (t solution) lay(f *form) value {
	return t.layReport(f, "", string(lp.Optimal), string(lp.Infeasible), string(lp.Unbounded))
}

// layReport asks for a verdict, and for the point and the value that go with an optimum.
func (t solution) layReport(f *form, part string, verdicts ...string) value {
	status := f.verdict(path(part, "status"), verdicts...)
	since := len(f.group.Slots)
	report := value{}.With("status", status).With("values", t.layPoint(f, path(part, "values"), "Optimal point")).
		With("objective", f.number(path(part, "objective"), lesson.Say("Optimal value")))
	f.help(lesson.Say("If there is no optimum, leave the point and the value empty."))
	if !status.IsBlank() && status.Text != string(lp.Optimal) {
		f.spare(since)
		return value{}.With("status", status)
	}
	return given(report)
}

func (t solution) typedKey() value { return t.typedPoints(t.Key(), "values") }

func (t dualSolution) lay(f *form) value {
	return value{}.With("values", t.layWeights(f, "values", "Dual values"))
}

func (t dualSolution) typedKey() value { return t.typedPoints(t.Key()) }

func (t readTableau) lay(f *form) value {
	values := f.byName("values", "Basic solution", t.Problem.VariableNames())
	caption := lesson.Say("Value of #1", lesson.Name(t.shown.Tableau.Objective().Name))
	objective := f.line("objective", forms.Line{Caption: caption}, func(v value) error { _, err := readObjective(v); return err })
	status := f.verdict("status", string(lp.Optimal), string(lp.Infeasible), string(lp.Unbounded), string(notFinal))
	others := f.choose("other-optima", forms.Choice{Caption: lesson.Say("Other optima"), Options: []forms.Option{
		{Value: "true", Label: lesson.Say("Yes")}, {Value: "false", Label: lesson.Say("No")},
	}})
	others.Needed = status.Text == string(lp.Optimal)
	return given(value{}.With("status", status).With("values", values).With("objective", objective).With("other-optima", entered(others)))
}

func (t certificate) lay(f *form) value {
	status := f.verdict("status", string(lp.Infeasible), string(lp.Unbounded))
	answer := value{}.With("status", status)
	f.open("farkas", lesson.Say("If it is infeasible")).Spare = status.Text != string(lp.Infeasible)
	if weights := t.layWeights(f, "farkas", "Weights"); status.Text != string(lp.Unbounded) {
		answer = answer.With("farkas", weights)
	}
	f.open("ray", lesson.Say("If it is unbounded")).Spare = status.Text != string(lp.Unbounded)
	if point, ray := t.layPoint(f, "point", "Feasible point"), t.layPoint(f, "ray", "Ray"); status.Text != string(lp.Infeasible) {
		answer = answer.With("point", point).With("ray", ray)
	}
	return given(answer)
}

func (t certificate) typedKey() value {
	return t.typedPoints(t.Key(), "point", "ray").With("status", document.TextOf(string(t.best.Status)))
}

func (t branching) lay(f *form) value {
	names := t.Problem.VariableNames()
	chosen := f.choose("variable", forms.Choice{Caption: lesson.Say("Branch on"), Options: named(names...), Shapes: true})
	answer, variable := value{}.With("variable", entered(chosen)), lesson.Say("It")
	if j := slices.Index(names, chosen.Value); j >= 0 {
		variable = lesson.TextOf(narrate.Variable(t.Problem, j))
	}
	shown := solution{Setting: t.Setting}
	shown.Hidden = false // the question names the variables
	for k, side := range sideNames() {
		f.open(side, lesson.Say([]string{"The lower branch", "The upper branch"}[k]))
		half := value{}.With("bound", f.number(path(side, "bound"), lesson.Say([]string{"#1 is at most", "#1 is at least"}[k], variable)))
		half.Items = append(half.Items, shown.layReport(f, side, string(lp.Optimal), string(lp.Infeasible)).Items...)
		answer = answer.With(side, given(half))
	}
	return given(answer)
}

// A list of corners starts with the same number of rows, however many the region has.
const firstCornerRows, mostCornerRows = 4, 200

func (t vertices) lay(f *form) value {
	if t.Hidden {
		hint := lesson.Say("Write one corner on each line, as in (2, 1/2), with your own variables in their order.")
		return f.line("text", forms.Line{Caption: lesson.Say("Corners"), Hint: hint, Size: forms.Lines}, anyText)
	}
	names := t.Problem.VariableNames()
	count, _ := strconv.Atoi(f.typed("rows")) // none means the least
	count = min(max(count, firstCornerRows), mostCornerRows)
	f.keep("rows")
	table := lesson.Table{Caption: lesson.Say("Corners"), Head: lesson.Headings(append([]any{nil}, each(names, func(name string) any { return lesson.Name(name) })...)...)}
	var points []value
	for k := 1; k <= count; k++ {
		since, row, point := len(f.group.Slots), lesson.Cells(lesson.Say("Corner #1", k)), document.ListOf()
		for _, name := range names {
			s := f.slot(path(strconv.Itoa(k), name), lesson.Say("#1 at corner #2", lesson.Name(name), k), plainNumber)
			s.Part = path(strconv.Itoa(len(points)+1), name) // findings count only the rows that are handed in
			row.Cells, point.Items = append(row.Cells, lesson.Cell{Box: s.Box}), append(point.Items, entered(s))
		}
		if table.Body = append(table.Body, row); point.IsBlank() {
			f.group.Slots = f.group.Slots[:since]
		} else {
			points = append(points, point)
		}
	}
	f.add(forms.Item{Grid: &forms.Grid{Table: table}})
	f.help(lesson.Say("Any order will do. Leave empty the rows that you do not need."))
	if count < mostCornerRows {
		f.group.Buttons = append(f.group.Buttons, forms.Button{Label: "Add a row", Action: forms.Set(f.name("rows"), strconv.Itoa(count+1))})
	}
	return document.ListOf(points...)
}

func (t vertices) typedKey() value {
	if t.Hidden {
		lines := each(t.corners, func(corner []number) string { return "(" + strings.Join(each(corner, number.String), ", ") + ")" })
		return value{}.With("text", document.TextOf(strings.Join(lines, "\n")))
	}
	key := value{}.With("rows", document.TextOf(strconv.Itoa(len(t.corners))))
	for k, corner := range t.corners {
		key = key.With(strconv.Itoa(k+1), byName(t.Problem.VariableNames(), corner))
	}
	return key
}
