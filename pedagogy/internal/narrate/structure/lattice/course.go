// Package lattice narrates the integer methods: branch and bound, and Gomory's cuts.
package lattice

import (
	"errors"
	"fmt"
	"slices"
	"strconv"

	"pivotlab/internal/methods/integer"
	"pivotlab/internal/scene"
	"pivotlab/pedagogy/internal/narrate"
	"pivotlab/pedagogy/internal/narrate/pivots"
	"pivotlab/pedagogy/internal/narrate/structure/tell"
	"pivotlab/pedagogy/internal/notation"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/format"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
	"pivotlab/solver/simplex"
)

const everyOne = "all"

// course is what the lessons of the two methods have in common.
type course struct {
	tell.Script
	integer.Start
	p     lp.Problem
	z     lesson.Name
	style notation.Style
	picks tell.Picks
	// opened is the option that says whose simplex steps are shown.
	opened string
	// found says that some relaxation has had its simplex steps shown.
	found bool
	view  view
}

func newCourse(p lp.Problem, o lesson.Options, method, prefix string) (c course, err error) {
	if !p.HasIntegers() {
		return c, noIntegers(p, method)
	}
	c.p, c.opened, c.Whole, c.Part = p, o["open"], true, narrate.SetUp
	if number, err := strconv.Atoi(c.opened); c.opened != "" && c.opened != everyOne && (err != nil || number < 0 || strconv.Itoa(number) != c.opened) {
		return c, lesson.BadOption("open", lesson.Say("The setting open must be a number or “all”, not “#1”.", c.opened))
	}
	if c.style, err = notation.From(o); err != nil {
		return c, err
	}
	c.z = lesson.Name(simplex.ObjectiveName(p, c.style.Names.Objective))
	c.picks, err = tell.ReadPicks(o, prefix)
	return c, err
}

func noIntegers(p lp.Problem, method string) *lesson.Refusal {
	whole := p.Clone()
	for j := range whole.Variables {
		whole.Variables[j].Integer = true
	}
	return &lesson.Refusal{
		Reason: lesson.Say("This method looks for whole numbers, but no variable is declared to be one. Add a line such as “#1 integer”.", append(p.VariableNames(), "x1")[0]),
		Offers: lesson.Links{{Label: lesson.Say("Make every variable an integer"), Method: method, Problem: format.Text(whole)}, tell.General(p)},
	}
}

func explained(err error) error {
	if errors.Is(err, simplex.ErrTooLong) {
		return pivots.TooLong()
	}
	return err
}

// choose returns the options that make one of the reader's choices.
func (c *course) choose(number int, value string) map[string]string {
	set := c.picks.Set(number, value)
	if c.opened != everyOne {
		set["open"] = ""
	}
	return set
}

// openAtChoice makes the next step the lesson's first, unless some simplex steps have been asked for.
func (c *course) openAtChoice() {
	if c.opened == "" || c.opened == everyOne {
		c.OpenAtNext()
	}
}

func (c *course) isOpen(number int) bool {
	return c.opened == everyOne || c.opened == fmt.Sprint(number)
}

// opener links to a relaxation's simplex steps, unless they are shown already.
func (c *course) opener(number int, label string) lesson.Links {
	if c.isOpen(number) {
		return nil
	}
	return lesson.Links{{Label: lesson.Say(label), Set: map[string]string{"open": fmt.Sprint(number)}}}
}

// extended is the standard form of a problem that has gained rows, to go with a run on it.
func (c *course) extended(p lp.Problem, work simplex.Trace) lp.Standard {
	s := c.Standard
	s.Origins = slices.Clip(s.Origins)
	for i := len(s.Original.Rows); i < len(p.Rows); i++ {
		s.Origins = append(s.Origins, lp.Origin{Index: i})
	}
	s.Original, s.Problem = p, work.Setup.Problem()
	return s
}

// simplexSteps adds a run's own steps, if they are asked for. A first relaxation
// starts from its set-up, and a later one from the given steps.
func (c *course) simplexSteps(number int, standard lp.Standard, work simplex.Trace, draw func(scene.Overlay) []lesson.Block, first func()) {
	if !c.isOpen(number) {
		return
	}
	if c.found = true; c.opened != everyOne {
		c.OpenAtNext()
	}
	story := pivots.Tell(standard, work, c.style)
	story.Draw = draw
	var steps []lesson.Step
	if first == nil {
		steps = story.SetUp()
	} else {
		first()
	}
	for _, step := range append(steps, story.Work()...) {
		c.Minor(step.Title, step.Blocks)
	}
}

// reportUnopened gives the lesson a notice if it has no such simplex steps as were asked for.
func (c *course) reportUnopened() {
	if c.opened == "" || c.found {
		return
	}
	if c.Notice == nil {
		c.Notice, c.Followed = lesson.Say("This run solves no relaxation with the number #1, so there are no simplex steps to open.", c.opened), lesson.Options{}
	}
	c.Followed["open"] = ""
}

