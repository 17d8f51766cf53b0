package cli

import (
	"cmp"
	"fmt"

	"github.com/spf13/cobra"

	"pivotlab/internal/course/roster"
	"pivotlab/pedagogy/grade"
)

// classFlags say whose variants a command works on.
type classFlags struct {
	named          []string
	roster, column string
	variants       int
}

func (f *classFlags) addTo(cmd *cobra.Command, variants int) {
	flags := cmd.Flags()
	flags.StringSliceVar(&f.named, "student", nil, "a student's `ID`; may be repeated")
	flags.StringVar(&f.roster, "roster", "", "a CSV, xlsx or text `FILE` of student ids")
	flags.StringVar(&f.column, "student-column", "", "the heading of the roster's column of ids (default: student, username, email or the like)")
	flags.IntVar(&f.variants, "variants", variants, "so many students, called s001, s002 and so on")
	cmd.MarkFlagsMutuallyExclusive("student", "roster", "variants")
}

func (f classFlags) students(cmd *cobra.Command) ([]string, error) {
	const mostVariants = 100_000
	switch {
	case len(f.named) > 0:
		return f.named, nil
	case f.roster != "":
		rows, err := readRows(cmd, f.roster)
		if err != nil {
			return nil, inFile(f.roster, err)
		}
		students, err := grade.ReadRoster(rows, cmp.Or(f.column, roster.IDHeading(rows))) // the ids that a course would take
		return students, inFile(f.roster, err)
	case f.variants < 1 || f.variants > mostVariants:
		return nil, usagef("--variants must be from 1 to %d", mostVariants)
	}
	students := make([]string, f.variants)
	for k := range students {
		students[k] = fmt.Sprintf("s%03d", k+1)
	}
	return students, nil
}
