package cli_test

import (
	"fmt"
	"os"
	"strings"

	"pivotlab/internal/cli"
)

func ExampleRun() {
	status := cli.Run([]string{"dual", "-"}, strings.NewReader("max 3x + 5y; x + 2y <= 4; x, y >= 0"), os.Stdout, os.Stderr)
	fmt.Println("exit status", status)
	// Output:
	// minimize w = 4 y1
	// subject to
	//   x: y1 >= 3
	//   y: 2 y1 >= 5
	//   y1 >= 0
	// exit status 0
}
