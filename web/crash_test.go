package web

import (
	"fmt"
	"math/rand/v2"
	"net/http"
	"net/url"
	"strconv"
	"sync"
	"testing"
	"time"

	"pivotlab/internal/course"
	"pivotlab/internal/sheet"
	"pivotlab/internal/store/storetest"
	"pivotlab/internal/view"
)

// sender is a student who hands in the answers 1, 2, 3 and so on, and repeats any that was not acknowledged.
type sender struct {
	cookies      map[string]string
	acknowledged int
}

func (s *sender) form() url.Values {
	next := strconv.Itoa(s.acknowledged + 1)
	return workForm(sheet.Fields{"best.status": "optimal", "best.objective": next}, "anyway", "yes", "form", next)
}

func TestAKilledServerLosesNoAcknowledgedSubmission(t *testing.T) {
	t.Parallel()
	const students, kills = 8, 8
	storetest.OnBoth(t, func(t *testing.T, database string) {
		// Nothing else holds the database open, so each start has to recover it.
		s := storetest.Must(newServer(t.Context(), Config{Database: database}))(t)
		class := storetest.NewClass(t, s.store, students)
		a, senders := class.Assign(t, workExercise, storetest.Terms()), make([]sender, students)
		for k := range senders {
			senders[k].cookies = as(t, s, class.Students[k].User).cookies
		}
		if err := s.close(); err != nil {
			t.Fatal(err)
		}

		random := rand.New(rand.NewPCG(7, 7))
		for range kills {
			server, acknowledgements := launchProcess(t, database)(), make(chan struct{}, students*course.MostAttempts)
			var stream sync.WaitGroup
			for k := range senders {
				stream.Go(func() {
					for student := &senders[k]; student.acknowledged < course.MostAttempts; student.acknowledged++ {
						switch reply := (caller{server, student.cookies}).post(view.AssignmentPath(a), student.form()); reply.Code {
						case http.StatusSeeOther:
							acknowledgements <- struct{}{}
						case http.StatusBadGateway:
							return
						default:
							t.Errorf("status %d: %.500s", reply.Code, tags.ReplaceAllString(reply.Body.String(), ""))
							return
						}
					}
				})
			}
			for range 5 + random.IntN(15) {
				select {
				case <-acknowledgements:
				case <-time.After(patience):
					t.Fatal("the stream has stalled")
				}
			}
			time.Sleep(time.Duration(random.IntN(3000)) * time.Microsecond)
			server.kill()
			stream.Wait()
		}

		store := storetest.Open(t, database)
		for k, student := range senders {
			stored := storetest.Must(store.Work(t.Context(), class.Instructor.Seat, a.ID, class.Students[k].Seat.ID))(t).Submissions
			// The last may have been stored just before the kill, with no time to say so.
			if len(stored) != student.acknowledged && len(stored) != student.acknowledged+1 {
				t.Errorf("student %d: %d acknowledged, %d stored", k+1, student.acknowledged, len(stored))
			}
			for n, submission := range stored {
				if answer := submission.Fields["best.objective"]; answer != fmt.Sprint(n+1) || submission.Attempt != n+1 {
					t.Errorf("student %d: attempt %d holds answer %s", k+1, submission.Attempt, answer)
				}
			}
		}
	})
}
