package compare

import (
	"fmt"
	"slices"
	"strings"

	"pivotlab/internal/scene"
	"pivotlab/internal/seq"
	"pivotlab/pedagogy/internal/narrate"
	"pivotlab/pedagogy/internal/narrate/analysis/study"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
)

const runsPart = "Runs"

func (c comparison) steps() []lesson.Step {
	plan := lesson.Say("Every simplex run that finishes gives the same verdict, but the way there can be short or long. We make several runs on this problem and count their pivots.")
	if c.text != "" {
		n := len(c.Problem.Variables)
		plan = lesson.Say("This is the *Klee–Minty cube* with #1 variables: a squashed cube with #2 corners, built so that Dantzig’s rule visits every one.", n, 1<<n)
	}
	steps := []lesson.Step{c.Opening(plan), study.Step(runsPart, lesson.Say("Pivots counted"), c.summary)}
	for _, r := range c.runs {
		if r.started() {
			steps = append(steps, study.Step(runsPart, lesson.Say("The run “#1”", r.label), func() []lesson.Block { return c.path(r) }))
		}
	}
	return append(steps, study.Step(runsPart, lesson.Say("How bad can it get?"), c.worstCase))
}

func samePoint(x, y []rational.Number) bool { return slices.EqualFunc(x, y, rational.Number.Equal) }

// stalls counts the pivots that leave the point where it is.
func (r run) stalls() int {
	return len(r.points) - len(slices.CompactFunc(slices.Clone(r.points), samePoint))
}

func (c comparison) result(r run) lesson.Cell {
	switch r.solution.Status {
	case lp.Optimal:
		return study.Lit(lesson.NoRole, lesson.M("#1 = #2", c.Z, c.Problem.Value(r.solution.Point)))
	case lp.Limit:
		return study.Lit(lesson.Wrong, "stopped: too long")
	case lp.Cycling:
		return study.Lit(lesson.Wrong, "cycles for ever")
	default:
		return study.Lit(lesson.NoRole, string(r.solution.Status))
	}
}

func (c comparison) summary() []lesson.Block {
	finished := slices.DeleteFunc(slices.Clone(c.runs), func(r run) bool { return !r.solution.Status.IsVerdict() })
	slices.SortStableFunc(finished, func(a, b run) int { return len(a.moves) - len(b.moves) })
	table, step := study.Table("The runs", "Run", "Pivots", "Without moving", "Result"), 2
	for _, r := range c.runs {
		if !r.started() {
			table.Body = append(table.Body, lesson.Cells(r.label, "–", "–", "cannot start"))
			continue
		}
		step++
		count := lesson.Cell{Text: lesson.TextOf(len(r.moves)), Link: &lesson.Link{Label: lesson.Say("See the run “#1”", r.label), Step: step}}
		if r.solution.Status.IsVerdict() && len(r.moves) == len(finished[0].moves) {
			count.Role = lesson.Good
		}
		table.Body = append(table.Body, lesson.Cells(r.label, count, r.stalls(), c.result(r)))
	}
	other := lesson.Link{Label: lesson.Say("Compare the methods instead"), Set: map[string]string{"methods": "all", "rules": ""}}
	var common lesson.Text
	if c.byMethod {
		other = lesson.Link{Label: lesson.Say("Compare the pivot rules instead"), Set: map[string]string{"methods": "", "rules": ""}}
	} else {
		common = lesson.Say("Each rule steers the #1 method.", c.runs[0].method)
	}
	return study.Blocks(table, lesson.Paragraph(common, spread(finished)), lesson.Links{other}, c.overlaid())
}

// spread compares the runs that reached the verdict, which are in order of length.
func spread(finished []run) lesson.Text {
	if len(finished) < 2 {
		return nil
	}
	fewest, most := len(finished[0].moves), len(finished[len(finished)-1].moves)
	if fewest == most {
		return lesson.Say(lesson.ByCount(most, "Every run that finishes takes #1 pivot.", "Every run that finishes takes #1 pivots."), most)
	}
	return lesson.Say("The number of pivots in the runs that finish goes from #1 to #2. Fewer pivots need not mean less work, since some ways of choosing cost more than others.", fewest, most)
}

// groups gathers the runs that visit the same points. With stalls, they must also stay as long at each.
func (c comparison) groups(stalls bool) (paths [][][]rational.Number, labels []string) {
	var members [][]string
	for _, r := range c.runs {
		path := r.points
		if !stalls {
			path = slices.CompactFunc(slices.Clone(path), samePoint)
		}
		k := slices.IndexFunc(paths, func(other [][]rational.Number) bool { return slices.EqualFunc(other, path, samePoint) })
		switch {
		case !r.started():
		case k < 0:
			paths, members = append(paths, path), append(members, []string{r.label})
		default:
			members[k] = append(members[k], r.label)
		}
	}
	return paths, seq.Map(members, func(names []string) string { return strings.Join(names, " · ") })
}

