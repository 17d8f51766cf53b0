package tutor

import (
	"context"
	"slices"

	"pivotlab/internal/document"
	"pivotlab/internal/methods/integer"
	"pivotlab/internal/scene"
	"pivotlab/internal/seq"
	"pivotlab/pedagogy/exercise"
	"pivotlab/pedagogy/internal/ask"
	"pivotlab/pedagogy/internal/judge"
	"pivotlab/pedagogy/internal/narrate"
	"pivotlab/pedagogy/internal/narrate/structure/lattice"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
)

// fork is what stays the same while the first split of branch and bound is worked.
type fork struct {
	ctx     context.Context
	problem lp.Problem
	z       lesson.Name
	root    []rational.Number
	setting ask.Setting
	task    ask.Task
}

// rootOf returns the relaxation's optimum, and whether it has a value to branch on.
func rootOf(ctx context.Context, p lp.Problem) ([]rational.Number, bool) {
	if !p.HasIntegers() {
		return nil, false
	}
	result, err := solver.Solve(ctx, p, solver.Options{Arithmetic: solver.Exact})
	return result.Point, err == nil && result.Status == lp.Optimal && len(integer.Fractional(p, result.Point)) > 0
}

func beginBranching(ctx context.Context, p lp.Problem) (stage, error) {
	root, splits := rootOf(ctx, p)
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	if !splits {
		return nil, &lesson.Refusal{
			Reason: lesson.Say("There is nothing to branch on. That needs a variable that must be a whole number, and an optimum of the relaxation at which it is not."),
			Offers: lesson.Links{offerTwoPhase()},
		}
	}
	f := &fork{ctx: ctx, problem: p, z: narrate.Objective(p), root: root}
	f.setting = ask.Setting{Question: exercise.Question{Ask: "branching"}, Problem: p, Tolerance: tolerance}
	var err error
	f.task, err = ask.Prepare(ctx, f.setting)
	return splitting{f}, err
}

// mark has a part of the graded question marked: the variable, and what is given of its branches.
func (f *fork) mark(variable int, branches ...document.Value) []judge.Mistake {
	answer := document.Value{}.With("variable", document.TextOf(f.problem.Variables[variable].Name))
	for k, branch := range branches {
		answer = answer.With([2]string{"down", "up"}[k], branch)
	}
	return ask.MarkPart(f.ctx, f.setting, f.task, answer)
}

func (f *fork) name(j int) lesson.Name { return narrate.Variable(f.problem, j) }

func (f *fork) rootWords() lesson.Text {
	return lesson.Say("With fractions allowed, the optimum is #1, where $#2 = #3$.", narrate.Point(f.problem, f.root), f.z, f.problem.Value(f.root))
}

func (f *fork) rootPicture(split int) []lesson.Block {
	return lattice.Split(f.problem, f.problem, f.root, split, scene.Overlay{Here: f.root, Level: true})
}

// splitting asks for the variable to branch on.
type splitting struct{ *fork }

func (splitting) part() string { return "Split" }

func (s splitting) answer() reply {
	return reply{action: numbered(columnLetter, integer.MostFractional(s.problem, s.root)[0])}
}

func (s splitting) judge(r reply) ruling {
	if j, picks := indexIn(r.action, columnLetter, len(s.root)); picks {
		return rule(r.action, s.mark(j))
	}
	return ruling{}
}

func (s splitting) after(move string) (stage, lesson.Text) {
	if s.judge(reply{action: move}).move == "" {
		return nil, nil
	}
	j, _ := indexIn(move, columnLetter, len(s.root))
	return bounding{s.fork, j}, s.reason(j)
}

func (s splitting) reason(j int) lesson.Text {
	return lesson.Say("#1 must be whole, and here it is #2.", s.name(j), s.root[j])
}

