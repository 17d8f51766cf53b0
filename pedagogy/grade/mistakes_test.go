package grade_test

import (
	"math/rand/v2"
	"slices"

	"pivotlab/internal/methods/geometry"
	"pivotlab/solver/format"
	"pivotlab/solver/lp"
)

// sitting is a problem with the work of a faultless pupil.
type sitting struct {
	model
	method string
	moves  []move
	last   board
	status string
}

// blunder is one mistake. Make returns the answer of a pupil who makes it once
// and is otherwise faultless, or nil where it cannot be made or changes nothing.
type blunder struct {
	where, what, family string
	question, named     string // named is a code or a cause
	make                func(*rand.Rand, sitting) any
}

// atAPivot makes a mistake at one of the pivots where it can be made, and works on from there.
func atAPivot(change func(*rand.Rand, move) (move, bool)) func(*rand.Rand, sitting) any {
	return func(rng *rand.Rand, s sitting) any {
		for _, k := range rng.Perm(len(s.moves)) {
			if right := s.moves[k]; right.r >= 0 {
				right.after = right.after.clone()
				if wrong, made := change(rng, right); made {
					rest, _, _ := work(s.model, s.method, wrong.after)
					return writeOut(slices.Concat(s.moves[:k], []move{wrong}, rest))
				}
			}
		}
		return nil
	}
}

func byColumn(pick func(board) int) func(*rand.Rand, sitting) any {
	return atAPivot(func(_ *rand.Rand, mv move) (move, bool) {
		b := mv.before
		if c := pick(b); c >= 0 && !b.gain(c).Equal(b.gain(mv.c)) && b.leaving(c) >= 0 {
			return b.move(b.leaving(c), c), true
		}
		return mv, false
	})
}

// byRatio takes the row with the least of some other score than the ratio, and writes the scores down if asked to.
func byRatio(shown bool, score func(value, entry num) (num, bool)) func(*rand.Rand, sitting) any {
	return atAPivot(func(_ *rand.Rand, mv move) (move, bool) {
		b, ratios := mv.before, slices.Repeat([]string{"-"}, mv.before.height())
		r := best(b.height(), func(i int) (num, bool) {
			if b.rows[i][mv.c].IsZero() {
				return num{}, false
			}
			x, counts := score(b.value(i), b.rows[i][mv.c])
			if counts {
				ratios[i] = x.String()
			}
			return x, counts
		})
		least, _ := b.ratio(mv.r, mv.c)
		if r < 0 {
			return mv, false
		}
		own, valid := b.ratio(r, mv.c)
		if mv = b.move(r, mv.c); shown {
			mv.ratios = ratios
		}
		return mv, !valid || !own.Equal(least)
	})
}

// inARow spoils one of the rows that the pivot changes.
func inARow(spoil func(mv move, i int)) func(*rand.Rand, sitting) any {
	return atAPivot(func(rng *rand.Rand, mv move) (move, bool) {
		i := rng.IntN(mv.before.height() + 1)
		right := slices.Clone(mv.after.rows[i])
		if i != mv.r {
			spoil(mv, i)
		}
		return mv, !slices.EqualFunc(right, mv.after.rows[i], num.Equal)
	})
}

func misread(change func(*model) bool) func(*rand.Rand, sitting) any {
	return func(_ *rand.Rand, s sitting) any {
		if m := s.clone(); change(&m) && asJSON(setUp(m, s.method).cells()) != asJSON(setUp(s.model, s.method).cells()) {
			return setUp(m, s.method).pricedOut().cells()
		}
		return nil
	}
}

func concluding(claim func(sitting, obj) bool) func(*rand.Rand, sitting) any {
	return func(_ *rand.Rand, s sitting) any {
		verdict := obj{"status": s.status}
		if s.status == "" || !claim(s, verdict) {
			return nil
		}
		return append(writeOut(s.moves), verdict)
	}
}

func region(m model) geometry.Polyhedron {
	reading, err := format.Parse(m.text("x"))
	if err != nil {
		panic(err)
	}
	return geometry.Feasible(reading.Problem)
}

