package lti

import (
	"context"
	"encoding/json"
	"errors"
	"net/http"
	"sync"
	"time"

	"github.com/go-jose/go-jose/v4"

	"pivotlab/internal/fault"
)

const (
	keysLife = time.Hour
	// keysPause keeps forged messages from making us flood the platform with requests for its keys.
	keysPause = 10 * time.Second
)

// keySet is a platform's public keys.
type keySet struct {
	sync.Mutex
	keys           []jose.JSONWebKey
	fetched, tried time.Time
	failure        error // of the last try
}

// checkSignature returns the payload. When no known key fits, the platform may have a new one, so it is asked again.
func (c *Client) checkSignature(ctx context.Context, p Platform, signed *jose.JSONWebSignature) ([]byte, error) {
	entry, _ := c.keySets.LoadOrStore(p.KeysURL, &keySet{})
	set := entry.(*keySet)
	set.Lock()
	defer set.Unlock()
	payload, ok := set.verify(signed, c.now())
	if !ok && c.now().Sub(set.tried) >= keysPause {
		// Others wait for this answer too, so it is not cancelled with one request.
		keys, err := fetchKeys(context.WithoutCancel(ctx), p.KeysURL)
		if set.tried, set.failure = c.now(), err; err == nil {
			set.keys, set.fetched = keys, set.tried
		}
		payload, ok = set.verify(signed, c.now())
	}
	switch {
	case ok:
		return payload, nil
	case set.failure != nil:
		return nil, fault.New(fault.Conflict, "The platform’s keys could not be fetched: %v.", set.failure)
	}
	return nil, refuse("its signature fits none of the platform’s keys")
}

func (set *keySet) verify(signed *jose.JSONWebSignature, now time.Time) ([]byte, bool) {
	if now.Sub(set.fetched) > keysLife {
		return nil, false
	}
	id := signed.Signatures[0].Header.KeyID
	for _, key := range set.keys {
		if id != "" && id != key.KeyID {
			continue
		}
		if payload, err := signed.Verify(key); err == nil {
			return payload, true
		}
	}
	return nil, false
}

func fetchKeys(ctx context.Context, address string) ([]jose.JSONWebKey, error) {
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, address, nil)
	if err != nil {
		return nil, err
	}
	request.Header.Set("Accept", "application/json")
	body, err := fetch(request)
	if err != nil {
		return nil, err
	}
	// The keys are read one by one, so that one of an unknown kind does not spoil the rest.
	var set struct{ Keys []json.RawMessage }
	if json.Unmarshal(body, &set) != nil || len(set.Keys) == 0 {
		return nil, errors.New("its answer is not a key set")
	}
	var keys []jose.JSONWebKey
	for _, text := range set.Keys {
		var key jose.JSONWebKey
		if key.UnmarshalJSON(text) == nil && key.IsPublic() && key.Use != "enc" {
			keys = append(keys, key)
		}
	}
	return keys, nil
}
