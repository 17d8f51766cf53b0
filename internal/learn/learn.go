// Package learn holds the chapters of the Learn path. A chapter is prose round
// exhibits, which are stretches of real lessons, and ends with practice.
//
// The prose is fixed text, so the tests hold each of its numbers against the
// solver, and fail on a number that nothing vouches for.
package learn

import (
	"slices"
	"strings"
	"sync"

	"pivotlab/pedagogy/catalogue"
	"pivotlab/pedagogy/lesson"
)

// Chapter is one sitting's reading. It must not be changed.
type Chapter struct {
	Slug, Title string
	Summary     string // one sentence, for the list of chapters
	Parts       []Part
	// Recap is what to remember, a sentence or two to an item.
	Recap    []lesson.Text
	Practice Practice
}

// Part is one of Heading, Prose and Exhibit.
type Part interface{ part() }

type (
	// Heading begins a section.
	Heading string
	// Prose is paragraphs and formulas.
	Prose []lesson.Block
)

func (Heading) part() {}
func (Prose) part()   {}
func (Exhibit) part() {}

// Practice is how a chapter ends: with problems for the tutor, or else with an exercise for the grader.
type Practice struct {
	Advice   Prose
	Tutored  []Tutored
	Exercise string // an exercise file
}

// Tutored is a problem to be worked move by move.
type Tutored struct{ Method, Problem string }

// Statement typesets the problem.
func (t Tutored) Statement() Prose { return stated(t.Problem) }

// Chapters returns the path in order.
func Chapters() []Chapter { return chapters() }

var chapters = sync.OnceValue(func() []Chapter {
	return []Chapter{
		modelling(), corners(), bases(), pivoting(), endings(), degeneracy(),
		findingAStart(), duality(), sensitivity(), dualSimplex(), wholeNumbers(), centralPath(),
	}
})

// Index returns the place in Chapters of the one with that slug, or −1.
func Index(slug string) int {
	return slices.IndexFunc(Chapters(), func(c Chapter) bool { return c.Slug == slug })
}

// Exhibit returns the chapter's exhibit with that id.
func (c Chapter) Exhibit(id string) (Exhibit, bool) {
	for _, part := range c.Parts {
		if e, ok := part.(Exhibit); ok && e.ID == id {
			return e, true
		}
	}
	return Exhibit{}, false
}

// prose reads paragraphs in the patterns of lesson.Say, with blank lines between
// them. One whose lines begin with $$ is displayed mathematics.
func prose(text string) Prose {
	var blocks Prose
	for paragraph := range strings.SplitSeq(text, "\n\n") {
		paragraph = strings.Join(strings.Fields(paragraph), " ")
		lines, isDisplay := strings.CutPrefix(paragraph, "$$")
		if !isDisplay {
			blocks = append(blocks, lesson.Paragraph(lesson.Say(paragraph)))
			continue
		}
		var formulas []lesson.Math
		for line := range strings.SplitSeq(lines, "$$") {
			formulas = append(formulas, lesson.M(line))
		}
		blocks = append(blocks, lesson.Display(formulas...))
	}
	return blocks
}

func recap(items ...string) []lesson.Text {
	texts := make([]lesson.Text, len(items))
	for k, item := range items {
		texts[k] = lesson.Say(item)
	}
	return texts
}

// stated typesets one of this package's own problems.
func stated(problem string) Prose {
	reading, err := catalogue.Read(problem)
	if err != nil {
		panic(err)
	}
	return catalogue.Statement(reading)
}
