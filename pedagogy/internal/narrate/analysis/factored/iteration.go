package factored

import (
	"slices"

	"pivotlab/internal/methods/revised"
	"pivotlab/internal/scene"
	"pivotlab/internal/seq"
	"pivotlab/pedagogy/internal/narrate"
	"pivotlab/pedagogy/internal/narrate/analysis/study"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/rational"
	"pivotlab/solver/simplex"
)

// moment is one iteration being told.
type moment struct {
	narrator
	revised.Iteration
	k int
}

func (n narrator) iteration(k int) []lesson.Step {
	m := moment{n, n.Iterations[k], k}
	part := "Pivots"
	if n.Iterations[0].Before.Phase == 1 {
		part = map[int]string{1: "Phase 1", 2: "Phase 2"}[m.Before.Phase]
	}
	var steps []lesson.Step
	add := func(title lesson.Text, blocks func() []lesson.Block) {
		steps = append(steps, lesson.Step{Title: title, Part: part, Minor: true, Blocks: blocks})
	}
	switch m.Outcome {
	case revised.Redundant:
		add(lesson.Say("A row repeats the others"), m.leftover)
	case revised.DrivesOut:
		add(lesson.Say("Drive #1 out", m.leaving()), m.leftover)
	default:
		if len(m.Before.Basis) > 0 {
			add(lesson.Say("Price the rows"), m.prices)
		}
		add(m.pricingTitle(), m.pricing)
	}
	if m.Outcome == revised.Unbounded || isPivot(m.Iteration) {
		if len(m.Before.Basis) > 0 {
			add(lesson.Say("Find the direction for #1", m.entering()), m.direction)
		}
		switch m.Outcome {
		case revised.Unbounded:
			add(lesson.Say("Nothing stops #1", m.entering()), m.ratios)
		case revised.Pivots:
			add(lesson.Say("#1 leaves", m.leaving()), m.ratios)
		default:
		}
	}
	if isPivot(m.Iteration) {
		add(lesson.Say("The basis after pivot #1", n.pivotsBefore(k)+1), m.result)
	}
	steps[len(steps)-1].Minor = false
	return steps
}

func (m moment) entering() lesson.Math {
	return lesson.Marked{Role: lesson.Entering, Of: m.name(m.Entering)}
}

func (m moment) leaving() lesson.Math {
	return lesson.Marked{Role: lesson.Leaving, Of: m.name(m.Before.Basis[m.Leaving])}
}

func (m moment) prices() []lesson.Block {
	var news lesson.Words
	switch {
	case m.Cycled:
		news = lesson.Toned(lesson.Warning, lesson.Say("We have been at this basis before, so the rule is *cycling*. Bland’s rule, which cannot cycle, takes over."))
	case m.k > 0 && m.Before.Phase != m.Iterations[m.k-1].Before.Phase:
		news = lesson.Paragraph(lesson.Say("Phase 2 keeps the basis and returns to the real costs, by which $#1 = #2$ here.", m.Z, m.Before.Objective))
	}
	costs := m.Before.BasicCosts()
	return study.Blocks(news,
		lesson.Paragraph(lesson.Say("The basis #1 has the costs $c_B = #2$. Find prices #3 for the rows at which each basic column is worth just its cost: $#3^T B = c_B^T$.", m.basis(m.Before), study.Place(costs), m.y)),
		solveForPrices(m.y, m.Before.Factors, costs, m.Prices), m.draw(m.k, m.overlay(m.k)))
}

func (m moment) enters() bool { return m.Outcome == revised.Pivots || m.Outcome == revised.Unbounded }

func (m moment) pricingTitle() lesson.Text {
	switch {
	case m.enters():
		return lesson.Say("#1 enters", m.entering())
	case m.Before.Phase == 1:
		return lesson.Say("Phase 1 ends")
	}
	return lesson.Say("No variable improves #1", m.Z)
}

