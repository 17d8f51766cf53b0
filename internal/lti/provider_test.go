package lti_test

import (
	"bufio"
	"encoding/json"
	"net/http"
	"net/http/cookiejar"
	"net/url"
	"os/exec"
	"strings"
	"testing"
	"time"

	"pivotlab/internal/lti"
	"pivotlab/internal/lti/ltitest"
)

// TestWithOIDCProvider checks the login and the token grant against code that is not ours.
func TestWithOIDCProvider(t *testing.T) {
	if exec.Command("node", "-e", `require.resolve("oidc-provider")`).Run() != nil {
		t.Skip("needs node, and npm's oidc-provider in NODE_PATH")
	}
	const launchURL = "https://tool.example/lti/launch" // the provider insists on https; nothing is sent there
	issuer := startProvider(t, launchURL)
	platform := lti.Platform{
		Issuer: issuer, ClientID: "tool", Deployments: []string{"d1"}, Origins: []string{issuer},
		AuthURL: issuer + "/auth", TokenURL: issuer + "/token", KeysURL: issuer + "/jwks",
	}
	login, _, err := lti.BeginLogin(url.Values{"iss": {issuer}, "login_hint": {"u1"}}, []lti.Platform{platform})
	if err != nil {
		t.Fatal(err)
	}
	var client lti.Client
	browser, address := &http.Client{Jar: must(cookiejar.New(nil))}, must(platform.AuthenticationURL(login, "s1", launchURL))

	_, err = client.Verify(t.Context(), platform, login, ltitest.HiddenFields(read(t, browser, address)))
	wantError(t, err, "login_required")

	read(t, browser, strings.Replace(address, "prompt=none", "prompt=login", 1)) // signs in to the platform
	answer := ltitest.HiddenFields(read(t, browser, address))
	if launch, err := client.Verify(t.Context(), platform, login, answer); err != nil || launch.Subject != "u1" || answer.Get("state") != "s1" {
		t.Errorf("got %+v, %v, with the state %q", launch, err, answer.Get("state"))
	}

	score := lti.Score{Subject: "u1", Given: new(1.0), Maximum: 1, At: time.Now()}
	stranger := must(lti.ParseKey(must(lti.GenerateKey())))
	wantError(t, client.SendScore(t.Context(), platform, stranger, issuer+"/item", score), "invalid_client")
	if err := client.SendScore(t.Context(), platform, toolKey(), issuer+"/item", score); err != nil {
		t.Error(err)
	}
}

func startProvider(t *testing.T, launchURL string) (issuer string) {
	node := exec.CommandContext(t.Context(), "node", "testdata/provider.cjs", launchURL, string(must(json.Marshal(toolKey().PublicSet()))))
	node.Stderr = t.Output()
	lines := bufio.NewScanner(must(node.StdoutPipe()))
	if err := node.Start(); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = node.Wait() })
	for lines.Scan() {
		if strings.HasPrefix(lines.Text(), "http://") {
			return lines.Text()
		}
	}
	t.Fatal("the provider did not start")
	return ""
}
