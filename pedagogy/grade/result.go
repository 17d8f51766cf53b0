package grade

import (
	"fmt"
	"strconv"
	"strings"

	"pivotlab/pedagogy/exercise"
	"pivotlab/pedagogy/internal/ask"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/rational"
)

// Result is the marks of one submission.
type Result struct {
	Student   string     `json:"student"`
	Score     float64    `json:"score"`
	MaxScore  float64    `json:"max_score"`
	Questions []Question `json:"questions"`
	Warnings  []string   `json:"warnings,omitempty"`
	// Error says why the submission was not graded, if it was not.
	Error string `json:"error,omitempty"`
}

// Question is the marks of one answer.
type Question struct {
	ID       string  `json:"id"`
	Score    float64 `json:"score"`
	MaxScore float64 `json:"max_score"`
	// Mistakes has one code for each mistake made.
	Mistakes []string `json:"mistakes"`
	// Feedback has the findings' sentences, one finding to a line.
	Feedback string    `json:"feedback"`
	Findings []Finding `json:"findings"`
}

// Finding is a mistake or, with no Code, a remark. A question's findings lose just what its score lacks.
type Finding struct {
	Code string `json:"code,omitempty"`
	// Cause is the likely reason, where a code has several.
	Cause string `json:"cause,omitempty"`
	// Step counts a list of steps from 1, and is 0 for the answer as a whole.
	Step int `json:"step,omitempty"`
	// Part is the path of what is at fault within the answer or the step, such as values.x1, where it is known.
	Part    string  `json:"part,omitempty"`
	Cells   []Cell  `json:"cells,omitempty"`
	Lost    float64 `json:"lost"`
	Message string  `json:"message"`
	// Text is Message with its mathematics kept apart, for a page.
	Text lesson.Text `json:"-"`
}

// Cell is a place in a tableau whose objective row and values come last, counted
// from 1. A Row or Column of 0 stands for all of them.
type Cell struct {
	Row    int `json:"row,omitempty"`
	Column int `json:"column,omitempty"`
	// Value marks the column of values, in a tableau that the student wrote.
	Value bool `json:"value,omitempty"`
}

// scored turns shares into points, in hundredths. It rounds the running total,
// so that the parts add up, and never rounds a loss away.
func scored(q exercise.Question, marks *ask.Marks) (Question, rational.Number) {
	hundredth := rational.New(1, 100)
	result := Question{ID: q.ID, MaxScore: q.Points.Float(), Mistakes: []string{}, Findings: []Finding{}}
	var share, lost rational.Number
	var lines []string
	for _, f := range marks.Findings {
		before := lost
		if share = share.Add(f.Lost); share.IsOne() {
			lost = q.Points
		} else if share.Sign() > 0 {
			nearest := share.Mul(q.Points).Div(hundredth).Add(rational.New(1, 2)).Floor().Mul(hundredth)
			lost = rational.Min(q.Points, rational.Max(nearest, hundredth))
		}
		finding := Finding{Code: string(f.Code), Cause: string(f.Cause), Step: f.Step, Part: f.Part, Lost: lost.Sub(before).Float(), Message: f.Text.String(), Text: f.Text}
		for _, place := range f.Places {
			if cell := (Cell{place.Row + 1, place.Column + 1, f.Width > 0 && place.Column == f.Width}); cell != (Cell{}) {
				finding.Cells = append(finding.Cells, cell)
			}
		}
		if f.Code != "" {
			result.Mistakes = append(result.Mistakes, finding.Code)
		}
		result.Findings, lines = append(result.Findings, finding), append(lines, finding.line())
	}
	if len(result.Mistakes) == 0 {
		lines = append([]string{"Right."}, lines...)
	}
	score := q.Points.Sub(lost)
	result.Score, result.Feedback = score.Float(), strings.Join(lines, "\n")
	return result, score
}

func (f Finding) line() string {
	line := f.Message
	if f.Step > 0 {
		line = fmt.Sprintf("Step %d: %s", f.Step, line)
	}
	if f.Lost > 0 {
		line += " (−" + strconv.FormatFloat(f.Lost, 'f', -1, 64) + ")"
	}
	return line
}
