package large

import (
	"math"
	"slices"
	"time"

	"pivotlab/internal/answer"
	"pivotlab/internal/scene"
	"pivotlab/solver"
	"pivotlab/solver/lp"
)

// Run is the work of one engine.
type Run struct {
	// Engine is the one that began. While it is still to be chosen, it is solver.AutoEngine.
	Engine solver.Engine
	// Latest describes the last report.
	Latest string
	// Iterations counts all the steps to a verdict on a linear program, and is
	// otherwise 0. Of them, InteriorIterations came before any crossover.
	Iterations, InteriorIterations int

	// Outcome is empty until the run ends. Objective is set at the optimum of a linear program.
	Outcome, Objective string
	// Branched says that branch and bound went on from the engine's answer.
	Branched bool
	// Time is that of presolve and the engine, without certification, ranges or branching.
	Time time.Duration

	Began time.Time
	// History is only appended to or replaced, so a copy of the run can share it.
	History []solver.Progress
	gap     int // the fewest iterations between two entries of History
}

// mostPoints is the most that a chart shows.
const mostPoints = 400

// Elapsed is the time since the run began, in whole seconds.
func (r Run) Elapsed() time.Duration { return time.Since(r.Began).Round(time.Second) }

func (r *Run) note(at solver.Progress) {
	if r.Latest = answer.Progress(at); math.IsNaN(at.PrimalInfeasibility) {
		if r.Time == 0 {
			r.Time = at.Elapsed
		}
		return
	}
	if len(r.History) == 0 {
		r.Engine = at.Engine
	}
	// The crossover's hundreds of steps would crowd out the interior engine's few.
	if at.Engine != r.Engine || r.Engine == solver.Interior && at.Stage != "interior point" {
		return
	}
	if r.Engine == solver.Interior {
		r.InteriorIterations = at.Iteration
	}
	if len(r.History) == 0 || at.Iteration > r.History[len(r.History)-1].Iteration+r.gap {
		r.History = append(r.History, at)
	}
	if len(r.History) > mostPoints {
		var thinned []solver.Progress
		for pair := range slices.Chunk(r.History, 2) {
			thinned = append(thinned, pair[0])
		}
		r.History, r.gap = thinned, at.Iteration/len(thinned)
	}
}

func (r *Run) end(result solver.Result, err error) {
	if r.Time == 0 {
		r.Time = time.Since(r.Began)
	}
	if r.Engine != solver.Simplex && r.Engine != solver.Interior {
		r.Engine = result.Engine
	}
	r.Branched = result.Statistics.Nodes > 0
	switch r.Outcome = string(result.Status); {
	case err != nil:
		r.Outcome = "failed"
	case result.Status == lp.Limit:
		r.Outcome = "stopped"
	case result.Status == lp.Optimal && !result.Integer:
		r.Objective = answer.Rounded(result.Objective.String())
		if r.Engine == solver.Simplex && len(r.History) > 0 {
			r.History = append(r.History, solver.Progress{Iteration: result.Statistics.Iterations, Objective: result.Objective.Float()})
		}
	}
	if result.Status.IsVerdict() && !r.Branched {
		r.Iterations = result.Statistics.Iterations
	}
}

// Charts returns the objective and the infeasibilities by iteration, as far as there is anything to draw.
func (r Run) Charts() (charts []scene.Scene) {
	if len(r.History) < 2 || r.History[len(r.History)-1].Iteration == 0 {
		return nil
	}
	objective, primal, dual := scene.Series{Label: "objective"}, scene.Series{Label: "primal"}, scene.Series{Label: "dual"}
	for _, at := range r.History {
		objective.Values = append(objective.Values, at.Objective)
		primal.Values, dual.Values = append(primal.Values, at.PrimalInfeasibility), append(dual.Values, at.DualInfeasibility)
	}
	for _, chart := range []scene.Scene{
		scene.Chart("iteration", "objective", false, -1, objective),
		scene.Chart("iteration", "infeasibility", true, -1, primal, dual),
	} {
		if len(chart.Marks) > 0 {
			charts = append(charts, r.byIteration(chart))
		}
	}
	return charts
}

// byIteration moves each point from its place in the history to its iteration.
func (r Run) byIteration(chart scene.Scene) scene.Scene {
	for _, mark := range chart.Marks {
		for k, p := range mark.Points {
			mark.Points[k].X = float64(r.History[int(p.X)].Iteration)
		}
	}
	stretch := float64(r.History[len(r.History)-1].Iteration) / float64(len(r.History)-1)
	chart.X.Min, chart.X.Max, chart.Aspect = chart.X.Min*stretch, chart.X.Max*stretch, scene.Wide
	return chart
}