func (m moment) pricing() []lesson.Block {
	s, overlay := m.Before, m.overlay(m.k)
	table := study.Table("The reduced costs", "Variable", lesson.M("c_j - #1^T a_j", m.y), "Reduced cost")
	score := map[simplex.Rule]string{simplex.SteepestEdge: "Squared gain per unit of distance", simplex.LargestGain: "Gain over the whole step"}[m.Rule]
	if score != "" && m.enters() {
		table.Head = lesson.Headings("Variable", lesson.M("c_j - #1^T a_j", m.y), "Reduced cost", score)
	}
	for _, p := range m.Priced {
		reduced := lesson.Cell{Text: lesson.TextOf(p.Reduced)}
		if m.enters() && p.Column == m.Entering {
			reduced.Role, overlay.Styles[m.key(p.Column)] = lesson.Entering, scene.Entering
		}
		cells := []any{m.name(p.Column), lesson.M("#1 - (#2)", s.Costs[p.Column], study.Products(m.System.A[p.Column], m.Prices.Result)), reduced}
		switch {
		case score == "" || !m.enters():
		case !p.Improving:
			cells = append(cells, "–")
		case p.Score.Finite:
			cells = append(cells, p.Score.Value)
		default:
			cells = append(cells, "no limit")
		}
		table.Body = append(table.Body, study.Keyed(m.key(p.Column), cells...))
	}
	intro := lesson.Say("With $#3 = #1$, price the nonbasic variables. A *reduced cost* is the change in #2 for each unit of the variable.", study.Place(m.Prices.Result), m.objective(s), m.y)
	switch {
	case len(m.Priced) == 0:
		intro = lesson.Say("Every variable is basic, so none is left to enter.")
	case len(s.Basis) == 0:
		intro = lesson.Say("With no rows to price, each variable’s reduced cost is its own cost.")
	}
	overlay.Optimal = m.Outcome == revised.Optimal
	return study.Blocks(lesson.Paragraph(intro), table, lesson.Paragraph(m.choice()), m.draw(m.k, overlay))
}

// choice says what the reduced costs lead to.
func (m moment) choice() lesson.Text {
	s := m.Before
	z, sign := m.objective(s), narrate.BySense(s.Sense, "positive", "negative")
	switch m.Outcome {
	case revised.Optimal:
		return lesson.Say("No reduced cost is #1, so this basis is optimal.", sign)
	case revised.Feasible:
		return lesson.Say("No reduced cost is #1, and $#2 = 0$. Every artificial variable is zero, so the point is feasible.", sign, z)
	case revised.Infeasible:
		return lesson.Say("No reduced cost is #1, so #2 cannot fall below #3. The artificial variables cannot all be zero, and the problem has no feasible point.", sign, z, s.Objective)
	default:
	}
	var improving []revised.Priced
	for _, p := range m.Priced {
		if p.Improving {
			improving = append(improving, p)
		}
	}
	chosen := improving[slices.IndexFunc(improving, func(p revised.Priced) bool { return p.Column == m.Entering })]
	effect := lesson.Say("#1 enters: #2 #3 for each unit of it.", m.entering(), z, study.Moves(chosen.Reduced))
	var tie lesson.Text
	if slices.ContainsFunc(improving, func(p revised.Priced) bool {
		return p.Column != chosen.Column && p.Score.Finite == chosen.Score.Finite && p.Score.Value.Equal(chosen.Score.Value)
	}) {
		tie = lesson.Say("A tie goes to the first variable.")
	}
	switch {
	case m.Rule == simplex.Bland:
		return lesson.Sentences(effect, lesson.Say("Bland’s rule takes the first #1 reduced cost, so there is no need to price further.", sign))
	case m.Rule == simplex.Partial:
		return lesson.Sentences(effect, lesson.Say("Partial pricing looks at one group of columns at a time, and takes the best of the first group that improves."), tie)
	case len(improving) == 1:
		return lesson.Sentences(effect, lesson.Say("No other reduced cost is #1.", sign))
	case m.Rule == simplex.SteepestEdge:
		return lesson.Sentences(effect, lesson.Say("No edge is steeper: the last column is the reduced cost squared, over $1 + d^T d$ with $Bd = a_j$."), tie)
	case m.Rule == simplex.LargestGain:
		return lesson.Sentences(effect, lesson.Say("No other variable gains more by the time that a row stops it."), tie)
	}
	return lesson.Sentences(effect, lesson.Say(narrate.BySense(s.Sense, "No reduced cost is larger.", "No reduced cost is more negative.")), tie)
}

func (m moment) moving() scene.Overlay {
	overlay := m.overlay(m.k)
	overlay.Styles[m.key(m.Entering)] = scene.Entering
	if m.Outcome == revised.Unbounded {
		overlay.Ray = narrate.Floats(m.standard.Direction(m.Solution.Ray))
	} else {
		overlay.Move = m.path[m.k : m.k+2]
	}
	return overlay
}

