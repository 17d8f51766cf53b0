package draft

import (
	"context"
	"maps"
	"slices"
	"strconv"

	"pivotlab/pedagogy/exercise"
	"pivotlab/pedagogy/grade"
	"pivotlab/solver/format"
	"pivotlab/solver/lp"
)

// fields are those of one question.
type fields = map[string]string

// newQuestion completes a question with its points, an id that is free, and what else it cannot do without.
func (d Draft) newQuestion(given fields, p lp.Problem) fields {
	kind, _ := kindOf(given["ask"])
	q := fields{"id": kind.id, "points": kind.points}
	if kind.Ask == "sensitivity" && len(p.Rows) > 0 {
		q["of"] = p.Rows[0].Name
	}
	maps.Copy(q, given)
	taken := func(other string) bool { return d[other+"-id"] == q["id"] }
	for stem, count := q["id"], 2; slices.ContainsFunc(d.items("question"), taken); count++ {
		q["id"] = stem + strconv.Itoa(count)
	}
	return q
}

// suits asks the grader whether a question can be put about a problem.
func suits(ctx context.Context, q fields, p lp.Problem) bool {
	trial := Draft{"source": Same, "problem": format.Text(p)}
	trial.appendTo("question", q)
	e, err := exercise.Parse(trial.YAML())
	if err == nil {
		_, err = grade.New(ctx, e)
	}
	return err == nil
}

// suggestions lists kinds that suit the problem and would add something to the draft.
func (d Draft) suggestions(ctx context.Context, p lp.Problem) []Kind {
	const most, largest = 5, 200 // trying every kind on a larger problem would slow the preview
	var suggested []Kind
	for _, kind := range Kinds() {
		asked := slices.ContainsFunc(d.items("question"), func(q string) bool { return d[q+"-ask"] == kind.Ask })
		switch {
		case len(suggested) == most || len(p.Rows)*len(p.Variables) > largest && kind.Ask == "pivots":
			return suggested
		case asked && kind.Ask != "sensitivity", kind.Ask == "formulation" && d.word("story") == "":
		case suits(ctx, d.newQuestion(fields{"ask": kind.Ask}, p), p):
			suggested = append(suggested, kind)
		}
	}
	return suggested
}
