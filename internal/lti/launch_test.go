package lti_test

import (
	"crypto/hmac"
	"crypto/sha256"
	"encoding/base64"
	"net/http"
	"net/url"
	"strings"
	"testing"
	"time"

	"pivotlab/internal/lti"
	"pivotlab/internal/lti/ltitest"
)

const core = ltitest.Core

func TestLaunch(t *testing.T) {
	b := newBench(t)
	got, err := b.launch(t, student())
	want := lti.Launch{
		Deployment: ltitest.Deployment, Subject: "u1", Number: "2026-001", Name: "s001", Role: lti.Student,
		Context: "c1", ContextTitle: "Course c1", Zone: "Europe/London",
		Link: "l1", LinkTitle: "Link l1", Assignment: "a1", LineItem: b.LineItem("l1"),
	}
	if err != nil || got != want {
		t.Errorf("got %+v, %v\nwant %+v", got, err, want)
	}
}

// with sets one claim, or removes it if the value is nil.
func with(name string, value any) ltitest.Visit {
	v := student()
	v.Spoil = func(_, claims ltitest.Claims) {
		if claims[name] = value; value == nil {
			delete(claims, name)
		}
	}
	return v
}

func TestBadClaimsAreRefused(t *testing.T) {
	b, now := newBench(t), time.Now().Unix()
	for _, c := range []struct {
		claim string
		value any
		words string
	}{
		{"iss", b.URL + "/", "its issuer"},
		{"iss", nil, "its issuer"},
		{"aud", "another", "its audience"},
		{"aud", []string{ltitest.ClientID, "another"}, "its audience"},
		{"aud", nil, "its audience"},
		{"azp", "another", "authorised party"},
		{"nonce", "another", "its nonce"},
		{"nonce", nil, "its nonce"},
		{"exp", now - 90, "expired"},
		{"exp", nil, "not dated"},
		{"iat", nil, "not dated"},
		{"iat", now - 900, "expired"},
		{"iat", now + 300, "in the future"},
		{"nbf", now + 300, "in the future"},
		{"sub", nil, "who you are"},
		{"sub", "u\x001", "who you are"},
		{"sub", strings.Repeat("u", 256), "who you are"},
		{core + "deployment_id", "8:ffff", "“8:ffff”, is not registered"},
		{core + "deployment_id", nil, "is not registered"},
		{core + "version", "1.1", "LTI version"},
		{core + "message_type", "LtiSubmissionReviewRequest", "does not take messages"},
		{core + "message_type", "LtiDeepLinkingRequest", "no address to return"},
		{core + "roles", nil, "no roles"},
		{core + "roles", "Instructor", "cannot be read"},
		{core + "context", nil, "no course"},
		{core + "resource_link", ltitest.Claims{"title": "No id"}, "no resource link"},
	} {
		_, err := b.launch(t, with(c.claim, c.value))
		wantError(t, err, c.words)
	}

	b.registered.Deployments = append(b.registered.Deployments, "8:ffff")
	_, err := b.launch(t, with(core+"deployment_id", "8:ffff"))
	wantError(t, err, "not that of the login")
}

func TestHabitsOfPlatformsAreAccepted(t *testing.T) {
	b := newBench(t)
	for _, c := range []struct {
		claim string
		value any
		holds func(lti.Launch) bool
	}{
		{"aud", []string{ltitest.ClientID}, func(l lti.Launch) bool { return l.Subject == "u1" }},
		{"azp", nil, func(l lti.Launch) bool { return l.Subject == "u1" }},
		{"iat", float64(time.Now().Unix()) + 30.5, func(l lti.Launch) bool { return l.Subject == "u1" }},
		{"sub", 12345678901234567, func(l lti.Launch) bool { return l.Subject == "12345678901234567" }},
		{"name", " s001\n\x00(guest) ", func(l lti.Launch) bool { return l.Name == "s001 (guest)" }},
		{core + "custom", []any{}, func(l lti.Launch) bool { return l.Assignment == "" }},
		{core + "custom", ltitest.Claims{"n": 3, "time_zone": "$Person.address.timezone"}, func(l lti.Launch) bool { return l.Zone == "" }},
		{core + "lis", ltitest.Claims{"person_sourcedid": nil}, func(l lti.Launch) bool { return l.Number == "" }},
		{core + "lis", ltitest.Claims{"person_sourcedid": "$Person.sourcedId"}, func(l lti.Launch) bool { return l.Number == "" }},
		{ltitest.Grades, ltitest.Claims{"lineitem": b.LineItem("l1"), "scope": []string{}}, func(l lti.Launch) bool { return l.LineItem == "" }},
	} {
		if got, err := b.launch(t, with(c.claim, c.value)); err != nil || !c.holds(got) {
			t.Errorf("%s = %v: got %+v, %v", c.claim, c.value, got, err)
		}
	}
}

