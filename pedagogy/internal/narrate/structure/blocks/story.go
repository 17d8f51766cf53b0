package blocks

import (
	"fmt"
	"slices"
	"strings"

	"pivotlab/internal/methods/decompose"
	"pivotlab/internal/scene"
	"pivotlab/internal/seq"
	"pivotlab/pedagogy/internal/narrate"
	"pivotlab/pedagogy/internal/narrate/structure/tell"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/lp"
)

// story is a trace being told.
type story struct {
	tell.Script
	decompose.Split
	p     lp.Problem
	trace decompose.Trace
	frame narrate.Frame
}

func newStory(split decompose.Split, trace decompose.Trace) *story {
	return &story{Split: split, p: split.Problem, trace: trace, frame: narrate.NewFrame(split.Problem)}
}

func (s *story) lesson(how origin) *lesson.Lesson {
	s.Solution, s.Iterations, s.Part = s.trace.Solution, s.iterations, narrate.SetUp
	s.Steps = append(s.Steps, s.frame.Opening(lesson.Say("*Dantzig–Wolfe decomposition* runs the problem like a firm. Each division plans for itself, and a head office steers them with prices for what they share.")))
	s.blocksStep(how)
	s.firstPlansStep()
	for k, r := range s.trace.Rounds {
		if s.Part = "Rounds"; s.trace.Rounds[0].Phase == 1 {
			s.Part = fmt.Sprint("Phase ", r.Phase)
		}
		s.roundSteps(k)
	}
	s.Steps = append(s.Steps, s.frame.Ending(narrate.Ending{Solution: s.Solution, Picture: func(o scene.Overlay) []lesson.Block {
		if picture := s.frame.Picture(o); picture != nil || len(s.trace.Rounds) == 0 {
			return picture
		}
		return s.chart(len(s.trace.Rounds)-1, true)
	}})...)
	return &s.Lesson
}

func (s *story) iterations() (iterations []lesson.Iteration) {
	for _, r := range s.trace.Rounds {
		iteration := tell.Iteration(s.p, r.Phase, r.Point)
		iteration.Extra = map[string]string{"prices": strings.Join(narrate.Strings(r.Prices), ",")}
		if r.Phase == 1 {
			iteration.Extra["miss"] = r.Value.String()
		} else if r.Bound.Finite {
			iteration.Extra["bound"] = r.Bound.Value.String()
		}
		iterations = append(iterations, iteration)
	}
	return iterations
}

func (s *story) row(i int) lesson.Name      { return lesson.Name(s.p.Rows[i].Name) }
func (s *story) variable(j int) lesson.Name { return narrate.Variable(s.p, j) }

func (s *story) blocksStep(how origin) {
	s.Step(lesson.Say(lesson.ByCount(len(s.Blocks), "The block", "The blocks")), func() []lesson.Block {
		table := lesson.Table{Caption: lesson.Say("The blocks"), Head: lesson.Headings("Division", "Its variables", "Its own rows")}
		for k, b := range s.Blocks {
			var rows any = "none"
			if len(b.Rows) > 0 {
				rows = tell.Few(seq.Map(b.Rows, s.row))
			}
			row := lesson.Cells(k+1, tell.Few(seq.Map(b.Variables, s.variable)), rows)
			row.Key = blockKey(k)
			table.Body = append(table.Body, row)
		}
		shared := lesson.List(seq.Map(s.Shared, s.row))
		reason := lesson.Say("Without #1, the problem falls apart into these *blocks*, one for each division.", shared)
		switch {
		case len(s.Shared) == 0:
			reason = lesson.Say("No row is shared, so each *block* can be solved on its own, and head office has nothing to price.")
		case how == lacking:
			reason = lesson.Say("We find no small set of rows without which the rest fall into separate blocks. The method still works with a single *block*, if we treat #1 as shared.", shared)
		case how == namedRows && len(s.Blocks) == 1:
			reason = lesson.Say("You asked for #1 to be shared. What is left makes a single *block*, so there is one division.", shared)
		case how == named && len(s.Blocks) == 1:
			reason = lesson.Say("This is the *block* that you asked for, so there is one division. That leaves #1 to be shared.", shared)
		case how == named:
			reason = lesson.Say("These are the *blocks* that you asked for, one for each division. That leaves #1 to be shared.", shared)
		}
		return tell.Blocks(table, lesson.Paragraph(reason,
			tell.If(len(s.Shared) > 0, "Head office sees only what is shared, and never a division’s own rows."),
			tell.If(len(s.Direct) > 0, "No block has #1, so that is left for head office to set.", tell.Few(seq.Map(s.Direct, s.variable))),
		), lesson.Toned(lesson.Hint, lesson.Say("You can name other shared rows or blocks in the settings.")), s.pattern())
	})
}

