package ask

import (
	"strconv"
	"strings"

	"pivotlab/internal/document"
	"pivotlab/internal/methods/interior"
	"pivotlab/internal/methods/network/transport"
	"pivotlab/internal/sheet/forms"
	"pivotlab/pedagogy/internal/judge"
	"pivotlab/pedagogy/internal/narrate"
	"pivotlab/pedagogy/lesson"
)

// The forms of models, sensitivity, the interior step and the transportation step.

func layModel(f *form, caption string) value {
	line := forms.Line{Caption: lesson.TextOf(caption), Size: forms.Problem, Hint: lesson.Say("Start with max or min and the objective. Then give each constraint a line, with <=, >= or =.")}
	var fault error
	if f.typed("text") != "" {
		reading, err := readModel(document.TextOf(f.fields[f.name("text")]))
		if fault = err; err != nil {
			line.Reading = []lesson.Block{lesson.Toned(lesson.Warning, lesson.Say("This cannot be read yet: #1.", err.Error()))}
		} else {
			line.Reading = narrate.Statement(reading.Problem, narrate.Objective(reading.Problem))
		}
		for _, warning := range reading.Warnings {
			line.Reading = append(line.Reading, lesson.Toned(lesson.Aside, lesson.TextOf(warning.Message)))
		}
	}
	return f.line("text", line, func(value) error { return fault })
}

func (formulation) lay(f *form) value  { return layModel(f, "Your model") }
func (standardForm) lay(f *form) value { return layModel(f, "The standard form") }
func (dualProblem) lay(f *form) value  { return layModel(f, "The dual problem") }

func (t formulation) typedKey() value  { return value{}.With("text", t.Key()) }
func (t standardForm) typedKey() value { return value{}.With("text", t.Key()) }
func (t dualProblem) typedKey() value  { return value{}.With("text", t.Key()) }

func (t price) lay(f *form) value {
	if t.ofCost {
		return f.number("value", lesson.Say("Reduced cost"))
	}
	return f.number("value", lesson.Say("Shadow price"))
}

func (t price) typedKey() value { return value{}.With("value", t.Key()) }

func (whatIf) lay(f *form) value {
	return f.line("value", forms.Line{Caption: lesson.Say("New optimal value")}, func(v value) error {
		if _, err := readStatus(v); err == nil {
			return nil
		}
		return plainNumber(v)
	})
}

func (t whatIf) typedKey() value { return value{}.With("value", t.Key()) }

func (ranging) lay(f *form) value {
	read := func(v value) error { _, err := readEnd(v, 1); return err }
	return value{}.With("lower", f.line("lower", forms.Line{Caption: lesson.Say("Lower end")}, read)).
		With("upper", f.line("upper", forms.Line{Caption: lesson.Say("Upper end")}, read))
}

func (t ranging) typedKey() value {
	ends := t.Key().Items
	return value{}.With("lower", ends[0]).With("upper", ends[1])
}

func (t interiorStep) lay(f *form) value {
	var answer value
	layVectors := func(prefix, shown string) {
		for _, name := range vectorNames() {
			headings := t.columns()
			if name == "y" {
				headings = each(t.form.Rows, func(row interior.Row) string { return row.Dual })
			}
			answer = answer.With(prefix+name, f.inOrder(prefix+name, lesson.TextOf(lesson.Name(shown+name)), nameTexts(headings), plainNumber))
		}
	}
	f.open("direction", lesson.Say("The Newton direction"))
	layVectors("d", "Δ")
	f.open("alpha", lesson.Say("The step length"))
	answer = answer.With("alpha", f.number("alpha", lesson.Say("$α$")))
	f.open("point", lesson.Say("The new point"))
	layVectors("", "")
	return given(answer)
}

func (t transportStep) lay(f *form) value {
	words := func(lines []transport.Line) []lesson.Text {
		return each(lines, func(line transport.Line) lesson.Text { return lesson.TextOf(line.Name) })
	}
	numbered := func(lines []transport.Line) (options []forms.Option) {
		for k, label := range words(lines) {
			options = append(options, forms.Option{Value: strconv.Itoa(k + 1), Label: label})
		}
		return options
	}
	f.open("plan", lesson.Say("The first plan"))
	answer := value{}.With("plan", t.layPlan(f, "plan", "First plan"))
	f.help(lesson.Say("Leave empty the cells that are not used."))
	f.open("potentials", lesson.Say("The potentials"))
	answer = answer.With("u", f.inOrder("u", lesson.Say("$u$"), words(t.table.Sources), numberWithM)).
		With("v", f.inOrder("v", lesson.Say("$v$"), words(t.table.Destinations), numberWithM))
	f.open("entering", lesson.Say("The entering cell"))
	from := f.choose("entering.1", forms.Choice{Caption: lesson.Say("From"), Options: append(numbered(t.table.Sources), forms.Option{Value: "none", Label: lesson.Say("No cell improves")})})
	to := f.choose("entering.2", forms.Choice{Caption: lesson.Say("To"), Options: numbered(t.table.Destinations)})
	cell := document.ListOf(entered(from), entered(to))
	if from.Value == "none" {
		cell, to.Needed = entered(from), false
	}
	f.open("next", lesson.Say("The next plan")).Spare = !to.Needed
	return given(answer.With("entering", cell).With("next", t.layPlan(f, "next", "Next plan")))
}

func cellPart(plan string, c transport.Cell) string {
	return path(plan, strconv.Itoa(c.Row+1), strconv.Itoa(c.Column+1))
}

func (t transportStep) layPlan(f *form, part, caption string) value {
	rows := t.grid(nil)
	table := t.draw(caption, func(c transport.Cell) any {
		s := f.slot(cellPart(part, c), lesson.Say("the amount for #1", t.route(c)), func(v value) error {
			if isEmptyCell(v) {
				return nil
			}
			return plainNumber(v)
		})
		s.Needed, rows.Items[c.Row].Items[c.Column] = false, entered(s)
		return lesson.Cell{Box: s.Box, Corner: lesson.TextOf(judge.Show(t.table.Cost(c).Polynomial()))}
	})
	f.add(forms.Item{Grid: &forms.Grid{Table: table}})
	if rows.IsBlank() {
		f.group.Slots[0].Needed = true
	}
	return rows
}

func isEmptyCell(v value) bool { return strings.Trim(v.Text, " -–—.") == "" }
