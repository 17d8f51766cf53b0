package web

import (
	"bytes"
	"errors"
	"net/http"
	"net/url"
	"regexp"
	"strings"
)

// pathPrefix is the path that the site stands under, such as /pivotlab, or is
// empty. Handlers and templates know nothing of it: it is taken off each
// request, and put on each address of the reply.
type pathPrefix string

// siteURL checks the site's address, and returns it with no closing slash.
func siteURL(address string) (string, pathPrefix, error) {
	if address == "" {
		return "", "", nil
	}
	u, err := url.Parse(strings.TrimSuffix(address, "/"))
	if err != nil || u.Scheme != "http" && u.Scheme != "https" || u.Hostname() == "" || u.User != nil || strings.ContainsAny(address, "?#") {
		return "", "", errors.New("the site's address must be like https://maths.example.edu or https://maths.example.edu/pivotlab")
	}
	if !regexp.MustCompile(`^(/[\w~-][\w.~-]*)*$`).MatchString(u.EscapedPath()) {
		return "", "", errors.New("the path of the site's address may hold only ASCII letters, digits and - _ . ~ between its slashes")
	}
	return u.String(), pathPrefix(u.Path), nil
}

// strip takes the prefix off an address, unless the proxy has done so.
func (p pathPrefix) strip(u *url.URL) {
	if rest, found := strings.CutPrefix(u.Path, string(p)); found && p != "" && (rest == "" || rest[0] == '/') {
		u.Path, u.RawPath = "/"+strings.TrimPrefix(rest, "/"), strings.TrimPrefix(u.RawPath, string(p))
	}
}

func isRootRelative[T string | []byte](address T) bool {
	return len(address) > 0 && address[0] == '/' && (len(address) == 1 || address[1] != '/')
}

// addToHeader puts the prefix on a redirect, and on the paths of cookies.
func (p pathPrefix) addToHeader(header http.Header) {
	for _, name := range []string{"Location", "HX-Redirect", "HX-Location", "HX-Push-Url", "HX-Replace-Url"} {
		if address := header.Get(name); isRootRelative(address) {
			header.Set(name, string(p)+address)
		}
	}
	for k, line := range header["Set-Cookie"] {
		// Browsers take a __Host- cookie only for the whole host.
		if cookie, err := http.ParseSetCookie(line); err == nil && cookie.Path != "" && !strings.HasPrefix(cookie.Name, "__Host-") {
			cookie.Path = strings.TrimSuffix(string(p)+cookie.Path, "/")
			header["Set-Cookie"][k] = cookie.String()
		}
	}
}

// addToPage puts the prefix on each attribute that holds an address from the root.
// It relies on our pages escaping < in all text, and " and > in all attributes.
func (p pathPrefix) addToPage(page []byte) []byte {
	out := make([]byte, 0, len(page)+100*len(p))
	copied := 0
	for at := 0; ; {
		next := bytes.Index(page[at:], []byte(`="/`))
		if next < 0 {
			return append(out, page[copied:]...)
		}
		before := page[:at+next]
		at += next + len(`="`)
		isInTag := bytes.LastIndexByte(before, '<') > bytes.LastIndexByte(before, '>')
		if isInTag && isRootRelative(page[at:]) && holdsAddress(string(before[bytes.LastIndexAny(before, " \t\n")+1:])) {
			out, copied = append(append(out, page[copied:at]...), p...), at
		}
	}
}

func holdsAddress(attribute string) bool {
	switch attribute {
	case "href", "action", "formaction", "src", "hx-get", "hx-post", "data-address":
		return true
	}
	return false
}
