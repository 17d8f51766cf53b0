package draft

import (
	"context"
	"maps"
	"slices"
	"strconv"

	"pivotlab/pedagogy/catalogue"
	"pivotlab/pedagogy/exercise"
	"pivotlab/pedagogy/grade"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/format"
	"pivotlab/solver/lp"
)

// fields are those of one question.
type fields = map[string]string

// FromLesson starts a draft with a lesson's problem and notation, and questions
// on its method. An empty method is the one that suits the problem.
func FromLesson(ctx context.Context, text, method string, options lesson.Options) Draft {
	d := blank()
	d["problem"], d["notation-layout"] = text, options["notation"]
	for _, s := range notationSettings()[1:] {
		if options[s.Key] == "yes" {
			d["notation-"+s.Key] = "true"
		}
	}
	for _, s := range nameSettings() {
		d["names-"+s.Key] = options[s.Key]
	}
	if reading, err := catalogue.Read(text); err == nil {
		if method == "" {
			method = catalogue.Suggest(reading)
		}
		for _, q := range questionsOn(method, options) {
			if q = d.newQuestion(q, reading.Problem); suits(ctx, q, reading.Problem) {
				d.appendTo("question", q)
			}
		}
	}
	if len(d.items("question")) == 0 {
		d.appendTo("question", d.newQuestion(fields{"ask": "solution"}, lp.Problem{}))
	}
	return d
}

// FromOrder starts a draft whose problems are generated.
func FromOrder() Draft {
	d := blank()
	d["source"] = Generated
	for _, ask := range []string{"pivots", "solution"} {
		d.appendTo("question", d.newQuestion(fields{"ask": ask}, lp.Problem{}))
	}
	return d
}

func questionsOn(method string, options lesson.Options) []fields {
	best, proof := fields{"ask": "solution"}, fields{"ask": "certificate"}
	switch m, _ := catalogue.Find(method); method {
	case "primal", "two-phase":
		return []fields{{"ask": "pivots", "rule": options["rule"]}, best, proof}
	case "big-m", "dual":
		return []fields{{"ask": "pivots", "method": method, "rule": options["rule"]}, best, proof}
	case "graphical":
		return []fields{{"ask": "vertices"}, best}
	case "duality", "side-by-side", "check-point":
		return []fields{{"ask": "dual-problem"}, {"ask": "dual-solution"}, best}
	case "sensitivity", "what-if", "parametric", "reoptimise":
		return []fields{best, {"ask": "sensitivity"}, {"ask": "sensitivity", "find": "rhs-range", "id": "range"}}
	case "transportation":
		return []fields{{"ask": "transportation-step", "start": options["start"]}}
	case "branch-and-bound", "gomory":
		return []fields{{"ask": "branching"}, best}
	default:
		if interior, _ := catalogue.Find("primal-dual"); m.Family == interior.Family {
			return []fields{{"ask": "interior-step"}, best}
		}
		return []fields{best, proof}
	}
}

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