// holds reports whether a model allows all of a region, which it tests on corners and rays.
func holds(m model, p geometry.Polyhedron) bool {
	reading, _ := format.Parse(m.text("x"))
	for _, corner := range p.Corners {
		points := [][]num{corner.Point}
		for k, direction := range slices.Concat(p.Rays, p.Lines, p.Lines) {
			far := slices.Clone(corner.Point)
			subtract(far, whole(map[bool]int{true: -1e9, false: 1e9}[k < len(p.Rays)+len(p.Lines)]), direction)
			points = append(points, far)
		}
		if slices.ContainsFunc(points, func(x []num) bool { return lp.CheckPoint(reading.Problem, x) != nil }) {
			return false
		}
	}
	return true
}

func inTheDual(change func(*rand.Rand, sitting, *model)) func(*rand.Rand, sitting) any {
	return func(rng *rand.Rand, s sitting) any {
		right, d := s.dual(), s.dual()
		if change(rng, s, &d); d.min == right.min && len(d.costs) == len(right.costs) && holds(d, region(right)) && holds(right, region(d)) {
			return nil
		}
		return d.text("y")
	}
}

// crossings returns where two boundaries of a plane problem meet, inside the region and outside it.
func crossings(m model) (inside, outside [][]string) {
	lines := append(slices.Clone(m.rows), []int{-1, 0, 0}, []int{0, -1, 0})
	relations := append(slices.Clone(m.relations), "<=", "<=")
	for i, a := range lines {
		for _, b := range lines[:i] {
			det := whole(a[0]*b[1] - a[1]*b[0])
			if det.IsZero() {
				continue
			}
			x, y, found := whole(a[2]*b[1]-a[1]*b[2]).Div(det), whole(a[0]*b[2]-a[2]*b[0]).Div(det), &inside
			for k, line := range lines {
				if side := x.Mul(whole(line[0])).Add(y.Mul(whole(line[1]))).Cmp(whole(line[2])); side == map[string]int{"<=": 1, ">=": -1}[relations[k]] {
					found = &outside
				}
			}
			if point := []string{x.String(), y.String()}; !among(*found, point) {
				*found = append(*found, point)
			}
		}
	}
	return inside, outside
}

func among(points [][]string, point []string) bool {
	return slices.ContainsFunc(points, func(other []string) bool { return slices.Equal(other, point) })
}

func blunders() []blunder {
	return slices.Concat(startingBlunders(), pivotingBlunders(), endingBlunders(), otherBlunders())
}

func startingBlunders() []blunder {
	unpriced := func(_ *rand.Rand, s sitting) any { return setUp(s.model, s.method).cells() }
	return []blunder{
		{"setting up", "a slack added where a surplus is subtracted", "mixed", "start", "surplus-sign", func(rng *rand.Rand, s sitting) any {
			if b := setUp(s.model, s.method); rng.IntN(2) == 0 { // with the artificial variable kept
				b.rows[0][slices.Index(b.names, "s1")] = whole(1)
				return b.pricedOut().cells()
			}
			return misread(func(m *model) bool { m.relations[0] = "<="; return true })(rng, s)
		}},
		{"setting up", "a row negated with its inequality left as it was", "mixed", "start", "inequality-not-turned", misread(func(m *model) bool {
			last := len(m.rows) - 1
			m.relations[last] = opposite(m.relations[last])
			return m.rows[last][len(m.costs)] < 0 && m.relations[last] != "="
		})},
		{"setting up", "the objective row's sign", "packing", "start", "objective-sign", misread(func(m *model) bool {
			for j := range m.costs {
				m.costs[j] *= -1
			}
			return true
		})},
		{"setting up", "a sign restriction dropped", "mixed", "start", "sign-restriction", misread(func(m *model) bool { m.signs[1] = "free"; return true })},
		{"setting up", "a sign restriction invented", "signs", "start", "sign-restriction", misread(func(m *model) bool { m.signs[1] = ">= 0"; return true })},
		{"phase 1", "starting from an infeasible basis", "mixed", "start", "infeasible-basis", func(_ *rand.Rand, s sitting) any {
			return setUp(s.model, s.method).secondPhase(s.model).cells()
		}},
		{"phase 1", "artificials not priced out", "mixed", "start", "not-priced-out", unpriced},
		{"phase 1", "artificials not priced out, Big-M", "penalty", "start", "not-priced-out", unpriced},
		{"phase 1", "a positive phase 1 optimum ignored", "mixed", "work", "phase-one-ignored", func(_ *rand.Rand, s sitting) any {
			if s.status != "infeasible" || s.moves == nil {
				return nil
			}
			return writeOut(append(slices.Clone(s.moves), move{after: s.last.secondPhase(s.model), r: -1}))
		}},
		{"phase 1", "the objective not priced out again for phase 2", "mixed", "work", "not-priced-out", func(_ *rand.Rand, s sitting) any {
			k := slices.IndexFunc(s.moves, func(mv move) bool { return mv.r < 0 })
			if k < 0 || slices.Min(s.moves[k].before.basis) >= len(s.costs) {
				return nil
			}
			wrong := move{after: s.moves[k].before.secondPhase(s.model), r: -1}
			rest, _, _ := work(s.model, s.method, wrong.after)
			return writeOut(slices.Concat(s.moves[:k], []move{wrong}, rest))
		}},
	}
}

