package ordering_test

import (
	"context"
	"fmt"
	"log"

	"pivotlab/solver/internal/sparse/ordering"
)

func ExampleFind() {
	// In a star, eliminating the hub first would fill the whole factor: 10 nonzeros.
	star := ordering.Graph{Start: []int32{0, 3, 4, 5, 6}, Neighbours: []int32{1, 2, 3, 0, 0, 0}}
	order, err := ordering.Find(context.Background(), star, star.Size(), ordering.MinimumDegree)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(order.Nonzeros)
	// Output:
	// 7
}
