package course

import (
	"context"
	"reflect"
	"slices"

	"pivotlab/pedagogy/exercise"
)

// Change is what a corrected exercise does to work that has been done already.
type Change struct {
	// Compared counts the students whose problems were compared, and NewProblems those whose problem is another now.
	Compared, NewProblems int
	// Added are the ids of questions that nobody has answered yet, and Removed those whose answers stop counting.
	Added, Removed []string
}

// comparedStudents keeps a comparison quick when each variant has to be generated.
const comparedStudents = 20

// Compare finds what a correction changes, on the variants of some of the students.
func Compare(ctx context.Context, before, after *exercise.Exercise, studentIDs []string) (Change, error) {
	change := Change{Added: lacking(after, before), Removed: lacking(before, after)}
	for _, id := range studentIDs[:min(len(studentIDs), comparedStudents)] {
		now, err := after.Variant(ctx, id)
		if err != nil {
			return change, err
		}
		then, err := before.Variant(ctx, id)
		if change.Compared++; err != nil || !reflect.DeepEqual(then.Problem, now.Problem) {
			change.NewProblems++
		}
	}
	return change, ctx.Err()
}

// lacking returns the questions of one exercise that the other does not ask.
func lacking(one, other *exercise.Exercise) (ids []string) {
	for _, q := range one.Questions {
		if !slices.ContainsFunc(other.Questions, func(o exercise.Question) bool { return o.ID == q.ID && o.Ask == q.Ask }) {
			ids = append(ids, q.ID)
		}
	}
	return ids
}
