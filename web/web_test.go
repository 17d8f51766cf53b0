package web

import (
	"encoding/json"
	"fmt"
	"html"
	"net/http"
	"net/http/httptest"
	"net/url"
	"regexp"
	"strings"
	"testing"

	"pivotlab/internal/lptest"
	"pivotlab/solver/format"
)

const wyndor = "max 3x1 + 5x2\nx1 <= 4\n2x2 <= 12\n3x1 + 2x2 <= 18\nx1, x2 >= 0"

func stepsAt(problem, method string, more ...string) string {
	return strings.Join(append([]string{"/steps?" + url.Values{"problem": {problem}, "method": {method}}.Encode()}, more...), "&")
}

var site http.Handler // TestMain makes it

func ask(method, path, contentType, body string) *httptest.ResponseRecorder {
	request, reply := httptest.NewRequest(method, path, strings.NewReader(body)), httptest.NewRecorder()
	request.Header.Set("Content-Type", contentType)
	site.ServeHTTP(reply, request)
	return reply
}

func get(path string) *httptest.ResponseRecorder { return ask(http.MethodGet, path, "", "") }

func postForm(path string, form url.Values) *httptest.ResponseRecorder {
	return ask(http.MethodPost, path, "application/x-www-form-urlencoded", form.Encode())
}

var tags = regexp.MustCompile(`<[^>]*>|\s`)

// holds checks a reply's status, and that it shows each text. White space does not count.
func holds(t *testing.T, reply *httptest.ResponseRecorder, status int, texts ...string) {
	t.Helper()
	shown := html.UnescapeString(tags.ReplaceAllString(reply.Body.String(), ""))
	if reply.Code != status {
		t.Errorf("status %d, not %d: %.300s", reply.Code, status, shown)
	}
	for _, text := range texts {
		if !strings.Contains(shown, strings.Join(strings.Fields(text), "")) {
			t.Errorf("the page does not say %q: %.1500s", text, shown)
		}
	}
}

func TestWhatCannotBeTaughtStaysInTheEditor(t *testing.T) {
	var wide strings.Builder
	for j := range 41 {
		fmt.Fprintf(&wide, " + x%d", j+1)
	}
	for _, c := range []struct{ problem, method, more, says string }{
		{"max x + y\nx + y <= <= 4", "primal", "", "Line 2, column"},
		{"max x\nx >= 2\nx <= 5", "primal", "", "Use the two-phase method"},
		{wyndor, "guess", "", "There is no method called “guess”"},
		{wyndor, "primal", "rule=random", "The setting rule cannot be “random”"},
		{wyndor, "primal", "basis=x1,x9", "there is no such variable"},
		{"max 0" + wide.String() + "\nx1 <= 1", "primal", "", "at most 40 variables"},
	} {
		holds(t, get(stepsAt(c.problem, c.method, c.more)), http.StatusUnprocessableEntity, c.says, c.problem)
	}
}

func TestAMoveThatDoesNotExistOpensAtTheLastStepThatDoes(t *testing.T) {
	for moves, title := range map[string]string{"0-9-9": "The first tableau", "nonsense": "The first tableau", "0-1-1.1-1-2": "Your pivot: x1 replaces s1", "0-1-1.x": "Your pivot: x1 replaces s1"} {
		reply := get(stepsAt(wyndor, "primal", "step=9", "moves="+moves))
		holds(t, reply, http.StatusOK, title+"This link holds a pivot that cannot be made")
		next := regexp.MustCompile(`id="next"[^>]*href="([^"]*)"`).FindStringSubmatch(reply.Body.String())[1]
		if strings.Contains(get(html.UnescapeString(next)).Body.String(), "cannot be made") {
			t.Errorf("moves=%s: the next step gives the notice again", moves)
		}
	}
	holds(t, get(stepsAt(wyndor, "primal", "step=999")), http.StatusOK, "12 of 12")
}

func TestALongProblemIsPackedIntoItsAddress(t *testing.T) {
	text := format.Text(lptest.Packing(lptest.Rand(1), 12, 12))
	address := postForm("/steps", url.Values{"problem": {text}}).Header().Get("Location")
	if !strings.Contains(address, "packed=") || len(address) > len(text) {
		t.Fatalf("the address is %s", address)
	}
	holds(t, get(strings.Replace(address, "/steps", "/", 1)), http.StatusOK, text)
	holds(t, get(address[:len(address)-40]), http.StatusBadRequest, "damaged or cut short")
}

func TestALinkMayHoldBareSemicolons(t *testing.T) {
	holds(t, get("/steps?problem=max+3x;x%3C=4;x%3E=0&step=99"), http.StatusOK, "no feasible point has z above 12")
}

func TestTypedMarkupStaysText(t *testing.T) {
	const name = `<b id=typed>&"`
	mps := "NAME t\nROWS\n N z\n L <i>\nCOLUMNS\n <b> z -1 <i> 1\n </svg><b> z -1 <i> 2\nRHS\n r <i> 4\nENDATA\n"
	for _, path := range []string{
		stepsAt("max x\n</textarea>"+name+": x <= 1", "primal"), stepsAt(wyndor, name), stepsAt(wyndor, "primal", "slack="+url.QueryEscape(name)),
		stepsAt(mps, "primal", "step=6"), strings.Replace(stepsAt(mps, "primal", "as=html"), "?", "/lesson?", 1), "/?problem=" + url.QueryEscape(mps),
	} {
		if reply := get(path); reply.Code >= 500 || regexp.MustCompile(`<b[ >]|<i>`).MatchString(reply.Body.String()) || !strings.Contains(reply.Body.String(), "&lt;b") {
			t.Errorf("%s: status %d, or the typed text is lost or has become markup", path, reply.Code)
		}
	}
}

