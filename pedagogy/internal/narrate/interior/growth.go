package interior

import (
	"context"
	"math"
	"math/rand/v2"
	"strconv"
	"sync"

	"pivotlab/internal/methods/interior"
	"pivotlab/internal/scene"
	"pivotlab/internal/seq"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/lp"
	"pivotlab/solver/rational"
)

// growth holds, for each traveller, its mean iterations by the number of
// variables. It is the same for every reader, and is measured when first shown.
type growth [][]float64

const (
	smallestSize  = 2
	largestSize   = 8 // the largest cube whose pivots a simplex trace can hold
	randomSamples = 5
)

var (
	cubeGrowth   = sync.OnceValue(func() growth { return measure(1, kleeMinty) })
	randomGrowth = sync.OnceValue(func() growth {
		rng := rand.New(rand.NewPCG(1, 1))
		return measure(randomSamples, func(n int) lp.Problem { return randomPacking(rng, n) })
	})
)

func measure(samples int, problem func(n int) lp.Problem) growth {
	g := seq.Of(len(travellers), func(int) []float64 { return make([]float64, largestSize+1) })
	for n := smallestSize; n <= largestSize; n++ {
		for range samples {
			all, _, err := journeys(context.Background(), problem(n), interior.Settings{})
			for k := range g {
				if err != nil {
					g[k][n] = math.NaN()
				} else {
					g[k][n] += float64(all[k].iterations()) / float64(samples)
				}
			}
		}
	}
	return g
}

func (g growth) blocks(words lesson.Text) blocks {
	table := lesson.Table{Caption: say("Iterations by size"), Head: lesson.Headings(lesson.Name("n"), travellers[0].label, travellers[1].label, travellers[2].label)}
	for n := smallestSize; n <= largestSize; n++ {
		table.Body = append(table.Body, lesson.Cells(n, g[0][n], g[1][n], g[2][n]))
	}
	chart := scene.Chart("variables", "iterations", true, -1, seq.Of(len(g), func(k int) scene.Series { return scene.Series{Label: travellers[k].label, Values: g[k]} })...)
	chart.X.Min += smallestSize
	return blocks{paragraph(words), table, lesson.Picture{Scene: chart}}
}

// packing maximises cost(j)·xⱼ with n rows of the form Σ entry(i, j)·xⱼ ≤ limit(i).
func packing(n int, cost, limit func(int) int64, entry func(i, j int) int64) lp.Problem {
	p := lp.Problem{Sense: lp.Maximize}
	for i := range n {
		name := strconv.Itoa(i + 1)
		row := seq.Of(n, func(j int) number { return rational.Int(entry(i, j)) })
		p.Variables = append(p.Variables, lp.Variable{Name: "x" + name, Cost: rational.Int(cost(i)), Bounds: lp.Nonnegative()})
		p.Rows = append(p.Rows, lp.Row{Name: "c" + name, Terms: lp.TermsOf(row), Bounds: lp.AtMost(rational.Int(limit(i)))})
	}
	return p
}

func kleeMinty(n int) lp.Problem {
	return packing(n, func(j int) int64 { return 1 << (n - 1 - j) }, func(i int) int64 { return int64(math.Pow(5, float64(i+1))) }, func(i, j int) int64 {
		switch {
		case j < i:
			return 2 << (i - j)
		case j == i:
			return 1
		}
		return 0
	})
}

func randomPacking(rng *rand.Rand, n int) lp.Problem {
	digit := func(int) int64 { return 1 + rng.Int64N(9) }
	return packing(n, digit, func(i int) int64 { return 40 + digit(i) }, func(i, _ int) int64 { return digit(i) })
}
