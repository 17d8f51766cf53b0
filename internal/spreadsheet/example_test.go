package spreadsheet_test

import (
	"fmt"
	"log"
	"strings"

	"pivotlab/internal/spreadsheet"
)

func ExampleWriteCSV() {
	sheet := spreadsheet.Sheet{Headings: []string{"Name", "Change"}}
	sheet.Add(spreadsheet.Text("=1+1"), spreadsheet.Number(-2.5))
	var out strings.Builder
	if err := spreadsheet.WriteCSV(&out, sheet); err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%q\n", out.String())
	// Output: "\ufeffName,Change\r\n'=1+1,-2.5\r\n"
}
