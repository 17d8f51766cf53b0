package gradebook

import "slices"

// Spread describes the marks that count. It means nothing if Marked is 0.
type Spread struct {
	Marked                           int
	Average, Lowest, Median, Highest float64
	// Tenths counts the marks in each tenth of the points, from its lower end. The last takes full marks too.
	Tenths [10]int
}

func spreadOf(marks []float64, points float64) Spread {
	n := len(marks)
	if n == 0 {
		return Spread{}
	}
	slices.Sort(marks)
	s := Spread{Marked: n, Lowest: marks[0], Median: (marks[(n-1)/2] + marks[n/2]) / 2, Highest: marks[n-1]}
	for _, mark := range marks {
		s.Average += mark
		s.Tenths[tenthOf(mark, points)]++
	}
	s.Average /= float64(n)
	return s
}

func tenthOf(mark, points float64) int {
	const rounding = 1e-9 // 10 × 0.57 ÷ 1.9 falls just short of 3
	if mark >= points {
		return 9
	}
	return min(9, int(10*mark/points+rounding))
}