func (c *course) problemStep(plan string) {
	c.Step(lesson.Say("The problem"), func() []lesson.Block {
		return tell.Blocks(narrate.Statement(c.p, c.z),
			lesson.Paragraph(lesson.Say("Without the demand for whole numbers, this is a linear program: its *relaxation*."), lesson.Say(plan)),
			c.view.picture(c.p, nil, scene.Overlay{Level: true}))
	})
	if c.Endless == nil {
		return
	}
	c.Step(lesson.Say("The relaxation is unbounded"), func() []lesson.Block {
		return tell.Blocks(
			lesson.Paragraph(lesson.Say("From any feasible point, a step in the direction #1 stays feasible and changes #2 by #3. It moves each integer variable by a whole number.",
				lesson.Tuple(c.Ray), c.z, rational.Dot(c.p.Costs(), c.Ray))),
			lesson.Paragraph(lesson.Say("So one integer point would make the problem unbounded, and without one it is infeasible. To find out which, we set the objective to 0 and look for any integer point.")),
			c.view.picture(c.p, nil, scene.Overlay{Here: c.Endless.Point, Ray: narrate.Floats(c.Ray), Level: true}))
	})
}

func pivotCount(work simplex.Trace) (count int) {
	for _, event := range work.Events {
		if _, _, pivots := event.Pivot(); pivots {
			count++
		}
	}
	return count
}

// outcome says where a relaxation ends.
func (c *course) outcome(r integer.Relaxation, first bool) lesson.Text {
	how := lesson.Say(lesson.ByCount(pivotCount(r.Work), "One dual simplex pivot", "#1 dual simplex pivots"), pivotCount(r.Work))
	verb := lesson.ByCount(pivotCount(r.Work), "leads", "lead")
	if first {
		how, verb = lesson.Say("The simplex method"), "leads"
	}
	switch {
	case r.Status == lp.Infeasible && first:
		return lesson.Say("The simplex method finds no feasible point, even with fractions allowed.")
	case r.Status == lp.Infeasible:
		return lesson.Say("The dual simplex method finds that no feasible point is left.")
	case c.Endless != nil:
		return lesson.Say("#1 #2 to #3.", how, verb, c.point(r.Point))
	}
	return lesson.Say("#1 #2 to the optimum $#3 = #4$, at #5.", how, verb, c.z, r.Value, c.point(r.Point))
}

func (c *course) point(x []rational.Number) lesson.Text {
	const mostInATuple = 4
	if len(x) > mostInATuple {
		return narrate.Values(c.p, x)
	}
	return lesson.TextOf(narrate.Point(c.p, x))
}

// verdict states the answer. It is not called at a limit.
func (c *course) verdict() lesson.Words {
	switch s := c.Solution; s.Status {
	case lp.Optimal:
		return lesson.Toned(lesson.Verdict, lesson.Say(narrate.BySense(c.p.Sense, "The maximum over the integer points is $#1 = #2$, at #3.", "The minimum over the integer points is $#1 = #2$, at #3."),
			c.z, c.p.Value(s.Point), narrate.Values(c.p, s.Point)))
	case lp.Unbounded:
		return lesson.Toned(lesson.Verdict, lesson.Say("#1 is an integer point, and so is every point that whole steps in the direction #2 lead to. Each step changes #3 by #4, so the problem is unbounded.",
			c.point(s.Point), lesson.Tuple(s.Ray), c.z, rational.Dot(c.p.Costs(), s.Ray)))
	default:
		return lesson.Toned(lesson.Verdict, lesson.Say("No point satisfies the constraints with whole values for the integer variables."))
	}
}

func (c *course) verdictTitle() lesson.Text {
	titles := map[lp.Status]string{lp.Optimal: "The integer optimum", lp.Infeasible: "The problem is infeasible", lp.Unbounded: "The problem is unbounded", lp.Limit: "Stopped without a verdict"}
	return lesson.Say(titles[c.Solution.Status])
}

func (c *course) verdictOverlay() scene.Overlay {
	s := c.Solution
	return scene.Overlay{Here: s.Point, Level: s.Point != nil, Optimal: s.Status == lp.Optimal, Ray: narrate.Floats(s.Ray)}
}

// farkasStep proves that even the relaxation of p is infeasible.
func (c *course) farkasStep(root integer.Relaxation) {
	if p := c.Standard.Original; root.Status == lp.Infeasible {
		c.Step(lesson.Say("Proof: the constraints contradict each other"), func() []lesson.Block {
			return tell.Blocks(narrate.NewFrame(p).Proof(c.Standard.Restore(root.Work.Solution)), c.view.picture(p, nil, scene.Overlay{Sides: true}))
		})
	}
}

// state is a relaxation's optimum, for programs.
func (c *course) state(r integer.Relaxation, extra map[string]string) lesson.Iteration {
	iteration := lesson.Iteration{}
	if r.Point != nil {
		iteration = tell.Iteration(c.p, 0, r.Point)
	}
	iteration.Extra = extra
	return iteration
}
