package cli

import (
	"context"
	"errors"
	"time"

	"github.com/spf13/cobra"

	"pivotlab/internal/heap"
	"pivotlab/internal/report"
	"pivotlab/pedagogy/catalogue"
	"pivotlab/solver"
	"pivotlab/solver/lp"
)

type solveFlags struct {
	options     solver.Options
	json, relax bool
	timeLimit   time.Duration
}

func solveCommand() *cobra.Command {
	var f solveFlags
	cmd := &cobra.Command{
		Use:   "solve FILE",
		Short: "Solve a problem and prove the answer",
		Long: `Solve prints the verdict on a problem: optimal with the dual values, infeasible with
the weights that prove it, or unbounded with a ray. FILE may be - for standard
input, may be gzipped, and may be in any format that Pivotlab reads.

Integer variables are kept whole unless --relax is given. A long solve shows its
progress on standard error.`,
		Example: `  pivotlab solve homework.txt --ranges
  echo "max 3x + 5y; x <= 4; 3x + 2y <= 18" | pivotlab solve - --json`,
		Args: oneFile,
		RunE: func(cmd *cobra.Command, args []string) error { return f.run(cmd, args[0]) },
	}
	flags := cmd.Flags()
	flags.BoolVar(&f.json, "json", false, "write JSON")
	flags.StringVar((*string)(&f.options.Arithmetic), "arithmetic", "auto", "exact, float, or auto to choose by size")
	flags.StringVar((*string)(&f.options.Engine), "engine", "auto", "simplex, interior, or auto to choose by structure")
	flags.BoolVar(&f.relax, "relax", false, "ignore integrality")
	flags.BoolVar(&f.options.Certify, "certify", false, "prove a floating-point result exactly, and report the exact values")
	flags.BoolVar(&f.options.Ranges, "ranges", false, "report how far each cost and right-hand side can move")
	flags.DurationVar(&f.timeLimit, "time-limit", 0, "give up after this long, such as 30s")
	flags.IntVar(&f.options.NodeLimit, "node-limit", solver.DefaultNodeLimit, "give up branch and bound after this many nodes")
	return cmd
}

func (f solveFlags) run(cmd *cobra.Command, file string) error {
	if err := f.options.Validate(); err != nil {
		return usageError{err}
	}
	if f.timeLimit < 0 || f.options.NodeLimit == 0 {
		return usagef("--time-limit and --node-limit must be positive")
	}
	ctx := cmd.Context()
	if f.timeLimit > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, f.timeLimit)
		defer cancel()
	}
	heap.MakeRoom(sizeOf(file))
	reading, err := readInTime(ctx, cmd, file)
	if err != nil {
		return err
	}
	meter := startMeter(cmd.ErrOrStderr(), progressEvery)
	f.options.Progress = meter.note
	answer, err := report.Solve(ctx, reading.Problem, reading.SolveWarnings(), f.options, f.relax)
	if meter.stop(); err != nil {
		return err
	}
	if f.json {
		err = answer.WriteJSON(cmd.OutOrStdout())
	} else {
		err = answer.WriteText(cmd.OutOrStdout())
	}
	if err == nil && answer.Status == lp.Limit {
		return errors.New("no verdict: " + answer.StopReason())
	}
	return err
}

// readInTime is readProblem, given up when ctx ends. A read from a pipe or a
// terminal can wait for ever.
func readInTime(ctx context.Context, cmd *cobra.Command, file string) (catalogue.Reading, error) {
	var reading catalogue.Reading
	done := make(chan error, 1)
	go func() {
		var err error
		reading, err = readProblem(cmd, file)
		done <- err
	}()
	select {
	case err := <-done:
		return reading, err
	case <-ctx.Done():
		return catalogue.Reading{}, errors.New("no verdict: stopped while reading " + file)
	}
}