func TestEveryDownloadIsOfItsKind(t *testing.T) {
	begins := map[string]string{"tex": `\`, "md": "# Primal", "html": "<!doctype", "json": "{", "svg": "<", "png": "\x89PNG", "pdf": "%PDF"}
	links := regexp.MustCompile(`href="([^"]*)" download`).FindAllStringSubmatch(get(stepsAt(wyndor, "primal", "step=6")).Body.String(), -1)
	if len(links) != len(lessonKinds)+len(pictureKinds)+len(problemKinds) {
		t.Fatalf("%d downloads are on offer", len(links))
	}
	for _, link := range links {
		reply := get(html.UnescapeString(link[1]))
		_, ending, _ := strings.Cut(reply.Header().Get("Content-Disposition"), ".")
		if reply.Code != http.StatusOK || ending == "" || !strings.HasPrefix(reply.Body.String(), begins[ending]) {
			t.Errorf("%s: status %d, %.60q", link[1], reply.Code, reply.Body)
		}
	}
}

func TestOnlyTheEmbeddedLessonMayBeFramed(t *testing.T) {
	for path, framed := range map[string]bool{"/": false, stepsAt(wyndor, "primal"): false, strings.Replace(stepsAt(wyndor, "primal"), "?", "/embed?", 1): true} {
		policy := get(path).Header().Get("Content-Security-Policy")
		if !strings.Contains(policy, "default-src 'none'") || strings.Contains(policy, "unsafe") || strings.Contains(policy, "frame-ancestors 'none'") == framed {
			t.Errorf("%s: %s", path, policy)
		}
	}
}

func TestAPI(t *testing.T) {
	problem, _ := json.Marshal(wyndor)
	for _, c := range []struct {
		path, body string
		status     int
		holds      string
	}{
		{"solve", `{"problem":` + string(problem) + `}`, 200, `"objective":"36"`},
		{"steps", `{"problem":` + string(problem) + `,"method":"primal","rule":"bland"}`, 200, `"entering":"x1","leaving":"s1"`},
		{"solve", `{"problem":"max x\nx <= <= 4"}`, 422, `"line":2,"column":`},
		{"steps", `{"problem":"max x; x >= 2","method":"primal"}`, 422, "needs a feasible basis"},
		{"solve", `{"problme":"max x"}`, 400, "problme"},
		{"solve", `{"problem":3}`, 400, "cannot be a JSON number"},
		{"solve", `{}`, 400, "must hold the problem"},
		{"solve", `{"problem":"` + strings.Repeat(" ", largestAPIRequest) + `"}`, 413, "limit of 4 MB"},
		{"nothing", `{}`, 404, `"status":404`},
	} {
		reply := ask(http.MethodPost, "/api/v1/"+c.path, "application/json", c.body)
		isProblem := reply.Header().Get("Content-Type") == "application/problem+json"
		if reply.Code != c.status || !strings.Contains(reply.Body.String(), c.holds) || isProblem != (c.status != 200) {
			t.Errorf("%s %.60s: %d %.200s", c.path, c.body, reply.Code, reply.Body)
		}
	}
}

func TestTheGridGivesBackItsProblem(t *testing.T) {
	rng, fitted := lptest.Rand(2), 0
	for range 400 {
		p := lptest.Awkward(rng)
		if g := gridOf(p); g.Unfit == "" {
			fitted++
			if text, err := gridText(&g); err != nil || text != format.Text(p) {
				t.Fatalf("%s\nbecame\n%s\n%v", format.Text(p), text, err)
			}
		}
	}
	if fitted < 20 {
		t.Errorf("only %d problems fit a grid", fitted)
	}
}

func TestTheCacheStaysWithinItsSize(t *testing.T) {
	s := newSite(t, Config{})
	p := newPlace(wyndor, "primal", nil)
	one, err := s.teach(t.Context(), &p)
	if again, _ := s.teach(t.Context(), &p); err != nil || again.Lesson != one.Lesson {
		t.Fatalf("the lesson was not kept: %v", err)
	}
	for k := range 5000 {
		s.lessons.put(fmt.Sprint(k), one)
	}
	if _, kept := s.lessons.get(lessonKey(p)); kept || s.lessons.size > cacheSize || len(s.lessons.byKey) != s.lessons.order.Len() {
		t.Errorf("the cache holds %d lessons of size %d", len(s.lessons.byKey), s.lessons.size)
	}
}

// BenchmarkWorkbench serves, compressed, the ratio test of a problem that the server has not seen.
func BenchmarkWorkbench(b *testing.B) {
	rng := lptest.Rand(3)
	for b.Loop() {
		serveOnce(b, stepsAt(format.Text(lptest.Packing(rng, 2, 4)), "primal", "step=5"))
	}
}

func serveOnce(b *testing.B, path string) {
	request, reply := httptest.NewRequest(http.MethodGet, path, nil), httptest.NewRecorder()
	request.Header.Set("Accept-Encoding", "gzip")
	if site.ServeHTTP(reply, request); reply.Code != http.StatusOK {
		b.Fatalf("%s: status %d", path, reply.Code)
	}
	b.ReportMetric(float64(reply.Body.Len()), "bytes/page")
}

// BenchmarkWhatIf serves the page after a slider has moved to a value that the server has not seen.
func BenchmarkWhatIf(b *testing.B) {
	value := 0
	for b.Loop() {
		value++
		serveOnce(b, stepsAt(wyndor, "what-if", "step=2", fmt.Sprintf("cost.x1=3.%04d", value)))
	}
}
