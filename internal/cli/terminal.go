package cli

import (
	"io"
	"os"
	"slices"

	"github.com/mattn/go-isatty"
)

// forTerminal keeps the names in a file from sending commands to a terminal. It leaves files and pipes alone.
func forTerminal(out io.Writer) io.Writer {
	if file, ok := out.(*os.File); ok && (isatty.IsTerminal(file.Fd()) || isatty.IsCygwinTerminal(file.Fd())) {
		return &withoutControls{out: out}
	}
	return out
}

// withoutControls writes UTF-8 with a question mark for each control character but the tab and the new line.
type withoutControls struct {
	out  io.Writer
	last byte // a character may be split between writes
}

func (w *withoutControls) Write(p []byte) (int, error) {
	p = slices.Clone(p)
	for k, b := range p {
		switch {
		case b < ' ' && b != '\n' && b != '\t', b == 0x7f:
			p[k] = '?'
		case w.last == 0xc2 && b >= 0x80 && b < 0xa0:
			p[k] = 0xbf // which makes the character ¿
		}
		w.last = b
	}
	return w.out.Write(p)
}
