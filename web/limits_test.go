package web

import (
	"bytes"
	"compress/gzip"
	"context"
	"fmt"
	"io"
	"mime/multipart"
	"net"
	"net/http"
	"net/http/httptest"
	"strings"
	"sync"
	"testing"
	"time"

	"pivotlab/internal/turns"
	"pivotlab/templates"
)

// listening serves a site on loopback as Serve would.
func listening(t testing.TB, s *server) *httptest.Server {
	t.Helper()
	server := httptest.NewUnstartedServer(nil)
	server.Config = s.httpServer(s)
	server.Start()
	t.Cleanup(server.Close)
	return server
}

func eventually(t *testing.T, what string, holds func() bool) {
	t.Helper()
	for deadline := time.Now().Add(workTime / 2); !holds(); time.Sleep(2 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatalf("it never happened that %s", what)
		}
	}
}

func TestPagesPassHeavyRequestsWhichEndWithTheirConnections(t *testing.T) {
	const heavy = 12
	s := newSite(t, Config{})
	server := listening(t, s)
	ctx, hangUp := context.WithCancel(t.Context())
	defer hangUp()
	var group sync.WaitGroup
	for range heavy {
		group.Go(func() {
			request, _ := http.NewRequestWithContext(ctx, http.MethodPost, server.URL+"/api/v1/solve", strings.NewReader(fmt.Sprintf(`{"problem":%q}`, endless)))
			if response, err := server.Client().Do(request); err == nil {
				t.Errorf("an endless solve ended with status %d", response.StatusCode)
				response.Body.Close()
			}
		})
	}
	long := func() int { _, long := s.scheduler.Load(); return long }
	eventually(t, "all the solves were under way", func() bool { return long() == heavy })
	holds(t, askOf(s, http.MethodGet, stepsAt(wyndor, "primal"), ""), http.StatusOK)
	hangUp()
	group.Wait()
	eventually(t, "the solves stopped", func() bool { return long() == 0 && s.underWay.Load() == 0 })
}

func TestPagesAreWrittenInTurnButNeverWaitTwice(t *testing.T) {
	s := newSite(t, Config{})
	s.scheduler = turns.NewLine(1, 1)
	s.router.Get("/inside", s.handle(func(w http.ResponseWriter, r *http.Request) error {
		return s.work(r.Context(), func(context.Context) error { return render(w, r, http.StatusOK, templates.Help()) })
	}))
	holds(t, askOf(s, http.MethodGet, "/inside", ""), http.StatusOK)
	var group sync.WaitGroup
	_ = s.work(t.Context(), func(context.Context) error {
		group.Go(func() { holds(t, askOf(s, http.MethodGet, "/help", ""), http.StatusOK) })
		eventually(t, "the page waited", func() bool { waiting, _ := s.scheduler.Load(); return waiting == 1 })
		holds(t, askOf(s, http.MethodGet, "/help", ""), http.StatusServiceUnavailable, "waiting computations")
		return nil
	})
	group.Wait()
}

func TestLongWorkStopsAtTheLimitOfMemory(t *testing.T) {
	reply := askOf(newSite(t, Config{Memory: 1}), http.MethodPost, "/api/v1/solve", fmt.Sprintf(`{"problem":%q}`, endless))
	holds(t, reply, http.StatusServiceUnavailable, "MB of memory")
}

func TestSlowClientsAreDropped(t *testing.T) {
	s := newSite(t, Config{})
	s.pace = pace{grace: 100 * time.Millisecond, longest: time.Minute, bytesPerSecond: 1 << 10}
	answered := make(chan struct{})
	s.router.Get("/long", func(w http.ResponseWriter, _ *http.Request) {
		send(w, http.StatusOK, "image/png", make([]byte, 32<<20))
		close(answered)
	})
	server := listening(t, s)
	begin := func(request string) net.Conn {
		connection, err := net.Dial("tcp", server.Listener.Addr().String())
		if err != nil {
			t.Fatal(err)
		}
		t.Cleanup(func() { connection.Close() })
		_ = connection.SetDeadline(time.Now().Add(patience))
		fmt.Fprint(connection, request)
		return connection
	}
	reply, _ := io.ReadAll(begin("POST /api/v1/solve HTTP/1.1\r\nHost: a\r\nContent-Length: 99\r\n\r\n{"))
	if !bytes.HasPrefix(reply, []byte("HTTP/1.1 408")) || !bytes.Contains(reply, []byte("1 kB a second")) {
		t.Errorf("a body that never ends got %q", reply)
	}
	begin("GET /long HTTP/1.1\r\nHost: a\r\n\r\n")
	<-answered
	eventually(t, "a client that never reads was dropped", func() bool { return s.underWay.Load() == 0 && s.room.taken() == 0 })
}

