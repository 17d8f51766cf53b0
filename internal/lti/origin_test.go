package lti

import "testing"

func TestOrigin(t *testing.T) {
	for address, want := range map[string]string{
		"https://LMS.example.edu:443/moodle/?a=1": "https://lms.example.edu",
		"https://lms.example.edu:8443":            "https://lms.example.edu:8443",
		"http://localhost:3000/x":                 "http://localhost:3000",
		"http://127.0.0.1:80":                     "http://127.0.0.1",
		"http://lms.example.edu":                  "",
		"http://localhost.example.edu":            "",
		"lms.example.edu":                         "",
		"https://lms.example.edu@example.org":     "",
		"https://*.example.edu":                   "",
		"https://example.edu;sandbox":             "",
		"javascript://example.edu/%0a":            "",
	} {
		if got := originOf(address); got != want {
			t.Errorf("originOf(%q) = %q, want %q", address, got, want)
		}
	}
}