// planName numbers the proposals in the order in which they come, over all divisions.
func planName(k int, p decompose.Proposal) lesson.Name {
	if p.IsRay {
		return lesson.Name(fmt.Sprint("R", k+1))
	}
	return lesson.Name(fmt.Sprint("P", k+1))
}

// plansTable lists proposals with what they add to the objective and the shared
// rows. With a round it adds their weights, and the prices.
func (s *story) plansTable(proposals []decompose.Proposal, r *decompose.Round) lesson.Table {
	const mostWithIdle = 7
	heads := slices.Concat([]any{"Plan", "Division", "Values", s.frame.Z}, seq.Map(s.Shared, func(i int) any { return s.row(i) }))
	table := lesson.Table{Caption: lesson.Say("The plans, and what each adds to the objective and to the shared rows")}
	add := func(key string, weight any, cells ...any) {
		if r != nil {
			cells = append(cells, lesson.Cell{Text: lesson.TextOf(weight), RuleLeft: true})
		}
		row := lesson.Cells(cells...)
		row.Key = key
		table.Body = append(table.Body, row)
	}
	for k, p := range proposals {
		var weight any
		if r != nil {
			if weight = r.Solution.Point[k]; len(proposals) > mostWithIdle && r.Solution.Point[k].IsZero() {
				continue
			}
		}
		cells := []any{planName(k, p), p.Block + 1, lesson.Tuple(p.Values), p.Objective}
		for _, use := range p.Uses {
			cells = append(cells, use)
		}
		add(blockKey(p.Block), weight, cells...)
	}
	limits, prices := []any{"Limit", nil, nil, nil}, []any{"Price", nil, nil, nil}
	for place, i := range s.Shared {
		limits = append(limits, narrate.Within(lesson.Row{}, s.p.Rows[i].Bounds))
		if s.p.Rows[i].Bounds.Relation() == lp.TwoSided {
			limits[len(limits)-1] = lesson.Say("#1 to #2", s.p.Rows[i].Bounds.Lower.Value, s.p.Rows[i].Bounds.Upper.Value)
		}
		if r != nil && r.Prices != nil {
			prices = append(prices, tell.Cell(lesson.Good, r.Prices[place]))
		}
	}
	if len(s.Shared) > 0 {
		add("", nil, limits...)
		table.Body[len(table.Body)-1].RuleAbove = true
	}
	if len(prices) == len(limits) && len(s.Shared) > 0 {
		add("", nil, prices...)
	}
	if r != nil {
		heads = append(heads, lesson.Cell{Text: lesson.Say("Weight"), RuleLeft: true})
	}
	table.Head = lesson.Headings(heads...)
	return table
}

func (s *story) firstPlansStep() {
	if stuck := len(s.trace.First); stuck < len(s.Blocks) {
		s.Step(lesson.Say("Division #1 has no plan at all", stuck+1), func() []lesson.Block {
			return tell.Blocks(narrate.Statement(s.Subproblem(stuck), s.frame.Z),
				lesson.Paragraph(lesson.Say("Each division must first offer some plan. But no point satisfies this division’s own rows, and no price can change that.")),
				narrate.NewFrame(s.Subproblem(stuck)).Picture(scene.Overlay{Sides: true}))
		})
		return
	}
	s.Step(lesson.Say("Each division offers a first plan"), func() []lesson.Block {
		return tell.Blocks(s.plansTable(s.trace.First, nil), lesson.Paragraph(
			lesson.Say("A *plan* is a point that satisfies a division’s own rows. To start, each offers all zeros if it may, and otherwise any such point."),
			lesson.Say("Head office needs to know only what a plan adds to #1 and to each shared row.", s.frame.Z),
			tell.If(!s.p.Constant.IsZero(), "It adds the objective’s constant, #1, itself.", s.p.Constant),
		), s.pattern())
	})
}
