package catalogue

import (
	"cmp"
	"errors"
	"flag"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"pivotlab/internal/lptest"
	"pivotlab/internal/seq"
	"pivotlab/pedagogy/examples"
	"pivotlab/pedagogy/internal/notation"
	"pivotlab/pedagogy/lesson"
)

var sweepAll = flag.Bool("sweep", false, "open every problem with every method and notation, and follow every link")

// visit is what an address holds.
type visit struct {
	name, problem, method string
	options               lesson.Options
}

func (v visit) String() string { return fmt.Sprint(v.name, " ", v.method, " ", v.options) }

// follow does what the pages do with a link.
func (v visit) follow(link lesson.Link) visit {
	v.options = maps.Clone(v.options)
	if link.Method != "" || link.Problem != "" {
		maps.DeleteFunc(v.options, func(name, _ string) bool { return !IsNotation(name) })
	}
	maps.Copy(v.options, link.Set)
	v.problem, v.method = cmp.Or(link.Problem, v.problem), cmp.Or(link.Method, v.method)
	return v
}

func (v visit) open(t *testing.T) (*lesson.Lesson, *lesson.Refusal) {
	t.Helper()
	reading, err := Read(v.problem)
	if err != nil {
		t.Fatalf("%v: %v", v, err)
	}
	l, err := Teach(t.Context(), v.method, reading.Input, v.options)
	var refusal *lesson.Refusal
	if err != nil && !errors.As(err, &refusal) {
		t.Fatalf("%v: %v", v, err)
	}
	return l, refusal
}

// everyVisit crosses the gallery and the awkward problems with every method and every notation that it has.
func everyVisit() (visits []visit) {
	problems := lptest.Classroom()
	for _, e := range examples.All() {
		if len(e.Options) > 0 {
			visits = append(visits, visit{e.Name, e.Problem, e.Method, e.Options})
		}
		if !slices.Contains(slices.Collect(maps.Values(problems)), e.Problem) {
			problems[e.Name] = e.Problem
		}
	}
	for _, name := range slices.Sorted(maps.Keys(problems)) {
		for _, m := range Methods() {
			for k, layout := range notation.Layouts() {
				if k == 0 || m.Tableaux {
					visits = append(visits, visit{name, problems[name], m.Name, lesson.Options{"notation": layout.Value}})
				}
			}
		}
	}
	return visits
}

// waysOn returns the links of some blocks, those in tables and pictures included, and each form as it stands.
func waysOn(blocks []lesson.Block) (links []lesson.Link) {
	for _, block := range blocks {
		switch b := block.(type) {
		case lesson.Picture:
			for _, mark := range b.Scene.Marks {
				if set := maps.Clone(mark.Link); set != nil {
					step, _ := strconv.Atoi(set[lesson.StepKey])
					delete(set, lesson.MethodKey)
					delete(set, lesson.StepKey)
					links = append(links, lesson.Link{Method: mark.Link[lesson.MethodKey], Set: set, Step: step})
				}
			}
		case lesson.Form:
			set := map[string]string{}
			for _, field := range b.Fields {
				set[field.Option] = field.Value
			}
			links = append(links, lesson.Link{Set: set, Step: b.Step})
		}
	}
	return append(links, linksOf(blocks)...)
}