func pivotingBlunders() []blunder {
	slip := atAPivot(func(rng *rand.Rand, mv move) (move, bool) {
		i, j := rng.IntN(mv.before.height()+1), rng.IntN(len(mv.before.names)+1)
		mv.after.rows[i][j] = mv.after.rows[i][j].Add(whole([]int{-2, -1, 1, 2, 10}[rng.IntN(5)]))
		return mv, !slices.Contains(mv.after.basis, j)
	})
	return []blunder{
		{"entering", "the test for max used on min", "minimum", "work", "wrong-sense", byColumn(func(b board) int { b.min = false; return b.entering() })},
		{"entering", "an improving column, but not the rule's", "packing", "work", "entering-not-by-rule", byColumn(func(b board) int {
			return best(len(b.names), func(j int) (num, bool) { return b.gain(j), b.gain(j).Sign() > 0 })
		})},
		{"leaving", "a negative entry in the ratio test", "packing", "work", "negative-entry", byRatio(false, func(value, entry num) (num, bool) { return value.Div(entry), true })},
		{"leaving", "a zero ratio skipped", "zero", "work", "zero-ratio-skipped", byRatio(false, func(value, entry num) (num, bool) {
			return value.Div(entry), entry.Sign() > 0 && !value.IsZero()
		})},
		{"leaving", "the largest ratio", "packing", "work", "largest-ratio", byRatio(false, func(value, entry num) (num, bool) { return value.Div(entry).Neg(), entry.Sign() > 0 })},
		{"leaving", "the ratio upside down, with the ratios written", "packing", "work", "ratio-upside-down", byRatio(true, func(value, entry num) (num, bool) {
			if value.IsZero() {
				return value, false
			}
			return entry.Div(value), entry.Sign() > 0
		})},
		{"leaving", "a pivot in a column that shows unboundedness", "open", "work", "unbounded-column", func(_ *rand.Rand, s sitting) any {
			if s.status != "unbounded" || s.moves == nil {
				return nil
			}
			c := s.last.entering()
			if r := best(s.last.height(), func(i int) (num, bool) { return s.last.rows[i][c], !s.last.rows[i][c].IsZero() }); r >= 0 {
				return writeOut(append(slices.Clone(s.moves), s.last.move(r, c)))
			}
			return nil
		}},
		{"eliminating", "the pivot row not scaled", "packing", "work", "row-not-scaled", atAPivot(func(rng *rand.Rand, mv move) (move, bool) {
			unscaled := rng.IntN(2) == 0 // and used as it is to clear the others
			for i, old := range mv.before.rows {
				if i == mv.r || unscaled {
					copy(mv.after.rows[i], old)
				}
				if i != mv.r && unscaled {
					subtract(mv.after.rows[i], old[mv.c], mv.before.rows[mv.r])
				}
			}
			return mv, !mv.before.rows[mv.r][mv.c].IsOne()
		})},
		{"eliminating", "a multiple added that should be subtracted", "packing", "work", "row-operation-sign", inARow(func(mv move, i int) {
			subtract(mv.after.rows[i], mv.before.rows[i][mv.c].Mul(whole(-2)), mv.after.rows[mv.r])
		})},
		{"eliminating", "a row forgotten", "packing", "work", "row-forgotten", inARow(func(mv move, i int) { copy(mv.after.rows[i], mv.before.rows[i]) })},
		{"eliminating", "the right-hand side forgotten", "packing", "work", "rhs-forgotten", inARow(func(mv move, i int) { mv.after.rows[i][len(mv.after.names)] = mv.before.value(i) })},
		{"eliminating", "the basis label not changed", "packing", "work", "basis-label", atAPivot(func(_ *rand.Rand, mv move) (move, bool) {
			mv.labels = mv.before.labels()
			return mv, true
		})},
		{"eliminating", "a plain slip", "packing", "work", "arithmetic", slip},
		{"eliminating", "a plain slip, two-phase", "mixed", "work", "arithmetic", slip},
		{"eliminating", "a plain slip, Big-M", "penalty", "work", "arithmetic", slip},
		{"eliminating", "a plain slip, dual simplex", "covering", "work", "arithmetic", slip},
	}
}

