package tutor

import (
	"fmt"
	"slices"

	"pivotlab/internal/seq"
	"pivotlab/pedagogy/internal/notation"
	"pivotlab/pedagogy/lesson"
)

// view is a screen being filled in by a stage.
type view struct {
	Screen
	reply
	ruling
	style notation.Style
	// hint is how many hints have been taken. hints holds all three.
	hint  int
	hints [hintLevels][]lesson.Block
	// shown says where the refused move would have led.
	shown lesson.Text
	boxes []*lesson.Box
	err   error
}

func (v *view) say(sentences ...lesson.Text) { v.add(lesson.Paragraph(sentences...)) }

func (v *view) add(blocks ...lesson.Block) { v.Blocks = append(v.Blocks, blocks...) }

// offerHints gives the idea, where to look, and the answer.
func (v *view) offerHints(idea, look, answer lesson.Text) {
	v.hints = [hintLevels][]lesson.Block{paragraph(idea), paragraph(look), paragraph(answer)}
}

// extendHint adds to the hint of a level, counting from 1.
func (v *view) extendHint(level int, blocks ...lesson.Block) {
	v.hints[level-1] = append(v.hints[level-1], blocks...)
}

func (v *view) offer(label lesson.Text, buttons ...Button) {
	if len(buttons) > 0 {
		v.Buttons = append(v.Buttons, Buttons{label, buttons})
	}
}

func button(action string, label any) Button {
	return Button{Action: action, Label: lesson.TextOf(label)}
}

// linkTo makes a table's cell a second way to press a button.
func linkTo(action string, label lesson.Text) *lesson.Link {
	return &lesson.Link{Label: label, Set: map[string]string{ActionKey: action}}
}

// input puts a box into a cell, with what the student has typed in it.
func (v *view) input(b box, cell *lesson.Cell) {
	cell.Text, cell.Why = nil, nil
	cell.Box = &lesson.Box{Name: b.name, Value: v.typed[b.name], Label: b.label.String()}
	switch {
	case slices.Contains(v.blamed, b.name):
		cell.Role, cell.Box.Invalid = lesson.Wrong, true
	case slices.Contains(v.carried, b.name):
		cell.Role, cell.Box.Invalid = lesson.Leaving, true
	}
	v.Pending[b.name] = cell.Box.Value
}

// finish adds the buttons that every stage has, and places the focus.
func (v *view) finish() {
	if v.Finished {
		return
	}
	for _, block := range v.Blocks {
		if table, ok := block.(lesson.Table); ok {
			for _, row := range table.Body {
				typedIn := seq.Keep(row.Cells, func(c lesson.Cell) bool { return c.Box != nil })
				v.boxes = append(v.boxes, seq.Map(typedIn, func(c lesson.Cell) *lesson.Box { return c.Box })...)
			}
		}
	}
	var help []Button
	if v.hint < hintLevels {
		help = append(help, button(hint, [hintLevels]string{"Hint", "Another hint", "Show the answer"}[v.hint]))
	}
	if len(v.boxes) > 0 || v.hint == hintLevels {
		help = append(help, button(assist, "Do it for me"))
	}
	if len(v.boxes) == 0 {
		v.offer(nil, help...)
		v.focusButton()
		return
	}
	// Check comes first, since Enter in a box presses a form's first button.
	first := []Button{{Label: lesson.Say("Check"), Action: check, Main: true}}
	for _, row := range v.Buttons {
		first = append(first, row.Buttons...)
	}
	v.Buttons = []Buttons{{Buttons: append(first, help...)}}
	v.focusBox()
}

// focusButton returns to the button that was pressed last, or else goes to the first.
func (v *view) focusButton() {
	for _, row := range v.Buttons {
		for k, b := range row.Buttons {
			if b.Action == v.action || v.action == hint && b.Action == assist {
				row.Buttons[k].Focus, row.Buttons[k].Wrong = true, v.refuses()
				return
			}
		}
	}
	v.Buttons[0].Buttons[0].Focus = true
}

// focusBox goes to the first box at fault, or else to the first empty one.
func (v *view) focusBox() {
	at := slices.IndexFunc(v.boxes, func(b *lesson.Box) bool { return slices.Contains(v.blamed, b.Name) })
	if at < 0 {
		at = max(0, slices.IndexFunc(v.boxes, func(b *lesson.Box) bool { return b.Value == "" }))
	}
	v.boxes[at].Focus = true
}

func (v *view) hintRemark() Remark {
	heading := fmt.Sprintf("Hint %d of %d", v.hint, hintLevels)
	if v.hint == hintLevels {
		heading = "The answer"
	}
	return Remark{Heading: heading, Blocks: v.hints[v.hint-1]}
}

// objections names the first mistakes, and says how many more there are.
func (v *view) objections() []Remark {
	const mostNamed = 2
	if v.unread != nil {
		return []Remark{{Heading: "Not checked yet", Blocks: paragraph(v.unread)}}
	}
	var remarks []Remark
	named := min(mostNamed, len(v.mistakes))
	for k, m := range v.mistakes[:named] {
		sentences := []lesson.Text{v.style.Reworded(m.Text)}
		if k == named-1 {
			sentences = append(sentences, v.shown, v.others(len(v.mistakes)-named))
		}
		remarks = append(remarks, Remark{lesson.Wrong, mistakeName(kindOf(m), v.style), paragraph(sentences...)})
	}
	return remarks
}

func (v *view) others(unnamed int) lesson.Text {
	var more, carried lesson.Text
	if unnamed > 0 {
		more = lesson.Say(lesson.ByCount(unnamed, "One more mistake is marked.", "#1 more mistakes are marked."), unnamed)
	}
	if n := len(v.carried); n > 0 {
		carried = lesson.Say(lesson.ByCount(n,
			"The box with a dashed edge follows from your numbers, and changes with them.", "The #1 boxes with dashed edges follow from your numbers, and change with them."), n)
	}
	return lesson.Sentences(more, carried)
}
