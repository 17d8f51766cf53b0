package table_test

import (
	"fmt"
	"log"

	"pivotlab/solver/format/internal/source"
	"pivotlab/solver/format/internal/table"
)

func ExampleRead() {
	p, err := table.Read(`,x,y,,
min,3,5,,
need,1,2,>=,4`, new(source.Log))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(p.VariableNames(), p.Costs(), p.Rows[0].Dense(2), p.Rows[0].Bounds.RHS())
	// Output:
	// [x y] [3 5] [1 2] 4
}
