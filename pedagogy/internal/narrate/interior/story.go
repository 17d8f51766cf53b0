package interior

import (
	"slices"

	"pivotlab/internal/methods/interior"
	"pivotlab/internal/scene"
	"pivotlab/internal/seq"
	"pivotlab/pedagogy/internal/narrate"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
)

// story is a lesson being written. Once it is told nothing changes, so its
// steps may be built concurrently.
type story struct {
	narrate.Frame
	reader
	method   method
	settings interior.Settings
	unfolded int
	power    float64

	form   *interior.Form
	run    *interior.Run // nil for the ellipsoid method
	radius float64       // of the ellipsoid method's first ball
	finish interior.Finish
	// points holds the start and each iterate, in the problem's own variables.
	points [][]float64
	path   func() (interior.Path, bool)
	// scenery, if not nil, gives marks that belong in all the run's pictures.
	scenery func() scene.Overlay
	// chart draws the run's progress, marking an iteration.
	chart func(k int) lesson.Block
	// describe, if not nil, completes what programs are told of an iterate.
	describe func(k int, it *lesson.Iteration)
	// movedStart, if not nil, says why the run does not start where the reader asked.
	movedStart lesson.Text

	steps   []lesson.Step
	opening int
}

type blocks = []lesson.Block

// The parts of the timeline between the set-up and the answer.
const (
	iterating = "Iterations"
	finishing = "Finish"
)

var paragraph = lesson.Paragraph

func (s *story) add(part string, title lesson.Text, content func() blocks) {
	s.steps = append(s.steps, lesson.Step{Title: title, Part: part, Blocks: content})
}

func (s *story) setUp(title string, content func() blocks) { s.add(narrate.SetUp, say(title), content) }

// begin tells what comes before any interior-point method's own idea. It
// reports false, with the lesson complete, if there were no iterations.
func (s *story) begin(run *interior.Run, plan lesson.Text) bool {
	s.run, s.finish = run, run.Finish
	s.points = seq.Map(run.States, func(state interior.State) []float64 { return run.Model.Point(state.X) })
	s.path = pathOf(run.Model)
	s.chart = func(k int) lesson.Block { return s.gapChart(k) }
	s.frame(s.points)
	s.steps = append(s.steps, s.Opening(plan))
	s.standardForm(narrate.SetUp)
	if len(run.States) == 0 {
		s.conclude()
		return false
	}
	s.conditions()
	s.enlargement()
	s.centralPath()
	return true
}

// stage is a step that leads up to an iteration's new point.
type stage struct {
	title   string
	content func() blocks
}

// A longer run than mostUnfolded gets one step for each iteration, but for a few.
const mostUnfolded, firstUnfolded = 20, 2

// iterations adds the steps of iterations 1, 2, …: the stages, then the outcome.
func (s *story) iterations(stages func(k int) []stage, outcome func(k int) blocks) {
	const landmarks = 12
	count := len(s.points) - 1
	for k := 1; k <= count; k++ {
		unfolded := count <= mostUnfolded || k <= firstUnfolded || k == s.typical() || k == s.unfolded
		if k == s.unfolded {
			s.opening = len(s.steps)
		}
		if unfolded {
			for _, stage := range stages(k) {
				s.steps = append(s.steps, lesson.Step{Title: say("Iteration #1: #2", k, stage.title), Part: iterating, Minor: true, Blocks: stage.content})
			}
		}
		s.steps = append(s.steps, lesson.Step{
			Title: say("After iteration #1", k), Part: iterating, Minor: !unfolded && k != count && k%(count/landmarks+1) != 0,
			Blocks: func() blocks {
				if unfolded {
					return outcome(k)
				}
				return append(outcome(k), lesson.Links{{Label: say("Show how this iteration is worked out"), Set: map[string]string{unfoldDial.name: written(float64(k))}}})
			},
		})
	}
}

// typical returns an iteration that is well under way, and always unfolded.
func (s *story) typical() int { return min(len(s.points)-1, 8) }

