package format_test

import (
	"errors"
	"fmt"
	"log"

	"pivotlab/solver/format"
)

func ExampleParse() {
	reading, err := format.Parse("maximise 3x + 5y subject to x ≤ 4, 3x + 2y ≤ 18, x, y ≥ 0")
	if err != nil {
		log.Fatal(err)
	}
	p := reading.Problem
	fmt.Println(reading.Format, p.VariableNames(), p.Costs(), len(p.Rows), "rows")
	// Output:
	// text [x y] [3 5] 2 rows
}

func ExampleError() {
	_, err := format.Parse("max 3x\nx <= <= 4")
	if fault, ok := errors.AsType[*format.Error](err); ok {
		fmt.Println("line", fault.Line, "column", fault.Column)
	}
	// Output:
	// line 2 column 6
}
