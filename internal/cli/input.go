package cli

import (
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/spf13/cobra"

	"pivotlab/internal/report"
	"pivotlab/pedagogy/catalogue"
	"pivotlab/solver/format"
)

// open opens a file, or standard input for "-".
func open(cmd *cobra.Command, file string) (io.ReadCloser, error) {
	if file == "-" {
		return io.NopCloser(cmd.InOrStdin()), nil
	}
	return os.Open(file)
}

// sizeOf returns a file's length in bytes, or 0 if that cannot be told.
func sizeOf(file string) int64 {
	if info, err := os.Stat(file); err == nil {
		return info.Size()
	}
	return 0
}

// readProblem reads a file in any format.
func readProblem(cmd *cobra.Command, file string) (catalogue.Reading, error) {
	source, err := open(cmd, file)
	if err != nil {
		return catalogue.Reading{}, err
	}
	defer source.Close()
	reading, err := catalogue.ReadFile(source)
	return reading, inFile(file, err)
}

// inFile adds the file's name to a reader's error.
func inFile(file string, err error) error {
	if fault := new(format.Error); errors.As(err, &fault) {
		return &placedError{file, fault.Line, fault.Column, fault.Message}
	}
	return err
}

// warn prints the reader's warnings on standard error.
func warn(cmd *cobra.Command, warnings []format.Warning) {
	for _, warning := range report.Warnings(warnings) {
		fmt.Fprintln(cmd.ErrOrStderr(), "warning:", warning)
	}
}
