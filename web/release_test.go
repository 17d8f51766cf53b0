package web

// What each format version stored, in testdata/format-N. The files are never written again: a later release must open them as they are.

import (
	"bytes"
	"compress/gzip"
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/jackc/pgx/v5"

	"pivotlab/internal/store/storetest"
	"pivotlab/internal/view"
)

func eachFormat(t *testing.T, test func(t *testing.T, read func(name string) []byte)) {
	t.Helper()
	folders := storetest.Must(filepath.Glob("testdata/format-*"))(t)
	if len(folders) == 0 {
		t.Fatal("there are no stored files")
	}
	for _, folder := range folders {
		t.Run(filepath.Base(folder), func(t *testing.T) {
			test(t, func(name string) []byte {
				content := storetest.Must(os.ReadFile(filepath.Join(folder, name)))(t)
				if strings.HasSuffix(name, ".gz") {
					return storetest.Must(io.ReadAll(storetest.Must(gzip.NewReader(bytes.NewReader(content)))(t)))(t)
				}
				return content
			})
		})
	}
}

// stillHolds checks that a reply has all that some JSON had, but for the fields named. It may have more fields.
func stillHolds(t *testing.T, reply *httptest.ResponseRecorder, before []byte, but ...string) {
	t.Helper()
	var compare func(place string, old, now any)
	compare = func(place string, old, now any) {
		switch old := old.(type) {
		case map[string]any:
			fields, _ := now.(map[string]any)
			for _, name := range but {
				delete(old, name)
			}
			for name, value := range old {
				compare(place+"."+name, value, fields[name])
			}
		case []any:
			items, _ := now.([]any)
			if len(items) != len(old) {
				t.Errorf("%s had %d items, and has %d", place, len(old), len(items))
				return
			}
			for k, item := range old {
				compare(fmt.Sprintf("%s[%d]", place, k), item, items[k])
			}
		default:
			if old != now {
				t.Errorf("%s was %v, and is %v", place, old, now)
			}
		}
	}
	var old, now any
	succeed(t, json.Unmarshal(before, &old))
	succeed(t, json.Unmarshal(reply.Body.Bytes(), &now))
	compare("", old, now)
}

func TestStoredFilesAreGradedAsBefore(t *testing.T) {
	t.Parallel()
	eachFormat(t, func(t *testing.T, read func(string) []byte) {
		body := storetest.Must(json.Marshal(map[string]string{"exercise": string(read("exercise.yaml")), "submission": string(read("submission.yaml"))}))(t)
		request := httptest.NewRequest(http.MethodPost, "/api/v1/grade", bytes.NewReader(body))
		request.Header.Set("Content-Type", "application/json")
		stillHolds(t, anonymous(site).send(request), read("result.json"), "message", "feedback") // the wording may improve
	})
}

func TestStoredDatabasesOpenWhole(t *testing.T) {
	t.Parallel()
	eachFormat(t, func(t *testing.T, read func(string) []byte) {
		storetest.OnBoth(t, func(t *testing.T, database string) {
			if strings.Contains(database, "://") {
				connection := storetest.Must(pgx.Connect(t.Context(), database))(t)
				storetest.Must(connection.Exec(t.Context(), string(read("postgres.sql.gz"))))(t)
				succeed(t, connection.Close(t.Context()))
			} else {
				succeed(t, os.WriteFile(database, read("sqlite.db.gz"), 0o600))
			}
			s := newSite(t, Config{Database: database})
			s.end() // no chore may send the stored marks to their platform
			checkStoredCourse(t, s, read("export.json.gz"))
		})
	})
}

func checkStoredCourse(t *testing.T, s *server, export []byte) {
	t.Helper()
	ctx, teacher := t.Context(), anonymous(s)
	holds(t, teacher.post("/signin", url.Values{"login": {"i001"}, "password": {password}}), http.StatusSeeOther)
	user := storetest.Must(s.store.SignedIn(ctx, teacher.cookies[signInCookie]))(t).User
	seat := storetest.Must(s.store.Seats(ctx, user))(t)[0]
	stillHolds(t, teacher.get(view.CoursePath(seat.Course)+"/export"), export, "exported")
	holds(t, teacher.get(view.CoursePath(seat.Course)+"/lti"), http.StatusOK, "Stored platform")
	holds(t, anonymous(s).get("/join/"+seat.Course.JoinCode), http.StatusOK)

	// The names of the forms' boxes are stored too, and so is the way from a student's id to their variant.
	regraded := 0
	for _, listed := range storetest.Must(s.store.Assignments(ctx, seat))(t) {
		_, a, err := s.store.Assignment(ctx, user, listed.ID)
		succeed(t, err)
		for _, summary := range storetest.Must(s.store.Works(ctx, seat, a.ID))(t) {
			work := storetest.Must(s.store.Work(ctx, seat, a.ID, summary.Student.ID))(t)
			holds(t, teacher.get(view.MarkingPath(a, work.Student)), http.StatusOK)
			paper := storetest.Must(s.openPaper(ctx, seat, a, work.Student.StudentID))(t)
			for _, attempt := range work.Submissions {
				mark, _ := attempt.Mark()
				for _, text := range []string{attempt.Text, paper.Submission(attempt.Fields).Text} {
					if result := storetest.Must(s.graders.Grade(ctx, a.Exercise, work.Student.StudentID, text))(t); result.Score != mark.Result.Score {
						t.Errorf("%s, %s: attempt %d earned %v, and now earns %+v", a.Title, work.Student.StudentID, attempt.Attempt, mark.Result.Score, result)
					}
				}
				regraded++
			}
		}
	}
	if regraded == 0 {
		t.Error("no submission was found")
	}
}
