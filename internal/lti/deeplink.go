package lti

import (
	"crypto/rand"
	"encoding/json"
	"slices"
	"time"
)

// Picking is a deep-linking request: the platform waits for a link.
type Picking struct {
	ReturnURL string
	// Data is the platform's, and goes back unchanged.
	Data       json.RawMessage `json:",omitempty"`
	NoLineItem bool
}

func (c claims) picking(p Platform) (*Picking, error) {
	asked := c.Linking
	switch {
	case asked.ReturnURL == "":
		return nil, refuse("it has no address to return the link to")
	case !p.Owns(asked.ReturnURL):
		return nil, refuse("it returns to “%s”, which is not at a registered address of the platform", line(asked.ReturnURL, 60))
	case !slices.Contains(asked.Types, linkItem):
		return nil, refuse("this part of the platform does not take links to a tool")
	}
	picking := &Picking{ReturnURL: asked.ReturnURL, NoLineItem: asked.AcceptLineItem == false}
	if string(asked.Data) != "null" {
		picking.Data = asked.Data
	}
	return picking, nil
}

// Item is an assignment as a platform is told of it.
type Item struct {
	Assignment, Title string
	Points            float64
	// Due may be zero. Opening and closing times are not sent: the platform
	// would enforce them, and shut out a student who has an extension.
	Due time.Time
}

// LinkResponse is the signed answer to a launch that is picking. The browser posts it to
// the return address in the field JWT. With no item it says that nothing was chosen.
func (k Key) LinkResponse(p Platform, l Launch, launchURL string, now time.Time, items ...Item) (string, error) {
	content := []any{}
	for _, item := range items {
		link := map[string]any{"type": linkItem, "title": item.Title, "url": launchURL, "custom": map[string]string{customField: item.Assignment}}
		if item.Points > 0 && !l.Picking.NoLineItem {
			link["lineItem"] = map[string]any{"label": item.Title, "scoreMaximum": item.Points, "resourceId": item.Assignment}
		}
		if !item.Due.IsZero() {
			link["submission"] = map[string]string{"endDateTime": item.Due.UTC().Format(time.RFC3339)}
		}
		content = append(content, link)
	}
	response := map[string]any{
		"iss": p.ClientID, "aud": p.Issuer, "nonce": rand.Text(),
		coreClaim + "message_type": "LtiDeepLinkingResponse", coreClaim + "version": version,
		coreClaim + "deployment_id": l.Deployment, linkClaim + "content_items": content,
	}
	if l.Picking.Data != nil {
		response[linkClaim+"data"] = l.Picking.Data
	}
	return k.sign(response, now)
}