func TestOnlyLargeTransfersNeedRoom(t *testing.T) {
	s := newSite(t, Config{})
	s.router.Get("/long", func(w http.ResponseWriter, _ *http.Request) {
		sendFile(w, "long.txt", plainText, make([]byte, 2*freeBytes))
	})
	s.room.take("another", roomBytes/2)
	if s.room.take("another", 1) {
		t.Error("one client took more than half the room")
	}
	holds(t, askOf(s, http.MethodGet, "/long", ""), http.StatusOK)
	s.room.take("a third", roomBytes/2)
	holds(t, askOf(s, http.MethodGet, "/long", ""), http.StatusServiceUnavailable, "limit of 256 MB")
	holds(t, askOf(s, http.MethodPost, "/api/v1/solve", strings.Repeat(" ", 2*freeBytes)), http.StatusServiceUnavailable, "limit of 256 MB")
	holds(t, askOf(s, http.MethodPost, "/api/v1/solve", `{"problem":"max x; x <= 1"}`), http.StatusOK)
	if s.room.taken() != roomBytes || len(s.room.byClient) != 2 {
		t.Errorf("the room is held by %v", s.room.byClient)
	}
}

func TestALongSolveOfALargeTextHoldsUpNoOther(t *testing.T) {
	s := newSite(t, Config{})
	padded := func(text string) string {
		return fmt.Sprintf(`{"problem":%q}`, text+strings.Repeat("\n", longestText))
	}
	ctx, hangUp := context.WithCancel(t.Context())
	var group sync.WaitGroup
	defer group.Wait()
	defer hangUp()
	for range slowPlaces() {
		group.Go(func() {
			s.ServeHTTP(httptest.NewRecorder(), httptest.NewRequestWithContext(ctx, http.MethodPost, "/api/v1/solve", strings.NewReader(padded(endless))))
		})
	}
	eventually(t, "the solves were under way", func() bool { _, long := s.scheduler.Load(); return long == slowPlaces() })
	holds(t, askOf(s, http.MethodPost, "/api/v1/solve", padded("max x; x <= 1")), http.StatusOK, "optimal")
	if s.underWay.Load() == 0 {
		t.Error("it waited for the others to end")
	}
}

func TestRefusalsOfSizeNameTheirLimits(t *testing.T) {
	const form = "application/x-www-form-urlencoded"
	holds(t, ask(http.MethodGet, "/?problem="+strings.Repeat("x", longestAddress), "", ""), http.StatusRequestURITooLong, "limit of 120 kB")
	holds(t, ask(http.MethodPost, stepsPath, form, strings.Repeat("a=1&", 10_001)), http.StatusRequestEntityTooLarge, "10,000 fields")
	reply := ask(http.MethodPost, stepsPath, form, "problem="+strings.Repeat("'", largestTyped))
	if holds(t, reply, http.StatusRequestEntityTooLarge, "limit of 4 MB"); reply.Body.Len() > largestTyped {
		t.Error("the text was shown again")
	}
}

func TestTheEditorUnzipsNoMoreThanItTakes(t *testing.T) {
	open := func(text, tail string) *httptest.ResponseRecorder {
		var body bytes.Buffer
		form := multipart.NewWriter(&body)
		file, _ := form.CreateFormFile("file", "p.gz")
		zipped := gzip.NewWriter(file)
		fmt.Fprint(zipped, text)
		zipped.Close()
		fmt.Fprint(file, tail)
		form.Close()
		return ask(http.MethodPost, "/?from=file", form.FormDataContentType(), body.String())
	}
	holds(t, open(wyndor, ""), http.StatusOK, wyndor)
	holds(t, open(wyndor, "this is no gzip stream"), http.StatusOK, "damaged")
	holds(t, open(strings.Repeat(" ", 2*longestText), "this is no gzip stream"), http.StatusOK, "limit of 256 kB")
}

func TestAClassThatOpensOneLinkSharesOneLesson(t *testing.T) {
	s, p := newSite(t, Config{}), newPlace(wyndor, "", nil)
	var (
		group   sync.WaitGroup
		lessons [20]taught
	)
	for k := range lessons {
		group.Go(func() {
			own := p
			lessons[k], _ = s.teach(t.Context(), &own)
		})
	}
	group.Wait()
	for _, other := range lessons {
		if other.Lesson == nil || other.Lesson != lessons[0].Lesson {
			t.Fatal("the lesson was made more than once")
		}
	}
}
