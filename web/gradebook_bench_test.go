//go:build unix

package web

import (
	"fmt"
	"net/http"
	"runtime"
	"syscall"
	"testing"
	"time"

	"pivotlab/internal/course"
	"pivotlab/internal/store/storetest"
	"pivotlab/internal/view"
)

// crowdedClass has three assignments. In each, a tenth of the students hand in nothing and a third try twice.
func crowdedClass(b *testing.B, size int) markedClass {
	c := newMarkedClass(b, "", 0, markedExercise, storetest.Terms())
	roster := make([]course.Member, size)
	for k := range roster {
		roster[k] = course.Member{StudentID: fmt.Sprintf("s%04d", k), Name: fmt.Sprintf("Student %d", k*7919%size)}
	}
	storetest.Must(c.Store.Enrol(b.Context(), c.Instructor.Seat, roster))(b)
	for _, m := range storetest.Must(c.Store.Members(b.Context(), c.Instructor.Seat))(b) {
		if m.Role == course.Student {
			c.Students = append(c.Students, storetest.Person{Seat: course.Seat{Member: m, Course: c.Instructor.Seat.Course}})
		}
	}
	answers := []course.Submission{c.answer(b, "", wrongEntry, wrongValue), c.answer(b, "", wrongEntry), c.answer(b, "", wrongValue), c.answer(b, "")}
	for _, c.a = range []course.Assignment{c.a, c.Assign(b, markedExercise, storetest.Terms()), c.Assign(b, markedExercise, storetest.Terms())} {
		for k := range size * 9 / 10 {
			if c.keep(b, k, answers[k%4]); k%3 == 0 {
				c.keep(b, k, answers[(k+1)%4])
			}
		}
	}
	return c
}

func processorTime(b *testing.B) time.Duration {
	var usage syscall.Rusage
	if err := syscall.Getrusage(syscall.RUSAGE_SELF, &usage); err != nil {
		b.Fatal(err)
	}
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
}

// BenchmarkGradebook reports each page's processor time for 200 and for 2,000 students, taken in turns, and their ratio.
func BenchmarkGradebook(b *testing.B) {
	classes := [2]markedClass{crowdedClass(b, 200), crowdedClass(b, 2000)}
	for _, page := range []struct {
		name string
		path func(markedClass) string
	}{
		{"marks", func(c markedClass) string { return view.MarksPath(c.a) + "?sort=name" }},
		{"course", func(c markedClass) string { return c.inCourse("/gradebook?sort=name") }},
		{"mistake", func(c markedClass) string { return view.MistakePath(c.a, "arithmetic") }},
		{"student", func(c markedClass) string { return c.workOf(0) }},
		{"csv", func(c markedClass) string { return c.at("/marks.csv") }},
		{"xlsx", func(c markedClass) string { return c.at("/marks.xlsx") }},
		{"export", func(c markedClass) string { return c.inCourse("/export") }},
	} {
		b.Run(page.name, func(b *testing.B) {
			// The small class is asked for ten times as often, so that both bear their share of collecting garbage.
			repeats, spent := [2]int{10, 1}, [2]float64{}
			for b.Loop() {
				for k, c := range classes {
					runtime.GC()
					began := processorTime(b)
					for range repeats[k] {
						if reply := c.teacher.get(page.path(c)); reply.Code != http.StatusOK {
							b.Fatalf("status %d", reply.Code)
						}
					}
					spent[k] += (processorTime(b) - began).Seconds() * 1000 / float64(repeats[k])
				}
			}
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(spent[0]/float64(b.N), "cpu-ms/200")
			b.ReportMetric(spent[1]/float64(b.N), "cpu-ms/2000")
			b.ReportMetric(spent[1]/spent[0], "times")
		})
	}
}
