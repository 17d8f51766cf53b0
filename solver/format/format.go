// Package format reads a linear program however it is written, and writes it
// in the form that someone needs. docs/formats.md describes each format.
package format

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"pivotlab/solver/format/internal/decode"
	"pivotlab/solver/format/internal/sheet"
	"pivotlab/solver/format/internal/source"
	"pivotlab/solver/lp"
)

// Reading is a problem together with how its text was understood.
type Reading struct {
	Problem lp.Problem
	// Structure is the transportation table, network or cutting order that the text
	// states the problem as, to be passed on unopened. It is nil for an ordinary problem.
	Structure any
	// Format is the format's name as shown to people: "text", "MPS", "CPLEX LP" and so on.
	Format   string
	Warnings []Warning
}

// Warning is an assumption that was made, or a likely slip. Line and Column
// are as in Error, or 0 when the warning has no one place.
type Warning struct {
	Line, Column int
	Message      string
}

// Error says why input is refused, and where. Lines and columns count from 1,
// and columns count characters.
type Error struct {
	Line, Column int
	Message      string
}

func (e *Error) Error() string { return fmt.Sprintf("%d:%d: %s", e.Line, e.Column, e.Message) }

// Read reads a file in any format and encoding, gzipped or not. Input that
// cannot be used gives an *Error; a failure of r itself is passed on.
func Read(r io.Reader) (Reading, error) {
	var log source.Log
	text, _, err := decodeFile(r, &log, holdsProblem)
	if err != nil {
		return Reading{}, err
	}
	return parse(text, log.Warnings)
}

// Parse is Read for text that is already decoded.
func Parse(text string) (Reading, error) { return parse(decode.Lines(text), nil) }

// Decode returns a file as text for an editor, and a workbook as cells parted by
// tabs. Parse reads that text to the problem that Read finds in the file.
func Decode(r io.Reader) (string, error) {
	text, _, err := decodeFile(r, &source.Log{}, holdsProblem)
	return text, err
}

// decodeFile returns a file's text. Of a workbook it takes the first sheet that is wanted, or else the first.
func decodeFile(r io.Reader, log *source.Log, wanted func(sheet string) bool) (text string, isWorkbook bool, err error) {
	raw, err := decode.Bytes(r)
	if err != nil {
		return "", false, placed("", err)
	}
	if !sheet.IsWorkbook(raw) {
		text, err = decode.Text(raw, log)
		return decode.Lines(text), false, placed("", err)
	}
	sheets, err := sheet.Sheets(raw)
	if err != nil {
		return "", true, placed("", err)
	}
	chosen := sheets[max(0, slices.IndexFunc(sheets, func(s sheet.Sheet) bool { return wanted(s.Text) }))]
	if len(sheets) > 1 {
		log.Warn(source.Nowhere, "The workbook has %d filled sheets. Only %s is read.", len(sheets), source.Quote(chosen.Name))
	}
	return decode.Lines(chosen.Text), true, nil
}

func holdsProblem(sheet string) bool {
	_, err := readAny(sheet, nil)
	return err == nil
}

func parse(text string, earlier []source.Note) (Reading, error) {
	switch {
	case len(text) > source.MaxBytes:
		return Reading{}, placed(text, decode.TooLarge(source.MaxBytes))
	case strings.TrimSpace(text) == "":
		return Reading{}, &Error{1, 1, "There is nothing to read. Type a problem, starting with a line such as “maximize 3x + 5y”."}
	}
	reading, err := readAny(text, earlier)
	if err == nil {
		return reading, nil
	}
	if bare, ok := unpasted(text); ok {
		text = bare
		reading, err = readAny(text, earlier)
	}
	return reading, placed(text, err)
}

// warningsOf places the notes, and puts them in the order of the text with the general ones last.
func warningsOf(text string, notes []source.Note) (warnings []Warning) {
	slices.SortStableFunc(notes, func(a, b source.Note) int { return cmp.Compare(uint(a.At), uint(b.At)) })
	for _, note := range notes {
		line, column := source.Place(text, note.At)
		warnings = append(warnings, Warning{line, column, note.Message})
	}
	return warnings
}

// placed turns a reader's refusal into an *Error.
func placed(text string, err error) error {
	note, ok := errors.AsType[*source.Note](err)
	if !ok {
		return err
	}
	line, column := source.Place(text, max(note.At, 0))
	return &Error{line, column, note.Message}
}
