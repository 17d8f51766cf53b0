package cli

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"pivotlab/internal/report"
	"pivotlab/pedagogy/exercise"
	"pivotlab/pedagogy/grade"
	"pivotlab/solver/format"
)

// readText reads a text file in any encoding.
func readText(cmd *cobra.Command, file string) (string, error) {
	const largest = 4 << 20 // far beyond what the readers take, so that they give the message
	source, err := open(cmd, file)
	if err != nil {
		return "", err
	}
	defer source.Close()
	return format.Decode(io.LimitReader(source, largest))
}

// readExercise reads a file or, if there is none of that name, a shipped exercise.
func readExercise(cmd *cobra.Command, file string) (e *exercise.Exercise, text string, err error) {
	text, err = readText(cmd, file)
	if errors.Is(err, fs.ErrNotExist) {
		if own, found := shippedExercise(file); found {
			text, err = own, nil
		}
	}
	if err == nil {
		e, err = exercise.Parse(text)
	}
	return e, text, inFile(file, err)
}

func readGrader(cmd *cobra.Command, file string) (*exercise.Exercise, *grade.Grader, error) {
	e, _, err := readExercise(cmd, file)
	if err != nil {
		return nil, nil, err
	}
	grader, err := grade.New(cmd.Context(), e)
	return e, grader, inFile(file, err)
}

// job is one submission that waits to be graded: a file, or a row of a sheet that has been read.
type job struct {
	file string
	row  *grade.Submission
	err  error
}

func hasExtension(file string, extensions ...string) bool {
	return slices.Contains(extensions, filepath.Ext(strings.TrimSuffix(strings.ToLower(file), ".gz")))
}

func isSheet(file string) bool { return hasExtension(file, ".csv", ".tsv", ".xlsx") }

func (b *batch) add(path string) {
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		b.addFolder(path)
	} else if isSheet(path) {
		b.addSheet(path)
	} else {
		b.jobs = append(b.jobs, job{file: path})
	}
}

// addFolder takes the files that look like submissions, and tells of the others so that nobody is passed over in silence.
func (b *batch) addFolder(folder string) {
	own, _ := os.Stat(b.exerciseFile)
	_ = filepath.WalkDir(folder+string(filepath.Separator), func(path string, entry fs.DirEntry, err error) error { // faults become jobs
		if err != nil {
			b.jobs = append(b.jobs, job{file: path, err: err})
			return nil //nolint:nilerr // the batch goes on
		}
		hidden := (strings.HasPrefix(entry.Name(), ".") || entry.Name() == "__MACOSX") && filepath.Clean(path) != filepath.Clean(folder)
		switch {
		case hidden && entry.IsDir():
			return fs.SkipDir
		case hidden || entry.IsDir() || own != nil && entry.Name() == own.Name() && isFile(path, own):
		case entry.Type().IsRegular() && hasExtension(path, ".yaml", ".yml", ".json", ".txt"):
			b.jobs = append(b.jobs, job{file: path})
		default:
			fmt.Fprintf(b.cmd.ErrOrStderr(), "warning: %s is passed over, as it is not a plain .yaml, .yml, .json or .txt file\n", report.Printable(path))
		}
		return nil
	})
}

func isFile(path string, wanted fs.FileInfo) bool {
	info, err := os.Stat(path)
	return err == nil && os.SameFile(info, wanted)
}

func (b *batch) addSheet(file string) {
	sheet, err := b.readSheet(file)
	if err != nil {
		b.jobs = append(b.jobs, job{file: file, err: err})
	}
	for _, warning := range sheet.Warnings {
		fmt.Fprintf(b.cmd.ErrOrStderr(), "%s:%d:%d: warning: %s\n", file, warning.Line, warning.Column, report.Printable(warning.Message))
	}
	for k := range sheet.Submissions {
		b.jobs = append(b.jobs, job{file: file, row: &sheet.Submissions[k]})
	}
}

func (b *batch) readSheet(file string) (grade.AnswerSheet, error) {
	rows, err := readRows(b.cmd, file)
	if err != nil {
		return grade.AnswerSheet{}, err
	}
	return b.grader.ReadAnswerSheet(rows, b.flags.studentColumn)
}

func readRows(cmd *cobra.Command, file string) ([][]string, error) {
	source, err := open(cmd, file)
	if err != nil {
		return nil, err
	}
	defer source.Close()
	return format.Rows(source)
}
