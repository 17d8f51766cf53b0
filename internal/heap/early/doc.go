// Package early moves the start of the heap onto a huge page, on Linux. Import it for that effect.
//
// The initialisers of the server's libraries fill about a megabyte, which in
// pages of 4 kB takes a tenth of a small solve. Initialisers run as soon as their
// imports allow, so this package imports next to nothing in order to precede them.
package early
