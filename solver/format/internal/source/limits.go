package source

import (
	"errors"

	"pivotlab/solver/rational"
)

// The limits that every reader keeps. docs/limits.md states them.
const (
	MaxBytes      = 128 << 20 // of a file, after unzipping
	MaxTypedBytes = 8 << 20   // of textbook text, a matrix script or a table
	MaxSymbols    = 2_000_000 // words and symbols, or cells, in one of these
	MaxEntries    = 500_000   // symbols or matrix entries of a script, or tags of a workbook, which take far more memory
	MaxItems      = 4_000_000 // coefficients
	MaxNames      = 1_000_000 // variables, and rows
	MaxDepth      = 100       // of brackets
	maxBits       = 16_000    // of a number worked out from others
	ordinaryBits  = 256       // a number up to this length costs next to nothing
	maxLongBits   = 1 << 26   // of all longer numbers together
)

// Number reads the number written at an offset.
func (l *Log) Number(text string, at int) (rational.Number, error) {
	x, err := rational.Parse(text)
	switch {
	case err == nil:
		return x, l.CheckSize(x, at)
	case errors.Is(err, rational.ErrSyntax) && text == "":
		return x, Errorf(at, "A number is missing here.")
	case errors.Is(err, rational.ErrSyntax):
		return x, Errorf(at, "A number was expected here, but %s is not one.", Quote(text))
	}
	return x, Errorf(at, "The number %s cannot be used: %v.", Quote(text), err)
}

// CheckSize refuses numbers so long, alone or together, that keeping them or
// working with them would cost out of all proportion to the input.
func (l *Log) CheckSize(x rational.Number, at int) error {
	if _, _, small := x.Words(); small {
		return nil
	}
	bits := max(x.Num().BitLen(), x.Den().BitLen())
	l.longBits += max(0, bits-ordinaryBits)
	switch {
	case bits > maxBits:
		return Errorf(at, "The arithmetic here gives a number of more than 4800 digits, which is past the limit.")
	case l.longBits > maxLongBits:
		return Errorf(at, "The very long numbers up to here have more than 20 million digits in all, which is past the limit.")
	}
	return nil
}

// TooDeep is the error for brackets nested past MaxDepth.
func TooDeep(at int) error {
	return Errorf(at, "Brackets may be nested at most %d deep, and these go deeper.", MaxDepth)
}

// TooMany is the error for more things of one kind than their limit allows.
func TooMany(at, limit int, things string) error {
	return Errorf(at, "The input has more than %d %s, which is the limit.", limit, things)
}
