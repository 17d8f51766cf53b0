package lti_test

import (
	"encoding/json"
	"io"
	"net/http"
	"net/http/httptest"
	"net/url"
	"strings"
	"sync"
	"testing"
	"time"

	"pivotlab/internal/lti"
	"pivotlab/internal/lti/ltitest"
)

var toolKey = sync.OnceValue(func() lti.Key { return must(lti.ParseKey(must(lti.GenerateKey()))) })

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// bench is the tool's half of the protocol, facing the test platform.
type bench struct {
	*ltitest.Platform
	tool       ltitest.Tool
	registered lti.Platform
	client     lti.Client
	ahead      time.Duration // of the tool's clock
}

func newBench(t *testing.T) *bench {
	t.Helper()
	tool := serve(t, func(w http.ResponseWriter, _ *http.Request) { _ = json.NewEncoder(w).Encode(toolKey().PublicSet()) })
	b := &bench{tool: ltitest.Tool{LoginURL: tool + "/login", LaunchURL: tool + "/launch", KeysURL: tool + "/keys"}}
	b.Platform = ltitest.New(t, b.tool)
	b.registered = must(b.Registration().Checked())
	b.client.Now = func() time.Time { return time.Now().Add(b.ahead) }
	return b
}

func serve(t *testing.T, handler http.HandlerFunc) string {
	server := httptest.NewServer(handler)
	t.Cleanup(server.Close)
	return server.URL
}

func read(t *testing.T, client *http.Client, address string) string {
	t.Helper()
	response, err := client.Get(address)
	if err != nil {
		t.Fatal(err)
	}
	defer response.Body.Close()
	return string(must(io.ReadAll(response.Body)))
}

// answer goes as far as the form that the platform posts to the launch address.
func (b *bench) answer(t *testing.T, v ltitest.Visit) (lti.Login, url.Values) {
	t.Helper()
	login, platform, err := lti.BeginLogin(b.Login(v), []lti.Platform{b.registered})
	if err != nil {
		t.Fatal(err)
	}
	return login, ltitest.HiddenFields(read(t, http.DefaultClient, must(platform.AuthenticationURL(login, "state-"+login.Nonce, b.tool.LaunchURL))))
}

func (b *bench) launch(t *testing.T, v ltitest.Visit) (lti.Launch, error) {
	t.Helper()
	login, answer := b.answer(t, v)
	return b.client.Verify(t.Context(), b.registered, login, answer)
}

func student() ltitest.Visit {
	return ltitest.Visit{
		User: "u1", Name: "s001", Number: "2026-001", Roles: []string{ltitest.Membership + "#Learner"},
		Course: "c1", Link: "l1", Graded: true, Custom: map[string]string{"pivotlab_assignment": "a1", "time_zone": "Europe/London"},
	}
}

func wantError(t *testing.T, err error, words string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), words) {
		t.Errorf("got the error %v, want one with %q", err, words)
	}
}
