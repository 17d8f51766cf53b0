package ltitest

import (
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"slices"
	"time"
)

// Link is a content item that the tool sent back.
type Link struct {
	Type, Title, URL string
	Custom           map[string]string
	LineItem         *struct {
		Label, ResourceID string
		ScoreMaximum      float64
	}
	Submission struct{ EndDateTime time.Time }
}

// Links returns the items of each deep-linking response so far.
func (p *Platform) Links() [][]Link {
	p.mu.Lock()
	defer p.mu.Unlock()
	return slices.Clone(p.links)
}

func (p *Platform) takeLinks(w http.ResponseWriter, r *http.Request) error {
	claims, err := p.verify(r.PostFormValue("JWT"))
	if err != nil {
		return err
	}
	var links []Link
	if err := errors.Join(p.once("nonce", claims.text("nonce")), json.Unmarshal(must(json.Marshal(claims[Linking+"content_items"])), &links), expect(claims.text, map[string]string{
		"iss": ClientID, "aud": p.URL, Core + "message_type": "LtiDeepLinkingResponse", Core + "version": "1.3.0",
		Core + "deployment_id": Deployment, Linking + "data": "data of " + r.URL.Query().Get("for"),
	})); err != nil {
		return err
	}
	if links == nil || len(links) > 1 {
		return fmt.Errorf("content_items must be a list of at most one item: %v", links)
	}
	for _, link := range links {
		if link.Type != "ltiResourceLink" || link.URL != p.tool.LaunchURL || link.LineItem != nil && link.LineItem.ScoreMaximum <= 0 {
			return fmt.Errorf("the item %+v cannot be used", link)
		}
	}
	p.links = append(p.links, links)
	fmt.Fprint(w, `<!doctype html><title>Linked</title><p id="linked">The platform has the answer.`)
	return nil
}
