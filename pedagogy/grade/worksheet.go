package grade

import (
	"context"
	"slices"
	"strconv"

	"pivotlab/internal/document"
	"pivotlab/pedagogy/exercise"
	"pivotlab/pedagogy/internal/ask"
	"pivotlab/pedagogy/internal/narrate"
	"pivotlab/pedagogy/internal/story"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/rational"
)

// Worksheet is an exercise as one student is shown it. Nothing in it gives an answer away.
type Worksheet struct {
	Title, Student string
	// Opening is the story, and the problem unless the student is to formulate it.
	Opening   []lesson.Block
	Questions []Prompt
}

// Prompt is one question of a worksheet.
type Prompt struct {
	ID     string
	Points rational.Number
	Blocks []lesson.Block
	// Form is the shape of the answer in a submission, with … for what is to be filled in.
	Form string
}

// Key is the answers to one student's worksheet.
type Key struct {
	// Working has the worked answer to each question.
	Working [][]lesson.Block
	// Submission is a file that earns full marks.
	Submission string
}

// Worksheet returns a student's variant, with errors as for Grade.
func (g *Grader) Worksheet(ctx context.Context, student string) (Worksheet, error) {
	p, err := g.paper(ctx, student)
	if err != nil {
		return Worksheet{}, err
	}
	w := Worksheet{Title: g.exercise.Title, Student: student, Opening: g.opening(p)}
	for k, q := range p.Questions {
		prompt := p.tasks[k].Prompt()
		blocks := asked(q, prompt)
		if prompt.Typing != nil {
			blocks = append(blocks, lesson.Paragraph(prompt.Typing))
		}
		w.Questions = append(w.Questions, Prompt{q.ID, q.Points, blocks, prompt.Form})
	}
	return w, nil
}

func (g *Grader) opening(p *paper) []lesson.Block {
	blocks := story.Blocks(p.Story)
	if p.hidden || !slices.ContainsFunc(p.Questions, func(q exercise.Question) bool { return q.Ask != "transportation-step" }) {
		return blocks
	}
	z := narrate.Objective(p.Problem)
	if name := g.exercise.Notation["objective"]; name != "" {
		z = lesson.Name(name)
	}
	return append(blocks, narrate.Statement(p.Problem, z)...)
}

func asked(q exercise.Question, prompt ask.Prompt) []lesson.Block {
	wording := story.Blocks(q.Text)
	if wording == nil {
		wording = []lesson.Block{lesson.Paragraph(prompt.Wording)}
	}
	return append(wording, prompt.Given...)
}

// Key returns the answers to a student's variant, with errors as for Grade.
func (g *Grader) Key(ctx context.Context, student string) (Key, error) {
	p, err := g.paper(ctx, student)
	if err != nil {
		return Key{}, err
	}
	key := Key{Submission: p.key(student)}
	for _, task := range p.tasks {
		key.Working = append(key.Working, task.Working(ctx))
	}
	return key, ctx.Err()
}

func (p *paper) key(student string) string {
	var answers document.Value
	for k, q := range p.Questions {
		answers = answers.With(q.ID, p.tasks[k].Key())
	}
	return document.Value{}.With("version", document.TextOf(strconv.Itoa(exercise.Version))).With("student", document.TextOf(student)).With("answers", answers).YAML()
}
