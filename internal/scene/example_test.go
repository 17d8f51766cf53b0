package scene_test

import (
	"fmt"
	"log"

	"pivotlab/internal/scene"
	"pivotlab/solver/format"
)

func ExampleNewSpace() {
	reading, err := format.Parse("max 3x + 2y; x + y <= 4; x <= 3; x, y >= 0")
	if err != nil {
		log.Fatal(err)
	}
	space, ok := scene.NewSpace(reading.Problem)
	if !ok {
		log.Fatal("the region cannot be drawn")
	}
	for _, mark := range space.Scene(scene.Overlay{}).Marks {
		if mark.Style == scene.Vertex {
			fmt.Println(mark.Label)
		}
	}
	// Unordered output:
	// (0, 0)
	// (3, 0)
	// (3, 1)
	// (0, 4)
}