func TestRoles(t *testing.T) {
	const m, institution = ltitest.Membership, "http://purl.imsglobal.org/vocab/lis/v2/institution/person#"
	b := newBench(t)
	for roles, want := range map[string]lti.Role{
		m + "#Instructor": lti.Instructor,
		"Instructor":      lti.Instructor,
		m + "#Instructor " + m + "/Instructor#TeachingAssistant":                      lti.Assistant,
		m + "#Instructor " + m + "/instructor#TeachingAssistant":                      lti.Assistant,
		m + "#Learner " + institution + "Instructor " + institution + "Administrator": lti.Student,
		m + "/Learner#Instructor":                                                     lti.Student,
		m + "/Learner#NonCreditLearner " + m + "#Mentor":                              lti.Visitor,
		m + "#ContentDeveloper":                                                       lti.Visitor,
		institution + "Administrator":                                                 lti.Visitor,
		"https://example.org/membership#Instructor":                                   lti.Visitor,
	} {
		if got, err := b.launch(t, with(core+"roles", strings.Fields(roles))); err != nil || got.Role != want {
			t.Errorf("%s: got %q, %v, want %q", roles, got.Role, err, want)
		}
	}
}

func TestBadSignaturesAreRefused(t *testing.T) {
	b, encode := newBench(t), base64.RawURLEncoding.EncodeToString
	login, answer := b.answer(t, student())
	_, other := b.answer(t, with("sub", "u2"))
	parts := strings.Split(answer.Get("id_token"), ".")
	symmetric := encode([]byte(`{"alg":"HS256","kid":"key-0"}`)) + "." + parts[1]
	mac := hmac.New(sha256.New, []byte(read(t, http.DefaultClient, b.registered.KeysURL)))
	mac.Write([]byte(symmetric))
	for token, words := range map[string]string{
		"": "RS256",
		encode([]byte(`{"alg":"none"}`)) + "." + parts[1] + ".":                        "RS256",
		symmetric + "." + encode(mac.Sum(nil)):                                         "RS256",
		parts[0] + "." + strings.Split(other.Get("id_token"), ".")[1] + "." + parts[2]: "fits none",
		other.Get("id_token"): "its nonce", // replayed from another login
	} {
		_, err := b.client.Verify(t.Context(), b.registered, login, url.Values{"id_token": {token}})
		wantError(t, err, words)
	}

	forged, unknown := student(), student()
	forged.WrongKey, unknown.Spoil = true, func(header, _ ltitest.Claims) { header["kid"] = "key-9" }
	for _, v := range []ltitest.Visit{forged, unknown} {
		_, err := b.launch(t, v)
		wantError(t, err, "fits none")
	}
	if n := b.Requests("/keys"); n != 2 {
		t.Errorf("the keys were fetched %d times, want once by the test and once by the tool", n)
	}

	_, err := b.client.Verify(t.Context(), b.registered, login, url.Values{"error": {"login_required"}})
	wantError(t, err, "“login_required”")
}

func TestRotatedKey(t *testing.T) {
	b := newBench(t)
	must(b.launch(t, student()))
	login, signedWithOld := b.answer(t, student())
	b.RotateKey()
	b.ahead = 15 * time.Second
	if _, err := b.launch(t, student()); err != nil {
		t.Errorf("the new key: %v", err)
	}
	_, err := b.client.Verify(t.Context(), b.registered, login, signedWithOld)
	wantError(t, err, "fits none")
}

func TestBadKeySets(t *testing.T) {
	b := newBench(t)
	keys := b.registered.KeysURL
	for words, handler := range map[string]http.HandlerFunc{
		"302 Found":          func(w http.ResponseWriter, r *http.Request) { http.Redirect(w, r, keys, http.StatusFound) },
		"larger than 256 kB": func(w http.ResponseWriter, _ *http.Request) { _, _ = w.Write(make([]byte, 1<<20)) },
		"not a key set":      func(w http.ResponseWriter, _ *http.Request) { _, _ = w.Write([]byte("<html>")) },
		"not be reached":     func(http.ResponseWriter, *http.Request) { panic(http.ErrAbortHandler) },
	} {
		b.registered.KeysURL = serve(t, handler)
		_, err := b.launch(t, student())
		wantError(t, err, words)
	}
}
