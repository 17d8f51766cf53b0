package gradebook

import (
	"cmp"
	"slices"

	"pivotlab/internal/course"
	"pivotlab/internal/mistakes"
	"pivotlab/pedagogy/grade"
)

// Mistake is one kind of mistake, with those who made it in any attempt.
type Mistake struct {
	// Key is the findings' cause or, if they have none, their code.
	Key, Name string
	Makers    []Maker
	// Counted is how many of the makers have it in the attempt that counts.
	Counted int
}

// Maker is a student with an attempt that shows a mistake: the one that counts if it does, and otherwise the latest.
type Maker struct {
	Student course.Member
	Attempt int
	Counts  bool
}

func keyOf(f grade.Finding) string { return cmp.Or(f.Cause, f.Code) }

// Mistakes returns a class's mistakes, with the one that most students made first.
func Mistakes(a course.Assignment, works []course.Work) []Mistake {
	var all []Mistake
	places := map[string]int{}
	for _, w := range works {
		counted, _, _ := a.Standing(w)
		for _, s := range w.Submissions {
			mark, _ := s.Mark()
			for _, q := range mark.Result.Questions {
				for _, f := range q.Findings {
					if f.Code == "" {
						continue
					}
					at, known := places[keyOf(f)]
					if !known {
						at, places[keyOf(f)] = len(all), len(all)
						all = append(all, Mistake{Key: keyOf(f), Name: mistakes.Name(f.Code, f.Cause)})
					}
					all[at].add(Maker{w.Student, s.Attempt, s.Attempt == counted.Attempt})
				}
			}
		}
	}
	slices.SortFunc(all, func(a, b Mistake) int {
		return cmp.Or(len(b.Makers)-len(a.Makers), b.Counted-a.Counted, cmp.Compare(a.Name, b.Name))
	})
	return all
}

// add takes each student's attempts together, and in order.
func (m *Mistake) add(maker Maker) {
	switch last := len(m.Makers) - 1; {
	case last < 0 || m.Makers[last].Student.ID != maker.Student.ID:
		m.Makers = append(m.Makers, maker)
	case m.Makers[last].Counts:
		return
	default:
		m.Makers[last] = maker
	}
	if maker.Counts {
		m.Counted++
	}
}

// Find returns a mistake by its key, which nobody need have made. It reports false if there is no such kind.
func Find(all []Mistake, key string) (Mistake, bool) {
	if at := slices.IndexFunc(all, func(m Mistake) bool { return m.Key == key }); at >= 0 {
		return all[at], true
	}
	name := mistakes.Name(key, "")
	return Mistake{Key: key, Name: name}, name != key
}

// Example is where one student made a mistake.
type Example struct {
	Maker
	Places []Place
}

// Place is a finding with its question, whose Number counts from 1.
type Place struct {
	Question string
	Number   int
	grade.Finding
}

// ExampleOf picks a mistake's findings from the maker's work in full.
func ExampleOf(key string, maker Maker, w course.Work) Example {
	example := Example{Maker: maker}
	mark, _ := w.Submissions[maker.Attempt-1].Mark()
	for k, q := range mark.Result.Questions {
		for _, f := range q.Findings {
			if keyOf(f) == key {
				example.Places = append(example.Places, Place{q.ID, k + 1, f})
			}
		}
	}
	return example
}
