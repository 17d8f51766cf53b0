package cli

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"pivotlab/internal/story"
	"pivotlab/pedagogy/exercise"
	"pivotlab/pedagogy/grade"
)

func checkCommand() *cobra.Command {
	var class classFlags
	cmd := &cobra.Command{
		Use:   "check EXERCISE",
		Short: "Find the errors in an exercise",
		Long: `Check reads an exercise and tries it on many students' variants: that each has a
problem, that every question suits that problem, and that the key earns full
marks. Give your own roster to try the very variants that your class will get.`,
		Example: `  pivotlab check week3.yaml
  pivotlab check week3.yaml --roster class.csv`,
		Args: oneFile,
		RunE: func(cmd *cobra.Command, args []string) error {
			students, err := class.students(cmd)
			if err != nil {
				return err
			}
			e, text, err := readExercise(cmd, args[0])
			if err != nil {
				return err
			}
			found, err := grade.Check(cmd.Context(), e, students)
			if err != nil {
				return err
			}
			found.Faults = append(story.Faults(text), found.Faults...)
			if failures := listFaults(cmd.ErrOrStderr(), args[0], found); failures > 0 {
				return fmt.Errorf("%s has %s", args[0], counted(failures, "error"))
			}
			fmt.Fprintf(cmd.OutOrStdout(), "%s: %s, %v points.", args[0], counted(len(e.Questions), "question"), e.Points().Float())
			if e.Varies() {
				fmt.Fprintf(cmd.OutOrStdout(), " Tried %s, with %s.", counted(found.Variants, "variant"), counted(found.Distinct, "different problem"))
			}
			_, err = fmt.Fprintln(cmd.OutOrStdout(), " No errors.")
			return err
		},
	}
	class.addTo(cmd, 100)
	return cmd
}

func listFaults(out io.Writer, file string, found grade.Report) (failures int) {
	for _, fault := range found.Faults {
		kind, where := "warning: ", ""
		if !fault.Warning {
			kind, failures = "", failures+1
		}
		if len(fault.Students) > 0 {
			where = fmt.Sprintf(" (in %d of %d variants, first that of %s)", len(fault.Students), found.Variants, fault.Students[0])
		}
		fmt.Fprintf(out, "%s:%d:%d: %s%s%s\n", file, fault.Line, fault.Column, kind, fault.Message, where)
	}
	return failures
}

func shippedExercise(name string) (string, bool) {
	files := exercise.Shipped()
	if k := slices.IndexFunc(files, func(f exercise.File) bool { return f.Name == name }); k >= 0 {
		return files[k].Text, true
	}
	return "", false
}

func exercisesCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "exercises [NAME]",
		Short: "List the shipped exercises, or print one",
		Long:  "Exercises lists the exercises that come with Pivotlab. Their names work wherever a command takes an EXERCISE.",
		Example: `  pivotlab exercises
  pivotlab exercises first-pivots > week3.yaml`,
		Args: cobra.MaximumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			if len(args) == 1 {
				text, found := shippedExercise(args[0])
				if !found {
					return usagef("there is no shipped exercise called %q", args[0])
				}
				_, err := io.WriteString(cmd.OutOrStdout(), text)
				return err
			}
			for _, file := range exercise.Shipped() {
				e, err := exercise.Parse(file.Text)
				if err != nil {
					return inFile(file.Name, err)
				}
				var kinds []string
				for _, q := range e.Questions {
					if !slices.Contains(kinds, q.Ask) {
						kinds = append(kinds, q.Ask)
					}
				}
				fmt.Fprintf(cmd.OutOrStdout(), "%-18s %s (%s)\n", file.Name, e.Title, strings.Join(kinds, ", "))
			}
			return nil
		},
	}
}