func (s splitting) show(v *view) {
	v.Title = lesson.Say("Which variable do you branch on?")
	v.add(narrate.Statement(s.problem, s.z)...)
	v.say(s.rootWords())
	v.add(s.rootPicture(lattice.NoSplit)...)
	v.offer(lesson.Say("Branch on"), seq.Of(len(s.root), func(j int) Button { return button(numbered(columnLetter, j), s.name(j)) })...)
	best, fractional := integer.MostFractional(s.problem, s.root)[0], integer.Fractional(s.problem, s.root)
	v.offerHints(lesson.Say("A branching must cut off this optimum, and no point that meets the demand for whole numbers."),
		lesson.Say(lesson.ByCount(len(fractional), "Just one variable must be whole and is not.", "#1 must be whole and are not, so any of them will do."), lesson.List(seq.Map(fractional, s.name))),
		lesson.Sentences(lesson.Say("Branch on #1.", s.name(best)), s.reason(best)))
}

// bounding asks for the two new constraints.
type bounding struct {
	*fork
	variable int
}

func (bounding) part() string { return "Split" }

func (b bounding) branches() []integer.Branch {
	down, up := integer.Branches(b.variable, b.root[b.variable])
	return []integer.Branch{down, up}
}

func (b bounding) condition(branch integer.Branch) lesson.Math {
	return narrate.Within(b.name(b.variable), branch.Row("").Bounds)
}

func (b bounding) conditions() (down, up lesson.Math) {
	return b.condition(b.branches()[0]), b.condition(b.branches()[1])
}

func (b bounding) boxes() []box {
	return seq.Of(2, func(k int) box {
		label := lesson.Say([2]string{"the most that #1 may be in the lower branch", "the least that #1 may be in the upper branch"}[k], b.name(b.variable))
		return box{name: boxName(k, 0), label: label, right: plain(b.branches()[k].Limit)}
	})
}

func (b bounding) answer() reply { return filledIn(b.boxes()) }

func (b bounding) judge(r reply) ruling {
	if r.action != check {
		return ruling{}
	}
	read, refusal := readBoxes(r, b.boxes())
	if refusal.refuses() {
		return refusal
	}
	mistakes := b.mark(b.variable, seq.Map(b.boxes(), func(x box) document.Value { return document.Value{}.With("bound", document.TextOf(r.typed[x.name])) })...)
	found := rule(exact, seq.Keep(mistakes, func(m judge.Mistake) bool { return m.Code == judge.WrongBranch }))
	found.blamed = namesOf(seq.Keep(b.boxes(), func(x box) bool { return !read[x.name].Is(x.right) }))
	return found
}

func (b bounding) after(move string) (stage, lesson.Text) {
	if move != exact {
		return nil, nil
	}
	down, up := b.conditions()
	return solving{b, seq.Map(b.branches(), b.half), 0}, lesson.Say("Every whole value of #1 has #2 or #3, and #4 has neither.", b.name(b.variable), down, up, b.root[b.variable])
}

func (b bounding) show(v *view) {
	name, value := b.name(b.variable), b.root[b.variable]
	table := lesson.Table{Caption: lesson.Say("The two branches")}
	for k, x := range b.boxes() {
		row := lesson.Cells([2]string{"Lower branch", "Upper branch"}[k], lesson.M([2]string{"#1 ≤", "#1 ≥"}[k], name), nil)
		v.input(x, &row.Cells[2])
		table.Body = append(table.Body, row)
	}
	v.Title = lesson.Say("Write the two branches")
	v.add(narrate.Statement(b.problem, b.z)...)
	v.say(b.rootWords(), lesson.Say("Each branch adds one constraint on #1.", name))
	v.add(table)
	v.add(b.rootPicture(lattice.NoSplit)...)
	down, up := b.conditions()
	v.offerHints(lesson.Say("Between them, the branches must keep every whole value of #1, and shut out $#1 = #2$.", name, value),
		lesson.Say("Round #1 down for one branch, and up for the other.", value), lesson.Say("The branches are #1 and #2.", down, up))
}

// half is one branch, with its relaxation solved.
type half struct {
	branch  integer.Branch
	problem lp.Problem
	lp.Solution
}

func (b bounding) half(branch integer.Branch) half {
	var namer lp.Namer
	namer.Reserve(seq.Map(b.problem.Rows, func(row lp.Row) string { return row.Name })...)
	p := b.problem
	p.Rows = append(slices.Clip(p.Rows), branch.Row(namer.Fresh("branch")))
	result, _ := solver.Solve(b.ctx, p, solver.Options{Arithmetic: solver.Exact}) // it fails only with the context, which Practise reports
	return half{branch, p, result.Solution}
}
