package lti_test

import (
	"fmt"
	"net/url"

	"pivotlab/internal/lti"
)

// A login ends in an address at the platform, whose answer goes to Client.Verify.
func ExampleBeginLogin() {
	moodle := lti.Platform{ClientID: "abc", Deployments: []string{"3"}}
	moodle.Fill(lti.Moodle, "https://lms.example.edu")

	login, platform, err := lti.BeginLogin(url.Values{"iss": {"https://lms.example.edu"}, "login_hint": {"42"}}, []lti.Platform{moodle})
	if err != nil {
		panic(err)
	}
	login.Nonce = "n" // it is random
	fmt.Println(platform.AuthenticationURL(login, "s", "https://maths.example.edu/lti/launch"))
	// Output:
	// https://lms.example.edu/mod/lti/auth.php?client_id=abc&login_hint=42&nonce=n&prompt=none&redirect_uri=https%3A%2F%2Fmaths.example.edu%2Flti%2Flaunch&response_mode=form_post&response_type=id_token&scope=openid&state=s <nil>
}