func endingBlunders() []blunder {
	byDualColumn := func(score func(b board, r, j int) (num, bool)) func(*rand.Rand, sitting) any {
		return atAPivot(func(_ *rand.Rand, mv move) (move, bool) {
			b := mv.before
			c := best(len(b.names), func(j int) (num, bool) {
				if b.rows[mv.r][j].IsZero() || slices.Contains(b.basis, j) {
					return num{}, false
				}
				return score(b, mv.r, j)
			})
			least, _ := b.dualRatio(mv.r, mv.c)
			own, valid := b.dualRatio(mv.r, c)
			return b.move(mv.r, c), !valid || !own.Equal(least)
		})
	}
	return []blunder{
		{"finishing", "stopping early", "packing", "work", "stopped-early", func(_ *rand.Rand, s sitting) any {
			if len(s.moves) < 2 || s.status != "optimal" {
				return nil
			}
			return writeOut(s.moves[:len(s.moves)-1])
		}},
		{"finishing", "going on past the optimum", "packing", "work", "past-optimum", func(_ *rand.Rand, s sitting) any {
			b := s.last
			c := best(len(b.names), func(j int) (num, bool) { return b.gain(j).Neg(), b.gain(j).Sign() < 0 && b.leaving(j) >= 0 })
			if s.status != "optimal" || c < 0 {
				return nil
			}
			return writeOut(append(slices.Clone(s.moves), b.move(b.leaving(c), c)))
		}},
		{"finishing", "values read from nonbasic columns", "packing", "work", "nonbasic-read", concluding(func(s sitting, verdict obj) bool {
			values, changed := s.last.point(len(s.costs)), false
			for j := range s.costs {
				if price := s.last.rows[s.last.height()][j]; !price.IsZero() {
					values[s.last.names[j]], changed = price.String(), true
				}
			}
			verdict["values"] = values
			return changed && s.status == "optimal"
		})},
		{"finishing", "−z reported", "minimum", "work", "negated", concluding(func(s sitting, verdict obj) bool {
			z := s.last.value(s.last.height())
			verdict["objective"] = z.Neg().String()
			return s.status == "optimal" && !z.IsZero()
		})},
		{"finishing", "other optima missed", "level", "work", "other-optima", concluding(func(s sitting, verdict obj) bool {
			b := s.last
			verdict["other-optima"] = false
			return s.status == "optimal" && best(len(b.names), func(j int) (num, bool) {
				return num{}, b.gain(j).IsZero() && !slices.Contains(b.basis, j) && (b.leaving(j) < 0 || !b.value(b.leaving(j)).IsZero())
			}) >= 0
		})},
		{"finishing", "the wrong verdict", "open", "work", "wrong-status", concluding(func(s sitting, verdict obj) bool {
			verdict["status"] = map[string]string{"optimal": "unbounded", "unbounded": "infeasible"}[s.status]
			return s.moves != nil
		})},
		{"dual simplex", "the wrong row leaves", "covering", "work", "leaving-not-by-rule", atAPivot(func(_ *rand.Rand, mv move) (move, bool) {
			b := mv.before
			r := best(b.height(), func(i int) (num, bool) { return b.value(i).Neg(), b.value(i).Sign() < 0 })
			c := best(len(b.names), func(j int) (num, bool) { return b.dualRatio(r, j) })
			if c < 0 || b.value(r).Equal(b.value(mv.r)) {
				return mv, false
			}
			return b.move(r, c), true
		})},
		{"dual simplex", "a positive entry in the ratio test", "covering", "work", "pivot-not-negative", byDualColumn(func(b board, r, j int) (num, bool) {
			return b.gain(j).Div(b.rows[r][j]).Abs(), true
		})},
		{"dual simplex", "dual feasibility lost", "covering", "work", "dual-feasibility-lost", byDualColumn(func(b board, r, j int) (num, bool) {
			ratio, counts := b.dualRatio(r, j)
			return ratio.Neg(), counts
		})},
	}
}

