package draft

import (
	"context"

	"pivotlab/pedagogy/catalogue"
	"pivotlab/pedagogy/exercise"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/lp"
)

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

// FromShipped starts a draft with a ready-made exercise, under a seed whose keys nobody can look up.
func FromShipped(file exercise.File) (Draft, error) {
	d, err := Import(file.Text)
	if err == nil {
		d["seed"] = newSeed()
	}
	return d, err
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