func (m moment) direction() []lesson.Block {
	a := m.System.A[m.Entering]
	return study.Blocks(
		lesson.Paragraph(lesson.Say("The column of #1 is the vector $a = #2$. Solve $Bd = a$: each unit of #1 takes the vector $d$ from the basic variables.", m.entering(), study.Place(a))),
		solveForDirection(m.Before.Factors, a, m.Direction), m.draw(m.k, m.moving()))
}

func (m moment) ratios() []lesson.Block {
	s, d, overlay := m.Before, m.Direction.Result, m.moving()
	table := study.Table("The ratio test", "Basic variable", lesson.M("x_B"), lesson.M("d"), lesson.Say("Reaches zero at $#1 =$", m.name(m.Entering)))
	for i, j := range s.Basis {
		ratio := lesson.Cell{Text: lesson.Say("never")}
		if d[i].Sign() > 0 {
			ratio.Text = lesson.Say("$#1 ÷ #2 = #3$", s.Values[i], d[i], s.Values[i].Div(d[i]))
		}
		if m.Outcome == revised.Pivots && i == m.Leaving {
			ratio.Role, overlay.Styles[m.key(j)] = lesson.Leaving, scene.Leaving
		}
		table.Body = append(table.Body, study.Keyed(m.key(j), m.name(j), s.Values[i], d[i], ratio))
	}
	if m.Outcome == revised.Unbounded {
		return study.Blocks(table, lesson.Paragraph(lesson.Say("No basic variable falls as #1 grows. So it can grow for ever, and #2 improves without limit.", m.entering(), m.Z)), m.draw(m.k, overlay))
	}
	sentences := []lesson.Text{lesson.Say("Only a basic variable with a positive entry in $d$ falls as #1 grows. #2 is the first to reach zero, at $#1 = #3$.", m.entering(), m.leaving(), m.Step), m.tieBreak()}
	if m.Step.IsZero() {
		sentences = append(sentences, lesson.Say("The step is zero, so the pivot is *degenerate*: it changes the basis, but not the point."))
	}
	return study.Blocks(table, lesson.Paragraph(sentences...), m.draw(m.k, overlay))
}

func (m moment) tieBreak() lesson.Text {
	if len(m.Blocking) < 2 {
		return nil
	}
	others := lesson.List(seq.Map(slices.DeleteFunc(slices.Clone(m.Blocking), func(i int) bool { return i == m.Leaving }), func(i int) lesson.Name { return m.name(m.Before.Basis[i]) }))
	switch m.Rule {
	case simplex.Bland:
		return lesson.Say("It ties with #1, and Bland’s rule takes the variable that comes first in the problem.", others)
	case simplex.Lexicographic:
		return lesson.Say("It ties with #1. The lexicographic rule repeats the test with the columns of the phase’s first basis in place of $b$, until one row is left.", others)
	default:
		return lesson.Say("It ties with #1, and the topmost leaves.", others)
	}
}

func (m moment) result() []lesson.Block {
	s := m.After
	step := s.Values[m.Leaving]
	pattern := "#1 takes the place of #2, with the value #3. Taking #4 from the other values gives #5."
	if step.IsZero() || len(s.Basis) == 1 {
		pattern = "#1 takes the place of #2, with the value #3. No other value changes."
	}
	return study.Blocks(
		lesson.Paragraph(lesson.Say(pattern, m.entering(), m.leaving(), step, lesson.Multiple(step, lesson.Name("d")), m.values(s)), m.position(s)),
		m.update(m.Iteration), m.draw(m.k+1, m.overlay(m.k+1)))
}

// leftover deals with an artificial variable that phase 1 has left in the basis.
func (m moment) leftover() []lesson.Block {
	found := lesson.Say("The artificial variable #1 is zero, but still basic. Its row of $B^{-1}$ is $r = #2$, and a column can replace it if $r^T a_j$ is not zero.", m.leaving(), study.Place(m.Prices.Result))
	next := lesson.Say("That is zero for every real column, so one equation follows from the others. #1 stays in the basis, and no pivot can move it from zero.", m.leaving())
	if m.Outcome == revised.DrivesOut {
		next = lesson.Say("For #1 it is #2, so #1 replaces it. The step is zero, and the point does not move.", m.entering(), rational.Dot(m.Prices.Result, m.System.A[m.Entering]))
	}
	return study.Blocks(lesson.Paragraph(found), lesson.Paragraph(next), m.draw(m.k, m.overlay(m.k)))
}
