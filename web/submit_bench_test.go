package web

import (
	"net/http"
	"net/url"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"pivotlab/internal/store/storetest"
	"pivotlab/internal/view"
)

// BenchmarkDeadline has 1,000 students hand in to a server process on SQLite, evenly over 9 s whether or not
// it keeps up. Each has a variant of their own. They opened its form earlier, on this process or, after a
// restart, on another. A wait runs from when the form was due to be sent until the receipt has been loaded.
func BenchmarkDeadline(b *testing.B) {
	const students, window = 1000, 9 * time.Second
	database := storetest.SQLite(b)
	s := newSite(b, Config{Database: database})
	class, cookies := storetest.NewClass(b, s.store, students), make([]map[string]string, students)
	for k, student := range class.Students {
		cookies[k] = as(b, s, student.User).cookies
	}
	for _, name := range []string{"first-pivots", "two-phases", "first-pivots-restarted", "two-phases-restarted"} {
		exercise, restarted := strings.CutSuffix(name, "-restarted")
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				b.StopTimer()
				a, forms := class.Assign(b, exercise, storetest.Terms()), make([]url.Values, students)
				for k, student := range class.Students {
					forms[k] = workForm(storetest.Must(s.openPaper(b.Context(), class.Instructor.Seat, a, student.Seat.StudentID))(b).Key(), "do", "submit")
				}
				server, waits := launchProcess(b, database)(), make([]time.Duration, students)
				for k := range students {
					caller{server, cookies[k]}.get(view.AssignmentPath(a))
				}
				if restarted {
					server.kill()
					server = launchProcess(b, database)()
				}
				b.StartTimer()
				var hall sync.WaitGroup
				began := time.Now()
				for k := range students {
					due := began.Add(window * time.Duration(k) / students)
					time.Sleep(time.Until(due))
					hall.Go(func() {
						student := caller{server, cookies[k]}
						reply := student.post(view.AssignmentPath(a), forms[k])
						if receipt := student.follow(reply); reply.Code != http.StatusSeeOther || receipt.Code != http.StatusOK {
							b.Errorf("statuses %d and %d", reply.Code, receipt.Code)
						}
						waits[k] = time.Since(due)
					})
				}
				hall.Wait()
				server.kill()
				if _, counts, err := s.store.HandedIn(b.Context(), class.Instructor.Seat); err != nil || counts[a.ID] != students {
					b.Errorf("%d are stored, %v", counts[a.ID], err)
				}
				slices.Sort(waits)
				b.ReportMetric(waits[students/2].Seconds()*1000, "p50-ms")
				b.ReportMetric(waits[students*99/100].Seconds()*1000, "p99-ms")
			}
		})
	}
}
