package draft

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"
	"sync"
	"time"

	"pivotlab/internal/story"
	"pivotlab/pedagogy/exercise"
	"pivotlab/pedagogy/grade"
	"pivotlab/solver/lp"
)

// Review is what trying a draft shows.
type Review struct {
	Faults []Fault
	// Tried counts the variants that were checked, and Distinct the different problems among them.
	Tried, Distinct int
	// Student is the one whose Sheet and Key these are. There is no Sheet while a
	// fault outside the questions stands; a question with a fault has no Blocks.
	Student string
	Sheet   *grade.Worksheet
	Key     grade.Key
	// Suggested are kinds of question that suit the problem.
	Suggested []Kind

	problem lp.Problem
}

// Sound reports whether the draft has no fault worse than a warning.
func (r Review) Sound() bool { return !slices.ContainsFunc(r.Faults, isError) }

// Students returns ids for a class that has no roster.
func Students(count int) []string {
	ids := make([]string, count)
	for k := range ids {
		ids[k] = fmt.Sprintf("s%03d", k+1)
	}
	return ids
}

// Glance tries the draft on one student's variant. Its only error is the context's.
func (d Draft) Glance(ctx context.Context, student string) (Review, error) {
	return d.review(ctx, student, false)
}

// Check tries the draft on a class. If another student's variant shows an error,
// the review is of that student's sheet. Its only error is the context's.
func (d Draft) Check(ctx context.Context, student string) (Review, error) {
	return d.review(ctx, student, true)
}

func (d Draft) review(ctx context.Context, student string, thorough bool) (Review, error) {
	r := Review{Student: student, Faults: d.gaps()}
	var e *exercise.Exercise
	if r.Sound() {
		e = r.check(ctx, d.file(), thorough)
	}
	if ctx.Err() != nil {
		return Review{Student: student}, ctx.Err()
	}
	if d.isShipped() {
		r.Faults = append(r.Faults, Fault{Field: "seed", Warning: true, Message: "These are the numbers of a ready-made exercise, whose keys anyone can look up. Draw new ones before you set it for marks."})
	}
	r.preview(ctx, d, e)
	return r, ctx.Err()
}

func (r *Review) check(ctx context.Context, f file, thorough bool) *exercise.Exercise {
	began := time.Now()
	e, err := exercise.Parse(f.text)
	if err != nil {
		r.Faults = append(r.Faults, f.fault(err))
		return nil
	}
	for _, fault := range story.Faults(f.text) {
		r.Faults = append(r.Faults, f.trace(fault))
	}
	if !r.Sound() {
		return e
	}
	report, _ := grade.Check(ctx, e, []string{r.Student}) // the caller looks at the context
	if thorough && e.Varies() && !slices.ContainsFunc(report.Faults, func(f grade.Fault) bool { return !f.Warning }) {
		report, _ = grade.Check(ctx, e, Students(classSize(time.Since(began))))
	}
	r.Tried, r.Distinct = report.Variants, report.Distinct
	for _, fault := range report.Faults {
		r.Faults = append(r.Faults, f.trace(fault))
	}
	if k := slices.IndexFunc(r.Faults, isError); k >= 0 && len(r.Faults[k].Students) > 0 {
		r.Student = r.Faults[k].Students[0]
	}
	return e
}

// classSize is how many variants a request has time for, if each takes about so long.
func classSize(each time.Duration) int {
	const least, most, budget = 2, 100, 2 * time.Second
	return min(max(int(budget/max(each, time.Millisecond)), least), most)
}

func (r *Review) preview(ctx context.Context, d Draft, e *exercise.Exercise) {
	faulty, sound := map[string]bool{}, d
	if !r.Sound() {
		for _, f := range r.Faults {
			if q, _, _ := strings.Cut(strings.TrimPrefix(f.Field, "question-"), "-"); isError(f) && !strings.HasPrefix(f.Field, "question") {
				return
			} else if isError(f) {
				faulty["question-"+q] = true
			}
		}
		sound = d.withStandIns(faulty)
		e, _ = exercise.Parse(sound.YAML()) // a further fault shows once the first is mended
	}
	if e == nil {
		return
	}
	grader, err := grade.New(ctx, e)
	if err != nil {
		return
	}
	sheet, err := grader.Worksheet(ctx, r.Student)
	if err != nil {
		return
	}
	v, _ := e.Variant(ctx, r.Student) // these two fail only where the worksheet does
	r.Key, _ = grader.Key(ctx, r.Student)
	sheet.Questions = sheet.Questions[:len(d.items("question"))]
	for k := range sheet.Questions {
		if faulty[item("question", k)] {
			sheet.Questions[k].Blocks = nil
		}
	}
	r.Sheet, r.problem, r.Suggested = &sheet, v.Problem, d.suggestions(ctx, v.Problem)
}

// withStandIns has a question that suits any problem in place of each faulty one, so that the rest can be shown.
func (d Draft) withStandIns(faulty map[string]bool) Draft {
	sound, questions := maps.Clone(d), d.items("question")
	if len(questions) == 0 {
		questions, faulty = []string{item("question", 0)}, map[string]bool{item("question", 0): true}
	}
	for _, q := range questions {
		if faulty[q] {
			maps.DeleteFunc(sound, func(field, _ string) bool { return strings.HasPrefix(field, q+"-") })
			sound[q+"-id"], sound[q+"-ask"] = "stand-in-for-"+q, "standard-form"
			if d[q+"-ask"] == "formulation" { // which hides the problem
				sound[q+"-ask"] = "formulation"
			}
		}
	}
	return sound
}

// family writes all that a student's variant depends on.
func (d Draft) family() string {
	root := d.tree()
	root.items = slices.DeleteFunc(root.items, func(n node) bool {
		return !slices.Contains([]string{"seed", "problem", "parameters", "require", "generate"}, n.key)
	})
	return root.flow()
}

var shippedFamilies = sync.OnceValue(func() map[string]bool {
	families := map[string]bool{}
	for _, file := range exercise.Shipped() {
		if d, err := Import(file.Text); err == nil {
			families[d.family()] = true
		}
	}
	return families
})

func (d Draft) isShipped() bool { return d["source"] != Same && shippedFamilies()[d.family()] }
