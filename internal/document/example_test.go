package document_test

import (
	"fmt"
	"log"

	"pivotlab/internal/document"
)

func ExampleRead() {
	sheet, err := document.Read("student: s001\nvalues: {x1: 0.1, x2: 3/2}\n")
	if err != nil {
		log.Fatal(err)
	}
	x1 := sheet.Get("values").Get("x1")
	fmt.Println(x1.Text, "on line", x1.Line)
	fmt.Println(sheet.JSON())
	// Output:
	// 0.1 on line 2
	// {"student": "s001", "values": {"x1": "0.1", "x2": "3/2"}}
}
