// Pivotlab teaches linear programming: it shows every step of each method,
// exactly, beside a picture. Run it with no arguments to serve the web app.
package main

import (
	"os"

	"pivotlab/internal/cli"
	_ "pivotlab/internal/heap/early" // for a quick start
)

func main() { os.Exit(cli.Run(os.Args[1:], os.Stdin, os.Stdout, os.Stderr)) }