// proofreadAll is proofread for all that a step says: its captions, labels and formulas too.
func proofreadAll(t *testing.T, v visit, step lesson.Step, blocks []lesson.Block) {
	t.Helper()
	all := append(texts(blocks), step.Title)
	needed := []lesson.Text{step.Title}
	for _, block := range blocks {
		switch b := block.(type) {
		case lesson.Words:
			needed = append(needed, b.Text)
		case lesson.Table:
			all, needed = append(all, b.Caption), append(needed, b.Caption)
		case lesson.Picture:
			description := lesson.TextOf(b.Scene.Description)
			all, needed = append(all, b.Caption, description, lesson.TextOf(b.Scene.Note)), append(needed, description)
		case lesson.Links:
			for _, link := range b {
				all, needed = append(all, link.Label), append(needed, link.Label)
			}
		case lesson.Formula:
			for _, line := range b.Lines {
				for _, cell := range line.Cells {
					all = append(all, lesson.Text{{Math: cell}})
				}
			}
		}
	}
	if len(blocks) == 0 || slices.ContainsFunc(needed, func(text lesson.Text) bool { return text.String() == "" }) {
		t.Errorf("%v: something in the step %q is empty", v, step.Title)
	}
	for _, text := range all {
		if line := text.String(); lptest.HasSlip(line) {
			t.Errorf("%v: the step %q says %q", v, step.Title, line)
		}
	}
}

// Without -sweep this takes a sample, and follows a few links of each lesson.
func TestNoLessonHasASlipOrADeadEnd(t *testing.T) {
	rng, visits := lptest.Rand(3), everyVisit()
	if !*sweepAll {
		all := visits
		visits = nil
		for _, m := range Methods() {
			visits = append(visits, few(rng, seq.Keep(all, func(v visit) bool { return v.method == m.Name }), 4)...)
		}
	}
	var lessons, refusals, steps, followed int
	for k, v := range visits {
		if *sweepAll && k%500 == 0 {
			t.Logf("%d of %d: %d lessons, %d refusals, %d steps, %d links", k, len(visits), lessons, refusals, steps, followed)
		}
		l, refusal := v.open(t)
		var links []lesson.Link
		if refusal != nil {
			refusals++
			if links = refusal.Offers; len(links) == 0 && !refusal.TooLarge {
				t.Errorf("%v is refused with no way on: %v", v, refusal)
			}
			proofreadAll(t, v, lesson.Step{Title: refusal.Reason}, []lesson.Block{refusal.Offers})
		} else {
			lessons++
			read := l.Steps
			if !*sweepAll {
				read = few(rng, read, 15)
			}
			for _, step := range read {
				blocks := step.Blocks()
				proofreadAll(t, v, step, blocks)
				steps, links = steps+1, append(links, waysOn(blocks)...)
			}
		}
		// The other notations have the same links, so a few of theirs will do.
		if layout := v.options["notation"]; !*sweepAll || layout != "" && layout != string(notation.Tableau) {
			links = few(rng, links, 3)
		}
		followed += checkLinks(t, v, links)
	}
	t.Logf("%d lessons, %d refusals, %d steps, %d links", lessons, refusals, steps, followed)
	if lessons < 60 || refusals == 0 || followed < 100 {
		t.Error("too little was checked")
	}
}

func few[T any](rng *rand.Rand, items []T, count int) []T {
	items = slices.Clone(items)
	rng.Shuffle(len(items), func(i, j int) { items[i], items[j] = items[j], items[i] })
	return items[:min(count, len(items))]
}

// checkLinks follows each different link, and returns how many there were.
func checkLinks(t *testing.T, from visit, links []lesson.Link) int {
	t.Helper()
	seen := map[string]bool{}
	for _, link := range links {
		to := from.follow(link)
		key := fmt.Sprint(to, to.problem, link.Step)
		if seen[key] {
			continue
		}
		seen[key] = true
		switch l, refusal := to.open(t); {
		case refusal != nil:
			t.Errorf("%v: “%v” leads to a refusal of %v: %v", from, link.Label, to, refusal)
		case l.Notice != nil:
			t.Errorf("%v: “%v” leads to a notice in %v: %v", from, link.Label, to, l.Notice)
		case link.Step > len(l.Steps):
			t.Errorf("%v: “%v” leads to step %d of the %d of %v", from, link.Label, link.Step, len(l.Steps), to)
		default:
			step := l.Steps[l.Opening]
			if link.Step > 0 {
				step = l.Steps[link.Step-1]
			}
			proofreadAll(t, to, step, step.Blocks())
		}
	}
	return len(seen)
}
