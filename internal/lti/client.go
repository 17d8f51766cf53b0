package lti

import (
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"strings"
	"sync"
	"time"
)

// The bounds of one request to a platform.
const (
	requestTime = 10 * time.Second
	maxAnswer   = 256 << 10
)

// Client talks to platforms. It keeps their keys and our access tokens only
// to save requests. The zero value works, and may be shared between goroutines.
type Client struct {
	// Now replaces the clock in tests.
	Now func() time.Time

	keySets sync.Map // key set address → *keySet
	tokens  sync.Map // [token address, client id] → accessToken
}

func (c *Client) now() time.Time {
	if c.Now != nil {
		return c.Now()
	}
	return time.Now()
}

// ErrUnreachable is in the error of a request that got no answer.
var ErrUnreachable = errors.New("could not be reached")

// refusal is a platform's answer whose status is not a success.
type refusal struct {
	status int
	said   string
}

func (r *refusal) Error() string {
	return strings.TrimSpace(fmt.Sprintf("it answered %d %s", r.status, r.said))
}

// fetch returns the body of a successful answer. It follows no redirect, which could lead outside the platform.
func fetch(request *http.Request) ([]byte, error) {
	client := http.Client{Timeout: requestTime, CheckRedirect: func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse }}
	request.Header.Set("User-Agent", "Pivotlab")
	response, err := client.Do(request)
	if failed, ok := errors.AsType[*url.Error](err); ok {
		return nil, fmt.Errorf("%s %w (%w)", request.URL.Host, ErrUnreachable, failed.Err)
	} else if err != nil {
		return nil, err
	}
	defer response.Body.Close()
	body, err := io.ReadAll(io.LimitReader(response.Body, maxAnswer+1))
	switch {
	case response.StatusCode/100 != 2:
		// Moodle gives its reason in the status line, and Canvas in a JSON body.
		_, said, _ := strings.Cut(response.Status, " ")
		if len(body) > 0 && !strings.Contains(response.Header.Get("Content-Type"), "html") {
			said += ": " + string(body)
		}
		return nil, &refusal{response.StatusCode, line(said, 300)}
	case len(body) > maxAnswer:
		return nil, fmt.Errorf("its answer is larger than %d kB", maxAnswer>>10)
	}
	return body, err
}
