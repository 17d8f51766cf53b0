// Package cli holds the commands, their flags and their wiring.
package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"strings"
	"syscall"
	"time"

	"github.com/spf13/cobra"
)

// Run runs one command line, and returns its exit status: 0 for any verdict, 1
// for input that cannot be used or a limit reached, and 2 for wrong usage.
func Run(args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	listen := func() {
		interrupted, stop := signal.NotifyContext(ctx, os.Interrupt, syscall.SIGTERM)
		context.AfterFunc(interrupted, func() {
			stop() // a second interrupt ends the program at once
			cancel()
		})
	}
	if len(args) > 0 && args[0] == "solve" {
		// Listening starts two threads, which take a tenth of a small solve, and a solve has nothing to tidy up.
		defer time.AfterFunc(50*time.Millisecond, listen).Stop()
	} else {
		listen()
	}
	return run(ctx, args, stdin, forTerminal(stdout), stderr)
}

func run(ctx context.Context, args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	root := rootCommand()
	started := false
	root.PersistentPreRunE = func(cmd *cobra.Command, _ []string) error {
		err := errors.Join(cmd.ValidateRequiredFlags(), clashingFlags(cmd))
		started = err == nil
		return err
	}
	root.SetArgs(append([]string{}, args...))
	root.SetIn(stdin)
	root.SetOut(stdout)
	root.SetErr(stderr)
	cmd, err := root.ExecuteContextC(ctx)
	var placed *placedError
	switch {
	case err == nil:
		return 0
	case !started || errors.As(err, new(usageError)):
		fmt.Fprintf(stderr, "pivotlab: %v\nRun '%s --help' for usage.\n", err, cmd.CommandPath())
		return 2
	case errors.As(err, &placed):
		fmt.Fprintln(stderr, placed)
	default:
		fmt.Fprintf(stderr, "pivotlab: %v\n", err)
	}
	return 1
}

func rootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:   "pivotlab",
		Short: "Linear programming, step by step",
		Long: `Pivotlab teaches linear programming. It shows every step of each method in exact
fractions, beside a picture, and proves each answer.

With no command it serves the web app, as "pivotlab serve" does.`,
		Version:       version(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	serving(root)
	root.AddCommand(
		serveCommand(), solveCommand(), stepsCommand(), methodsCommand(), dualCommand(), convertCommand(),
		exercisesCommand(), generateCommand(), checkCommand(), worksheetCommand(), gradeCommand(),
		adminCommand(), backupCommand(), copyCommand(), replaceKeyCommand(), versionCommand(),
	)
	root.InitDefaultHelpCmd()
	help, _, _ := root.Find([]string{"help"}) // it has just been added
	help.Args = func(_ *cobra.Command, topic []string) error {
		_, _, err := root.Find(topic)
		return err
	}
	return root
}

// clashingFlags rewords cobra's complaint about flags that exclude each other, which ends in their list.
func clashingFlags(cmd *cobra.Command) error {
	err := cmd.ValidateFlagGroups()
	if err == nil {
		return nil
	}
	message := err.Error()
	if names, ok := strings.CutSuffix(message[strings.LastIndexByte(message, '[')+1:], "] were all set"); ok {
		return fmt.Errorf("--%s cannot be used together", strings.ReplaceAll(names, " ", " and --"))
	}
	return err
}

// usageError is a wrong flag or argument that only a running command can notice.
type usageError struct{ error }

func usagef(pattern string, args ...any) error { return usageError{fmt.Errorf(pattern, args...)} }

// placedError is a fault at a place in a file.
type placedError struct {
	file         string
	line, column int
	message      string
}

func (e *placedError) Error() string {
	return fmt.Sprintf("%s:%d:%d: %s", e.file, e.line, e.column, e.message)
}

// oneArgument accepts exactly one argument, and says what it is for.
func oneArgument(wanted string) cobra.PositionalArgs {
	return func(_ *cobra.Command, args []string) error {
		if len(args) != 1 {
			return fmt.Errorf("expected %s, but got %d arguments", wanted, len(args))
		}
		return nil
	}
}

var oneFile = oneArgument("one FILE, or - for standard input")
