package catalogue

import (
	"io"
	"slices"

	"pivotlab/internal/methods/decompose/cutting"
	"pivotlab/pedagogy/internal/narrate/structure"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/format"
)

// Reading is a method's input together with how its text was understood.
type Reading struct {
	lesson.Input
	Format   string // its name as shown to people
	Warnings []format.Warning
	// method is the one that this kind of input is meant for, if there is one.
	method string
}

// Read reads a problem in any format. Text that cannot be used gives a *format.Error.
func Read(text string) (Reading, error) { return readingOf(format.Parse(text)) }

// ReadFile is Read for a file in any encoding, gzipped or not.
func ReadFile(file io.Reader) (Reading, error) { return readingOf(format.Read(file)) }

func readingOf(r format.Reading, err error) (Reading, error) {
	in := lesson.Input{Problem: r.Problem, Structure: r.Structure}
	return Reading{Input: in, Format: r.Format, Warnings: r.Warnings, method: structure.MethodFor(in)}, err
}

// SolveWarnings returns the Warnings for an answer that is found without a
// lesson. They add what the ordinary problem leaves out of the input.
func (r Reading) SolveWarnings() []format.Warning {
	if _, isOrder := r.Structure.(cutting.Order); !isOrder {
		return r.Warnings
	}
	return append(slices.Clip(r.Warnings), format.Warning{Message: "The order is solved with fractions of a roll allowed, so the objective is a lower bound on the number of rolls. The cutting-stock method gives a plan in whole rolls."})
}