// wholeRun adds the step in which the reader moves the settings and watches the
// path. It comes before the iterations, so that its place never changes.
func (s *story) wholeRun(advice lesson.Text, draggable bool) {
	s.setUp("The whole run", func() blocks {
		last := len(s.points) - 1
		pattern := lesson.ByCount(last, "The method stops after 1 iteration, at #2.", "The method stops after #1 iterations, at #2.")
		if last == 0 {
			pattern = "The method stops where it starts, at #2."
		}
		words := []lesson.Text{say(pattern, last, s.place(s.points[last]))}
		if s.finish.By == interior.Simplex || s.finish.Solution.Status != lp.Optimal {
			words = append(words, say("It has not found an optimum there, as the finish explains."))
		}
		if last > 0 {
			words = append(words, advice)
		}
		content := blocks{paragraph(words...)}
		picture := s.region(last, scene.Overlay{Level: true})
		return slices.Concat(content, s.controls(picture, draggable), blocks{s.chart(-1)})
	})
}

// controls returns the sliders, with the picture in which the start can be dragged.
func (s *story) controls(picture blocks, draggable bool) blocks {
	form := lesson.Form{Submit: "Run again"}
	for _, d := range s.method.dials {
		if d.slider != nil {
			form.Fields = append(form.Fields, s.field(d))
		}
	}
	var more blocks
	if len(s.Problem.Variables) == 2 {
		form.Fields = append(form.Fields, s.field(turnDial))
		if s.float(turnDial) != 0 {
			more = append(more, paragraph(say("Turned, the objective is $#1 = #2$.", s.Z, narrate.Goal(s.Problem))))
		}
		if draggable && len(picture) > 0 {
			drawn := picture[0].(lesson.Picture)
			drawn.Drag = startOption
			picture[0], more = drawn, append(more, lesson.Toned(lesson.Hint, say("Click or drag in the picture of the region to move the start.")))
		}
	}
	if s.movedStart != nil {
		more = append(more, lesson.Toned(lesson.Aside, s.movedStart))
	}
	if s.settings.Start != nil {
		more = append(more, lesson.Links{{Label: say("Go back to the usual start"), Set: map[string]string{startOption: ""}, Step: s.stepTitled("The whole run")}})
	}
	if len(form.Fields) > 0 {
		more = slices.Insert(more, 0, lesson.Block(form))
	}
	return append(more, picture...)
}

func (s *story) stepTitled(title string) int {
	return 1 + slices.IndexFunc(s.steps, func(step lesson.Step) bool { return step.Title.String() == title })
}

// place writes a point with its variables' names.
func (s *story) place(point []float64) lesson.Math { return placeOf(s, point) }

func placeOf[T value](s *story, point []T) lesson.Math {
	names := seq.Of(len(point), func(j int) lesson.Math { return narrate.Variable(s.Problem, j) })
	if len(names) == 1 {
		return spliced(lesson.Row{names[0], equalsAll(point)})
	}
	return spliced(lesson.Row{lesson.Tuple(names), equalsAll(point)})
}

func (s *story) objectiveAt(point []float64) float64 {
	total := s.Problem.Constant.Float()
	for j, v := range s.Problem.Variables {
		total += v.Cost.Float() * point[j]
	}
	return total
}

// position says where iterate k is, in the problem's own terms.
func (s *story) position(k int) lesson.Text {
	return lesson.Sentences(say("The point is #1, where $#2 #3$.", s.place(s.points[k]), s.Z, equals(s.objectiveAt(s.points[k]))), s.leaning(s.run.States[k].X))
}

// listed returns the iterates for programs.
func (s *story) listed() []lesson.Iteration {
	return seq.Of(len(s.points), func(k int) lesson.Iteration {
		it := lesson.Iteration{Point: seq.Map(s.points[k], written), Objective: written(s.objectiveAt(s.points[k])), Extra: map[string]string{}}
		if s.run != nil {
			it.Extra["gap"] = written(s.run.States[k].Gap)
		}
		if s.describe != nil {
			s.describe(k, &it)
		}
		return it
	})
}

// describeExactly gives programs an iterate in fractions, whose point is x.
func (s *story) describeExactly(listed *lesson.Iteration, it interior.Iterate, x []rational.Number, k int) {
	point, state := s.form.Point(x), s.run.States[k]
	listed.Point, listed.Objective = narrate.Strings(point), s.Problem.Value(point).String()
	listed.Extra["gap"], listed.Extra["mu"] = it.Gap.String(), it.Mu.String()
	listed.Extra["primal_residual"], listed.Extra["dual_residual"] = written(state.PrimalResidual), written(state.DualResidual)
}
