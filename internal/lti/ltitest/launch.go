package ltitest

import (
	"crypto/rand"
	"errors"
	"fmt"
	"html"
	"net/http"
	"net/url"
	"regexp"
	"time"
)

// Visit is somebody's click in the platform.
type Visit struct {
	User, Name, Number string
	Roles              []string
	Course             string
	// Link is the resource link that was clicked. Without one, the visit is a deep-linking request.
	Link   string
	Custom map[string]string
	// Graded gives the link a line item.
	Graded bool

	// Spoil changes the token before it is signed, and WrongKey signs it with a key that is not published.
	Spoil    func(header, claims Claims)
	WrongKey bool
}

// Login is the form that begins a visit, to be sent to the tool's login address.
func (p *Platform) Login(v Visit) url.Values {
	p.mu.Lock()
	defer p.mu.Unlock()
	hint := `{"launch": "` + rand.Text() + `"}`
	p.visits[hint] = v
	return url.Values{
		"iss": {p.URL}, "client_id": {ClientID}, "lti_deployment_id": {Deployment},
		"login_hint": {"hint " + v.User}, "lti_message_hint": {hint}, "target_link_uri": {p.tool.LaunchURL},
	}
}

// Page is the address of a course page that shows the visit in a frame named tool.
func (p *Platform) Page(v Visit) string { return p.URL + "/course?" + p.Login(v).Encode() }

func (p *Platform) serveCourse(w http.ResponseWriter, r *http.Request) error {
	fmt.Fprint(w, `<!doctype html><title>Course</title><meta name="viewport" content="width=device-width"><body style="margin:0">`+
		`<iframe name="tool" title="Tool" style="width:100%;height:99vh;border:0"></iframe>`)
	postOnward(w, p.tool.LoginURL, "tool", r.URL.Query())
	return nil
}

func postOnward(w http.ResponseWriter, action, target string, fields url.Values) {
	fmt.Fprintf(w, `<form method="post" action="%s" target="%s">`, html.EscapeString(action), target)
	for name := range fields {
		fmt.Fprintf(w, `<input type="hidden" name="%s" value="%s">`, html.EscapeString(name), html.EscapeString(fields.Get(name)))
	}
	fmt.Fprint(w, `</form><script>document.forms[0].submit()</script>`)
}

// HiddenFields reads the form that a page would post onward, for tests that have no browser.
func HiddenFields(page string) url.Values {
	fields := url.Values{}
	for _, input := range regexp.MustCompile(`<input type="hidden" name="([^"]*)" value="([^"]*)"`).FindAllStringSubmatch(page, -1) {
		fields.Set(html.UnescapeString(input[1]), html.UnescapeString(input[2]))
	}
	return fields
}

// authenticate answers each visit once, as Canvas and Moodle do.
func (p *Platform) authenticate(w http.ResponseWriter, r *http.Request) error {
	asked := r.URL.Query()
	v, known := p.visits[asked.Get("lti_message_hint")]
	if !known {
		return errors.New("lti_message_hint is unknown or used up")
	}
	delete(p.visits, asked.Get("lti_message_hint"))
	if err := errors.Join(p.once("nonce", asked.Get("nonce")), p.once("state", asked.Get("state")), expect(asked.Get, map[string]string{
		"tenant": "1", "scope": "openid", "response_type": "id_token", "response_mode": "form_post", "prompt": "none",
		"client_id": ClientID, "redirect_uri": p.tool.LaunchURL, "login_hint": "hint " + v.User,
	})); err != nil {
		return err
	}
	header, claims, key := Claims{"alg": "RS256", "typ": "JWT", "kid": keyID(p.key)}, p.claims(v, asked.Get("nonce")), p.key
	if v.Spoil != nil {
		v.Spoil(header, claims)
	}
	if v.WrongKey {
		key = 1 - key
	}
	w.Header().Set("Content-Type", "text/html; charset=utf-8")
	postOnward(w, p.tool.LaunchURL, "_self", url.Values{"id_token": {sign(key, header, claims)}, "state": {asked.Get("state")}})
	return nil
}

func (p *Platform) claims(v Visit, nonce string) Claims {
	now := time.Now()
	claims := Claims{
		"iss": p.URL, "aud": ClientID, "azp": ClientID, "sub": v.User, "name": v.Name, "nonce": nonce,
		"iat": now.Unix(), "exp": now.Add(time.Hour).Unix(),
		Core + "version": "1.3.0", Core + "deployment_id": Deployment, Core + "target_link_uri": p.tool.LaunchURL,
		Core + "roles":   append([]string{"http://purl.imsglobal.org/vocab/lis/v2/system/person#User"}, v.Roles...),
		Core + "context": Claims{"id": v.Course, "title": "Course " + v.Course},
		Core + "custom":  v.Custom, Core + "lis": Claims{"person_sourcedid": v.Number},
	}
	if v.Link == "" {
		claims[Core+"message_type"] = "LtiDeepLinkingRequest"
		claims[Linking+"deep_linking_settings"] = Claims{
			"deep_link_return_url": p.URL + "/links?for=" + url.QueryEscape(v.Course), "data": "data of " + v.Course,
			"accept_types": []string{"ltiResourceLink"}, "accept_presentation_document_targets": []string{"iframe", "window"},
		}
		return claims
	}
	claims[Core+"message_type"], claims[Core+"resource_link"] = "LtiResourceLinkRequest", Claims{"id": v.Link, "title": "Link " + v.Link}
	if v.Graded {
		claims[Grades] = Claims{"scope": []string{scoreScope}, "lineitem": p.LineItem(v.Link)}
	}
	return claims
}