// rise is the change of the first right-hand side that the what-if question asks about.
const rise = 40

func otherBlunders() []blunder {
	return []blunder{
		{"duality", "a variable's sign", "signs", "dual", "variable-sign", inTheDual(func(rng *rand.Rand, _ sitting, d *model) {
			j := rng.IntN(len(d.signs))
			d.signs[j] = map[string]string{">= 0": "<= 0", "<= 0": ">= 0", "free": ">= 0"}[d.signs[j]]
		})},
		{"duality", "a row's direction", "signs", "dual", "row-direction", inTheDual(func(rng *rand.Rand, _ sitting, d *model) {
			i := rng.IntN(len(d.rows))
			d.relations[i] = map[string]string{">=": "<=", "<=": ">=", "=": ">="}[d.relations[i]]
		})},
		{"duality", "A not transposed", "packing", "dual", "not-transposed", inTheDual(func(_ *rand.Rand, s sitting, d *model) {
			if n := len(s.costs); n == len(s.rows) {
				for i := range d.rows {
					copy(d.rows[i], s.rows[i][:n])
				}
			}
		})},
		{"duality", "the sense not turned", "signs", "dual", "sense-reversed", inTheDual(func(_ *rand.Rand, _ sitting, d *model) { d.min = !d.min })},
		{"duality", "a shadow price used beyond its range", "plane", "more", "price-beyond-range", func(_ *rand.Rand, s sitting) any {
			m, h := s.clone(), s.last.height()
			m.rows[0][2] += rise
			_, last, _ := work(m, "primal", setUp(m, "primal"))
			if guess := s.last.value(h).Add(s.last.rows[h][2].Mul(whole(rise))); s.status == "optimal" && !guess.Equal(last.value(h)) {
				return guess.String()
			}
			return nil
		}},
		{"graphical", "the wrong side shaded", "plane", "corners", "wrong-side", func(rng *rand.Rand, s sitting) any {
			m := s.clone()
			m.relations[rng.IntN(len(m.rows))] = ">="
			if corners, _ := crossings(m); corners != nil {
				return corners
			}
			return nil
		}},
		{"graphical", "a corner missed", "plane", "corners", "corner-missed", func(rng *rand.Rand, s sitting) any {
			if corners, _ := crossings(s.model); len(corners) > 1 {
				k := rng.IntN(len(corners))
				return slices.Delete(corners, k, k+1)
			}
			return nil
		}},
		{"graphical", "an infeasible crossing taken for a corner", "plane", "corners", "infeasible-crossing", func(rng *rand.Rand, s sitting) any {
			if corners, others := crossings(s.model); others != nil {
				return append(corners, others[rng.IntN(len(others))])
			}
			return nil
		}},
	}
}
