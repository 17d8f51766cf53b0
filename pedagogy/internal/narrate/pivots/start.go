package pivots

import (
	"strings"

	"pivotlab/internal/seq"
	"pivotlab/pedagogy/internal/narrate"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
	"pivotlab/solver/simplex"
)

// Suggest returns the name of the simplest tableau method that suits p.
func Suggest(p lp.Problem) string {
	standard := lp.Standardize(p).Problem
	if len(simplex.ArtificialSetup(standard, simplex.Names{}).Tableau.ArtificialRows()) == 0 {
		return "primal"
	}
	if t := simplex.SlackSetup(standard, simplex.Names{}).Tableau; t.IsDualFeasible() && t.Height() == len(standard.Rows) {
		return "dual"
	}
	return "two-phase"
}

// TooLong refuses a run that ended in simplex.ErrTooLong.
func TooLong() *lesson.Refusal {
	return &lesson.Refusal{TooLarge: true, Reason: lesson.Say("This run is too long for a lesson, which holds at most #1 pivots. Another pivot rule or method may need fewer.", simplex.MaxEvents)}
}

// startRemark explains a first tableau that leaves the named method little or nothing of its own to do.
func (s *Story) startRemark(method string) lesson.Text {
	t := s.trace.Setup.Tableau
	switch isReady := t.IsFeasible() && len(t.ArtificialRows()) == 0; {
	case method == "dual" && t.IsDualFeasible() && !isReady:
		return lesson.Say("No variable improves #1, so the #2 is optimal, as the dual simplex method needs.", objective(t), s.style.ObjectiveRow(t))
	case method == "dual" && isReady && !t.IsDualFeasible():
		return lesson.Say("No basic variable is negative, so dual pivots have nothing to repair. But the #1 is not optimal, so this problem is finished by *primal* pivots.", s.style.ObjectiveRow(t))
	case isReady && (method == "two-phase" || method == "auxiliary"):
		return lesson.Say("This basis is feasible already, so there is no need for a phase 1.")
	case isReady && method == "big-m":
		return lesson.Say("This basis is feasible already, so there is no artificial variable to put a penalty on.")
	}
	return nil
}

// basisNames reads the variables of the basis option, however their subscripts are typed.
func basisNames(o lesson.Options) []string {
	plain := strings.NewReplacer("₀", "0", "₁", "1", "₂", "2", "₃", "3", "₄", "4", "₅", "5", "₆", "6", "₇", "7", "₈", "8", "₉", "9", "′", "'")
	list := o.List("basis")
	for k, name := range list {
		list[k] = plain.Replace(name)
		if stem, index, found := strings.Cut(list[k], "_"); found && index != "" && strings.Trim(index, "{}0123456789") == "" {
			list[k] = stem + strings.Trim(index, "{}")
		}
	}
	return list
}

// readCorner reads the corner option, and returns that point in the standard form's variables.
func readCorner(standard lp.Standard, o lesson.Options) ([]rational.Number, error) {
	point, err := o.Numbers("corner")
	if err != nil || point == nil || o["basis"] != "" {
		return nil, err
	}
	if len(point) != len(standard.Substitutions) {
		return nil, lesson.BadOption("corner", lesson.Say("The corner to start from needs one coordinate for each variable: #1, not #2.", len(standard.Substitutions), len(point)))
	}
	corner := make([]rational.Number, len(standard.Problem.Variables))
	for j, sub := range standard.Substitutions {
		for _, term := range sub.Terms {
			corner[term.Variable] = point[j].Sub(sub.Offset).Mul(term.Coefficient)
			if len(sub.Terms) == 2 {
				corner[term.Variable] = rational.Max(corner[term.Variable], rational.Number{})
			}
		}
	}
	return corner, nil
}

func cannotStart(standard lp.Standard, o simplex.Options, e *simplex.StartError) *lesson.Refusal {
	name := lesson.Name(e.Name)
	twoPhase := lesson.Link{Label: lesson.Say("Use the two-phase method"), Method: "two-phase"}
	switch e.Fault {
	case simplex.UnknownName:
		t := simplex.SlackSetup(standard.Problem, o.Names).Tableau
		return lesson.BadOption("basis", lesson.Say("The starting basis names #1, but there is no such variable. The problem’s own are #2, and each inequality has a slack.",
			name, names(t, seq.Where(len(standard.Problem.Variables), func(int) bool { return true }))))
	case simplex.DependentName:
		return lesson.BadOption("basis", lesson.Say("These variables are no basis: the column of #1 is a combination of those named before it.", name))
	case simplex.TooFewNames:
		return lesson.BadOption("basis", lesson.Say("A basis has one variable for each independent equation, which makes #1 here, and the starting basis names #2.", e.Row, len(o.Basis)))
	case simplex.NotACorner:
		return lesson.BadOption("corner", lesson.Say("The point to start from is not a corner of the feasible region."))
	case simplex.NegativeStart:
		refusal := lesson.BadOption("basis", lesson.Say("The primal simplex method needs a feasible basis, and in this one $#1 = #2$ is negative.", name, e.Value))
		refusal.Offers = append(refusal.Offers, lesson.Link{Label: lesson.Say("Use the dual simplex method from this basis"), Method: "dual", Set: map[string]string{"basis": strings.Join(o.Basis, ",")}})
		return refusal
	default:
	}
	if len(o.Basis) > 0 {
		return &lesson.Refusal{Reason: lesson.Say("The equations contradict each other, so they have no basis."), Offers: lesson.Links{twoPhase}}
	}
	row := standard.Problem.Rows[e.Row]
	origin := standard.Point(make([]rational.Number, len(standard.Problem.Variables)))
	reason := lesson.Say("The primal simplex method needs a feasible basis to start from, and the slack variables do not give one: #1 fails at the starting point #2.", lesson.Name(row.Name), narrate.Point(standard.Original, origin))
	if row.Bounds.Relation() == lp.Equal {
		reason = lesson.Say("The primal simplex method needs a feasible basis to start from, and the slack variables do not give one: #1 is an equality, and has no slack.", lesson.Name(row.Name))
	}
	refusal := &lesson.Refusal{Reason: reason, Offers: lesson.Links{twoPhase}}
	if Suggest(standard.Original) == "dual" {
		refusal.Offers = append(refusal.Offers, lesson.Link{Label: lesson.Say("Use the dual simplex method"), Method: "dual"})
	}
	return refusal
}
