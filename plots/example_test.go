package plots_test

import (
	"bytes"
	"fmt"
	"image/png"
	"log"

	"pivotlab/internal/scene"
	"pivotlab/plots"
)

func ExampleWrite() {
	chart := scene.Chart("pivots", "z", false, -1, scene.Series{Values: []float64{0, 9, 11}})
	var file bytes.Buffer
	if err := plots.Write(&file, chart, "png"); err != nil {
		log.Fatal(err)
	}
	size, err := png.DecodeConfig(&file)
	fmt.Println(size.Width, size.Height, err)
	// Output: 1600 1333 <nil>
}