// overlaid draws every path in the region or, if that cannot be drawn, every run's objective.
func (c comparison) overlaid() []lesson.Block {
	space, drawable := c.Space()
	paths, labels := c.groups(!drawable)
	if !drawable {
		series := make([]scene.Series, len(paths))
		for k, path := range paths {
			series[k] = scene.Series{Label: labels[k], Style: scene.Compared(k), Values: c.values(path)}
		}
		return study.Blocks(lesson.Picture{Scene: scene.Chart("pivots", string(c.Z), false, -1, series...), Caption: lesson.Say("The objective after each pivot.")})
	}
	var o scene.Overlay
	low, high := space.Window()
	for k, path := range paths {
		// Paths share edges, so each is moved a little towards the middle, to keep them all visible.
		share := 0.03 * float64(k)
		points := seq.Map(path, narrate.Floats)
		for _, x := range points {
			for j := range x {
				x[j] += share * ((low[j]+high[j])/2 - x[j])
			}
		}
		style := scene.Compared(k)
		o.Curves = append(o.Curves, scene.Curve{Shape: scene.Dots, Style: style, Points: points[:1]})
		if len(points) > 1 {
			o.Curves = append(o.Curves, scene.Curve{Shape: scene.Arrows, Style: style, Points: points})
		}
		o.Legend = append(o.Legend, scene.Entry{Label: labels[k], Style: style})
		o.Description += fmt.Sprintf("The path of %s has %d %s and ends at %s. ", labels[k], len(path), lesson.ByCount(len(path), "point", "points"), study.Label("#1", study.Place(path[len(path)-1])))
	}
	caption := lesson.Say("The runs share one path.")
	if len(paths) > 1 {
		caption = lesson.Say("The paths are drawn slightly apart, so that each can be seen.")
	}
	return study.Captioned(c.Picture(o), caption)
}

func (c comparison) values(path [][]rational.Number) []float64 {
	return seq.Map(path, func(x []rational.Number) float64 { return c.Problem.Value(x).Float() })
}

func (c comparison) path(r run) []lesson.Block {
	const first, last = 5, 3 // the pivots shown of a long run
	table := study.Table("The run's pivots", "Pivot", "Enters", "Leaves", study.Place(study.VariableNames(c.Problem)), c.Z)
	table.Body = append(table.Body, lesson.Cells("start", nil, nil, study.Place(r.points[0]), c.Problem.Value(r.points[0])))
	for k, m := range r.moves {
		var leaving any = m.leaving
		if m.leaving == "" {
			leaving = "none: a bound flip"
		}
		switch x := r.points[k+1]; {
		case k < first || k >= len(r.moves)-last || len(r.moves) == first+last+1:
			table.Body = append(table.Body, lesson.Cells(k+1, m.entering, leaving, study.Place(x), c.Problem.Value(x)))
		case k == first:
			table.Body = append(table.Body, lesson.Cells("⋮", nil, nil, nil, nil))
		}
	}
	var remark lesson.Text
	if outside := slices.DeleteFunc(slices.Clone(r.points), func(x []rational.Number) bool { return lp.CheckPoint(c.Problem, x) == nil }); len(outside) > 0 {
		remark = lesson.Say(lesson.ByCount(len(outside), "One of these points lies outside the feasible region.", "#1 of these points lie outside the feasible region."), len(outside))
	}
	if r.solution.Status == lp.Cycling {
		remark = lesson.Say("The last pivot returns to a basis that was met before, so the run would go round for ever.")
	}
	link := lesson.Link{Label: lesson.Say("Step through this run"), Method: r.method, Problem: c.text}
	if r.rule != "" {
		link.Set = map[string]string{"rule": r.rule}
	}
	picture := c.Picture(scene.Overlay{Path: seq.Map(r.points, narrate.Floats), Here: r.points[len(r.points)-1], Optimal: r.solution.Status == lp.Optimal})
	if picture == nil {
		picture = study.Blocks(lesson.Picture{Scene: scene.Chart("pivots", string(c.Z), false, -1, scene.Series{Label: r.label, Style: scene.Compared(0), Values: c.values(r.points)})})
	}
	return study.Blocks(table, lesson.Paragraph(remark), lesson.Links{link}, picture)
}

func (c comparison) worstCase() []lesson.Block {
	var links lesson.Links
	for n := smallestCube; n <= largestCube; n++ {
		links = append(links, lesson.Link{Label: lesson.Say("$n = #1$", n), Set: map[string]string{"cube": fmt.Sprint(n)}})
	}
	if c.text != "" {
		links = append(links, lesson.Link{Label: lesson.Say("Back to my problem"), Set: map[string]string{"cube": ""}})
	}
	return study.Blocks(
		lesson.Paragraph(lesson.Say("In practice the simplex method seldom needs more than a few pivots for each row. But on the *Klee–Minty cube* with $n$ variables, Dantzig’s rule visits all $2^n$ corners, in $2^n - 1$ pivots.")),
		lesson.Paragraph(lesson.Say("Some other rules escape this cube sooner, yet no rule is known to be quick on every problem.")),
		lesson.Toned(lesson.Hint, lesson.Say("Run the same comparison on a cube:")), links, c.overlaid())
}
